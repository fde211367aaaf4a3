-- Settings that a plain CREATE TABLE of the columns and keys would lose.
CREATE SCHEMA depot;
CREATE DOMAIN code AS text COLLATE "C" DEFAULT 'x' CHECK (VALUE <> '');
CREATE TYPE depot.finish AS ENUM ('matt');
CREATE TYPE depot."Pair" AS (a code, b depot.finish[], c text COLLATE "C");
CREATE DOMAIN paired AS depot."Pair";
CREATE TYPE span AS RANGE (subtype = float8, subtype_diff = float8mi);
CREATE SEQUENCE depot."Odd count" AS smallint START 5 INCREMENT -1 MAXVALUE 10 MINVALUE 0 CYCLE CACHE 3;

CREATE TABLE boxes (
  id serial PRIMARY KEY,
  rank smallint DEFAULT nextval('depot."Odd count"'),
  mark code DEFAULT NULL,
  pair paired,
  spans span_multirange,
  ticket int GENERATED ALWAYS AS IDENTITY (MINVALUE -5 START 1 CACHE 4),
  name varchar(9) CHECK (name NOT IN ('a', 'b')),
  note text COLLATE "C",
  size int CHECK (size BETWEEN 1 AND 9 AND rank > 0),
  mask bit(4) DEFAULT 5::bit(4),
  rounded numeric DEFAULT 1.5::int,
  CHECK (rank > -9) NO INHERIT,
  UNIQUE NULLS NOT DISTINCT (rank) INCLUDE (name) WITH (fillfactor = 70) DEFERRABLE
);
CREATE TABLE lids (width int) INHERITS (boxes);
ALTER TABLE boxes ADD late int;
CREATE TABLE trays (rank smallint NOT NULL DEFAULT 3) INHERITS (boxes);
ALTER TABLE boxes RENAME TO crates;
CREATE INDEX by_name ON crates (note COLLATE "default", name COLLATE "C" varchar_pattern_ops DESC, (lower(name)) COLLATE "POSIX", lower(note))
  WITH (fillfactor = 50, deduplicate_items = off) WHERE name IN ('a', 'b');
CREATE UNIQUE INDEX one_name ON crates (name) NULLS NOT DISTINCT;
COMMENT ON INDEX by_name IS 'It''s sorted.';
COMMENT ON INDEX boxes_pkey IS 'The key.';

CREATE TABLE counted (id serial);
ALTER TABLE counted ALTER id DROP NOT NULL;
CREATE TABLE weighed (grams int);
CREATE TABLE parcels () INHERITS (weighed, counted);
ALTER TABLE weighed ADD CHECK (grams > 0) NOT VALID;

CREATE TABLE labels (id int PRIMARY KEY, crate_id int REFERENCES crates MATCH FULL);
ALTER TABLE labels ADD FOREIGN KEY (id) REFERENCES labels NOT VALID;
CREATE VIEW named WITH (check_option = local) AS SELECT id, name, 1 AS one FROM crates WHERE name IN ('a', 'c');
CREATE MATERIALIZED VIEW ones WITH (fillfactor = 60) AS SELECT 1 AS one;
CREATE TABLE slots (at int, EXCLUDE (at WITH =));
ALTER TABLE slots ADD CONSTRAINT again EXCLUDE (at WITH =);
