-- The views that the ORMs read, as Microsoft documents them, over the stand-in's `sys` tables.
CREATE TEMP VIEW "TABLES" AS
SELECT db_name() AS TABLE_CATALOG, schema_name(schema_id) AS TABLE_SCHEMA, name AS TABLE_NAME,
  iif(type = 'U', 'BASE TABLE', 'VIEW') AS TABLE_TYPE
FROM sys.objects WHERE type IN ('U', 'V');

CREATE TEMP VIEW "COLUMNS" AS
SELECT db_name() AS TABLE_CATALOG, schema_name(o.schema_id) AS TABLE_SCHEMA, o.name AS TABLE_NAME,
  c.name AS COLUMN_NAME, c.column_id AS ORDINAL_POSITION, d.definition AS COLUMN_DEFAULT,
  iif(c.is_nullable, 'YES', 'NO') AS IS_NULLABLE, replace(t.name, 'sysname', 'nvarchar') AS DATA_TYPE,
  CASE WHEN c.max_length = -1 THEN -1
    WHEN t.name IN ('nchar', 'nvarchar', 'sysname') THEN c.max_length / 2
    WHEN t.name IN ('char', 'varchar', 'binary', 'varbinary', 'hierarchyid') THEN c.max_length
    WHEN t.name IN ('text', 'image') THEN 2147483647
    WHEN t.name = 'ntext' THEN 1073741823 END AS CHARACTER_MAXIMUM_LENGTH,
  iif(c.precision > 1 AND t.name NOT LIKE '%date%' AND t.name <> 'time', c.precision, NULL) AS NUMERIC_PRECISION,
  iif(t.name LIKE '%int' OR t.name LIKE '%money' OR t.name IN ('decimal', 'numeric'), c.scale, NULL) AS NUMERIC_SCALE,
  iif(t.name LIKE '%date%' OR t.name = 'time', c.scale, NULL) AS DATETIME_PRECISION,
  c.collation_name AS COLLATION_NAME
FROM sys.columns c
JOIN sys.objects o ON o.object_id = c.object_id
JOIN sys.types t ON t.user_type_id = c.user_type_id
LEFT JOIN sys.default_constraints d ON d.object_id = c.default_object_id;

CREATE TEMP VIEW constraint_columns AS
SELECT k.name, k.parent_object_id AS object_id, p.column_id,
  iif(i.is_primary_key, 'PRIMARY KEY', 'UNIQUE') AS kind
FROM sys.key_constraints k
JOIN sys.indexes i ON i.object_id = k.parent_object_id AND i.index_id = k.unique_index_id
JOIN sys.index_columns p ON p.object_id = i.object_id AND p.index_id = i.index_id
UNION ALL
SELECT k.name, c.object_id, c.column_id, 'CHECK'
FROM sys.check_constraints k
JOIN sys.columns c ON c.object_id = k.parent_object_id AND instr(k.definition, '[' || c.name || ']');

CREATE TEMP VIEW CONSTRAINT_COLUMN_USAGE AS
SELECT db_name() AS TABLE_CATALOG, schema_name(o.schema_id) AS TABLE_SCHEMA, o.name AS TABLE_NAME,
  c.name AS COLUMN_NAME, k.name AS CONSTRAINT_NAME
FROM constraint_columns k
JOIN sys.objects o ON o.object_id = k.object_id
JOIN sys.columns c ON c.object_id = k.object_id AND c.column_id = k.column_id;

CREATE TEMP VIEW TABLE_CONSTRAINTS AS
SELECT DISTINCT schema_name(o.schema_id) AS TABLE_SCHEMA, o.name AS TABLE_NAME,
  k.name AS CONSTRAINT_NAME, k.kind AS CONSTRAINT_TYPE
FROM constraint_columns k JOIN sys.objects o ON o.object_id = k.object_id;

CREATE TEMP VIEW sysobjects AS SELECT name, object_id AS id FROM sys.objects;

CREATE TEMP VIEW databases AS SELECT db_name() AS NAME, databasepropertyex() AS COLLATION_NAME;
