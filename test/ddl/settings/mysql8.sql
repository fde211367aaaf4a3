-- MySQL's settings that a plain CREATE TABLE would lose, and text that its catalog garbles.
SET sql_mode = '';
CREATE TABLE notes (
  id int,
  title varchar(20) DEFAULT 'a''?\\👍',
  bytes varbinary(4) DEFAULT 0x610062,
  tags set('😀', 'x') DEFAULT '😀,x',
  due_on date DEFAULT '0000-00-00',
  PRIMARY KEY (id DESC) COMMENT 'The key.',
  UNIQUE KEY one_title (title) INVISIBLE COMMENT 'It''s idle.'
);
CREATE VIEW liked AS SELECT id, '👍' AS icon FROM notes WHERE id > 1 WITH LOCAL CHECK OPTION;
CREATE ALGORITHM = TEMPTABLE SQL SECURITY INVOKER VIEW ids AS SELECT id FROM notes;
CREATE VIEW renamed (x, y) AS SELECT id, title FROM notes;
