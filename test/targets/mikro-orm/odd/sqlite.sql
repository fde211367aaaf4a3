-- What MikroORM would drop, alter or fail to load, unless the mapping takes care.
CREATE TABLE spelled (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  email VARCHAR(80) NOT NULL UNIQUE COLLATE NOCASE,
  price DECIMAL(6, 2) DEFAULT 1.50, active BOOLEAN NOT NULL DEFAULT 1, done BOOL DEFAULT FALSE,
  at TIMESTAMP DEFAULT CURRENT_TIMESTAMP, day DATE DEFAULT (date('now')), doc JSON DEFAULT '{"a": 1}'
);
CREATE TABLE checked (
  id INTEGER PRIMARY KEY,
  spelled_id INTEGER REFERENCES spelled (id) ON DELETE CASCADE,
  size TEXT NOT NULL CHECK (size IN ('s', 'm')),
  weight REAL CHECK (weight > 0),
  note TEXT
);
CREATE INDEX by_lower ON spelled (lower(email));
CREATE UNIQUE INDEX by_day ON spelled (day) WHERE active;
CREATE VIEW emails AS SELECT email FROM spelled;
INSERT INTO spelled (email) VALUES ('ada@example.com');
INSERT INTO checked VALUES (1, 1, 's', 2, NULL);
