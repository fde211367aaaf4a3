-- Constraints that PostgreSQL 18 keeps without holding rows to them, and a collation of one's own.
CREATE COLLATION any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
CREATE TABLE tags (name text COLLATE any_case);
CREATE TABLE nodes (id int PRIMARY KEY, parent_id int REFERENCES nodes NOT ENFORCED, depth int, CHECK (depth > 1) NOT ENFORCED);
CREATE TABLE leaves () INHERITS (nodes);
ALTER TABLE nodes ADD NOT NULL depth NOT VALID;
