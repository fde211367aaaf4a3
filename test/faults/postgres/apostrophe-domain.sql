-- TypeORM asks for the type of such a column by its name, which it pastes into the query.
CREATE DOMAIN head_count AS bigint CHECK (VALUE >= 0);
CREATE DOMAIN small_count AS head_count CHECK (VALUE < 1000);
CREATE TABLE crews (id int PRIMARY KEY, "captain's" small_count NOT NULL);
INSERT INTO crews VALUES (1, 3);
