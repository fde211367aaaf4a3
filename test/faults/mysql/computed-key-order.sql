-- On MariaDB and MySQL: a computed column of a key, or of its stand-in, must be created after those that it uses.
CREATE TABLE presets (
  name varchar(20) NOT NULL,
  settings json NOT NULL DEFAULT ('{"a": 1}'),
  is_set int GENERATED ALWAYS AS (CASE WHEN settings IS NULL THEN 0 ELSE 1 END) STORED
);
INSERT INTO presets (name) VALUES ('plain'), ('bold');
CREATE TABLE tickets (
  seat int NOT NULL,
  `row.no` int NOT NULL DEFAULT (seat + 1),
  code int NOT NULL DEFAULT (`row.no` * 100),
  note varchar(20),
  PRIMARY KEY (code, seat)
);
INSERT INTO tickets (seat, note) VALUES (1, 'aisle'), (2, NULL);
