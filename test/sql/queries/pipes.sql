CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'ann', 30), (2, 'bob', 40), (2, 'bea', NULL), (4, 'dan', 25), (NULL, 'nil', 50) AS t(id, name, age);
--> struct<>
CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'cat', 4), (1, 'dog', 9), (2, 'eel', NULL), (3, 'fox', 6), (NULL, 'gnu', 2) AS t(id, pet, kg);
--> struct<>
CREATE TEMP VIEW nobody AS SELECT * FROM pets WHERE kg > 100;
--> struct<>
FROM pets |> WHERE kg > 3 |> SELECT pet, kg * 2 AS double |> ORDER BY double DESC |> LIMIT 2;
--> struct<pet:string,double:int>
--> dog	18
--> fox	12
TABLE pets |> EXTEND kg + 1 a, a + 1 b |> SET kg = b, id = kg |> DROP pet, a;
--> struct<id:int,kg:int,b:int>
--> 6	6	6
--> 11	11	11
--> NULL	NULL	NULL
--> 8	8	8
--> 4	4	4
TABLE pets |> AS p |> SET kg = 0 |> SELECT p.kg, kg;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
TABLE pets |> AS p |> DROP kg |> SELECT p.kg;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
TABLE pets |> AS p |> DROP p.kg;
--> struct<id:int,pet:string>
--> 1	cat
--> 1	dog
--> 2	eel
--> 3	fox
--> NULL	gnu
TABLE pets |> AS p |> SET kg = 0 |> SELECT p.*;
--> struct<id:int,pet:string>
--> 1	cat
--> 1	dog
--> 2	eel
--> 3	fox
--> NULL	gnu
TABLE pets |> SELECT pet |> WHERE kg > 1;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
TABLE pets |> SELECT pet |> ORDER BY kg;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
TABLE pets |> DROP kg |> ORDER BY kg;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
TABLE pets |> SELECT pet |> WHERE pets.pet = 'cat';
--> struct<pet:string>
--> cat
TABLE pets |> AGGREGATE sum(kg) total, count(*) GROUP BY id % 2 AS odd;
--> struct<odd:int,total:bigint,count(1):bigint>
--> 1	19	3
--> 0	NULL	1
--> NULL	2	1
TABLE pets |> AGGREGATE max(kg) GROUP BY 2, 1;
--> struct<pet:string,id:int,max(kg):int>
--> cat	1	4
--> dog	1	9
--> eel	2	NULL
--> fox	3	6
--> gnu	NULL	2
TABLE pets |> AGGREGATE GROUP BY id, id |> SELECT id;
--> struct<id:int>
--> 1
--> 2
--> 3
--> NULL
TABLE pets |> AGGREGATE count(*) GROUP BY 4;
--> error GROUP_BY_POS_OUT_OF_RANGE
TABLE pets |> AGGREGATE count(*) + id GROUP BY id |> WHERE id = 1;
--> struct<id:int,(count(1) + id):bigint>
--> 1	3
TABLE pets |> AGGREGATE count(*) GROUP BY id |> WHERE count(*) > 1;
--> error INVALID_WHERE_CONDITION
TABLE pets |> AGGREGATE kg GROUP BY id;
--> error PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION
TABLE pets |> SELECT sum(kg);
--> struct<sum(kg):bigint>
--> 21
TABLE pets |> EXTEND sum(kg);
--> error PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
TABLE pets |> SET kg = sum(kg);
--> error PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
TABLE pets |> SET weight = 1;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
TABLE pets |> DROP weight;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
TABLE pets |> SELECT pet, sum(kg) OVER w total WINDOW w AS (PARTITION BY id);
--> struct<pet:string,total:bigint>
--> gnu	2
--> dog	13
--> cat	13
--> eel	NULL
--> fox	6
TABLE pets |> SELECT kg, sum(kg) OVER w a |> SELECT sum(a) OVER w b WINDOW w AS (ORDER BY kg);
--> error MISSING_WINDOW_SPECIFICATION
TABLE pets |> SELECT DISTINCT id |> UNION ALL VALUES (9) |> EXCEPT (SELECT 1);
--> struct<id:int>
--> 2
--> 3
--> NULL
--> 9
TABLE owners |> LEFT JOIN pets USING (id) |> EXTEND 1 one |> DROP age |> WHERE pets.id IS NULL |> SELECT name, owners.id, pets.id;
--> struct<name:string,id:int,id:int>
--> dan	4	NULL
--> nil	NULL	NULL
TABLE pets |> SELECT id, kg |> PIVOT (sum(kg) FOR id IN (1, 2)) |> UNPIVOT (kg FOR id IN (`1`, `2`));
--> struct<id:string,kg:bigint>
--> 1	13
TABLE pets |> TABLESAMPLE (100 PERCENT) |> TABLESAMPLE (2 ROWS) |> AGGREGATE count(*);
--> struct<count(1):bigint>
--> 2
TABLE owners |> WHERE EXISTS (TABLE pets |> WHERE id = owners.id) |> SELECT name;
--> struct<name:string>
--> ann
--> bob
--> bea
TABLE pets |> SELECT id, sum(kg) GROUP BY id;
--> struct<id:int,sum(kg):bigint>
--> 1	13
--> 2	NULL
--> 3	6
--> NULL	2
TABLE pets |> EXTEND 1 AS id |> SET id = 2;
--> error AMBIGUOUS_REFERENCE
