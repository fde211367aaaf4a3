-- What random schemas have shown to break a law, each in its smallest form.

-- Keys that refer to no row, and JSON with numbers that no double holds.
CREATE TABLE owners (id int PRIMARY KEY, name text);
CREATE TABLE pets (id int PRIMARY KEY, owner_id int NOT NULL, sitter_id bigint, doc jsonb);
CREATE TABLE licences (owner_id int, n int, note text, PRIMARY KEY (owner_id, n));
INSERT INTO owners VALUES (1, 'a'), (2, 'b');
INSERT INTO pets VALUES (1, 1, 2, '{"a": 1.000000000000000001}'), (2, 9, 8, '{"a": 9007199254740993}'), (3, 2, NULL, '{"__proto__": {"a": 0.5}}');
INSERT INTO licences VALUES (1, 1, 'x'), (9, 1, 'y');
ALTER TABLE pets ADD FOREIGN KEY (owner_id) REFERENCES owners NOT VALID, ADD FOREIGN KEY (sitter_id) REFERENCES owners NOT VALID;
ALTER TABLE licences ADD FOREIGN KEY (owner_id) REFERENCES owners NOT VALID;

-- One key cascades and another refuses.
CREATE TABLE parts (id int PRIMARY KEY, spare_id int REFERENCES parts ON DELETE RESTRICT, whole_id int REFERENCES parts ON DELETE CASCADE);
INSERT INTO parts VALUES (1, NULL, NULL), (2, 1, 1);

-- A many-to-many between keys of two types, of which one has no Date.
CREATE TABLE ships (id bigint PRIMARY KEY);
CREATE TABLE tides (port int, at timestamp, PRIMARY KEY (port, at));
CREATE TABLE sailings (port int, at timestamp, ship_id bigint REFERENCES ships, PRIMARY KEY (port, at, ship_id), FOREIGN KEY (port, at) REFERENCES tides);
INSERT INTO ships VALUES (1), (2);
INSERT INTO tides VALUES (1, '2024-02-29 13:45:10'), (1, 'infinity');
INSERT INTO sailings VALUES (1, '2024-02-29 13:45:10', 1), (1, 'infinity', 2);

-- Keys that are objects, or equal in another case.
CREATE COLLATION any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
CREATE TABLE terms (code text COLLATE any_case PRIMARY KEY, span interval NOT NULL UNIQUE);
CREATE TABLE leases (id int PRIMARY KEY, term_code text COLLATE any_case REFERENCES terms, span interval NOT NULL REFERENCES terms (span));
INSERT INTO terms VALUES ('day', '1 day'), ('month', '1 mon');
INSERT INTO leases VALUES (1, 'DAY', '1 day'), (2, 'day', '1 mon');

-- Rows without a key that differ only in what no search finds.
CREATE TABLE readings (kind text NOT NULL, doc jsonb NOT NULL);
INSERT INTO readings VALUES ('a', '{"n": 1}'), ('a', '{"n": 2}');

-- Names with a quote, an apostrophe or a dot, a serial in a composite key, and a namesake.
CREATE TABLE "say""hi""" (id int PRIMARY KEY, "it's" int[], "a.b" int CONSTRAINT "dbo.unique" UNIQUE, owner_id int CONSTRAINT "FK_dbo.Say_dbo.Owners" REFERENCES owners);
CREATE TABLE lines (tenant int, id serial, at timestamptz(6), PRIMARY KEY (tenant, id));
CREATE TABLE marks (id int PRIMARY KEY, tenant int, line_id int, FOREIGN KEY (tenant, line_id) REFERENCES lines);
CREATE SCHEMA annex;
CREATE TABLE annex.lines (id int PRIMARY KEY);

-- A table whose one column is a list, and a key that holds its own table's.
CREATE TABLE scores (points int[] NOT NULL);
INSERT INTO scores VALUES ('{1,2}'), ('{3}');
CREATE TABLE tenants (id int PRIMARY KEY, owner_id int, since timestamp);
CREATE TABLE staff (id int PRIMARY KEY, tenant_id int NOT NULL REFERENCES tenants, UNIQUE (tenant_id, id));
ALTER TABLE tenants ADD FOREIGN KEY (id, owner_id) REFERENCES staff (tenant_id, id);
INSERT INTO tenants VALUES (1, NULL, '2021-03-14 02:30:00'), (2, NULL, NULL);
INSERT INTO staff VALUES (1, 1), (2, 2);
UPDATE tenants SET owner_id = 1 WHERE id = 1;

-- Boxes, a padded default, and a serial in a composite key that its own table refers to.
CREATE TABLE frames (id int PRIMARY KEY, areas box[], code char(4) DEFAULT 'ef' CHECK (code IN ('ab', 'ef')));
CREATE TABLE builds (id bigserial, part bigint NOT NULL, retry_of bigint, PRIMARY KEY (id, part), FOREIGN KEY (retry_of, part) REFERENCES builds);
INSERT INTO frames VALUES (1, '{(1,1),(0,0);(2,2),(1,1)}', 'ab'), (2, '{(3,3),(0,0)}', 'ef');
INSERT INTO builds (part) VALUES (1);

-- A many-to-many between keys that differ in their microseconds, over columns with spaces.
CREATE TABLE shots (at timestamptz PRIMARY KEY, n serial);
CREATE TABLE shot_pairs ("one (at)" timestamptz REFERENCES shots, "other at" timestamptz REFERENCES shots, PRIMARY KEY ("one (at)", "other at"));
INSERT INTO shots VALUES ('2024-01-02 03:04:05.123456'), ('2024-01-02 03:04:05.123999');
INSERT INTO shot_pairs SELECT a.at, b.at FROM shots a JOIN shots b ON a.at <= b.at;

-- A key whose column rounds its default.
CREATE TABLE rates (rate numeric(4,1) PRIMARY KEY DEFAULT 1.25, n int);
INSERT INTO rates VALUES (2, 1);

-- A list of documents with a key that every object inherits.
CREATE TABLE logs (id int PRIMARY KEY, entries jsonb[]);
INSERT INTO logs VALUES (1, ARRAY['{"__proto__": {"x": 1}}'::jsonb]), (2, ARRAY['{"__proto__": {"x": 2}}'::jsonb]);

-- Decimals in an array that are no finite numbers.
CREATE TABLE limits (id int PRIMARY KEY, bounds numeric[] NOT NULL);
INSERT INTO limits VALUES (1, '{1.5,-Infinity}'), (2, '{NaN}');

-- Classes that are named like types.
CREATE TABLE teams (id int PRIMARY KEY);
CREATE TABLE constructors (id bigint PRIMARY KEY, team_id int REFERENCES teams);
CREATE TABLE texts (id bigint PRIMARY KEY, constructor_id bigint REFERENCES constructors);
CREATE TABLE remarks (id int PRIMARY KEY, text_id bigint REFERENCES texts);
INSERT INTO teams VALUES (1); INSERT INTO constructors VALUES (1,1); INSERT INTO texts VALUES (1,1); INSERT INTO remarks VALUES (1,1);

-- A many-to-many from a composite key with a bigint.
CREATE TABLE shops (tenant int, id bigint, PRIMARY KEY (tenant, id));
CREATE TABLE shop_teams (tenant int, shop_id bigint, team_id int REFERENCES teams, PRIMARY KEY (tenant, shop_id, team_id), FOREIGN KEY (tenant, shop_id) REFERENCES shops);
INSERT INTO shops VALUES (1, 9007199254740992), (1, 9007199254740993);
INSERT INTO shop_teams VALUES (1, 9007199254740993, 1);

-- A bigint with a default that refers to an integer.
CREATE TABLE coaches (name text PRIMARY KEY, team_id bigint NOT NULL DEFAULT 1 REFERENCES teams);
INSERT INTO coaches VALUES ('a', 1);

-- A many-to-many between keys that are a float and an object.
CREATE TABLE gauges (reading real PRIMARY KEY);
CREATE TABLE pauses (span interval PRIMARY KEY);
CREATE TABLE gauge_pauses (reading real REFERENCES gauges, span interval REFERENCES pauses, PRIMARY KEY (reading, span));
INSERT INTO gauges VALUES ('-Infinity'), ('-0'), (0.1);
INSERT INTO pauses VALUES ('1 day'), ('02:30:00');
INSERT INTO gauge_pauses VALUES ('-Infinity', '1 day'), ('-0', '02:30:00');

-- Names whose aliases have more than 63 bytes.
CREATE TABLE "поставщики" (id int PRIMARY KEY, "полное_наименование_организации" text, a_name_with_as_many_letters_as_postgresql_allows_in_any_of_them text);
CREATE TABLE "накладные" (id int PRIMARY KEY, "номер_поставщика" int REFERENCES "поставщики", a_name_with_as_many_letters_as_postgresql_allows_in_all_of_them int);
INSERT INTO "поставщики" VALUES (1, 'a', 'b'), (2, 'c', 'd');
INSERT INTO "накладные" VALUES (1, 1, 5), (2, 2, 6);

-- A composite key with a float, a domain's default under NOT NULL, and a key that refers to a unique column.
CREATE DOMAIN label AS text DEFAULT 'none';
CREATE TABLE probes (site int, depth real, name label NOT NULL DEFAULT NULL UNIQUE, PRIMARY KEY (site, depth));
CREATE TABLE samples (id int PRIMARY KEY, site int, depth real, sizes numeric[], FOREIGN KEY (site, depth) REFERENCES probes);
CREATE TABLE probe_notes (name text PRIMARY KEY REFERENCES probes (name) ON UPDATE CASCADE, body text UNIQUE);
INSERT INTO probes VALUES (1, 0.1, 'a'), (1, 'NaN', 'b'), (2, '-Infinity', 'c');
INSERT INTO samples VALUES (1, 1, 0.1, '{{1},{2}}'), (2, 1, 'NaN', NULL), (3, 2, '-Infinity', '{1}');
INSERT INTO probe_notes VALUES ('a', 'x'), ('b', 'y');

-- A join table without a key.
CREATE TABLE teams_texts (team_id int REFERENCES teams, text_id bigint REFERENCES texts);
INSERT INTO teams VALUES (2);
INSERT INTO teams_texts VALUES (1, 1);

-- Names as long as the engine allows, some of which differ only in their last letter.
CREATE TABLE assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id serial PRIMARY KEY, state_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx varchar(9) NOT NULL UNIQUE CHECK (state_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx <> ''));
CREATE TABLE assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy (
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx int NOT NULL,
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy int NOT NULL,
  note varchar(9),
  PRIMARY KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx, participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy),
  CONSTRAINT fk_one_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id),
  CONSTRAINT fk_two_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id)
);
CREATE TABLE оценки_ыыыыыыыыыыыыыыыыыыыыыыыыы (
  id serial PRIMARY KEY,
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx int UNIQUE,
  CONSTRAINT fk_three_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id)
);
CREATE TABLE links_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx int NOT NULL,
  participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy int NOT NULL,
  PRIMARY KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx, participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy),
  CONSTRAINT fk_four_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) REFERENCES assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (id),
  CONSTRAINT fk_five_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx FOREIGN KEY (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy) REFERENCES оценки_ыыыыыыыыыыыыыыыыыыыыыыыыы (id)
);
INSERT INTO assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx (state_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) VALUES ('a'), ('b'), ('c');
INSERT INTO assessment_administration_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy VALUES (1, 2, 'a'), (2, 2, 'b');
INSERT INTO оценки_ыыыыыыыыыыыыыыыыыыыыыыыыы (participating_organization_id_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx) VALUES (1), (NULL);
INSERT INTO links_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx VALUES (1, 1), (2, 1);

-- Minus zero as a default.
CREATE TABLE balances (id int PRIMARY KEY, drift float8 DEFAULT '-0', slack real NOT NULL DEFAULT '-0');
INSERT INTO balances VALUES (1, '-0', '-0'), (2, 1, 1), (3, 0, 0);

-- Enums and join tables of one name in two schemas.
CREATE TYPE phase AS ENUM ('early', 'late');
CREATE TYPE annex.phase AS ENUM ('new', 'full');
CREATE TABLE annex.moons (id int PRIMARY KEY, own annex.phase, other phase, others phase[]);
CREATE TABLE orbits (moon_id int REFERENCES annex.moons, balance_id int REFERENCES balances, PRIMARY KEY (moon_id, balance_id));
CREATE TABLE annex.orbits (moon_id int REFERENCES annex.moons, team_id int REFERENCES teams, PRIMARY KEY (moon_id, team_id));
INSERT INTO annex.moons VALUES (1, 'new', 'early', '{late}'), (2, 'full', 'late', '{}');
INSERT INTO orbits VALUES (1, 3);
INSERT INTO annex.orbits VALUES (2, 2);

-- Foreign keys whose names differ only in case.
CREATE TABLE eclipses (id int PRIMARY KEY, moon int REFERENCES annex.moons, "Moon" int REFERENCES annex.moons);

-- A computed key, and MikroORM's own history.
CREATE TABLE cells (x int NOT NULL, y int NOT NULL, id int GENERATED ALWAYS AS (x * 100 + y) STORED PRIMARY KEY, note text);
CREATE TABLE mikro_orm_migrations (id serial PRIMARY KEY, name varchar(255));

-- Join tables whose schemas and names read alike when they are joined.
CREATE SCHEMA annex_old;
CREATE TABLE annex_old.orbits (moon_id int REFERENCES annex.moons, cell_id int REFERENCES cells, PRIMARY KEY (moon_id, cell_id));
CREATE TABLE annex.old_orbits (moon_id int REFERENCES annex.moons, eclipse_id int REFERENCES eclipses, PRIMARY KEY (moon_id, eclipse_id));
INSERT INTO cells (x, y) VALUES (1, 2), (3, 4);
INSERT INTO eclipses VALUES (1, 1, 2), (2, NULL, NULL);
INSERT INTO annex_old.orbits VALUES (1, 102);
INSERT INTO annex.old_orbits VALUES (2, 1);

-- A view with a dot in its name.
CREATE MATERIALIZED VIEW "moons.full" AS SELECT id FROM annex.moons;
CREATE VIEW "moons.new" AS SELECT id FROM annex.moons;

-- Keys that are equal as doubles, behind a column of another width.
CREATE TABLE serials (id numeric(25) PRIMARY KEY);
CREATE TABLE serial_uses (id int PRIMARY KEY, serial_id numeric(30) REFERENCES serials);
INSERT INTO serials VALUES (100000000000000000001), (100000000000000000002);
INSERT INTO serial_uses VALUES (1, 100000000000000000001), (2, 100000000000000000002);

-- A key that is too large for the column that refers to it.
CREATE TABLE meters (id bigint PRIMARY KEY);
CREATE TABLE meter_reads (id int PRIMARY KEY, meter_id int REFERENCES meters);
INSERT INTO meters VALUES (1), (2), (3000000000);
INSERT INTO meter_reads VALUES (1, 1), (2, 2);

-- A join table whose key can be deferred.
CREATE TABLE meter_serials (meter_id bigint REFERENCES meters, serial_id numeric(25) REFERENCES serials, PRIMARY KEY (meter_id, serial_id) DEFERRABLE);
INSERT INTO meter_serials VALUES (1, 100000000000000000001);

-- Keys within one millisecond, of which one has no microseconds.
CREATE TABLE blips (seen_at timestamptz NOT NULL PRIMARY KEY, label varchar(9));
CREATE TABLE blip_notes (id int NOT NULL PRIMARY KEY, seen_at timestamptz, FOREIGN KEY (seen_at) REFERENCES blips (seen_at));
CREATE TABLE blip_parts (seen_at timestamptz NOT NULL, place int NOT NULL, label varchar(9), PRIMARY KEY (seen_at, place), FOREIGN KEY (seen_at) REFERENCES blips (seen_at));
CREATE TABLE blip_links (seen_at timestamptz NOT NULL, note_id int NOT NULL, PRIMARY KEY (seen_at, note_id), FOREIGN KEY (seen_at) REFERENCES blips (seen_at), FOREIGN KEY (note_id) REFERENCES blip_notes (id));
INSERT INTO blips VALUES ('2020-01-01 00:00:00', 'a'), ('2020-01-01 00:00:00.000001', 'b'), ('2020-01-01 00:00:00.000002', 'c');
INSERT INTO blip_notes VALUES (1, '2020-01-01 00:00:00.000001'), (2, '2020-01-01 00:00:00'), (3, '2020-01-01 00:00:00.000002');
INSERT INTO blip_parts VALUES ('2020-01-01 00:00:00', 1, 'd'), ('2020-01-01 00:00:00.000001', 1, 'e');
INSERT INTO blip_links VALUES ('2020-01-01 00:00:00', 1), ('2020-01-01 00:00:00.000001', 2);

-- Text that refers to a padded key.
CREATE TABLE annex.wards (code char(8) PRIMARY KEY);
CREATE TABLE ward_beds (id int PRIMARY KEY, ward_code varchar(8) NOT NULL REFERENCES annex.wards, spare_code text REFERENCES annex.wards);
CREATE TABLE ward_meters (ward_code varchar(8) REFERENCES annex.wards, meter_id bigint REFERENCES meters, PRIMARY KEY (ward_code, meter_id));
INSERT INTO annex.wards VALUES ('P1'), ('P2');
INSERT INTO ward_beds VALUES (1, 'P1', 'P2'), (2, 'P2', NULL);
INSERT INTO ward_meters VALUES ('P1', 1);

-- A join table refuses the removal of a row from a table with a dot in its name.
CREATE TABLE "old.berths" (id int PRIMARY KEY, note varchar(9));
CREATE TABLE skiffs (id int PRIMARY KEY, note varchar(9));
CREATE TABLE "old.moorings" (berth_id int NOT NULL, skiff_id int NOT NULL, PRIMARY KEY (berth_id, skiff_id),
  FOREIGN KEY (berth_id) REFERENCES "old.berths" (id), FOREIGN KEY (skiff_id) REFERENCES skiffs (id));
INSERT INTO "old.berths" VALUES (1, 'a'), (2, 'b'), (3, 'c');
INSERT INTO skiffs VALUES (1, 'd'), (2, 'e'), (3, 'f');
INSERT INTO "old.moorings" VALUES (1, 2), (2, 2), (2, 1);

-- A many-to-many from floats that only text can spell.
CREATE TABLE slopes (grade float8 PRIMARY KEY, note text);
CREATE TABLE slope_skiffs (grade float8 REFERENCES slopes, skiff_id int REFERENCES skiffs, PRIMARY KEY (grade, skiff_id));
INSERT INTO slopes VALUES ('Infinity', 'a'), ('NaN', 'b'), (0.1, 'c');
INSERT INTO slope_skiffs VALUES ('Infinity', 1), ('NaN', 1), (0.1, 2);
CREATE TABLE ramps (bay int, place int, note text, PRIMARY KEY (bay, place));
CREATE TABLE pitches (grade float8 PRIMARY KEY, note text);
CREATE TABLE ramp_pitches (bay int, place int, grade float8 REFERENCES pitches, PRIMARY KEY (bay, place, grade), FOREIGN KEY (bay, place) REFERENCES ramps);
INSERT INTO ramps VALUES (1, 1, 'a');
INSERT INTO pitches VALUES ('NaN', 'b');
INSERT INTO ramp_pitches VALUES (1, 1, 'NaN');

-- Rows without a key that differ only in the microseconds by which they refer to their parents.
CREATE TABLE pulses (at timestamptz PRIMARY KEY, note text);
CREATE TABLE echoes (pulse_at timestamptz REFERENCES pulses, volume int NOT NULL);
INSERT INTO pulses VALUES ('2024-01-02 03:04:05.123999', 'a'), ('2024-01-02 03:04:05.123456', 'b');
INSERT INTO echoes VALUES ('2024-01-02 03:04:05.123999', 1), ('2024-01-02 03:04:05.123456', 1);

-- Foreign keys that get their default from a domain: alone, as a key, and as part of one.
CREATE DOMAIN pier_no AS int DEFAULT 1;
CREATE TABLE piers (id pier_no PRIMARY KEY, note text);
CREATE TABLE cranes (id int PRIMARY KEY, pier_id pier_no NOT NULL REFERENCES piers);
CREATE TABLE pier_plans (pier_id pier_no PRIMARY KEY REFERENCES piers, note text NOT NULL);
CREATE TABLE pier_lamps (pier_id pier_no REFERENCES piers, place int, note text NOT NULL, PRIMARY KEY (pier_id, place));
INSERT INTO piers VALUES (1, 'a'), (2, 'b');
INSERT INTO cranes VALUES (1, 1), (2, 2);
INSERT INTO pier_plans VALUES (2, 'c');
INSERT INTO pier_lamps VALUES (2, 1, 'd');

-- A key to a row whose own key refers to no row, in the same type and in a wider one.
CREATE TABLE buoys (id int PRIMARY KEY, note text);
CREATE TABLE buoy_lights (buoy_id int PRIMARY KEY, serial_no text UNIQUE);
CREATE TABLE buoy_bells (buoy_id bigint PRIMARY KEY, serial_no text UNIQUE);
CREATE TABLE signal_checks (
  id int PRIMARY KEY,
  light_no text REFERENCES buoy_lights (serial_no),
  bell_no text REFERENCES buoy_bells (serial_no)
);
INSERT INTO buoys VALUES (2, 'a');
INSERT INTO buoy_lights VALUES (1, 'a'), (2, 'b');
INSERT INTO buoy_bells VALUES (1, 'a'), (2, 'b');
INSERT INTO signal_checks VALUES (1, 'a', 'a'), (2, 'b', 'b'), (3, NULL, NULL);
ALTER TABLE buoy_lights ADD FOREIGN KEY (buoy_id) REFERENCES buoys NOT VALID;
ALTER TABLE buoy_bells ADD FOREIGN KEY (buoy_id) REFERENCES buoys NOT VALID;

-- Several rows in one flush: a computed column under a key that is named otherwise than its field,
-- new rows with and without their defaults, and a trigger on one column.
CREATE TABLE cargo_lots (
  lot_no serial PRIMARY KEY,
  weight int NOT NULL,
  doubled int GENERATED ALWAYS AS (weight * 2) STORED,
  note text
);
CREATE TABLE cargo_moves (id serial PRIMARY KEY, moved_at timestamptz NOT NULL DEFAULT now(), place text, state text);
CREATE TABLE cargo_alerts (move_id int NOT NULL);
CREATE FUNCTION note_cargo_state() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN INSERT INTO cargo_alerts VALUES (NEW.id); RETURN NULL; END $$;
INSERT INTO cargo_lots (weight, note) VALUES (1, 'a'), (2, 'b'), (3, 'c');
INSERT INTO cargo_moves (moved_at, place, state) VALUES ('2024-01-01', 'a', 'x'), ('2024-01-02', 'b', 'y'), ('2024-01-03', 'c', 'z');
CREATE TRIGGER cargo_state AFTER UPDATE OF state ON cargo_moves FOR EACH ROW EXECUTE FUNCTION note_cargo_state();

-- A new parent in the same flush that is known by a unique column: one that it is given, and one
-- that the database gives it.
CREATE TABLE folders (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  code text NOT NULL UNIQUE,
  token uuid NOT NULL DEFAULT gen_random_uuid() UNIQUE,
  parent_code text REFERENCES folders (code),
  parent_token uuid REFERENCES folders (token)
);
CREATE TABLE folder_shares (id serial PRIMARY KEY, token uuid REFERENCES folders (token));
INSERT INTO folders (code) VALUES ('a');
INSERT INTO folders (code, parent_code, parent_token) SELECT 'b', code, token FROM folders;
INSERT INTO folder_shares (token) SELECT token FROM folders;

-- A new parent in the same flush under a deferred key, a part of which the database gives it.
CREATE TABLE chapters (
  volume int DEFAULT 9,
  title text,
  parent_volume int,
  parent_title text,
  PRIMARY KEY (volume, title),
  FOREIGN KEY (parent_volume, parent_title) REFERENCES chapters DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO chapters VALUES (1, 'a', NULL, NULL), (1, 'b', 1, 'a');

-- A new parent in the same save, which learns one part of its unique key from the database.
CREATE TABLE wagons (
  id int PRIMARY KEY,
  train varchar(10),
  place int NOT NULL DEFAULT 7,
  ahead_train varchar(10),
  ahead_place int,
  UNIQUE (train, place),
  FOREIGN KEY (ahead_train, ahead_place) REFERENCES wagons (train, place)
);
INSERT INTO wagons VALUES (1, 'a', 7, NULL, NULL), (2, 'a', 8, 'a', 7);

-- The same where the child brings its own key, and is inserted first for the sake of another parent.
CREATE TABLE depots (id serial PRIMARY KEY, note text);
CREATE TABLE couriers (id serial PRIMARY KEY, note text);
CREATE TABLE pouches (code text PRIMARY KEY, depot_id int NOT NULL REFERENCES depots, courier_id int REFERENCES couriers);
INSERT INTO depots (note) VALUES ('a');
INSERT INTO couriers (note) VALUES ('b');
INSERT INTO pouches VALUES ('x', 1, 1);

-- Keys whose default refers to no row, in new rows that are inserted before their parents.
CREATE TABLE threads (id serial PRIMARY KEY, parent_id int DEFAULT 0 REFERENCES threads);
CREATE TABLE replies (
  board int,
  place int,
  parent_board int DEFAULT 0,
  parent_place int DEFAULT 0,
  PRIMARY KEY (board, place),
  FOREIGN KEY (parent_board, parent_place) REFERENCES replies
);
INSERT INTO threads (parent_id) VALUES (NULL), (1), (NULL);
INSERT INTO replies VALUES (1, 1, NULL, NULL), (1, 2, 1, 1);

-- A new parent whose numbered key has an odd name.
CREATE TABLE tokens ("2fa" serial PRIMARY KEY, note text);
CREATE TABLE token_uses (token_no integer NOT NULL REFERENCES tokens ON DELETE CASCADE, place text NOT NULL DEFAULT 'desk', PRIMARY KEY (token_no, place));
CREATE TABLE token_notes (id serial PRIMARY KEY, token_no integer REFERENCES tokens ON DELETE SET NULL);
INSERT INTO tokens (note) VALUES ('a'), ('b');
INSERT INTO token_uses VALUES (1, 'desk'), (2, 'door');
INSERT INTO token_notes (token_no) VALUES (1), (2);

-- A row in a table that inherits, which is removed together with a parent that would not cascade to it.
CREATE TABLE twigs (id integer PRIMARY KEY, stem_id integer REFERENCES twigs ON DELETE CASCADE);
CREATE TABLE green_twigs () INHERITS (twigs);
INSERT INTO twigs VALUES (1, NULL), (2, 1);
INSERT INTO green_twigs VALUES (3, 1);

-- An empty key whose column is not named like its property, in an update of several rows.
CREATE TABLE dial_zones (zone_code text PRIMARY KEY, note text, rate integer);
INSERT INTO dial_zones VALUES ('', 'a', 1), ('n', 'b', 2), ('s', 'c', 3);
CREATE TABLE dial_codes ("it's" text PRIMARY KEY, note text, rate integer);
INSERT INTO dial_codes SELECT * FROM dial_zones;

-- A new child whose key has a default, and is set once its new parent of the same table is there.
CREATE TABLE shoots (code text DEFAULT 'root' PRIMARY KEY, stock_code text DEFAULT 'a' REFERENCES shoots ON DELETE SET NULL, note text);
INSERT INTO shoots VALUES ('a', NULL, 'x'), ('b', 'a', NULL), ('c', 'a', 'y'), ('d', 'b', 'z');

-- The namesake of a table that MikroORM must leave alone.
CREATE SCHEMA sheds;
CREATE TABLE rakes (id int PRIMARY KEY, "__proto__" int);
CREATE TABLE sheds.rakes (id int PRIMARY KEY);
CREATE TABLE rake_loans (id int PRIMARY KEY, rake_id int REFERENCES sheds.rakes);

-- A key whose property has the name of another column.
CREATE TABLE tariffs ("peak time" bigint, peak_time timestamp, note text, size int, PRIMARY KEY (peak_time, "peak time"));
INSERT INTO tariffs VALUES (3, '2024-02-29 13:45:10', 'a', 1), (3, '1999-12-31 23:59:59', 'b', 2), (7, '2024-02-29 13:45:10', 'c', 3);
CREATE TABLE tolls ("road name" text PRIMARY KEY, road_name int NOT NULL, size int);
INSERT INTO tolls VALUES ('a', 1, 1), ('b', 2, 2), ('c', 3, 3);

-- A one-to-one whose key is wider than its target's primary key, and overlaps the row's own.
CREATE TABLE slots (id int PRIMARY KEY);
CREATE TABLE slot_prices (slot_id int PRIMARY KEY REFERENCES slots, price int, offer int, UNIQUE (slot_id, price),
  FOREIGN KEY (slot_id, offer) REFERENCES slot_prices (slot_id, price));
INSERT INTO slots VALUES (1), (2), (3);
INSERT INTO slot_prices VALUES (1, 1, NULL), (2, 20, 20), (3, NULL, NULL);

-- A cascade that ends at a table which inherits, with more rows behind it.
CREATE TABLE racks (id int PRIMARY KEY, code int UNIQUE, crate_id int UNIQUE);
CREATE TABLE rack_crates (id int PRIMARY KEY, rack_code int REFERENCES racks (code) ON DELETE CASCADE);
CREATE TABLE old_racks () INHERITS (racks);
CREATE TABLE old_rack_crates () INHERITS (rack_crates);
INSERT INTO racks VALUES (1, 1, NULL);
INSERT INTO old_rack_crates VALUES (1, 1);
INSERT INTO old_racks VALUES (2, 2, 1);
ALTER TABLE racks ADD FOREIGN KEY (crate_id) REFERENCES rack_crates ON DELETE CASCADE;

-- A composite foreign key in a table without a key, where only one column can be compared.
CREATE TABLE berths (span int4range, name text, PRIMARY KEY (span, name));
CREATE TABLE berth_notes ("__proto__" int4range, name text, size int, FOREIGN KEY ("__proto__", name) REFERENCES berths);
INSERT INTO berths VALUES ('[1,2)', 'a'), ('[2,3)', 'b');
INSERT INTO berth_notes VALUES ('[1,2)', 'a', 1), ('[2,3)', 'b', 2);

-- A new row of nothing but defaults, which the field of a later one refers to.
CREATE TABLE replays (id int NOT NULL DEFAULT 9 PRIMARY KEY, code int NOT NULL DEFAULT 7 UNIQUE, after_code int REFERENCES replays (code));
INSERT INTO replays VALUES (1, 6, NULL), (2, 7, NULL), (3, 8, 7);

-- A check's list with an emoji in a padded column, and a name with both a quote and a dot.
CREATE TABLE "mood""s" (id int PRIMARY KEY, face char(6) CHECK (face IN ('ok 👍', 'no')), "a.b" int CHECK ("a.b" > 0));
INSERT INTO "mood""s" VALUES (1, 'ok 👍', 1), (2, 'no', 2);

-- In a cycle of tables, a key that only one row may leave NULL.
CREATE TABLE lockers (id int PRIMARY KEY, tenant_id int);
CREATE TABLE locker_tenants (id serial PRIMARY KEY, locker_id int UNIQUE NULLS NOT DISTINCT REFERENCES lockers);
CREATE TABLE ushers (id serial PRIMARY KEY, door_id int UNIQUE NULLS NOT DISTINCT);
CREATE TABLE usher_doors (id int PRIMARY KEY, usher_id int REFERENCES ushers);
INSERT INTO lockers VALUES (1, NULL), (2, NULL);
INSERT INTO usher_doors VALUES (1, NULL), (2, NULL);
INSERT INTO locker_tenants (locker_id) VALUES (NULL), (1);
INSERT INTO ushers (door_id) VALUES (NULL), (1);
ALTER TABLE lockers ADD FOREIGN KEY (tenant_id) REFERENCES locker_tenants;
ALTER TABLE ushers ADD FOREIGN KEY (door_id) REFERENCES usher_doors;

-- A required part of a new row's key comes from a new parent of the same table.
CREATE TABLE offshoots (stem int NOT NULL, id serial, side int, PRIMARY KEY (id, stem),
  FOREIGN KEY (stem, side) REFERENCES offshoots (id, stem) DEFERRABLE INITIALLY DEFERRED);
INSERT INTO offshoots (stem, side) VALUES (5, NULL), (1, 5);
CREATE TABLE sprigs (id int PRIMARY KEY DEFAULT (4 + 5), code int UNIQUE, kind int NOT NULL, side int, UNIQUE (code, kind),
  FOREIGN KEY (id, side) REFERENCES sprigs (code, kind));
INSERT INTO sprigs VALUES (1, 2, 3, NULL), (2, NULL, 4, 3);
