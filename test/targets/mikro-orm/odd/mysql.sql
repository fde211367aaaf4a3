-- What MikroORM would drop, alter or fail to load, unless the mapping takes care.
CREATE TABLE spelled (
  id int unsigned AUTO_INCREMENT PRIMARY KEY,
  active tinyint(1) NOT NULL DEFAULT 1, flag bit DEFAULT b'1', born year DEFAULT 2001,
  size enum('s', 'm') DEFAULT 'm', perks set('a', 'b') DEFAULT 'a,b',
  price decimal(6,2) DEFAULT 1.5, share double DEFAULT 0.25, big bigint DEFAULT 9007199254740993,
  day date DEFAULT '2020-01-02', lap time(3) DEFAULT '00:01:02', token varchar(36) DEFAULT (uuid()),
  path varchar(20) COLLATE utf8mb4_bin DEFAULT 'c:\\it''s' COMMENT 'It''s a path.',
  at datetime(6) DEFAULT CURRENT_TIMESTAMP(6) ON UPDATE CURRENT_TIMESTAMP(6),
  doc json, twice int AS (born * 2) STORED, note text DEFAULT 'none',
  CONSTRAINT is_priced CHECK (price > 0)
) COMMENT 'It''s odd.';
INSERT INTO spelled (doc) VALUES ('{"a": 1}');
CREATE TABLE article (
  site int, id int, title varchar(80) NOT NULL, body text, spelled_id int unsigned REFERENCES spelled (id),
  PRIMARY KEY (site, id),
  UNIQUE KEY by_start (title(10)), FULLTEXT KEY by_body (body), KEY by_newest (id DESC, title)
);
CREATE TABLE remark (
  site int, article_id int, at datetime(3), PRIMARY KEY (site, article_id, at),
  FOREIGN KEY (site, article_id) REFERENCES article (site, id) ON DELETE CASCADE
);
CREATE VIEW titles AS SELECT a.title, spelled.size FROM article a JOIN spelled ON spelled.id = a.spelled_id;
INSERT INTO article VALUES (1, 1, 'One', NULL, 1);
INSERT INTO remark VALUES (1, 1, '2020-01-02 03:04:05');
