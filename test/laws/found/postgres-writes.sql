-- What random schemas have shown to break a law as related rows are written, each in its smallest form.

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
