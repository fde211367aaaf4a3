-- Settings that a plain CREATE TABLE of the columns and keys would lose.
CREATE TABLE notes (
  id integer PRIMARY KEY DESC,
  name text COLLATE nocase,
  code text DEFAULT 007,
  loose DEFAULT 7 UNIQUE ON CONFLICT REPLACE,
  UNIQUE (name COLLATE binary DESC, code),
  CONSTRAINT one_code UNIQUE (code) ON CONFLICT IGNORE
);
CREATE INDEX by_code ON notes (code COLLATE rtrim DESC, lower(name) COLLATE nocase);
CREATE TABLE pairs (x text, y int, PRIMARY KEY (x COLLATE nocase, y DESC)) WITHOUT ROWID;
CREATE TABLE counted (id integer PRIMARY KEY ON CONFLICT REPLACE AUTOINCREMENT, note_id REFERENCES notes);
