CREATE TABLE authors (
  id   INTEGER PRIMARY KEY,
  name TEXT NOT NULL
);

CREATE TABLE books (
  id        INTEGER PRIMARY KEY,
  author_id INTEGER NOT NULL REFERENCES authors (id),
  title     TEXT NOT NULL,
  in_print  BOOLEAN NOT NULL DEFAULT 1
);

INSERT INTO authors VALUES (1, 'Jane Austen'), (2, 'Mary Shelley');
INSERT INTO books VALUES (1, 1, 'Emma', 1), (2, 1, 'Persuasion', 1), (3, 2, 'The Last Man', 0);
