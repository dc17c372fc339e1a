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
