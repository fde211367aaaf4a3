-- A number that is no boolean, in the key that stands in for a primary one.
CREATE TABLE opening_hours (shop_no int NOT NULL, is_open tinyint(1) NOT NULL, note text, UNIQUE (shop_no, is_open));
INSERT INTO opening_hours VALUES (1, 2, 'a'), (2, 1, 'b'), (2, 0, 'c');
