-- Keys of a composite type, of JSON and of an array.
CREATE TYPE bin_label AS (label text, size numeric);
CREATE TABLE bin_roots (k bin_label PRIMARY KEY, note text);
CREATE TABLE bin_lines (k bin_label REFERENCES bin_roots ON DELETE CASCADE, n int, note text, PRIMARY KEY (k, n));
CREATE TABLE bin_codes (id int PRIMARY KEY, code bin_label UNIQUE);
CREATE TABLE bin_uses (id int PRIMARY KEY, code bin_label REFERENCES bin_codes (code));
CREATE TABLE bin_links (k bin_label REFERENCES bin_roots ON DELETE CASCADE, code_id int REFERENCES bin_codes ON DELETE CASCADE, PRIMARY KEY (k, code_id));
INSERT INTO bin_roots VALUES ('(ash,1)', 'x'), ('("two words",2.50)', 'y'), ('(elm,3)', 'z');
INSERT INTO bin_lines VALUES ('(ash,1)', 1, 'x'), ('(ash,1)', 2, 'y'), ('(elm,3)', 1, 'z');
INSERT INTO bin_codes VALUES (1, '(ash,1)'), (2, '("two words",2.50)'), (3, NULL);
INSERT INTO bin_uses VALUES (1, '(ash,1)'), (2, '("two words",2.50)'), (3, NULL);
INSERT INTO bin_links VALUES ('(ash,1)', 1), ('(ash,1)', 2), ('("two words",2.50)', 2);
CREATE TABLE doc_roots (k jsonb PRIMARY KEY, note text);
CREATE TABLE doc_lines (k jsonb REFERENCES doc_roots ON DELETE CASCADE, n int, note text, PRIMARY KEY (k, n));
CREATE TABLE doc_codes (id int PRIMARY KEY, code jsonb UNIQUE);
CREATE TABLE doc_uses (id int PRIMARY KEY, code jsonb REFERENCES doc_codes (code));
CREATE TABLE doc_links (k jsonb REFERENCES doc_roots ON DELETE CASCADE, code_id int REFERENCES doc_codes ON DELETE CASCADE, PRIMARY KEY (k, code_id));
INSERT INTO doc_roots VALUES ('{"a": 1}', 'x'), ('[1, 2]', 'y'), ('"x"', 'z');
INSERT INTO doc_lines VALUES ('{"a": 1}', 1, 'x'), ('{"a": 1}', 2, 'y'), ('"x"', 1, 'z');
INSERT INTO doc_codes VALUES (1, '{"a": 1}'), (2, '[1, 2]'), (3, NULL);
INSERT INTO doc_uses VALUES (1, '{"a": 1}'), (2, '[1, 2]'), (3, NULL);
INSERT INTO doc_links VALUES ('{"a": 1}', 1), ('{"a": 1}', 2), ('[1, 2]', 2);
CREATE TABLE path_roots (k int[] PRIMARY KEY, note text);
CREATE TABLE path_lines (k int[] REFERENCES path_roots ON DELETE CASCADE, n int, note text, PRIMARY KEY (k, n));
CREATE TABLE path_codes (id int PRIMARY KEY, code int[] UNIQUE);
CREATE TABLE path_uses (id int PRIMARY KEY, code int[] REFERENCES path_codes (code));
CREATE TABLE path_links (k int[] REFERENCES path_roots ON DELETE CASCADE, code_id int REFERENCES path_codes ON DELETE CASCADE, PRIMARY KEY (k, code_id));
INSERT INTO path_roots VALUES ('{1,2}', 'x'), ('{3}', 'y'), ('{}', 'z');
INSERT INTO path_lines VALUES ('{1,2}', 1, 'x'), ('{1,2}', 2, 'y'), ('{}', 1, 'z');
INSERT INTO path_codes VALUES (1, '{1,2}'), (2, '{3}'), (3, NULL);
INSERT INTO path_uses VALUES (1, '{1,2}'), (2, '{3}'), (3, NULL);
INSERT INTO path_links VALUES ('{1,2}', 1), ('{1,2}', 2), ('{3}', 2);
CREATE TABLE bin_aliases (k bin_label NOT NULL UNIQUE, note text);
INSERT INTO bin_aliases VALUES ('(ash,1)', 'x'), ('(elm,3)', 'y');

-- No key, and no column that `=` can compare with a text.
CREATE TABLE bin_filters (settings jsonb, bin bin_label NOT NULL, filter jsonpath);
INSERT INTO bin_filters VALUES (NULL, '(ash,1)', '$.a'), ('[1, 2]', '(elm,3)', '$.b[*] ? (@ > 1)');
