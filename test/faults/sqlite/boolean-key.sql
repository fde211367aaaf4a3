-- A number that is no boolean, in a primary key.
CREATE TABLE opening_hours (shop_no INTEGER NOT NULL, is_open BOOLEAN NOT NULL, note TEXT, PRIMARY KEY (shop_no, is_open));
INSERT INTO opening_hours VALUES (1, -1, 'a'), (2, 1, 'b'), (2, 0, 'c');
