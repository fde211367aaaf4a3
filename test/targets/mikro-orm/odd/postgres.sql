-- What MikroORM would drop, alter or fail to load, unless the mapping takes care.
CREATE TYPE unused AS ENUM ('a', 'b');
CREATE TABLE tenant (id int GENERATED ALWAYS AS IDENTITY (START WITH 100 INCREMENT BY 5) PRIMARY KEY);
CREATE TABLE client (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  tenant_id int NOT NULL REFERENCES tenant,
  state varchar(10) NOT NULL DEFAULT 'new' CONSTRAINT known_state CHECK (state IN ('new', 'it''s')),
  tier text CHECK (tier IN ('gold', 'lead')),
  score smallint DEFAULT '0' CHECK (score BETWEEN -5 AND 5),
  UNIQUE (tenant_id, id)
);
-- A key that holds more than the target's primary key, one in another order, and two on one column.
CREATE TABLE slot (day date, room int, PRIMARY KEY (day, room));
CREATE TABLE room (id int PRIMARY KEY);
CREATE TABLE hall (id int PRIMARY KEY);
CREATE TABLE booking (
  id bigserial PRIMARY KEY,
  tenant_id int NOT NULL REFERENCES tenant,
  client_id uuid NOT NULL,
  room int NOT NULL CONSTRAINT to_room REFERENCES room CONSTRAINT to_hall REFERENCES hall,
  day date,
  during int4range,
  FOREIGN KEY (tenant_id, client_id) REFERENCES client (tenant_id, id) ON DELETE CASCADE,
  FOREIGN KEY (room, day) REFERENCES slot (room, day),
  CONSTRAINT no_overlap EXCLUDE USING gist (during WITH &&)
);
COMMENT ON COLUMN booking.day IS 'Unknown until it is confirmed.';
-- Primary keys that refer to each other.
CREATE TABLE yin (id int PRIMARY KEY);
CREATE TABLE yang (id int PRIMARY KEY REFERENCES yin DEFERRABLE INITIALLY DEFERRED);
ALTER TABLE yin ADD FOREIGN KEY (id) REFERENCES yang DEFERRABLE INITIALLY DEFERRED;
CREATE TABLE collection (id int PRIMARY KEY, prototype text, entity_schema int REFERENCES collection);
CREATE VIEW twice AS SELECT 1 AS one FROM generate_series(1, 2);

INSERT INTO tenant DEFAULT VALUES;
INSERT INTO client (tenant_id) VALUES (100);
INSERT INTO slot VALUES ('2020-01-02', 1);
INSERT INTO room VALUES (1);
INSERT INTO hall VALUES (1);
INSERT INTO booking (tenant_id, client_id, room, day) SELECT 100, id, 1, '2020-01-02' FROM client;
INSERT INTO booking (tenant_id, client_id, room) SELECT 100, id, 1 FROM client;
INSERT INTO yin VALUES (1);
INSERT INTO yang VALUES (1);

-- Overlapping keys, whose fields are named exactly like their columns.
CREATE TABLE school (schoolid bigint PRIMARY KEY);
CREATE TABLE course (schoolid bigint REFERENCES school, code text, PRIMARY KEY (code, schoolid));
CREATE TABLE term (schoolid bigint REFERENCES school, day date, PRIMARY KEY (day, schoolid));
CREATE TABLE offering (
  schoolid bigint REFERENCES school, code text, day date, PRIMARY KEY (code, day, schoolid),
  FOREIGN KEY (code, schoolid) REFERENCES course, FOREIGN KEY (day, schoolid) REFERENCES term
);
CREATE TABLE section (
  id int PRIMARY KEY, schoolid bigint, code text, day date,
  FOREIGN KEY (code, day, schoolid) REFERENCES offering
);
CREATE INDEX by_school ON offering (schoolid);
INSERT INTO school VALUES (1);
INSERT INTO course VALUES (1, 'art');
INSERT INTO term VALUES (1, '2020-01-02');
INSERT INTO offering VALUES (1, 'art', '2020-01-02');
INSERT INTO section VALUES (1, 1, 'art', '2020-01-02');

CREATE TABLE nothing ();
CREATE TABLE pupil (id int PRIMARY KEY, schoolid bigint NOT NULL REFERENCES school);
CREATE TABLE locker (id int PRIMARY KEY REFERENCES pupil);
INSERT INTO pupil VALUES (1, 1);
INSERT INTO locker VALUES (1);
