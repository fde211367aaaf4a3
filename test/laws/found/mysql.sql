-- What random schemas have shown to break a law, each in its smallest form.
SET SESSION sql_mode = 'STRICT_TRANS_TABLES';

-- Composite keys with a bigint that no double holds, or with a zero date.
CREATE TABLE posts (user_id bigint unsigned, n int, doc json, PRIMARY KEY (user_id, n));
INSERT INTO posts VALUES (9007199254740992, 1, '{"a": 9007199254740993}'), (9007199254740993, 1, '{"a": 1}');
CREATE TABLE days (day date, n int, PRIMARY KEY (day, n));
CREATE TABLE shifts (id int PRIMARY KEY, day date, n int, FOREIGN KEY (day, n) REFERENCES days (day, n));
INSERT INTO days VALUES ('2020-00-00', 1), ('2020-01-01', 1);
INSERT INTO shifts VALUES (1, '2020-00-00', 1), (2, '2020-01-01', 1);

-- A key that refers to no row, and a column named like the inverse side of a one-to-one.
CREATE TABLE users (id int PRIMARY KEY, profile_id int);
CREATE TABLE profiles (id int PRIMARY KEY, user_id int NOT NULL UNIQUE, FOREIGN KEY (user_id) REFERENCES users (id));
SET foreign_key_checks = 0;
INSERT INTO users VALUES (1, 1), (2, NULL);
INSERT INTO profiles VALUES (1, 1), (2, 9);
SET foreign_key_checks = 1;

-- Defaults, a float of seven digits, and invisible columns.
CREATE TABLE prices (
  id bigint(8) zerofill PRIMARY KEY,
  amount decimal(10,2) NOT NULL DEFAULT (1.5),
  weight float,
  secret int NOT NULL DEFAULT 0 INVISIBLE,
  at timestamp NOT NULL DEFAULT '2000-01-01 00:00:00' ON UPDATE CURRENT_TIMESTAMP INVISIBLE,
  user_id int,
  FOREIGN KEY (user_id) REFERENCES profiles (user_id)
);
INSERT INTO prices (id, amount, weight, secret, user_id) VALUES (3, 2, 1.2345678, 1, 1), (4, 3, 1.5, 2, NULL);
CREATE TABLE digests (prototype int, digest blob NOT NULL DEFAULT (''));
INSERT INTO digests VALUES (1, 'a'), (2, 'b');

-- Names that every object has.
CREATE TABLE `constructor` (`__proto__` int AUTO_INCREMENT PRIMARY KEY, n int);
CREATE TABLE cars (id int PRIMARY KEY, maker int, FOREIGN KEY (maker) REFERENCES `constructor` (`__proto__`));
INSERT INTO `constructor` VALUES (1, 1);

-- Defaults that only hold the name of the clock.
CREATE TABLE answers (reply text NOT NULL DEFAULT ('unknown'), n int);
CREATE TABLE votes (reply varchar(20) PRIMARY KEY DEFAULT 'don''t know', n int);
INSERT INTO answers VALUES ('yes', 1);
INSERT INTO votes VALUES ('yes', 1);
