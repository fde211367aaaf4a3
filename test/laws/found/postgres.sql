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
