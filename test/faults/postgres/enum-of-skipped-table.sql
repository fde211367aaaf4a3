-- MikroORM leaves the only table alone, and must leave its type too.
CREATE TYPE mood AS ENUM ('calm', 'cross');
CREATE TABLE "valueOf" (id serial PRIMARY KEY, state mood NOT NULL);
INSERT INTO "valueOf" (state) VALUES ('calm'), ('cross');
