CREATE DATABASE shop COMMENT 'for tests' WITH DBPROPERTIES (tier = 'gold');
--> struct<>
CREATE DATABASE shop;
--> error SCHEMA_ALREADY_EXISTS
CREATE DATABASE `a/b`;
--> error INVALID_SCHEMA_OR_RELATION_NAME
CREATE DATABASE global_temp;
--> error RESERVED_DATABASE_NAME
SHOW DATABASES LIKE 'sh*|def*';
--> struct<namespace:string>
--> default
--> shop
SHOW CATALOGS;
--> struct<catalog:string>
--> spark_catalog
USE nowhere;
--> error SCHEMA_NOT_FOUND
USE shop;
--> struct<>
SHOW CURRENT DATABASE;
--> struct<catalog:string,namespace:string>
--> spark_catalog	shop
CREATE TABLE Items (id INT COMMENT 'key', tags ARRAY<STRING>, size INT DEFAULT 3, `odd name` STRUCT<a: INT>) USING parquet COMMENT 'it\'s stock' TBLPROPERTIES (z = 1, password = 'x');
--> struct<>
CREATE TEMPORARY VIEW Scratch AS SELECT 1 AS a;
--> struct<>
SHOW TABLES;
--> struct<namespace:string,tableName:string,isTemporary:boolean>
--> items
--> scratch
SHOW TABLES IN nowhere;
--> error SCHEMA_NOT_FOUND
SHOW COLUMNS IN items;
--> struct<col_name:string>
--> id
--> tags
--> size
--> odd name
SHOW COLUMNS IN items IN shop;
--> struct<col_name:string>
--> id
--> tags
--> size
--> odd name
SHOW COLUMNS IN shop.items IN default;
--> error SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE
DESCRIBE items;
--> struct<col_name:string,data_type:string,comment:string>
--> id                  	int                 	key
--> tags                	array<string>
--> size                	int
--> odd name            	struct<a:int>
-->
--> # Column Default Values
--> size                	int                 	3
DESCRIBE items id;
--> struct<info_name:string,info_value:string>
--> col_name	id
--> data_type	int
--> comment	key
DESCRIBE EXTENDED items id;
--> struct<info_name:string,info_value:string>
--> col_name	id
--> data_type	int
--> comment	key
--> min	NULL
--> max	NULL
--> num_nulls	NULL
--> distinct_count	NULL
--> avg_col_len	NULL
--> max_col_len	NULL
--> histogram	NULL
DESCRIBE items nothing;
--> error COLUMN_NOT_FOUND
DESCRIBE items `odd name`.a;
--> error _LEGACY_ERROR_TEMP_1060
DESCRIBE QUERY SELECT id, id + 1 AS next FROM items;
--> struct<col_name:string,data_type:string,comment:string>
--> id                  	int                 	key
--> next                	int
SHOW CREATE TABLE items;
--> struct<createtab_stmt:string>
--> CREATE TABLE spark_catalog.shop.items (
-->   id INT COMMENT 'key',
-->   tags ARRAY<STRING COLLATE UTF8_BINARY>,
-->   size INT DEFAULT 3,
-->   `odd name` STRUCT<a: INT>)
--> USING parquet
--> COMMENT 'it\'s stock'
--> TBLPROPERTIES (
-->   'password' = '*********(redacted)',
-->   'z' = '1')
-->
SHOW CREATE TABLE items AS SERDE;
--> error UNSUPPORTED_SHOW_CREATE_TABLE.ON_DATA_SOURCE_TABLE_WITH_AS_SERDE
SHOW CREATE TABLE scratch;
--> error EXPECT_PERMANENT_VIEW_NOT_TEMP
ALTER TABLE items SET TBLPROPERTIES (a = 'b');
--> struct<>
ALTER TABLE items UNSET TBLPROPERTIES (z);
--> struct<>
ALTER TABLE items UNSET TBLPROPERTIES (absent);
--> struct<>
SHOW TBLPROPERTIES items;
--> struct<key:string,value:string>
--> a	b
--> password	*********(redacted)
SHOW TBLPROPERTIES items ('absent');
--> struct<key:string,value:string>
--> absent	Table spark_catalog.shop.items does not have property: absent
INSERT INTO items (id) VALUES (1);
--> struct<>
ALTER TABLE items ADD COLUMNS (note STRING COMMENT 'new');
--> struct<>
ALTER TABLE items ADD COLUMNS (ID INT);
--> error COLUMN_ALREADY_EXISTS
ALTER TABLE items ALTER COLUMN id COMMENT 'the key';
--> struct<>
ALTER TABLE items ALTER COLUMN size SET DEFAULT 4;
--> struct<>
ALTER TABLE items ALTER COLUMN id TYPE STRING;
--> error NOT_SUPPORTED_CHANGE_COLUMN
ALTER TABLE items ALTER COLUMN nothing COMMENT 'x';
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
ALTER TABLE items ALTER COLUMN id FIRST;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
ALTER TABLE items RENAME COLUMN id TO key;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
ALTER TABLE items DROP COLUMN id;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
ALTER TABLE scratch ADD COLUMNS (b INT);
--> error EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE
INSERT INTO items (id, note) VALUES (2, 'later');
--> struct<>
SELECT spark_catalog.shop.items.id, size, note FROM shop.items;
--> struct<id:int,size:int,note:string>
--> 2	4	later
--> 1	3	NULL
DESCRIBE items;
--> struct<col_name:string,data_type:string,comment:string>
--> id                  	int                 	the key
--> tags                	array<string>
--> size                	int
--> odd name            	struct<a:int>
--> note                	string              	new
-->
--> # Column Default Values
--> size                	int                 	4
COMMENT ON TABLE items IS 'changed';
--> struct<>
ANALYZE TABLE items COMPUTE STATISTICS;
--> struct<>
ANALYZE TABLE items COMPUTE STATISTICS FOR COLUMNS id, note;
--> struct<>
DESCRIBE EXTENDED items id;
--> struct<info_name:string,info_value:string>
--> col_name	id
--> data_type	int
--> comment	the key
--> min	1
--> max	2
--> num_nulls	0
--> distinct_count	2
--> avg_col_len	4
--> max_col_len	4
--> histogram	NULL
DESCRIBE EXTENDED items note;
--> struct<info_name:string,info_value:string>
--> col_name	note
--> data_type	string
--> comment	new
--> min	NULL
--> max	NULL
--> num_nulls	1
--> distinct_count	1
--> avg_col_len	5
--> max_col_len	5
--> histogram	NULL
ANALYZE TABLE items COMPUTE STATISTICS FOR COLUMNS nothing;
--> error COLUMN_NOT_FOUND
ANALYZE TABLES COMPUTE STATISTICS NOSCAN;
--> struct<>
REFRESH TABLE items;
--> struct<>
REFRESH TABLE nothing;
--> error TABLE_OR_VIEW_NOT_FOUND
ALTER TABLE items RENAME TO default.items;
--> error RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH
CREATE TABLE other (a INT) USING csv;
--> struct<>
ALTER TABLE items RENAME TO other;
--> error TABLE_OR_VIEW_ALREADY_EXISTS
ALTER VIEW items RENAME TO goods;
--> error EXPECT_VIEW_NOT_TABLE.USE_ALTER_TABLE
LOAD DATA LOCAL INPATH 'rows.txt' INTO TABLE other;
--> error _LEGACY_ERROR_TEMP_1261
SELECT * FROM a.b.c.d;
--> error REQUIRES_SINGLE_PART_NAMESPACE
USE default;
--> struct<>
DROP DATABASE shop;
--> error SCHEMA_NOT_EMPTY
DROP DATABASE default;
--> error UNSUPPORTED_FEATURE.DROP_DATABASE
DROP DATABASE shop CASCADE;
--> struct<>
DROP DATABASE shop;
--> error SCHEMA_NOT_FOUND
DROP DATABASE IF EXISTS shop;
--> struct<>
SELECT * FROM shop.items;
--> error TABLE_OR_VIEW_NOT_FOUND
