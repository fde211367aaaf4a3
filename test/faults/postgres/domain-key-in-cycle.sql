-- In a cycle, a key that a domain beneath its own keeps from being NULL cannot wait for its parent.
CREATE DOMAIN sure_number AS int NOT NULL;
CREATE DOMAIN angler_number AS sure_number;
CREATE TABLE anglers (id serial PRIMARY KEY, permit_id int);
CREATE TABLE angling_permits (id serial PRIMARY KEY, angler_id angler_number UNIQUE REFERENCES anglers);
ALTER TABLE anglers ADD FOREIGN KEY (permit_id) REFERENCES angling_permits;
INSERT INTO anglers (permit_id) VALUES (NULL), (NULL);
INSERT INTO angling_permits (angler_id) VALUES (1), (2);
