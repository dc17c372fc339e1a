CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'ann', 30), (2, 'bob', 40), (2, 'bea', NULL), (4, 'dan', 25), (NULL, 'nil', 50) AS t(id, name, age);
--> struct<>
CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'cat', 4), (1, 'dog', 9), (2, 'eel', NULL), (3, 'fox', 6), (NULL, 'gnu', 2) AS t(id, pet, kg);
--> struct<>
CREATE TEMP VIEW nobody AS SELECT * FROM pets WHERE kg > 100;
--> struct<>
SELECT count(*), count(id), count(DISTINCT id), count(id, age), count((id, age)), sum(age), avg(age), min(name) FROM owners;
--> struct<count(1):bigint,count(id):bigint,count(DISTINCT id):bigint,count(id, age):bigint,count(named_struct(id, id, age, age)):bigint,sum(age):bigint,avg(age):double,min(name):string>
--> 5	4	3	3	5	145	36.25	ann
SELECT count(*), sum(kg), max(pet), collect_list(kg) FROM nobody;
--> struct<count(1):bigint,sum(kg):bigint,max(pet):string,collect_list(kg):array<int>>
--> 0	NULL	NULL	[]
SELECT id, count(*) FROM nobody GROUP BY id;
--> struct<id:int,count(1):bigint>
SELECT id, count(DISTINCT pet), sum(DISTINCT kg), count(*) FILTER (WHERE kg > 4) FROM pets GROUP BY id;
--> struct<id:int,count(DISTINCT pet):bigint,sum(DISTINCT kg):bigint,count(1) FILTER (WHERE (kg > 4)):bigint>
--> 1	2	13	1
--> 2	1	NULL	0
--> 3	1	6	1
--> NULL	1	2	0
SELECT id % 2 parity, count(*) FROM pets GROUP BY parity HAVING count(*) > 1;
--> struct<parity:int,count(1):bigint>
--> 1	3
SELECT id + 1, max(kg) FROM pets GROUP BY 1 ORDER BY 2 DESC NULLS LAST, 1;
--> struct<(id + 1):int,max(kg):int>
--> 2	9
--> 4	6
--> NULL	2
--> 3	NULL
SELECT kg + id, count(*) FROM pets GROUP BY id + kg;
--> struct<(kg + id):int,count(1):bigint>
--> 5	1
--> 10	1
--> NULL	2
--> 9	1
SELECT kg * (id * 2) x FROM pets GROUP BY (2 * kg) * id;
--> struct<x:int>
--> 8
--> 18
--> NULL
--> 36
SELECT id < kg, id = kg OR kg > 5 FROM pets GROUP BY kg > id, kg > 5 OR kg = id;
--> struct<(id < kg):boolean,((id = kg) OR (kg > 5)):boolean>
--> true	false
--> true	true
--> NULL	NULL
SELECT id, sum(kg) + id FROM pets GROUP BY ALL ORDER BY ALL;
--> struct<id:int,(sum(kg) + id):bigint>
--> NULL	NULL
--> 1	14
--> 2	NULL
--> 3	9
SELECT id FROM pets GROUP BY id ORDER BY sum(kg), id;
--> struct<id:int>
--> 2
--> NULL
--> 3
--> 1
SELECT 1 FROM pets HAVING min(kg) = 2;
--> struct<1:int>
--> 1
SELECT sum(kg) total, total * 2 twice FROM pets;
--> struct<total:bigint,twice:bigint>
--> 21	42
SELECT id AS all, kg FROM pets GROUP BY all;
--> error MISSING_AGGREGATION
SELECT DISTINCT id FROM pets ORDER BY pets.id;
--> struct<id:int>
--> NULL
--> 1
--> 2
--> 3
SELECT DISTINCT id + 1 FROM pets ORDER BY id + 1;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT count(*) FROM VALUES (0.0D), (-0.0D), (double('NaN')), (double('NaN')) AS t(x) GROUP BY x;
--> struct<count(1):bigint>
--> 2
--> 2
SELECT m, count(*) FROM VALUES (map(1, 2, 3, 4)), (map(3, 4, 1, 2)), (map(1, 3)) AS t(m) GROUP BY m;
--> struct<m:map<int,int>,count(1):bigint>
--> {1:2,3:4}	2
--> {1:3}	1
SELECT id, pet, sum(kg), grouping(id), grouping_id() FROM pets GROUP BY ROLLUP (id, pet);
--> struct<id:int,pet:string,sum(kg):bigint,grouping(id):tinyint,grouping_id():bigint>
--> 1	cat	4	0	0
--> 1	NULL	13	0	1
--> NULL	NULL	21	1	3
--> 1	dog	9	0	0
--> 2	eel	NULL	0	0
--> 2	NULL	NULL	0	1
--> 3	fox	6	0	0
--> 3	NULL	6	0	1
--> NULL	gnu	2	0	0
--> NULL	NULL	2	0	1
SELECT id, kg > 4, count(*), grouping__id FROM pets GROUP BY id, kg > 4 WITH CUBE;
--> struct<id:int,(kg > 4):boolean,count(1):bigint,grouping__id:bigint>
--> 1	false	1	0
--> 1	NULL	2	1
--> NULL	false	2	2
--> NULL	NULL	5	3
--> 1	true	1	0
--> NULL	true	2	2
--> 2	NULL	1	0
--> 2	NULL	1	1
--> NULL	NULL	1	2
--> 3	true	1	0
--> 3	NULL	1	1
--> NULL	false	1	0
--> NULL	NULL	1	1
SELECT id, count(*) FROM pets GROUP BY GROUPING SETS ((id), (id), ());
--> struct<id:int,count(1):bigint>
--> 1	2
--> 1	2
--> NULL	5
--> 2	1
--> 2	1
--> 3	1
--> 3	1
--> NULL	1
--> NULL	1
SELECT id + kg, count(*) FROM pets GROUP BY GROUPING SETS ((id + kg), (kg + id));
--> struct<(id + kg):int,count(1):bigint>
--> 5	1
--> 5	1
--> 10	1
--> 10	1
--> NULL	2
--> NULL	2
--> 9	1
--> 9	1
SELECT id, pet, count(*) FROM pets GROUP BY id, CUBE (pet) HAVING grouping(pet) = 1;
--> struct<id:int,pet:string,count(1):bigint>
--> 1	NULL	2
--> 2	NULL	1
--> 3	NULL	1
--> NULL	NULL	1
SELECT id, count(*) FROM pets GROUP BY ROLLUP (id) ORDER BY grouping_id(), id;
--> struct<id:int,count(1):bigint>
--> NULL	1
--> 1	2
--> 2	1
--> 3	1
--> NULL	5
SELECT id, sum(id) FROM pets GROUP BY ROLLUP (1);
--> struct<id:int,sum(id):bigint>
--> 1	2
--> NULL	7
--> 2	2
--> 3	3
--> NULL	NULL
SELECT count(*) FROM nobody GROUP BY ROLLUP (id);
--> struct<count(1):bigint>
SELECT count(*) FROM nobody GROUP BY GROUPING SETS (());
--> struct<count(1):bigint>
--> 0
SELECT sum(kg) id FROM pets GROUP BY id HAVING id > 2;
--> struct<id:bigint>
--> 6
SELECT max(kg) kg FROM pets GROUP BY id HAVING kg > 4;
--> struct<kg:int>
--> 9
--> 6
SELECT 5, count(*) FROM nobody GROUP BY 1;
--> struct<5:int,count(1):bigint>
SELECT id, pet, grouping_id() FROM pets GROUP BY pet, id GROUPING SETS ((id),(pet));
--> struct<id:int,pet:string,grouping_id():bigint>
--> 1	NULL	2
--> NULL	cat	1
--> NULL	dog	1
--> 2	NULL	2
--> NULL	eel	1
--> 3	NULL	2
--> NULL	fox	1
--> NULL	NULL	2
--> NULL	gnu	1
SELECT pet FROM pets GROUP BY GROUPING SETS (());
--> error MISSING_GROUP_BY
SELECT pet, count(*) FROM pets;
--> error MISSING_GROUP_BY
SELECT pet FROM pets GROUP BY id;
--> error MISSING_AGGREGATION
SELECT id FROM pets GROUP BY id HAVING kg > 1;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT DISTINCT id FROM pets ORDER BY kg;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT * FROM pets GROUP BY 1, 2, 3;
--> error STAR_GROUP_BY_POS
SELECT id FROM pets GROUP BY 2;
--> error GROUP_BY_POS_OUT_OF_RANGE
SELECT max(id) FROM pets GROUP BY 1;
--> error GROUP_BY_POS_AGGREGATE
SELECT max(id) m FROM pets GROUP BY m;
--> error GROUP_BY_AGGREGATE
SELECT max(min(id)) FROM pets;
--> error NESTED_AGGREGATE_FUNCTION
SELECT id FROM pets WHERE max(id) > 1;
--> error INVALID_WHERE_CONDITION
SELECT grouping(id) FROM pets GROUP BY id;
--> error UNSUPPORTED_GROUPING_EXPRESSION
SELECT count(pets.*) FROM pets;
--> error INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT
SELECT count() FROM pets;
--> error WRONG_NUM_ARGS.WITH_SUGGESTION
SELECT kg + 1 k, sum(k) FROM pets GROUP BY kg;
--> error UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC
SELECT sum(sum(kg) OVER ()) FROM pets;
--> error _LEGACY_ERROR_TEMP_1031
SELECT id FROM pets GROUP BY id HAVING rank() OVER (ORDER BY id) = 1;
--> error WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE
SELECT id FROM pets WHERE rank() OVER (ORDER BY id) = 1;
--> error WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE
