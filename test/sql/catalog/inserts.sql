CREATE TABLE stock (id INT, item STRING DEFAULT 'none', price DECIMAL(5,2) DEFAULT 1 + 1) USING parquet;
--> struct<>
CREATE TABLE stock (id INT) USING parquet;
--> error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE IF NOT EXISTS stock (id INT) USING parquet;
--> struct<>
SELECT * FROM stock;
--> struct<id:int,item:string,price:decimal(5,2)>
INSERT INTO stock VALUES (1, 'nail', 0.125), (2, DEFAULT, DEFAULT);
--> struct<>
INSERT INTO stock (price, id) VALUES (3, 3.9);
--> struct<>
INSERT INTO stock BY NAME SELECT 'bolt' AS item, 4 AS id;
--> struct<>
INSERT INTO stock SELECT 5, DEFAULT, NULL;
--> struct<>
WITH more AS (SELECT 6 AS n) INSERT INTO stock SELECT n, n, n FROM more;
--> struct<>
SELECT * FROM stock;
--> struct<id:int,item:string,price:decimal(5,2)>
--> 3	none	3.00
--> 4	bolt	2.00
--> 1	nail	0.13
--> 2	none	2.00
--> 6	6	6.00
--> 5	none	NULL
INSERT INTO stock VALUES (1, 'short');
--> error INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS
INSERT INTO stock VALUES (1, 'long', 1, 1);
--> error INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS
INSERT INTO stock (id, id) VALUES (1, 1);
--> error COLUMN_ALREADY_EXISTS
INSERT INTO stock (id, size) VALUES (1, 1);
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
INSERT INTO stock (id) VALUES (1, 1);
--> error INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS
INSERT INTO stock BY NAME SELECT 1 AS size;
--> error INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS
INSERT INTO stock VALUES ('7', 'text', 1);
--> error INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST
INSERT INTO stock VALUES (3000000000, 'large', 1);
--> error CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stock VALUES (1, 'large', 1000);
--> error CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stock VALUES (1, 'sum', DEFAULT + 1);
--> error DEFAULT_PLACEMENT_INVALID
INSERT INTO missing VALUES (1);
--> error TABLE_OR_VIEW_NOT_FOUND
SET spark.sql.storeAssignmentPolicy=STRICT;
--> struct<key:string,value:string>
--> spark.sql.storeAssignmentPolicy	STRICT
INSERT INTO stock (id) VALUES (1L);
--> error INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST
SET spark.sql.storeAssignmentPolicy=LEGACY;
--> struct<key:string,value:string>
--> spark.sql.storeAssignmentPolicy	LEGACY
INSERT INTO stock (id) VALUES ('seven');
--> struct<>
RESET spark.sql.storeAssignmentPolicy;
--> struct<>
INSERT OVERWRITE stock VALUES (7, 'only', 7);
--> struct<>
SELECT * FROM stock;
--> struct<id:int,item:string,price:decimal(5,2)>
--> 7	only	7.00
TRUNCATE TABLE stock;
--> struct<>
SELECT * FROM stock;
--> struct<id:int,item:string,price:decimal(5,2)>
CREATE TABLE bad_default (a INT DEFAULT 'x') USING parquet;
--> error INVALID_DEFAULT_VALUE.DATA_TYPE
CREATE TABLE bad_default (a INT DEFAULT (SELECT 1)) USING parquet;
--> error INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION
CREATE TABLE bad_default (a INT DEFAULT b) USING parquet;
--> error INVALID_DEFAULT_VALUE.NOT_CONSTANT
CREATE TABLE twice (a INT, A INT) USING parquet;
--> error COLUMN_ALREADY_EXISTS
CREATE TABLE `a/b` (a INT) USING parquet;
--> error INVALID_SCHEMA_OR_RELATION_NAME
CREATE TABLE unknown (a INT) USING nothing;
--> error DATA_SOURCE_NOT_FOUND
CREATE TABLE no_columns USING parquet;
--> error UNABLE_TO_INFER_SCHEMA
CREATE EXTERNAL TABLE nowhere (a INT) USING parquet;
--> error CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION
CREATE OR REPLACE TABLE stock (a INT) USING parquet;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
DELETE FROM stock WHERE id = 1;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
UPDATE stock SET id = 2;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
MERGE INTO stock t USING stock s ON true WHEN MATCHED THEN DELETE;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
REPLACE TABLE stock (a INT) USING parquet;
--> error UNSUPPORTED_FEATURE.TABLE_OPERATION
-- Structs match by position, unless the insert is by name.
CREATE TABLE shapes (s STRUCT<x: INT, y: INT>, l ARRAY<STRUCT<x: INT, y: INT>>) USING json;
--> struct<>
INSERT INTO shapes SELECT named_struct('y', 1, 'x', 2), array(named_struct('y', 1, 'x', 2));
--> struct<>
INSERT INTO shapes BY NAME SELECT named_struct('y', 3, 'x', 4) AS s, array(named_struct('y', 3, 'x', 4), NULL) AS l;
--> struct<>
INSERT INTO shapes (s) SELECT named_struct('y', 5, 'x', 6);
--> struct<>
INSERT INTO shapes SELECT named_struct('x', 1), NULL;
--> error INCOMPATIBLE_DATA_FOR_TABLE.STRUCT_MISSING_FIELDS
SELECT * FROM shapes;
--> struct<s:struct<x:int,y:int>,l:array<struct<x:int,y:int>>>
--> {"x":4,"y":3}	[{"x":4,"y":3},null]
--> {"x":1,"y":2}	[{"x":1,"y":2}]
--> {"x":5,"y":6}	NULL
CREATE TABLE evens LIKE stock;
--> struct<>
CREATE TABLE odds USING csv AS SELECT 1L AS n;
--> struct<>
FROM range(2, 6) INSERT INTO evens (id) SELECT id WHERE id % 2 = 0 INSERT INTO odds SELECT id WHERE id % 2 = 1;
--> struct<>
SELECT * FROM evens;
--> struct<id:int,item:string,price:decimal(5,2)>
--> 2	none	2.00
--> 4	none	2.00
SELECT * FROM odds;
--> struct<n:bigint>
--> 3
--> 5
--> 1
CREATE TABLE failed AS SELECT 1 / (id - 1) AS r FROM range(3);
--> error DIVIDE_BY_ZERO
SELECT * FROM failed;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP TABLE stock;
--> struct<>
DROP TABLE stock;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP TABLE IF EXISTS stock;
--> struct<>
DROP TABLE shapes;
--> struct<>
DROP TABLE evens;
--> struct<>
DROP TABLE odds;
--> struct<>
