-- On MariaDB and MySQL: a number that is no boolean, at both ends of a foreign key. As `true`, it would lead to another row.
CREATE TABLE lanes (id int PRIMARY KEY, side int, is_open tinyint(1), UNIQUE (side, is_open));
CREATE TABLE carts (id int PRIMARY KEY, side int, is_open tinyint(1), FOREIGN KEY (side, is_open) REFERENCES lanes (side, is_open));
INSERT INTO lanes VALUES (1, 1, 2), (2, 2, 1), (3, 2, 2), (4, 1, 1);
INSERT INTO carts VALUES (1, 1, 2), (2, 2, 1);
