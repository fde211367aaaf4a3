-- What TypeORM would misread or overwrite, unless the mapping takes care.
CREATE SCHEMA depot;
CREATE TYPE mood AS ENUM ('glad', 'it''s fine');
CREATE TYPE depot."Grade" AS ENUM ('a', 'b');
CREATE TYPE spelled_state_enum AS ENUM ('on', 'off');
CREATE TYPE pair AS (a int, b int);
CREATE DOMAIN code AS varchar(8) NOT NULL DEFAULT 'x';
CREATE DOMAIN short_code AS code CHECK (length(VALUE) < 4);
CREATE DOMAIN tags AS varchar(10)[];
CREATE SEQUENCE tickets;

CREATE TABLE spelled (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  state spelled_state_enum DEFAULT 'on',
  mood mood DEFAULT 'it''s fine',
  moods mood[] DEFAULT '{glad}',
  grade depot."Grade" DEFAULT 'a',
  pair pair, code code, short short_code, codes code[], tags tags,
  who name DEFAULT CURRENT_USER, object oid, letter "char",
  at timestamptz DEFAULT CURRENT_TIMESTAMP,
  utc timestamp(3) DEFAULT (CURRENT_TIMESTAMP AT TIME ZONE 'UTC'),
  day date DEFAULT CURRENT_DATE,
  later timestamp(6) DEFAULT now() + interval '1 day',
  ats timestamp(3)[], days date[] DEFAULT '{2020-01-02}',
  span interval day to second(2) DEFAULT '1 day',
  ticket bigint DEFAULT nextval('tickets'),
  path text COLLATE "C" DEFAULT 'A::b',
  empty text[] DEFAULT ARRAY[]::text[], words text[] DEFAULT '{a,"b c"}',
  flags boolean[] DEFAULT '{true}', prices numeric(5,2)[] DEFAULT '{1.50}',
  ratio real DEFAULT '1.5', share double precision DEFAULT 0.5, debt numeric(6,2) DEFAULT -1.50,
  rate numeric DEFAULT 0.10, fee money DEFAULT 0, big bigint DEFAULT 9007199254740993,
  doc jsonb DEFAULT '{"a":[1]}', list json DEFAULT '[]', word jsonb DEFAULT '"it''s"',
  bits bit(3) DEFAULT B'101', bytes bytea DEFAULT '\x00ff', initial char DEFAULT 'Y',
  spot point DEFAULT '(1,2)', ring circle DEFAULT '<(1,2),3>',
  twice int GENERATED ALWAYS AS (length(path) * 2) STORED
);
INSERT INTO spelled (pair, codes, tags, ats, object) VALUES ((1, 2), '{a}', '{b}', ARRAY[now()], 1);

CREATE TABLE old_name (id serial PRIMARY KEY, title text NOT NULL, body tsvector, area box, EXCLUDE USING gist (area WITH &&));
ALTER TABLE old_name RENAME TO renamed;
COMMENT ON TABLE renamed IS 'It''s been renamed.';
CREATE INDEX by_lower ON renamed (lower(title));
CREATE INDEX by_mixed ON renamed (id, lower(title));
CREATE INDEX by_body ON renamed USING gin (body);
CREATE INDEX by_area ON renamed USING gist (area);
CREATE INDEX by_newest ON renamed (id DESC) INCLUDE (title);
CREATE UNIQUE INDEX by_title ON renamed (title) WHERE id > 0;

CREATE TABLE depot.narrow (
  id smallint PRIMARY KEY REFERENCES renamed ON DELETE CASCADE,
  spare_id bigint DEFAULT 1 UNIQUE REFERENCES renamed ON DELETE SET DEFAULT DEFERRABLE,
  parent_id smallint NOT NULL REFERENCES depot.narrow
);
CREATE TABLE narrower (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, narrow_id smallint REFERENCES depot.narrow);
CREATE TABLE link (
  narrow_id int REFERENCES depot.narrow ON DELETE RESTRICT,
  narrower_id int REFERENCES narrower ON DELETE CASCADE,
  CONSTRAINT link_key PRIMARY KEY (narrower_id, narrow_id)
);
COMMENT ON COLUMN link.narrow_id IS 'Wider than its target.';

CREATE TABLE hen (id int PRIMARY KEY, egg_id int NOT NULL);
CREATE TABLE egg (id int PRIMARY KEY, hen_id int NOT NULL REFERENCES hen);
ALTER TABLE hen ADD FOREIGN KEY (egg_id) REFERENCES egg DEFERRABLE INITIALLY DEFERRED;
CREATE INDEX egg_hen_id_fkey ON egg (hen_id);

CREATE TABLE dumped (
  code text PRIMARY KEY,
  note varchar(40) DEFAULT NULL::varchar,
  total numeric DEFAULT (0)::numeric
);
CREATE TABLE keyless (code varchar(10) REFERENCES dumped);
CREATE TABLE hollow ();

-- Each row is saved under its own key: one that a domain supplies, one of two within a second, and
-- two whose parts read alike when they are joined.
CREATE DOMAIN first_turn AS integer DEFAULT 1;
CREATE TABLE turns (turn first_turn PRIMARY KEY, "say""when" text CHECK ("say""when" <> ''));
CREATE TABLE beats (turn integer REFERENCES turns, at timestamp, sums numeric[], PRIMARY KEY (turn, at));
CREATE TABLE halves (head text, tail text, PRIMARY KEY (head, tail));
INSERT INTO turns VALUES (2, 'now'), (3, NULL);
INSERT INTO beats VALUES (2, '2024-01-02 03:04:05.000001', '{1.5}'), (2, '2024-01-02 03:04:05.000002', NULL), (3, 'infinity', '{}');
INSERT INTO halves VALUES ('a_b', 'c'), ('a', 'b_c');
