-- What random schemas have shown to break a law, each in its smallest form.
SET SESSION sql_mode = 'STRICT_TRANS_TABLES';

-- Composite keys with a bigint that no double holds, or with a zero date.
CREATE TABLE posts (user_id bigint unsigned, n int, doc json, PRIMARY KEY (user_id, n));
INSERT INTO posts VALUES (9007199254740992, 1, '{"a": 9007199254740993}'), (9007199254740993, 1, '{"a": 1}');
CREATE TABLE days (day date, n int, PRIMARY KEY (day, n));
CREATE TABLE shifts (id int PRIMARY KEY, day date, n int, FOREIGN KEY (day, n) REFERENCES days (day, n));
INSERT INTO days VALUES ('2020-00-00', 1), ('2020-01-01', 1);
INSERT INTO shifts VALUES (1, '2020-00-00', 1), (2, '2020-01-01', 1);

-- A key that refers to no row, and a column named like the inverse side of a one-to-one.
CREATE TABLE users (id int PRIMARY KEY, profile_id int);
CREATE TABLE profiles (id int PRIMARY KEY, user_id int NOT NULL UNIQUE, FOREIGN KEY (user_id) REFERENCES users (id));
SET foreign_key_checks = 0;
INSERT INTO users VALUES (1, 1), (2, NULL);
INSERT INTO profiles VALUES (1, 1), (2, 9);
SET foreign_key_checks = 1;

-- Defaults, a float of seven digits, and invisible columns.
CREATE TABLE prices (
  id bigint(8) zerofill PRIMARY KEY,
  amount decimal(10,2) NOT NULL DEFAULT (1.5),
  weight float,
  secret int NOT NULL DEFAULT 0 INVISIBLE,
  at timestamp NOT NULL DEFAULT '2000-01-01 00:00:00' ON UPDATE CURRENT_TIMESTAMP INVISIBLE,
  user_id int,
  FOREIGN KEY (user_id) REFERENCES profiles (user_id)
);
INSERT INTO prices (id, amount, weight, secret, user_id) VALUES (3, 2, 1.2345678, 1, 1), (4, 3, 1.5, 2, NULL);
CREATE TABLE digests (prototype int, digest blob NOT NULL DEFAULT (''));
INSERT INTO digests VALUES (1, 'a'), (2, 'b');

-- Names that every object has.
CREATE TABLE `constructor` (`__proto__` int AUTO_INCREMENT PRIMARY KEY, n int);
CREATE TABLE cars (id int PRIMARY KEY, maker int, FOREIGN KEY (maker) REFERENCES `constructor` (`__proto__`));
INSERT INTO `constructor` VALUES (1, 1);

-- Defaults that only hold the name of the clock.
CREATE TABLE answers (reply text NOT NULL DEFAULT ('unknown'), n int);
CREATE TABLE votes (reply varchar(20) PRIMARY KEY DEFAULT 'don''t know', n int);
INSERT INTO answers VALUES ('yes', 1);
INSERT INTO votes VALUES ('yes', 1);

-- Many-to-many relations with padded keys, and with a key in another order than its columns.
CREATE TABLE stops (id bigint(8) zerofill PRIMARY KEY);
CREATE TABLE routes (region int NOT NULL, id int NOT NULL, PRIMARY KEY (id, region));
CREATE TABLE route_stops (
  stop_id bigint(8) zerofill NOT NULL, route_id int NOT NULL, region int NOT NULL,
  PRIMARY KEY (stop_id, route_id, region),
  FOREIGN KEY (stop_id) REFERENCES stops (id), FOREIGN KEY (route_id, region) REFERENCES routes (id, region)
);
INSERT INTO stops VALUES (3), (7);
INSERT INTO routes VALUES (1, 2);
INSERT INTO route_stops VALUES (3, 2, 1);

-- Tables whose one column is a list, a key that is a double, and times that a Date cannot hold.
CREATE TABLE rights (kinds set('read', 'write') NOT NULL);
CREATE TABLE plots (outline polygon);
CREATE TABLE loads (weight double PRIMARY KEY, due datetime(6), part_of double, FOREIGN KEY (part_of) REFERENCES loads (weight));
INSERT INTO rights VALUES ('read'), ('read,write');
INSERT INTO plots VALUES (ST_GeomFromText('POLYGON((0 0,4 0,4 4,0 0))'));
INSERT INTO loads VALUES (1.5, '9999-12-31 23:59:59.999999', NULL), (0.25, '2021-03-14 02:30:00', 1.5);

-- A table that refers to two which each refer back.
CREATE TABLE buyers (id int PRIMARY KEY, best_deal_id int);
CREATE TABLE sellers (id int PRIMARY KEY, best_deal_id int);
CREATE TABLE deals (id int PRIMARY KEY, buyer_id int NOT NULL, seller_id int NOT NULL, FOREIGN KEY (buyer_id) REFERENCES buyers (id), FOREIGN KEY (seller_id) REFERENCES sellers (id));
ALTER TABLE buyers ADD FOREIGN KEY (best_deal_id) REFERENCES deals (id);
ALTER TABLE sellers ADD FOREIGN KEY (best_deal_id) REFERENCES deals (id);

-- Inherited names in a view, and on an invisible column.
CREATE TABLE oddments (id int PRIMARY KEY, `__proto__` varchar(9), `hasOwnProperty` int NOT NULL DEFAULT 0 INVISIBLE);
CREATE VIEW plain_oddments AS SELECT id, `__proto__` FROM oddments;
INSERT INTO oddments VALUES (1, 'a');

-- A child that leaves a parent with a zero date in its key.
CREATE TABLE batches (at datetime, n int, PRIMARY KEY (at, n));
CREATE TABLE loaves (id int PRIMARY KEY, at datetime, n int, FOREIGN KEY (at, n) REFERENCES batches (at, n));
INSERT INTO batches VALUES ('0000-00-00 00:00:00', 1), ('0000-00-00 00:00:00', 2), ('2020-01-01 10:00:00', 1);
INSERT INTO loaves VALUES (1, '0000-00-00 00:00:00', 1);

-- Labels of the binary character set.
CREATE TABLE links (id int PRIMARY KEY, kind enum('page', 'file') NOT NULL DEFAULT 'page', flags set('a', 'b') DEFAULT 'a,b') DEFAULT CHARSET = binary;
CREATE VIEW link_kinds AS SELECT kind, flags FROM links;
INSERT INTO links VALUES (1, 'page', 'a'), (2, 'file', 'a,b');

-- A many-to-many from a key of bits, a table of nothing but JSON, and a backslash in a table's name.
CREATE TABLE masks (bits bit(8) PRIMARY KEY);
CREATE TABLE user_masks (user_id int, bits bit(8), PRIMARY KEY (user_id, bits), FOREIGN KEY (user_id) REFERENCES users (id), FOREIGN KEY (bits) REFERENCES masks (bits));
CREATE TABLE payloads (doc json);
CREATE TABLE `in\out` (id int PRIMARY KEY);
INSERT INTO masks VALUES (1), (10);
INSERT INTO user_masks VALUES (1, 1);
INSERT INTO payloads VALUES ('{"a": 1}'), ('[1]');

-- A key of one date, with a zero in it.
CREATE TABLE seasons (began date PRIMARY KEY, n int);
CREATE TABLE games (id int PRIMARY KEY, began date NOT NULL, FOREIGN KEY (began) REFERENCES seasons (began));
INSERT INTO seasons VALUES ('0000-00-00', 1), ('2020-00-00', 2), ('2024-02-29', 3);
INSERT INTO games VALUES (1, '0000-00-00'), (2, '2020-00-00');
CREATE TABLE eras (began datetime PRIMARY KEY, prior datetime, FOREIGN KEY (prior) REFERENCES eras (began));
INSERT INTO eras VALUES ('0000-00-00 00:00:00', NULL), ('2024-02-29 13:45:10', '0000-00-00 00:00:00');

-- JSON's null as a default in a table without a key, and an invisible column in one that is only read.
CREATE TABLE drafts (n int, doc json DEFAULT ('null'));
CREATE TABLE `old.notes` (id int PRIMARY KEY, hint char(4) DEFAULT '' INVISIBLE);
INSERT INTO drafts VALUES (1, '{"a": 1}');
INSERT INTO `old.notes` (id, hint) VALUES (1, 'ab');

-- A many-to-many from a composite key with a bigint that no double holds.
CREATE TABLE post_games (
  user_id bigint unsigned, n int, game_id int, PRIMARY KEY (user_id, n, game_id),
  FOREIGN KEY (user_id, n) REFERENCES posts (user_id, n), FOREIGN KEY (game_id) REFERENCES games (id)
);
INSERT INTO post_games VALUES (9007199254740992, 1, 1), (9007199254740993, 1, 1);

-- A page of parents, joined to a table with a question mark in its name.
CREATE TABLE `played?` (id int PRIMARY KEY, game_id int, FOREIGN KEY (game_id) REFERENCES games (id));
INSERT INTO `played?` VALUES (1, 1);

-- MariaDB's compressed columns.
CREATE TABLE archives (
  id int PRIMARY KEY, body text /*M! COMPRESSED */, title varchar(200) /*M! COMPRESSED */ COLLATE utf8mb4_bin NOT NULL DEFAULT 'a',
  scan blob /*M! COMPRESSED */, hash varbinary(40) /*M! COMPRESSED */
);
INSERT INTO archives VALUES (1, REPEAT('long ', 90), 'b', X'00FF', X'01'), (2, 'short', 'c', X'01', NULL);

-- A key whose default is a numeric label, and flags that refer to codes.
CREATE TABLE grades (level enum('2','1','10') DEFAULT '10', code tinyint, PRIMARY KEY (code, level), UNIQUE (code));
CREATE TABLE graded (id int PRIMARY KEY, code tinyint(1), FOREIGN KEY (code) REFERENCES grades (code));
INSERT INTO grades VALUES ('2', 1), ('1', 5);
INSERT INTO graded VALUES (1, 1), (2, 5);

-- Links that spell their keys in another case.
CREATE TABLE wards (code varchar(9) PRIMARY KEY);
CREATE TABLE crews (code varchar(9) PRIMARY KEY);
CREATE TABLE ward_crews (ward_code varchar(9), crew_code varchar(9), PRIMARY KEY (ward_code, crew_code), FOREIGN KEY (ward_code) REFERENCES wards (code), FOREIGN KEY (crew_code) REFERENCES crews (code));
INSERT INTO wards VALUES ('east'), ('west');
INSERT INTO crews VALUES ('a'), ('b');
INSERT INTO ward_crews VALUES ('EAST', 'A'), ('west', 'a');

-- A key whose default is rounded, one with leading zeros, and a table whose only plain value is computed.
CREATE TABLE tolls (fee decimal(9,0) NOT NULL DEFAULT (1.5) PRIMARY KEY, lanes int NOT NULL);
CREATE TABLE fares (zone varchar(9), fee decimal(8,3) zerofill, PRIMARY KEY (zone, fee));
CREATE TABLE rides (id int PRIMARY KEY, zone varchar(9), fee decimal(8,3) zerofill, FOREIGN KEY (zone, fee) REFERENCES fares (zone, fee));
CREATE TABLE blobs (doc json, is_set int GENERATED ALWAYS AS (doc IS NOT NULL) STORED);
INSERT INTO tolls VALUES (7, 1);
INSERT INTO fares VALUES ('a', 1.5), ('a', 20);
INSERT INTO rides VALUES (1, 'a', 1.5);

-- A decimal whose fraction a double does not hold, and a child whose key has bytes.
CREATE TABLE baskets (id binary(2) PRIMARY KEY, total decimal(20,6));
CREATE TABLE basket_lines (basket_id binary(2), n int, PRIMARY KEY (basket_id, n), FOREIGN KEY (basket_id) REFERENCES baskets (id) ON DELETE CASCADE);
INSERT INTO baskets VALUES (X'00ff', 12345678901234.123456), (X'0102', 10.5);
INSERT INTO basket_lines VALUES (X'00ff', 1), (X'00ff', 2);

-- A row without a key is found again, although its flag is neither 0 nor 1.
CREATE TABLE porch (id int PRIMARY KEY);
CREATE TABLE porch_lamp (porch_id int NOT NULL, lit boolean NOT NULL, FOREIGN KEY (porch_id) REFERENCES porch (id));
INSERT INTO porch VALUES (1), (2);
INSERT INTO porch_lamp VALUES (1, 2), (1, 0), (2, 1);

-- Names as long as the engine allows, some of which differ only in their last letter.
CREATE TABLE assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id int AUTO_INCREMENT PRIMARY KEY, state_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx varchar(9) NOT NULL UNIQUE);
CREATE TABLE assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy (
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx int NOT NULL,
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy int NOT NULL,
  note varchar(9),
  PRIMARY KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx, participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy),
  CONSTRAINT fk_one_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id),
  CONSTRAINT fk_two_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id)
);
CREATE TABLE scores_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (
  id int AUTO_INCREMENT PRIMARY KEY,
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx int UNIQUE,
  CONSTRAINT fk_three_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id)
);
CREATE TABLE links_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx int NOT NULL,
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy int NOT NULL,
  PRIMARY KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx, participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy),
  CONSTRAINT fk_four_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id),
  CONSTRAINT fk_five_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy) REFERENCES scores_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id)
);
INSERT INTO assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (state_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) VALUES ('a'), ('b'), ('c');
INSERT INTO assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy VALUES (1, 2, 'a'), (2, 2, 'b');
INSERT INTO scores_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) VALUES (1), (NULL);
INSERT INTO links_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx VALUES (1, 1), (2, 1);

-- A table without a key, and a column whose name is a number.
CREATE TABLE tallies (`1` json, size int, doubled int AS (size * 2));
INSERT INTO tallies (`1`, size) VALUES (NULL, 1), ('[1]', 2);

-- Numbered columns that are not the whole key, and a key on a prefix.
CREATE TABLE batch_items (batch int NOT NULL, id int NOT NULL AUTO_INCREMENT, PRIMARY KEY (batch, id), KEY (id));
CREATE TABLE regions (code char(2) PRIMARY KEY, n int NOT NULL AUTO_INCREMENT UNIQUE);
CREATE TABLE paths (path text NOT NULL, hits int, PRIMARY KEY (path(20)));
INSERT INTO batch_items (batch) VALUES (1), (2);
INSERT INTO regions (code) VALUES ('a'), ('b');
INSERT INTO paths VALUES ('a', 1), ('b', 2);

-- A view with a column that the driver refuses to name.
CREATE VIEW hit_counts AS SELECT path, hits AS `__proto__` FROM paths;

-- A numbered first part of a key that another table refers to, and a column without room.
CREATE TABLE stalls (id int unsigned NOT NULL AUTO_INCREMENT, porch_id int NOT NULL, taken char(0), PRIMARY KEY (id, porch_id));
CREATE TABLE stall_signs (id int PRIMARY KEY, stall_id int unsigned, porch_id int, FOREIGN KEY (stall_id, porch_id) REFERENCES stalls (id, porch_id));
INSERT INTO stalls (porch_id, taken) VALUES (1, ''), (2, NULL);

-- Keys within one millisecond, of which one has no microseconds.
CREATE TABLE blips (seen_at datetime(6) NOT NULL PRIMARY KEY, label varchar(9));
CREATE TABLE blip_notes (id int NOT NULL PRIMARY KEY, seen_at datetime(6), FOREIGN KEY (seen_at) REFERENCES blips (seen_at));
CREATE TABLE blip_parts (seen_at datetime(6) NOT NULL, place int NOT NULL, label varchar(9), PRIMARY KEY (seen_at, place), FOREIGN KEY (seen_at) REFERENCES blips (seen_at));
CREATE TABLE blip_links (seen_at datetime(6) NOT NULL, note_id int NOT NULL, PRIMARY KEY (seen_at, note_id), FOREIGN KEY (seen_at) REFERENCES blips (seen_at), FOREIGN KEY (note_id) REFERENCES blip_notes (id));
INSERT INTO blips VALUES ('2020-01-01 00:00:00', 'a'), ('2020-01-01 00:00:00.000001', 'b'), ('2020-01-01 00:00:00.000002', 'c');
INSERT INTO blip_notes VALUES (1, '2020-01-01 00:00:00.000001'), (2, '2020-01-01 00:00:00'), (3, '2020-01-01 00:00:00.000002');
INSERT INTO blip_parts VALUES ('2020-01-01 00:00:00', 1, 'd'), ('2020-01-01 00:00:00.000001', 1, 'e');
INSERT INTO blip_links VALUES ('2020-01-01 00:00:00', 1), ('2020-01-01 00:00:00.000001', 2);

-- A many-to-many from a zero date.
CREATE TABLE fairs (held_on date NOT NULL PRIMARY KEY, label varchar(9));
CREATE TABLE fair_notes (held_on date NOT NULL, note_id int NOT NULL, PRIMARY KEY (held_on, note_id), FOREIGN KEY (held_on) REFERENCES fairs (held_on), FOREIGN KEY (note_id) REFERENCES blip_notes (id));
SET @mode = @@sql_mode, sql_mode = '';
INSERT INTO fairs VALUES ('2020-00-00', 'a'), ('2020-01-02', 'b');
INSERT INTO fair_notes VALUES ('2020-00-00', 1), ('2020-00-00', 2), ('2020-01-02', 1);
SET sql_mode = @mode;

-- Two relations, and two classes, whose names differ only in their case.
CREATE TABLE rail_car (id int PRIMARY KEY, note varchar(9));
CREATE TABLE railcar (id int PRIMARY KEY, note varchar(9), rail_car_id int, FOREIGN KEY (rail_car_id) REFERENCES rail_car (id));
CREATE TABLE hitches (id int PRIMARY KEY, rail_car_id int, railcar_id int,
  FOREIGN KEY (rail_car_id) REFERENCES rail_car (id), FOREIGN KEY (railcar_id) REFERENCES railcar (id));
CREATE TABLE rail_pairs (rail_car_id int NOT NULL, railcar_id int NOT NULL, PRIMARY KEY (rail_car_id, railcar_id),
  FOREIGN KEY (rail_car_id) REFERENCES rail_car (id), FOREIGN KEY (railcar_id) REFERENCES railcar (id));
INSERT INTO rail_car VALUES (1, 'a'), (2, 'b'), (3, 'e');
INSERT INTO railcar VALUES (1, 'c', 2), (2, 'd', NULL), (3, 'f', 1);
INSERT INTO hitches VALUES (1, 1, 2), (2, 2, NULL), (3, NULL, 1);
INSERT INTO rail_pairs VALUES (1, 2), (2, 2), (3, 1);

-- Links between keys that a double takes for equal.
CREATE TABLE flakes (id bigint PRIMARY KEY, note varchar(9));
CREATE TABLE flake_parts (flake_id bigint NOT NULL, part int NOT NULL, note varchar(9), PRIMARY KEY (flake_id, part));
CREATE TABLE flake_links (flake_id bigint NOT NULL, part_flake_id bigint NOT NULL, part int NOT NULL, PRIMARY KEY (flake_id, part_flake_id, part),
  FOREIGN KEY (flake_id) REFERENCES flakes (id), FOREIGN KEY (part_flake_id, part) REFERENCES flake_parts (flake_id, part));
INSERT INTO flakes VALUES (9007199254740993, 'a'), (9007199254740992, 'b'), (9007199254740995, 'e');
INSERT INTO flake_parts VALUES (9007199254740993, 1, 'c'), (9007199254740992, 1, 'd'), (9007199254740995, 1, 'f');
INSERT INTO flake_links SELECT f.id, p.flake_id, 1 FROM flakes f, flake_parts p WHERE f.note < 'e' AND p.note < 'e';

-- A padded decimal key, which is looked up through another unique column.
CREATE TABLE tariffs (rate decimal(8,3) zerofill PRIMARY KEY, code int UNIQUE);
CREATE TABLE tariff_uses (id int PRIMARY KEY, code int, FOREIGN KEY (code) REFERENCES tariffs (code));
INSERT INTO tariffs VALUES (1.5, 1), (12345.5, 2);
INSERT INTO tariff_uses VALUES (1, 1), (2, 2), (3, NULL);

-- A backtick in the name of a key that holds a zero date, and in that of a view.
CREATE TABLE reigns (`first``day` date PRIMARY KEY, note varchar(9));
CREATE VIEW `reign``notes` AS SELECT note FROM reigns;
INSERT INTO reigns VALUES ('0000-00-00', 'a'), ('2020-01-01', 'b');

-- A key to a row whose own key refers to no row.
CREATE TABLE buoys (code varchar(10) PRIMARY KEY, note text);
CREATE TABLE buoy_lights (code varchar(10) PRIMARY KEY, serial_no int UNIQUE, FOREIGN KEY (code) REFERENCES buoys (code));
CREATE TABLE light_checks (
  id int PRIMARY KEY,
  serial_no int,
  code varchar(10),
  FOREIGN KEY (serial_no) REFERENCES buoy_lights (serial_no),
  FOREIGN KEY (code) REFERENCES buoy_lights (code)
);
SET foreign_key_checks = 0;
INSERT INTO buoys VALUES ('EAST', 'a');
INSERT INTO buoy_lights VALUES ('east', 1), ('west', 2);
INSERT INTO light_checks VALUES (1, 1, 'East'), (2, 2, 'WEST');
SET foreign_key_checks = 1;

-- A bigint beyond a double's digits in a unique key that stands in for the primary key.
CREATE TABLE odometers (car_no int NOT NULL, reading bigint unsigned NOT NULL, note varchar(10), UNIQUE (car_no, reading));
INSERT INTO odometers VALUES (1, 18446744073709551615, 'a'), (1, 9223372036854775808, 'b'), (2, 3, 'c');

-- A cascade that misses its rows, because another key's SET NULL gets to their column first.
CREATE TABLE expos (id int PRIMARY KEY, note text);
CREATE TABLE expo_booths (
  expo_id int NOT NULL,
  booth_no int NOT NULL,
  PRIMARY KEY (expo_id, booth_no),
  FOREIGN KEY (expo_id) REFERENCES expos (id) ON DELETE CASCADE
);
CREATE TABLE expo_wares (
  id int PRIMARY KEY,
  expo_id int,
  booth_no int,
  FOREIGN KEY (expo_id) REFERENCES expos (id) ON DELETE CASCADE,
  FOREIGN KEY (expo_id, booth_no) REFERENCES expo_booths (expo_id, booth_no) ON DELETE SET NULL
);
INSERT INTO expos VALUES (1, 'a');
INSERT INTO expo_booths VALUES (1, 1);
INSERT INTO expo_wares VALUES (1, 1, 1), (2, 1, NULL);

-- A table that MikroORM only reads, whose keys are partly null, spelled otherwise and padded.
CREATE TABLE ferry_lines (code varchar(10) PRIMARY KEY, note text);
CREATE TABLE ferry_stops (code varchar(10), stop_no bigint, note text, PRIMARY KEY (code, stop_no));
CREATE TABLE ferry_boats (id bigint(8) zerofill PRIMARY KEY, note text);
CREATE TABLE `old.fares` (
  id int PRIMARY KEY,
  line_code varchar(10),
  stop_code varchar(10),
  stop_no bigint,
  boat_id bigint(8) zerofill,
  FOREIGN KEY (line_code) REFERENCES ferry_lines (code),
  FOREIGN KEY (stop_code, stop_no) REFERENCES ferry_stops (code, stop_no),
  FOREIGN KEY (boat_id) REFERENCES ferry_boats (id)
);
INSERT INTO ferry_lines VALUES ('EAST', 'a');
INSERT INTO ferry_stops VALUES ('EAST', 1, 'a');
INSERT INTO ferry_boats VALUES (7, 'a');
INSERT INTO `old.fares` VALUES (1, 'east', 'east', 1, 7), (2, 'EAST', 'EAST', NULL, NULL);

-- A zero date in a composite key, beside a name with brackets.
CREATE TABLE duty_rates (since date NOT NULL, band int NOT NULL, note text, PRIMARY KEY (since, band));
CREATE TABLE duty_notes (
  id int PRIMARY KEY,
  since date NOT NULL,
  `band (net)` int NOT NULL,
  FOREIGN KEY (since, `band (net)`) REFERENCES duty_rates (since, band)
);
INSERT INTO duty_rates VALUES ('2020-00-00', 1, 'a'), ('2020-01-02', 1, 'b');
INSERT INTO duty_notes VALUES (1, '2020-00-00', 1), (2, '2020-01-02', 1);

-- One row of a flush sets its own stamp, and the others leave theirs to the engine.
CREATE TABLE cargo_moves (
  id int PRIMARY KEY,
  place varchar(10),
  moved_at datetime NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP
);
INSERT INTO cargo_moves VALUES (1, 'a', '2024-01-01'), (2, 'b', '2024-01-02'), (3, 'c', '2024-01-03');

-- A new row that shares the key of its new parent, which that is still to learn.
CREATE TABLE passports (id binary(16) NOT NULL DEFAULT (unhex(replace(uuid(), '-', ''))) PRIMARY KEY, note text);
CREATE TABLE passport_photos (id binary(16) PRIMARY KEY, note text, FOREIGN KEY (id) REFERENCES passports (id));
INSERT INTO passports (note) VALUES ('a');
INSERT INTO passport_photos SELECT id, 'b' FROM passports;

-- Long decimals that round to one double, which is how MariaDB compares them with a list of texts.
CREATE TABLE gift_cards (no DECIMAL(30,0) PRIMARY KEY, note VARCHAR(20));
CREATE TABLE gift_card_uses (card_no DECIMAL(30,0), turn INT, note VARCHAR(20), PRIMARY KEY (card_no, turn),
  FOREIGN KEY (card_no) REFERENCES gift_cards (no) ON DELETE CASCADE);
INSERT INTO gift_cards VALUES (100000000000000000001, 'a'), (100000000000000000002, 'b'), (100000000000000000003, 'c'), (100000000000000000004, 'd');
INSERT INTO gift_card_uses SELECT no, 1, note FROM gift_cards;

-- A given time in a new row whose parent is new too.
CREATE TABLE episodes (id INT AUTO_INCREMENT PRIMARY KEY, seen_at TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP, after_id INT,
  FOREIGN KEY (after_id) REFERENCES episodes (id));
INSERT INTO episodes VALUES (1, '2024-02-29 13:45:10', NULL), (2, '1999-12-31 23:59:59', 1), (3, '2021-03-15 02:30:00', 1), (4, '2030-01-15 00:00:00', 2);

-- A foreign key that one of several new rows leaves to its default.
CREATE TABLE lanes (id INT(5) UNSIGNED ZEROFILL PRIMARY KEY);
CREATE TABLE swimmers (heat INT, place INT, lane_id INT(5) UNSIGNED ZEROFILL DEFAULT 1, PRIMARY KEY (heat, place), FOREIGN KEY (lane_id) REFERENCES lanes (id));
INSERT INTO lanes VALUES (1), (2);
INSERT INTO swimmers VALUES (3, 3, 1), (7, 3, NULL), (3, 7, 2);

-- A zero date that refers to a row, in a table without a key.
CREATE TABLE sittings (held_at TIMESTAMP(6) NOT NULL PRIMARY KEY);
CREATE TABLE sitting_notes (sitting_at TIMESTAMP(6) NULL, place INT, FOREIGN KEY (sitting_at) REFERENCES sittings (held_at));
CREATE TABLE sitting_seats (sitting_at TIMESTAMP(6) NOT NULL, place INT NOT NULL, note TEXT, PRIMARY KEY (sitting_at, place), FOREIGN KEY (sitting_at) REFERENCES sittings (held_at));
INSERT INTO sittings VALUES ('2024-01-02 03:04:05.123456'), ('0000-00-00 00:00:00');
INSERT INTO sitting_notes VALUES ('0000-00-00 00:00:00', 1), ('0000-00-00 00:00:00', 2), ('2024-01-02 03:04:05.123456', 3);
INSERT INTO sitting_seats SELECT sitting_at, place, place FROM sitting_notes;

-- A new row with a given number refers to an earlier one that is still to be numbered.
CREATE TABLE relays (id INT AUTO_INCREMENT PRIMARY KEY, code INT DEFAULT 7 UNIQUE, after_code INT, FOREIGN KEY (after_code) REFERENCES relays (code));
INSERT INTO relays VALUES (1, NULL, NULL), (2, 7, NULL), (3, 8, 7);

-- JSON defaults in a table without a key.
CREATE TABLE presets (nothing JSON DEFAULT ('null'), word JSON DEFAULT ('"a"'), list JSON DEFAULT (concat('[1', ']')), made JSON DEFAULT (json_object('a', 1)));
INSERT INTO presets VALUES ('1', '2', '3', '4');

-- In a cycle of tables, the default of a key that has to wait refers to no row yet.
CREATE TABLE pilots (id INT AUTO_INCREMENT PRIMARY KEY, licence_no INT DEFAULT 1);
CREATE TABLE licences (id INT PRIMARY KEY, pilot_id INT NOT NULL UNIQUE, FOREIGN KEY (pilot_id) REFERENCES pilots (id));
INSERT INTO pilots VALUES (1, 1), (2, 1), (3, NULL);
INSERT INTO licences VALUES (7, 1), (8, 2), (9, 3);
ALTER TABLE pilots ADD FOREIGN KEY (licence_no) REFERENCES licences (pilot_id);
