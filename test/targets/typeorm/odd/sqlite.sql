-- What TypeORM would misread or overwrite, unless the mapping takes care.
CREATE TABLE [spelled] (
  [id] INTEGER PRIMARY KEY AUTOINCREMENT,
  count INT DEFAULT '0', code CHAR(2) DEFAULT "ab", title VARCHAR (20) DEFAULT NULL COLLATE NOCASE,
  price DECIMAL(6, 2) DEFAULT 1.50, active BOOL DEFAULT TRUE, word TEXT DEFAULT Plain,
  at TIMESTAMP DEFAULT CURRENT_TIMESTAMP, day DATE DEFAULT (date('now')), doc JSON DEFAULT '{"a": 1}',
  size varchar CHECK ("size" IN ('s', 'm')), loose, wide INTEGER(11), note BLOB SUB_TYPE TEXT,
  twice INT GENERATED ALWAYS AS (count * 2),
  CONSTRAINT one_each UNIQUE (code, title),
  CONSTRAINT is_priced CHECK (price > 0)
);
INSERT INTO spelled (size) VALUES ('s');
CREATE INDEX by_lower ON spelled (lower(title));
CREATE UNIQUE INDEX by_word ON spelled (word) WHERE active;

CREATE TABLE part (
  code TEXT PRIMARY KEY,
  first_id SMALLINT REFERENCES SPELLED ON DELETE CASCADE,
  second_id BIGINT UNIQUE CONSTRAINT to_second REFERENCES spelled (id) ON DELETE SET NULL
) WITHOUT ROWID;

-- Without a key, equal rows and a row of nulls all load, and an edit changes its own row.
CREATE TABLE tallies (word TEXT, size REAL, seen_at DATETIME);
INSERT INTO tallies VALUES ('a', 1, NULL), ('a', 1, NULL), (NULL, NULL, NULL), ('b', 9e999, '2024-05-01T10:00:00+05:30');
