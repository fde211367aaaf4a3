-- MariaDB's settings that a plain CREATE TABLE of the columns and keys would lose.
CREATE SEQUENCE rising;
CREATE SEQUENCE falling START WITH 100 INCREMENT BY -5 MAXVALUE 200 CYCLE;
CREATE TABLE notes (
  id bigint DEFAULT nextval(rising) PRIMARY KEY,
  spare int DEFAULT (NEXT VALUE FOR falling),
  doc json CHECK (json_valid(doc) AND json_length(doc) > 0),
  body text UNIQUE,
  size int UNIQUE CHECK (size > 0),
  title varchar(9),
  UNIQUE hashed (title) USING HASH COMMENT 'Hashed.',
  KEY idle (spare) IGNORED COMMENT 'Idle.'
);
CREATE TABLE rates (
  id int PRIMARY KEY,
  until timestamp(6) GENERATED ALWAYS AS ROW END INVISIBLE,
  since timestamp(6) GENERATED ALWAYS AS ROW START,
  hits int WITHOUT SYSTEM VERSIONING,
  PERIOD FOR SYSTEM_TIME (since, until)
) WITH SYSTEM VERSIONING;
CREATE TABLE stays (room int, arrives date, leaves date, PERIOD FOR stay (arrives, leaves), UNIQUE (room, stay WITHOUT OVERLAPS));
CREATE TABLE paths (path text, PRIMARY KEY (path(10)));
CREATE ALGORITHM = MERGE SQL SECURITY INVOKER VIEW recent (a, b) AS SELECT id, title FROM notes WHERE id > 0 WITH LOCAL CHECK OPTION;
