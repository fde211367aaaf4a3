-- PostgreSQL: NaN is unequal to itself, so a save would write these arrays again, without their zeros and bounds.
-- The table is alone, as a relation or a date would bring the helper that compares them.
CREATE TABLE readings (id integer PRIMARY KEY, exact numeric[], rough float8[], sized numeric(10,2)[]);
INSERT INTO readings VALUES (1, '{1.100,NaN}', NULL, '{NaN}'), (2, NULL, '[0:1]={NaN,1}', '{1.50}');
