CREATE TABLE base (a INT COMMENT 'first', b STRING) USING parquet;
--> struct<>
INSERT INTO base VALUES (1, 'x');
--> struct<>
CREATE VIEW stored (n, s COMMENT 'text') COMMENT 'kept' AS SELECT * FROM base;
--> struct<>
CREATE VIEW stored AS SELECT 1 AS a;
--> error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE VIEW IF NOT EXISTS stored AS SELECT 1 AS a;
--> struct<>
CREATE VIEW short (a) AS SELECT * FROM base;
--> error CREATE_VIEW_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS
CREATE VIEW repeated AS SELECT a, a FROM base;
--> error COLUMN_ALREADY_EXISTS
CREATE VIEW unnamed AS SELECT a + 1 FROM base;
--> error CREATE_PERMANENT_VIEW_WITHOUT_ALIAS
DESCRIBE stored;
--> struct<col_name:string,data_type:string,comment:string>
--> n                   	int                 	first
--> s                   	string              	text
SHOW CREATE TABLE stored;
--> struct<createtab_stmt:string>
--> CREATE VIEW default.stored (
-->   n COMMENT 'first',
-->   s COMMENT 'text')
--> COMMENT 'kept'
--> WITH SCHEMA COMPENSATION
--> AS SELECT * FROM base
-->
SELECT default.stored.n FROM stored;
--> struct<n:int>
--> 1
INSERT INTO stored VALUES (1, 'x');
--> error EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE
DROP VIEW base;
--> error WRONG_COMMAND_FOR_OBJECT_TYPE
CREATE OR REPLACE VIEW base AS SELECT 1 AS a;
--> error EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE
-- A stored view sees no temporary one.
CREATE TEMPORARY VIEW base AS SELECT 9 AS a, 'temp' AS b;
--> struct<>
SELECT * FROM stored;
--> struct<n:int,s:string>
--> 1	x
CREATE VIEW leaky AS SELECT * FROM base;
--> error INVALID_TEMP_OBJ_REFERENCE
INSERT INTO base VALUES (1, 'x');
--> error EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE
CREATE OR REPLACE TEMPORARY VIEW base AS SELECT * FROM base;
--> error RECURSIVE_VIEW
ALTER VIEW base RENAME TO shadow;
--> struct<>
SELECT * FROM shadow;
--> struct<a:int,b:string>
--> 9	temp
CREATE GLOBAL TEMPORARY VIEW everywhere AS SELECT a FROM base;
--> struct<>
SELECT global_temp.everywhere.a FROM global_temp.everywhere;
--> struct<a:int>
--> 1
SELECT * FROM everywhere;
--> error TABLE_OR_VIEW_NOT_FOUND
SHOW VIEWS IN global_temp;
--> struct<namespace:string,viewName:string,isTemporary:boolean>
--> everywhere
--> shadow
SHOW VIEWS;
--> struct<namespace:string,viewName:string,isTemporary:boolean>
--> stored
--> shadow
CREATE VIEW above AS SELECT * FROM stored;
--> struct<>
ALTER VIEW stored AS SELECT * FROM above;
--> error RECURSIVE_VIEW
ALTER VIEW above AS SELECT s FROM stored;
--> struct<>
SELECT * FROM above;
--> struct<s:string>
--> x
ALTER VIEW base AS SELECT 1 AS a;
--> error EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE
CREATE VIEW bound WITH SCHEMA BINDING AS SELECT * FROM base;
--> struct<>
CREATE VIEW typed WITH SCHEMA TYPE EVOLUTION AS SELECT * FROM base;
--> struct<>
CREATE VIEW free WITH SCHEMA EVOLUTION AS SELECT * FROM base;
--> struct<>
DROP TABLE base;
--> struct<>
SELECT * FROM stored;
--> error TABLE_OR_VIEW_NOT_FOUND
CREATE TABLE base USING parquet AS SELECT 'y' AS b, 2.5 AS a, true AS c;
--> struct<>
SELECT * FROM stored;
--> struct<n:int,s:string>
--> 2	y
SELECT * FROM bound;
--> error CANNOT_UP_CAST_DATATYPE
SELECT * FROM typed;
--> struct<a:decimal(2,1),b:string>
--> 2.5	y
SELECT * FROM free;
--> struct<b:string,a:decimal(2,1),c:boolean>
--> y	2.5	true
DESCRIBE free;
--> struct<col_name:string,data_type:string,comment:string>
--> b                   	string
--> a                   	decimal(2,1)
--> c                   	boolean
ALTER VIEW bound WITH SCHEMA COMPENSATION;
--> struct<>
SELECT * FROM bound;
--> struct<a:int,b:string>
--> 2	y
DROP TABLE base;
--> struct<>
CREATE TABLE base USING parquet AS SELECT 1 AS a;
--> struct<>
SELECT * FROM stored;
--> error INCOMPATIBLE_VIEW_SCHEMA_CHANGE
-- USING takes the first column of its name on each side.
CREATE TEMPORARY VIEW wide (a, b, c) AS SELECT x.*, y.a + 1, z.a + 2 FROM base x, base y JOIN base z USING (a);
--> struct<>
SELECT * FROM wide;
--> struct<a:int,b:int,c:int>
--> 1	2	3
-- A view keeps the settings that it was created with.
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
CREATE VIEW lenient AS SELECT a / 0 AS r FROM base;
--> struct<>
SET spark.sql.ansi.enabled=true;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	true
SELECT * FROM lenient;
--> struct<r:double>
--> NULL
DROP TABLE lenient;
--> struct<>
DROP VIEW stored;
--> struct<>
DROP VIEW above;
--> struct<>
DROP VIEW bound;
--> struct<>
DROP VIEW typed;
--> struct<>
DROP VIEW free;
--> struct<>
DROP VIEW global_temp.everywhere;
--> struct<>
DROP TABLE base;
--> struct<>
