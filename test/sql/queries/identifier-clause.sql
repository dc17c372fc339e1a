CREATE TEMP VIEW IDENTIFIER('pets') (IDENTIFIER('id'), kg) AS VALUES (1, 4), (2, 9);
--> struct<>
SELECT kg AS IDENTIFIER('weight'), id IDENTIFIER('`a b`') FROM pets;
--> struct<weight:int,a b:int>
--> 4	1
--> 9	2
SELECT 1 AS IDENTIFIER('we' 'ight'), 2 AS identifier('from');
--> struct<weight:int,from:int>
--> 1	2
SELECT p.* FROM pets IDENTIFIER('p') (IDENTIFIER('a'), b);
--> struct<a:int,b:int>
--> 1	4
--> 2	9
WITH IDENTIFIER('heavy') AS (SELECT * FROM pets WHERE kg > 5) SELECT * FROM IDENTIFIER('heavy');
--> struct<id:int,kg:int>
--> 2	9
SELECT * FROM pets a JOIN pets b USING (IDENTIFIER('id'));
--> struct<id:int,kg:int,kg:int>
--> 1	4	4
--> 2	9	9
SELECT sum(kg) OVER IDENTIFIER('w') AS total FROM pets WINDOW IDENTIFIER('w') AS (ORDER BY id);
--> struct<total:bigint>
--> 4
--> 13
SELECT transform(array(1), IDENTIFIER('x') -> x + 1) AS a, CAST(struct(1) AS STRUCT<IDENTIFIER('f'): INT>) AS b;
--> struct<a:array<int>,b:struct<f:int>>
--> [2]	{"f":1}
SELECT IDENTIFIER('null') FROM pets;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT IDENTIFIER('coalesce')(NULL, 1), IDENTIFIER('current_date') = current_date AS same;
--> struct<coalesce(NULL, 1):int,same:boolean>
--> 1	true
SELECT 1 AS IDENTIFIER('a b');
--> error PARSE_SYNTAX_ERROR
SELECT 1 AS IDENTIFIER('a' || 'b');
--> error PARSE_SYNTAX_ERROR
EXECUTE IMMEDIATE 'SELECT 1 AS IDENTIFIER(:name)' USING 'x' AS name;
--> struct<x:int>
--> 1
SELECT map('k', 3).IDENTIFIER('k') AS v;
--> struct<v:int>
--> 3
SELECT named_struct('k', 3).IDENTIFIER('k') AS v;
--> struct<v:int>
--> 3
CREATE DATABASE IDENTIFIER('zoo');
--> struct<>
SELECT * FROM zoo.IDENTIFIER('cages');
--> error TABLE_OR_VIEW_NOT_FOUND
CREATE TABLE IDENTIFIER('zoo').IDENTIFIER('cages') (IDENTIFIER('size') INT) USING json;
--> struct<>
INSERT INTO zoo.IDENTIFIER('cages') (IDENTIFIER('size')) VALUES (7);
--> struct<>
SELECT * FROM IDENTIFIER('zoo').cages;
--> struct<size:int>
--> 7
DROP DATABASE zoo CASCADE;
--> struct<>
WITH IDENTIFIER('c') (IDENTIFIER('d')) AS (SELECT 1) SELECT d FROM c;
--> struct<d:int>
--> 1
