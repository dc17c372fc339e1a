CREATE DATABASE geometry;
--> struct<>
CREATE FUNCTION geometry.square(x INT) RETURN x * x;
--> struct<>
CREATE FUNCTION geometry.square(x INT) RETURN 0;
--> error ROUTINE_ALREADY_EXISTS
CREATE FUNCTION IF NOT EXISTS geometry.square(x INT) RETURN 0;
--> struct<>
CREATE FUNCTION nowhere.square(x INT) RETURN 0;
--> error SCHEMA_NOT_FOUND
SELECT geometry.square(3), spark_catalog.geometry.SQUARE(4);
--> struct<spark_catalog.geometry.square(3):int,spark_catalog.geometry.square(4):int>
--> 9	16
SELECT square(3);
--> error UNRESOLVED_ROUTINE
USE geometry;
--> struct<>
CREATE FUNCTION squares(n INT) RETURNS TABLE (side INT, area INT) RETURN SELECT id, square(id) FROM range(5) WHERE id < n;
--> struct<>
SHOW USER FUNCTIONS;
--> struct<function:string>
--> spark_catalog.geometry.square
--> spark_catalog.geometry.squares
USE default;
--> struct<>
-- The body finds an unqualified name in the caller's database.
SELECT * FROM geometry.squares(3);
--> error UNRESOLVED_ROUTINE
SHOW USER FUNCTIONS IN geometry LIKE '*s';
--> struct<function:string>
--> spark_catalog.geometry.squares
DESCRIBE FUNCTION geometry.square;
--> struct<function_desc:string>
--> Function: spark_catalog.geometry.square
--> Type:     SCALAR
--> Input:    x INT
--> Returns:  INT
CREATE OR REPLACE FUNCTION geometry.square(x INT) RETURN -x;
--> struct<>
USE geometry;
--> struct<>
SELECT * FROM squares(2);
--> struct<side:int,area:int>
--> 0	0
--> 1	-1
USE default;
--> struct<>
CREATE TEMPORARY VIEW passing AS SELECT 1 AS one;
--> struct<>
CREATE TEMPORARY FUNCTION fleeting() RETURN 1;
--> struct<>
DECLARE momentary = 1;
--> struct<>
CREATE FUNCTION geometry.bad() RETURN SELECT one FROM passing;
--> error INVALID_TEMP_OBJ_REFERENCE
CREATE FUNCTION geometry.bad() RETURN fleeting();
--> error INVALID_TEMP_OBJ_REFERENCE
CREATE FUNCTION geometry.bad() RETURN momentary;
--> error INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW geometry.bad AS SELECT fleeting() AS one;
--> error INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW geometry.bad AS SELECT momentary AS one;
--> error INVALID_TEMP_OBJ_REFERENCE
DROP FUNCTION geometry.square;
--> struct<>
DROP FUNCTION geometry.square;
--> error ROUTINE_NOT_FOUND
DROP FUNCTION IF EXISTS geometry.square;
--> struct<>
ALTER DATABASE geometry SET PROPERTIES ('a' = 'b');
--> struct<>
DROP DATABASE geometry;
--> error SCHEMA_NOT_EMPTY
DROP DATABASE geometry CASCADE;
--> struct<>
