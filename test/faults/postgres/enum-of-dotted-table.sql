-- The only entity is a virtual one, and one of the types is in another schema.
CREATE SCHEMA annex;
CREATE TYPE mood AS ENUM ('calm', 'cross');
CREATE TYPE annex.size AS ENUM ('small', 'large');
CREATE TABLE "a.b" (id int PRIMARY KEY, state mood NOT NULL, size annex.size);
INSERT INTO "a.b" VALUES (1, 'calm', 'small'), (2, 'cross', NULL);
