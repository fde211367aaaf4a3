-- On PostgreSQL 18.6, as PGlite lacks the extensions: tables without a key, whose only columns TypeORM loads as objects.
CREATE EXTENSION hstore;
CREATE EXTENSION cube;
CREATE TABLE settings (pairs hstore NOT NULL);
INSERT INTO settings VALUES ('theme=>dark, "two words"=>NULL');
CREATE TABLE corners (place cube NOT NULL, pairs hstore);
INSERT INTO corners VALUES ('(1, 2.5)', 'a=>1'), ('(3, 4)', NULL);
