CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 'a'), (1, 'a'), (1, 'a'), (2, NULL), (2, NULL), (NULL, NULL), (3, 'c') AS t(n, s);
--> struct<>
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1L, 'a'), (1L, 'a'), (2L, NULL), (NULL, NULL), (5L, 'e') AS t(m, z);
--> struct<>
TABLE l UNION TABLE r;
--> struct<n:bigint,s:string>
--> 1	a
--> 2	NULL
--> NULL	NULL
--> 3	c
--> 5	e
TABLE l UNION ALL TABLE r;
--> struct<n:bigint,s:string>
--> 1	a
--> 1	a
--> 1	a
--> 2	NULL
--> 2	NULL
--> NULL	NULL
--> 3	c
--> 1	a
--> 1	a
--> 2	NULL
--> NULL	NULL
--> 5	e
TABLE l INTERSECT TABLE r;
--> struct<n:bigint,s:string>
--> 1	a
--> 2	NULL
--> NULL	NULL
TABLE l INTERSECT ALL TABLE r;
--> struct<n:bigint,s:string>
--> 1	a
--> 1	a
--> 2	NULL
--> NULL	NULL
TABLE l EXCEPT TABLE r;
--> struct<n:bigint,s:string>
--> 3	c
TABLE l MINUS ALL TABLE r;
--> struct<n:bigint,s:string>
--> 1	a
--> 2	NULL
--> 3	c
TABLE l EXCEPT SELECT * FROM r WHERE false;
--> struct<n:bigint,s:string>
--> 1	a
--> 2	NULL
--> NULL	NULL
--> 3	c
SELECT 1 UNION SELECT 2 INTERSECT SELECT 3;
--> struct<1:int>
--> 1
(SELECT 1 UNION SELECT 2) INTERSECT SELECT 2;
--> struct<1:int>
--> 2
SELECT n FROM l UNION SELECT m FROM r ORDER BY n DESC LIMIT 2 OFFSET 1;
--> struct<n:bigint>
--> 3
--> 2
SELECT 1 UNION ALL SELECT 2.5 UNION ALL SELECT NULL;
--> struct<1:decimal(11,1)>
--> 1.0
--> 2.5
--> NULL
SELECT '1' UNION ALL SELECT 2;
--> struct<1:bigint>
--> 1
--> 2
SELECT named_struct('a', 1) UNION SELECT named_struct('A', 2L);
--> struct<named_struct(a, 1):struct<a:bigint>>
--> {"a":1}
--> {"a":2}
SELECT named_struct('a', 1) UNION SELECT named_struct('b', 2);
--> struct<named_struct(a, 1):struct<a:int>>
--> {"a":1}
--> {"a":2}
SELECT map(1, 2) UNION ALL SELECT map(1L, 3);
--> struct<map(1, 2):map<bigint,int>>
--> {1:2}
--> {1:3}
SELECT map(1, 2) UNION SELECT map(1, 3);
--> error UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE
SELECT 1, 2 UNION SELECT 1;
--> error NUM_COLUMNS_MISMATCH
SELECT 1 EXCEPT SELECT array(1);
--> error INCOMPATIBLE_COLUMN_TYPE
SELECT n FROM l UNION SELECT m FROM r ORDER BY m;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
