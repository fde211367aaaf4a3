-- MySQL: the default of a key uses a computed column, which MariaDB does not allow.
CREATE TABLE boxes (size int NOT NULL, twice bigint AS (size * 2) STORED, id bigint NOT NULL DEFAULT (twice + 1) PRIMARY KEY);
INSERT INTO boxes (size) VALUES (1), (2);
