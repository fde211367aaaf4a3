-- On MariaDB and MySQL: the default of a key, or of its stand-in, uses columns that are given, defaulted and computed.
CREATE TABLE shops (id int AUTO_INCREMENT PRIMARY KEY, name varchar(20) NOT NULL);
CREATE TABLE offers (
  shop_id int NOT NULL,
  title varchar(20) NOT NULL,
  price decimal(20, 2) NOT NULL,
  region varchar(9) NOT NULL DEFAULT (lower('E`U')),
  code char(32) NOT NULL DEFAULT (md5(concat_ws('title', shop_id, title, region, price * 2))) PRIMARY KEY,
  FOREIGN KEY (shop_id) REFERENCES shops (id)
);
CREATE TABLE readings (taken bigint NOT NULL, step int DEFAULT (1 + 1), due bigint DEFAULT (taken DIV step));
INSERT INTO shops (name) VALUES ('north'), ('south');
INSERT INTO offers (shop_id, title, price) VALUES (1, 'it''s', 123456789012345678.91), (2, 'tea?', 1.5);
INSERT INTO readings (taken) VALUES (9007199254740995), (4);
