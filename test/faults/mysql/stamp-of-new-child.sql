-- A new child gets its new parent's key by an UPDATE, which must leave the time that it was given.
CREATE TABLE items (
  id int NOT NULL AUTO_INCREMENT PRIMARY KEY,
  seen_at datetime(3) NOT NULL DEFAULT '2000-01-01 00:00:00' ON UPDATE CURRENT_TIMESTAMP(3),
  parent_id int,
  FOREIGN KEY (parent_id) REFERENCES items (id)
);
INSERT INTO items VALUES (1, '2024-02-29 13:45:10', NULL), (2, '1999-12-31 23:59:59', 1);

CREATE TABLE teams (
  id int NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name varchar(9) NOT NULL,
  `seen at` timestamp NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  lead_id int
);
CREATE TABLE leads (
  id int NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name varchar(9) NOT NULL,
  seen_at datetime(6) DEFAULT NULL ON UPDATE CURRENT_TIMESTAMP(6),
  team_id int,
  FOREIGN KEY (team_id) REFERENCES teams (id)
);
INSERT INTO teams VALUES (1, 'ash', '2024-02-29 13:45:10', NULL), (2, 'birch', '2001-02-03 04:05:06', 1);
INSERT INTO leads VALUES (1, 'ash', '2024-02-29 13:45:10.123456', 1), (2, 'birch', '2001-02-03 04:05:06', 1);
ALTER TABLE teams ADD FOREIGN KEY (lead_id) REFERENCES leads (id);
