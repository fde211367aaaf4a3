-- What random schemas have shown to break a law, each in its smallest form.
PRAGMA foreign_keys = OFF;

-- Keys of another type than their target's, of no type, and one that refers to no row.
CREATE TABLE plans (id BIGINT PRIMARY KEY, since TEXT NOT NULL UNIQUE, name TEXT NOT NULL, is_open BOOLEAN NOT NULL, UNIQUE (name, is_open));
CREATE TABLE seats (
  plan_id NOT NULL REFERENCES plans,
  n INTEGER NOT NULL,
  since TIMESTAMP REFERENCES plans (since),
  name TEXT,
  is_open INT,
  PRIMARY KEY (plan_id, n),
  FOREIGN KEY (name, is_open) REFERENCES plans (name, is_open)
);
CREATE TABLE badges (id BLOB PRIMARY KEY);
CREATE TABLE members (id INTEGER PRIMARY KEY, plan_id BIGINT NOT NULL REFERENCES plans, doc JSON);
CREATE TABLE member_badges (member_id INTEGER NOT NULL REFERENCES members, badge_id BLOB NOT NULL REFERENCES badges, PRIMARY KEY (member_id, badge_id));
INSERT INTO plans VALUES (1, '2024-02-29 13:45:10', 'a', 1), (2, '1999-12-31 23:59:59', 'a', 0);
INSERT INTO seats VALUES (1, 1, '2024-02-29 13:45:10', 'a', 1), (2, 1, NULL, 'a', 0);
INSERT INTO badges VALUES (x'01');
INSERT INTO members VALUES (1, 1, '{"a": 0.12345678901234567890123}'), (2, 9, NULL);
INSERT INTO member_badges VALUES (1, x'01');

-- Rows without a key that differ only in what no search finds.
CREATE TABLE weights (weight REAL NOT NULL);
INSERT INTO weights VALUES (1.5), (0.25);

CREATE TABLE `say"hi"` (id INTEGER PRIMARY KEY, parent_id INTEGER CONSTRAINT "FK_dbo.Say" REFERENCES `say"hi"`);
CREATE TABLE `heated?` (id INTEGER PRIMARY KEY, n INTEGER);
INSERT INTO `heated?` VALUES (1, 1), (2, 2);
PRAGMA foreign_keys = ON;

-- Equal rows without a key, whose children have none either.
CREATE TABLE bins (code INTEGER UNIQUE, name TEXT);
CREATE TABLE screws (bin_code INTEGER REFERENCES bins (code), size INTEGER);
INSERT INTO bins VALUES (NULL, 'a'), (NULL, 'a'), (1, 'b');
INSERT INTO screws VALUES (1, 4), (1, 5);

-- A numbered key with a default that it never takes, and JSON that is stored as a number.
CREATE TABLE tickets (id INTEGER DEFAULT '0' PRIMARY KEY, doc JSON NOT NULL);
INSERT INTO tickets VALUES (3, '12'), (7, '{"a": 1}');

-- Booleans as words, and a unique key that replaces.
CREATE TABLE admins (id INTEGER PRIMARY KEY, is_on boolean NOT NULL DEFAULT 'f', was_on BOOL DEFAULT "TRUE", title TEXT UNIQUE ON CONFLICT IGNORE);
INSERT INTO admins VALUES (1, 't', 'FALSE', 'a'), (2, 'f', 'TRUE', 'b');

-- A column without a type in one of two overlapping keys.
CREATE TABLE shelves (room INT NOT NULL, label TEXT NOT NULL, PRIMARY KEY (room, label));
CREATE TABLE jars (id INTEGER PRIMARY KEY, room INT NOT NULL, label TEXT NOT NULL, spare, FOREIGN KEY (room, label) REFERENCES shelves, FOREIGN KEY (room, spare) REFERENCES shelves);
INSERT INTO shelves VALUES (1, 'a'), (1, 'b');
INSERT INTO jars VALUES (1, 1, 'a', 'b'), (2, 1, 'b', NULL);

-- A many-to-many from a composite key with a time.
CREATE TABLE visits (member_id INTEGER NOT NULL REFERENCES members, at DATETIME NOT NULL, PRIMARY KEY (member_id, at));
CREATE TABLE visit_plans (member_id INTEGER, at DATETIME, plan_id BIGINT REFERENCES plans, PRIMARY KEY (member_id, at, plan_id), FOREIGN KEY (member_id, at) REFERENCES visits);
INSERT INTO visits VALUES (1, '2024-02-29 13:45:10'), (1, '2024-05-01T10:00:00Z');
INSERT INTO visit_plans VALUES (1, '2024-02-29 13:45:10', 1), (1, '2024-05-01T10:00:00Z', 2);

-- A key in a column of any type.
CREATE TABLE lockers (id INTEGER PRIMARY KEY, ticket_id ANY REFERENCES tickets, label ANY REFERENCES admins (title)) STRICT;
INSERT INTO lockers VALUES (1, 3, 'a'), (2, NULL, 'b');

-- A count of seconds as the default of a key.
CREATE TABLE ticks (name TEXT NOT NULL, at DATETIME NOT NULL DEFAULT 946684799, PRIMARY KEY (name, at));
INSERT INTO ticks VALUES ('a', 1714557600);

-- Foreign keys with another collation than the columns that they refer to.
CREATE TABLE zones (code TEXT COLLATE NOCASE NOT NULL PRIMARY KEY, mark TEXT NOT NULL UNIQUE);
CREATE TABLE signs (code TEXT NOT NULL PRIMARY KEY);
CREATE TABLE stops (id INTEGER PRIMARY KEY, zone_code TEXT REFERENCES zones, sign_code TEXT COLLATE NOCASE REFERENCES signs, mark TEXT COLLATE NOCASE REFERENCES zones (mark));
CREATE TABLE zone_signs (zone_code TEXT NOT NULL REFERENCES zones, sign_code TEXT NOT NULL REFERENCES signs, PRIMARY KEY (zone_code, sign_code));
INSERT INTO zones VALUES ('east', 'm'), ('west', 'M');
INSERT INTO signs VALUES ('a'), ('A'), ('b');
INSERT INTO stops VALUES (1, 'EAST', 'a', 'm'), (2, 'east', 'A', 'M'), (3, 'West', 'b', NULL);
INSERT INTO zone_signs VALUES ('east', 'a'), ('WEST', 'A');

-- Integers beyond 2^53 in keys that are decimals or have no type, and names with dots.
CREATE TABLE rates (kind INTEGER NOT NULL, amount DECIMAL(30,2) NOT NULL, "a.b" TEXT UNIQUE, PRIMARY KEY (kind, amount));
CREATE TABLE fees (id ANY NOT NULL PRIMARY KEY, kind INTEGER, amount ANY, size INTEGER, FOREIGN KEY (kind, amount) REFERENCES rates) STRICT;
CREATE INDEX "fees.size" ON fees (size);
INSERT INTO rates VALUES (1, 9007199254740993, 'a'), (1, 250, 'b'), (1, 0.5, 'c');
INSERT INTO fees VALUES (9007199254740993, 1, 9007199254740993, 1), (2, 1, 0.5, 2), (3, 1, 250, 3);

-- A column without a type that refers to a float.
CREATE TABLE loads (grams REAL NOT NULL PRIMARY KEY);
CREATE TABLE parcels (id INTEGER PRIMARY KEY, grams REFERENCES loads);
INSERT INTO loads VALUES (1.5), (9e999), (0.25);
INSERT INTO parcels VALUES (1, 1.5), (2, 9e999);

-- Keys whose defaults are of another kind than their columns.
CREATE TABLE beats (at INTEGER NOT NULL DEFAULT (strftime('%s', '2030-01-01')) PRIMARY KEY, note TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE editions (code TEXT NOT NULL DEFAULT (1.0 + 1) PRIMARY KEY, note TEXT NOT NULL);
INSERT INTO beats VALUES (1, 'a'), (2, 'b');
INSERT INTO editions VALUES ('x', 'a'), ('y', 'b');

-- The same foreign key twice, with names and without.
CREATE TABLE reprints (id int PRIMARY KEY, code TEXT, CONSTRAINT one FOREIGN KEY (code) REFERENCES editions (code), CONSTRAINT two FOREIGN KEY (code) REFERENCES editions (code));
CREATE TABLE errata (id int PRIMARY KEY, code TEXT REFERENCES editions (code), FOREIGN KEY (code) REFERENCES editions (code));
INSERT INTO reprints VALUES (1, 'x'), (2, 'y');
INSERT INTO errata VALUES (1, 'x'), (2, NULL);

-- A key without a type, whose default stays a number.
CREATE TABLE slots (id NOT NULL DEFAULT 12 PRIMARY KEY, note TEXT NOT NULL);
INSERT INTO slots VALUES (1, 'a'), ('b', 'b');

-- A join table to a class whose name in camel case is a member of every object.
CREATE TABLE to_string (id int PRIMARY KEY);
CREATE TABLE edition_strings (code TEXT NOT NULL REFERENCES editions (code), string_id int NOT NULL REFERENCES to_string (id), PRIMARY KEY (code, string_id));
INSERT INTO to_string VALUES (1), (2);
INSERT INTO edition_strings VALUES ('x', 1);

-- NULL in a primary key.
CREATE TABLE coupons (code TEXT PRIMARY KEY, note TEXT);
INSERT INTO coupons VALUES ('a', 'a'), (NULL, 'b'), (NULL, 'c');

-- A relation that is named like a member of a collection.
CREATE TABLE lengths (id INTEGER PRIMARY KEY);
CREATE TABLE planks (id INTEGER PRIMARY KEY, length_id int NOT NULL REFERENCES lengths (id) ON DELETE CASCADE);
INSERT INTO lengths VALUES (1), (2), (3);
INSERT INTO planks VALUES (1, 1), (2, 2);

-- A row without a key is found again, however its boolean is spelled.
CREATE TABLE offcuts (length_id INTEGER REFERENCES lengths (id), is_used boolean NOT NULL, note TEXT);
INSERT INTO offcuts VALUES (1, 't', 'a'), (1, 'f', 'b'), (2, 1, 'c');

-- A trigger's stamp can move on between any two writes, beside a date that each library spells in its own way.
CREATE TABLE receipts (id INTEGER PRIMARY KEY, issued TIMESTAMP NOT NULL, stamp TEXT);
CREATE TRIGGER receipts_stamp AFTER INSERT ON receipts BEGIN
  UPDATE receipts SET stamp = substr(strftime('%Y-%m-%d %H:%M:%f', 'now'), 1, 22) WHERE id = new.id;
END;
INSERT INTO receipts (issued) VALUES ('2020-01-02 03:04:05.000'), ('2020-01-03T03:04:05'), ('2020-01-04 03:04');

-- A key's collation counts whatever its table and column are called.
CREATE TABLE "kiln`s?" (id TEXT COLLATE NOCASE NOT NULL PRIMARY KEY, "2nd" TEXT REFERENCES "kiln`s?");
INSERT INTO "kiln`s?" VALUES ('ash', NULL), ('birch', 'ASH');

-- A relation in a key, to a number that no double holds.
CREATE TABLE lots (id NUMERIC NOT NULL PRIMARY KEY);
CREATE TABLE lot_parts (lot_id NUMERIC NOT NULL REFERENCES lots, place INTEGER NOT NULL, lot_copy ANY REFERENCES lots, note TEXT, PRIMARY KEY (lot_id, place));
INSERT INTO lots VALUES (9007199254740993), (1.5);
INSERT INTO lot_parts VALUES (9007199254740993, 1, 1.5, 'a'), (1.5, 1, 9007199254740993, 'b');

-- Keys within one millisecond, of which one has no microseconds.
CREATE TABLE blips (seen_at DATETIME NOT NULL PRIMARY KEY, label varchar(9));
CREATE TABLE blip_notes (id int NOT NULL PRIMARY KEY, seen_at DATETIME, FOREIGN KEY (seen_at) REFERENCES blips (seen_at));
CREATE TABLE blip_parts (seen_at DATETIME NOT NULL, place int NOT NULL, label varchar(9), PRIMARY KEY (seen_at, place), FOREIGN KEY (seen_at) REFERENCES blips (seen_at));
CREATE TABLE blip_links (seen_at DATETIME NOT NULL, note_id int NOT NULL, PRIMARY KEY (seen_at, note_id), FOREIGN KEY (seen_at) REFERENCES blips (seen_at), FOREIGN KEY (note_id) REFERENCES blip_notes (id));
INSERT INTO blips VALUES ('2020-01-01 00:00:00', 'a'), ('2020-01-01 00:00:00.000001', 'b'), ('2020-01-01 00:00:00.000002', 'c');
INSERT INTO blip_notes VALUES (1, '2020-01-01 00:00:00.000001'), (2, '2020-01-01 00:00:00'), (3, '2020-01-01 00:00:00.000002');
INSERT INTO blip_parts VALUES ('2020-01-01 00:00:00', 1, 'd'), ('2020-01-01 00:00:00.000001', 1, 'e');
INSERT INTO blip_links VALUES ('2020-01-01 00:00:00', 1), ('2020-01-01 00:00:00.000001', 2);

-- The far side of a one-to-one has a composite key, and a join repeats its parent.
CREATE TABLE desks (id INTEGER PRIMARY KEY, note TEXT);
CREATE TABLE clerks (floor INTEGER NOT NULL, badge INTEGER NOT NULL, desk_id INTEGER NOT NULL UNIQUE REFERENCES desks, spare_desk_id INTEGER NOT NULL REFERENCES desks, PRIMARY KEY (floor, badge));
INSERT INTO desks VALUES (1, 'a'), (2, 'b'), (3, 'c');
INSERT INTO clerks VALUES (1, 3, 1, 1), (1, 7, 2, 1), (2, 3, 3, 2);

-- A delete cascades to a row whose key may be NULL, and another row refuses that.
CREATE TABLE hives (id INTEGER NOT NULL PRIMARY KEY, twin_hive INTEGER, twin_place INTEGER, FOREIGN KEY (twin_hive, twin_place) REFERENCES combs (hive_id, place));
CREATE TABLE combs (hive_id INTEGER REFERENCES hives ON DELETE CASCADE, place INTEGER, PRIMARY KEY (hive_id, place));
INSERT INTO hives VALUES (1, NULL, NULL), (2, NULL, NULL);
INSERT INTO combs VALUES (1, 1), (2, 1);
INSERT INTO hives VALUES (3, 1, 1);

-- Fields of their own, for untyped columns that two keys share.
CREATE TABLE comb_pairs (id INTEGER PRIMARY KEY, hive_id NOT NULL, place NOT NULL, other_place NOT NULL,
  FOREIGN KEY (hive_id, place) REFERENCES combs, FOREIGN KEY (hive_id, other_place) REFERENCES combs);
INSERT INTO combs VALUES (2, 2);
INSERT INTO comb_pairs VALUES (1, 2, 1, 1), (2, 2, 2, 2);

-- An untyped column keeps a whole number as an integer, although the key that it refers to is a float.
CREATE TABLE gauges (width REAL NOT NULL PRIMARY KEY);
CREATE TABLE wires (id INTEGER PRIMARY KEY, width NOT NULL REFERENCES gauges);
CREATE VIEW wire_widths AS SELECT id, width FROM wires;
INSERT INTO gauges VALUES (1.5), (100);
INSERT INTO wires VALUES (1, 1.5), (2, 100);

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

-- A dotted column of a table that MikroORM skips, a dotted join table, and a join by `__proto__`.
CREATE TABLE kilns ("__proto__" TEXT NOT NULL PRIMARY KEY, "no.2" TEXT UNIQUE);
CREATE TABLE bricks (id INTEGER PRIMARY KEY, kiln_no TEXT REFERENCES kilns ("no.2"));
CREATE TABLE "kiln.loads" ("__proto__" TEXT NOT NULL REFERENCES kilns, brick_id INTEGER NOT NULL REFERENCES bricks, PRIMARY KEY ("__proto__", brick_id));
INSERT INTO kilns VALUES ('a', 'x'), ('b', 'y');
INSERT INTO bricks VALUES (1, 'x'), (2, NULL);
INSERT INTO "kiln.loads" VALUES ('a', 1), ('b', 1);

-- Links from a key of no known type, which holds an integer beyond 2^53.
CREATE TABLE serials (code STRING NOT NULL PRIMARY KEY, note TEXT);
CREATE TABLE serial_bricks (code STRING NOT NULL REFERENCES serials, brick_id INTEGER NOT NULL REFERENCES bricks, PRIMARY KEY (code, brick_id));
INSERT INTO serials VALUES (9007199254740993, 'a'), (9007199254740992, 'b');
INSERT INTO serial_bricks VALUES (9007199254740993, 1), (9007199254740992, 1);

-- Keys that are a time at one end and text at the other: overlapping, and to a unique column.
CREATE TABLE sailings (day TEXT NOT NULL, berth INTEGER NOT NULL, left_at DATETIME NOT NULL UNIQUE, PRIMARY KEY (day, berth));
CREATE TABLE transfers (
  id INTEGER PRIMARY KEY,
  day DATETIME NOT NULL,
  from_berth INTEGER NOT NULL,
  to_berth INTEGER NOT NULL,
  FOREIGN KEY (day, from_berth) REFERENCES sailings,
  FOREIGN KEY (day, to_berth) REFERENCES sailings
);
CREATE TABLE manifests (id INTEGER PRIMARY KEY, left_at TEXT NOT NULL REFERENCES sailings (left_at));
INSERT INTO sailings VALUES ('2024-02-29 13:45:10', 1, '2024-02-29T13:45:10.250Z'), ('2024-02-29 13:45:10', 2, '2024-03-01 08:00:00');
INSERT INTO transfers VALUES (1, '2024-02-29 13:45:10', 1, 2), (2, '2024-02-29 13:45:10', 2, 2);
INSERT INTO manifests VALUES (1, '2024-02-29T13:45:10.250Z'), (2, '2024-03-01 08:00:00');

-- New rows that are stored with new parents: in a cycle, through a shared column, and after another parent.
CREATE TABLE guilds (realm INTEGER NOT NULL, no INTEGER NOT NULL, parent_no INTEGER, PRIMARY KEY (realm, no),
  FOREIGN KEY (realm, parent_no) REFERENCES guilds);
CREATE TABLE studios (id INTEGER PRIMARY KEY, head_id INTEGER REFERENCES painters, opened DATETIME DEFAULT '2020-01-02T03:04:05.250Z');
CREATE TABLE patrons_of_art (id INTEGER PRIMARY KEY, note TEXT);
CREATE TABLE painters (id INTEGER PRIMARY KEY, studio_id INTEGER NOT NULL REFERENCES studios, patron_id INTEGER REFERENCES patrons_of_art);
INSERT INTO guilds VALUES (1, 1, NULL), (1, 2, 1);
INSERT INTO studios VALUES (1, NULL, '2021-01-01 00:00:00'), (2, NULL, '2022-01-01 00:00:00'), (3, NULL, '2023-01-01 00:00:00');
INSERT INTO patrons_of_art VALUES (1, 'a');
INSERT INTO painters VALUES (1, 1, NULL), (2, 3, 1);
UPDATE studios SET head_id = 1 WHERE id = 2;

-- A cycle that a key to a unique column closes, so that MikroORM inserts the child first.
CREATE TABLE choirs (id INTEGER PRIMARY KEY, leader_badge TEXT REFERENCES singers (badge));
CREATE TABLE singers (id INTEGER PRIMARY KEY, badge TEXT NOT NULL UNIQUE, choir_id INTEGER NOT NULL REFERENCES choirs);
INSERT INTO choirs VALUES (1, NULL);
INSERT INTO singers VALUES (1, 'a', 1);
INSERT INTO choirs VALUES (2, 'a');

-- Keys that round to one double, in an update of several rows that returns a computed column.
CREATE TABLE parcels_seen (id BIGINT PRIMARY KEY NOT NULL, weight INTEGER NOT NULL, note TEXT, doubled INTEGER GENERATED ALWAYS AS (weight * 2));
INSERT INTO parcels_seen (id, weight, note) VALUES (9007199254740992, 1, 'a'), (9007199254740993, 2, 'b'), (9007199254740995, 3, 'c');

-- A key to a missing row whose own key would be the row that refers to it.
CREATE TABLE dinghies (id INTEGER PRIMARY KEY, built DATETIME NOT NULL UNIQUE, mentor_id INT REFERENCES skippers (dinghy_id));
CREATE TABLE skippers (dinghy_id INT NOT NULL PRIMARY KEY REFERENCES dinghies ON DELETE CASCADE, age INT NOT NULL);
PRAGMA foreign_keys = OFF;
INSERT INTO dinghies VALUES (1, '2020-01-01 00:00:00', 1), (2, '2020-01-02 00:00:00', 1), (3, '2020-01-03 00:00:00', NULL), (4, '2020-01-04 00:00:00', 1);
INSERT INTO skippers VALUES (2, 40), (3, 50);
PRAGMA foreign_keys = ON;

-- Keys that every JavaScript object has, and decimals that the driver rounds to one number.
CREATE TABLE headwords (word TEXT NOT NULL PRIMARY KEY, note TEXT);
CREATE TABLE senses (no NUMERIC NOT NULL PRIMARY KEY, word TEXT NOT NULL REFERENCES headwords ON DELETE CASCADE);
CREATE TABLE citations (id INTEGER PRIMARY KEY, sense_no NUMERIC NOT NULL REFERENCES senses ON DELETE CASCADE);
INSERT INTO headwords VALUES ('constructor', 'a'), ('__proto__', 'b'), ('plain', 'c');
INSERT INTO senses VALUES (1152921504606846977, 'constructor'), (1152921504606846978, '__proto__'), (3, '__proto__');
INSERT INTO citations VALUES (1, 1152921504606846977), (2, 1152921504606846978);

-- A new parent of the same table whose binary key comes from a default.
CREATE TABLE drafts (digest BINARY(4) NOT NULL DEFAULT (randomblob(4)) PRIMARY KEY, base_digest BINARY(4) REFERENCES drafts DEFERRABLE INITIALLY DEFERRED);
INSERT INTO drafts VALUES (X'61626364', NULL), (X'01020304', X'61626364'), (X'7778797a', X'61626364');

-- A key of more columns than the primary key in it, with NULL in one of them.
CREATE TABLE logins (name TEXT PRIMARY KEY NOT NULL, is_open INTEGER, UNIQUE (name, is_open));
CREATE TABLE badges_held (name TEXT PRIMARY KEY NOT NULL, is_open INTEGER, FOREIGN KEY (name, is_open) REFERENCES logins (name, is_open) ON DELETE CASCADE);
INSERT INTO logins VALUES ('a', 1), ('b', 1), ('c', 1);
INSERT INTO badges_held VALUES ('a', 1), ('b', NULL), ('c', NULL);

-- A cycle whose required key refers to a unique column.
CREATE TABLE skeps (id INTEGER PRIMARY KEY, tag INTEGER UNIQUE, queen_id INTEGER REFERENCES swarm_queens);
CREATE TABLE swarm_queens (id INTEGER PRIMARY KEY, skep_tag INTEGER NOT NULL REFERENCES skeps (tag) ON DELETE CASCADE);
INSERT INTO skeps VALUES (1, 3, NULL), (2, 7, NULL);
INSERT INTO swarm_queens VALUES (1, 3), (2, 7);

-- A backtick in a name that is in brackets.
CREATE TABLE tickers (id INTEGER PRIMARY KEY, [a`b] INTEGER CHECK ([a`b] > 0));
CREATE INDEX tickers_missing ON tickers ([a`b] IS NULL);

-- In a cycle, an optional key beside a required one, and a cycle of three tables.
CREATE TABLE umpires (id INTEGER PRIMARY KEY, whistle_id INTEGER REFERENCES whistles);
CREATE TABLE whistles (umpire_id INTEGER NOT NULL PRIMARY KEY REFERENCES umpires, lender_id INTEGER REFERENCES umpires);
INSERT INTO umpires VALUES (1, NULL), (2, NULL);
INSERT INTO whistles VALUES (1, NULL), (2, NULL);
CREATE TABLE rocks (id INTEGER PRIMARY KEY, paper_id INTEGER NOT NULL REFERENCES papers);
CREATE TABLE papers (id INTEGER PRIMARY KEY, shear_id INTEGER REFERENCES shears);
CREATE TABLE shears (id INTEGER PRIMARY KEY, rock_id INTEGER NOT NULL REFERENCES rocks);
INSERT INTO papers VALUES (1, NULL), (2, NULL);
INSERT INTO rocks VALUES (1, 1), (2, 2);
INSERT INTO shears VALUES (1, 1), (2, 2);

-- In a cycle, a primary key that was declared without NOT NULL cannot wait for its parent.
CREATE TABLE anglers (id INTEGER PRIMARY KEY, permit_id INTEGER REFERENCES angling_permits);
CREATE TABLE angling_permits (angler_id INTEGER PRIMARY KEY REFERENCES anglers DEFERRABLE INITIALLY DEFERRED, note TEXT);
INSERT INTO anglers VALUES (1, NULL), (2, NULL);
INSERT INTO angling_permits VALUES (1, 'a'), (2, 'b');

-- A key of JSON.
CREATE TABLE doc_roots (k JSON NOT NULL PRIMARY KEY, note TEXT);
CREATE TABLE doc_uses (id INTEGER PRIMARY KEY, root_k JSON REFERENCES doc_roots ON DELETE CASCADE);
INSERT INTO doc_roots VALUES ('{"a":1}', 'x'), ('[1,2]', 'y'), ('"x"', 'z');
INSERT INTO doc_uses VALUES (1, '{"a":1}'), (2, '[1,2]'), (3, NULL);

-- Rows without a key that refer to a column which refers to itself.
CREATE TABLE printings (title TEXT NOT NULL, n INTEGER NOT NULL, based_on INTEGER, PRIMARY KEY (title, n),
  FOREIGN KEY (title, based_on) REFERENCES printings (title, n));
CREATE TABLE printing_sales (title TEXT, n INTEGER, FOREIGN KEY (title, n) REFERENCES printings (title, n));
INSERT INTO printings VALUES ('ash', 1, NULL), ('ash', 2, 1);
INSERT INTO printing_sales VALUES ('ash', 1), ('ash', 2), (NULL, NULL);

-- Two named keys that SQLite makes one of.
CREATE TABLE twice_unique (id INTEGER PRIMARY KEY, code TEXT, CONSTRAINT once UNIQUE (code), CONSTRAINT again UNIQUE (code));
INSERT INTO twice_unique VALUES (1, 'a'), (2, 'b');
