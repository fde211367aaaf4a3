-- What TypeORM would misread or overwrite, unless the mapping takes care.
CREATE TABLE spelled (
  id int unsigned AUTO_INCREMENT PRIMARY KEY,
  active tinyint(1) NOT NULL DEFAULT 1,
  padded int(5) zerofill, born year DEFAULT 2001,
  flag bit DEFAULT b'1', mask bit(8) DEFAULT b'101',
  size enum('s', 'it''s', 'a,b') DEFAULT 'it''s', perks set('a', 'b') DEFAULT 'a,b',
  price decimal(6,2) DEFAULT 1.5, whole decimal DEFAULT 3, ratio float(7,4) DEFAULT 0.5, share double DEFAULT 0.25,
  big bigint DEFAULT 9007199254740993, day date DEFAULT '2020-01-02', lap time(3) DEFAULT '00:01:02',
  path varchar(20) COLLATE utf8mb4_bin DEFAULT 'c:\\it''s' COMMENT 'It''s a path.',
  blank varchar(255) NOT NULL DEFAULT '', initial char DEFAULT 'Y', token varchar(36) DEFAULT (uuid()),
  at datetime(6) DEFAULT CURRENT_TIMESTAMP(6) ON UPDATE CURRENT_TIMESTAMP(6),
  doc json, spot point, bytes varbinary(4) DEFAULT 'ab',
  twice int AS (born * 2) STORED,
  CONSTRAINT is_priced CHECK (price > 0)
) COMMENT 'It''s odd.';
INSERT INTO spelled (doc, spot) VALUES ('{"a": 1}', POINT(1, 2));

CREATE TABLE article (
  id int PRIMARY KEY, title varchar(80) NOT NULL, body text,
  spelled_id int unsigned, twin_id int unsigned,
  UNIQUE KEY by_start (title(10)), FULLTEXT KEY by_body (body), KEY by_newest (id DESC, title),
  UNIQUE KEY to_twin (twin_id),
  CONSTRAINT to_spelled FOREIGN KEY (spelled_id) REFERENCES spelled (id) ON DELETE SET NULL,
  CONSTRAINT to_twin FOREIGN KEY (twin_id) REFERENCES spelled (id)
);
CREATE TABLE quote (
  id int PRIMARY KEY, article_id int NOT NULL, other_id int UNIQUE,
  FOREIGN KEY (article_id) REFERENCES article (id) ON DELETE NO ACTION,
  FOREIGN KEY (other_id) REFERENCES article (id)
);

-- A shape keeps an SRID that its column does not declare, and a row is found by a zero date.
SET SESSION sql_mode = 'STRICT_TRANS_TABLES';
CREATE TABLE sightings (day date PRIMARY KEY, spot point, seen int(6), twice int unsigned AS (seen * 2)) COMMENT 'The "rare" ones';
INSERT INTO sightings (day, spot, seen) VALUES ('0000-00-00', ST_GeomFromText('POINT(1 2)', 4326), 1), ('0099-06-01', ST_GeomFromText('POINT(3 4)'), 2);
SET SESSION sql_mode = DEFAULT;
