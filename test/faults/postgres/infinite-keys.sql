-- A page of related rows whose keys are all infinite, which pg gives as numbers.
CREATE TABLE eras (ends_on date PRIMARY KEY, name text NOT NULL);
CREATE TABLE marks (at timestamptz PRIMARY KEY, era_ends_on date NOT NULL REFERENCES eras);
INSERT INTO eras VALUES ('infinity', 'now');
INSERT INTO marks VALUES ('-infinity', 'infinity'), ('infinity', 'infinity');
