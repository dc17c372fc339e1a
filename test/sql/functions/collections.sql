CREATE TEMP VIEW lists AS SELECT * FROM VALUES (1, array(3, NULL, 1)), (2, array()), (3, NULL), (4, array(5, 9, 2, 7, 5)) t(id, xs);
--> struct<>
SELECT size(xs), get(xs, 1), try_element_at(xs, -1), slice(xs, 2, 2), array_contains(xs, 5), array_max(xs), array_sort(xs), sort_array(xs, false) FROM lists ORDER BY id;
--> struct<size(xs):int,get(xs, 1):int,try_element_at(xs, -1):int,slice(xs, 2, 2):array<int>,array_contains(xs, 5):boolean,array_max(xs):int,array_sort(xs, lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array<int>,sort_array(xs, false):array<int>>
--> 3	NULL	1	[null,1]	NULL	3	[1,3,null]	[3,1,null]
--> 0	NULL	NULL	[]	false	NULL	[]	[]
--> NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
--> 5	9	5	[9,2]	true	9	[2,5,5,7,9]	[9,7,5,5,2]
SELECT transform(xs, (x, i) -> x * id + i) AS a, filter(xs, x -> x > id) AS b, exists(xs, x -> x > 4) AS c, forall(xs, x -> x > 0) AS d FROM lists ORDER BY id;
--> struct<a:array<int>,b:array<int>,c:boolean,d:boolean>
--> [3,null,3]	[3]	NULL	NULL
--> []	[]	false	true
--> NULL	NULL	NULL	NULL
--> [20,37,10,31,24]	[5,9,7,5]	true	true
SELECT aggregate(xs, id, (s, x) -> s * 10 + nvl(x, 0), s -> s + id) AS a, zip_with(xs, array(id), (x, y) -> x + nvl(y, 0)) AS b, array_sort(xs, (a, b) -> nvl(b, id) - nvl(a, id)) AS c FROM lists ORDER BY id;
--> struct<a:int,b:array<int>,c:array<int>>
--> 1302	[4,null,1]	[3,null,1]
--> 4	[null]	[]
--> NULL	NULL	NULL
--> 459279	[9,9,2,7,5]	[9,7,5,5,2]
SELECT transform(xs, x -> filter(xs, y -> y < x)) AS r FROM lists ORDER BY id;
--> struct<r:array<array<int>>>
--> [[1],[],[]]
--> []
--> NULL
--> [[2],[5,2,7,5],[],[5,2,5],[2]]
SELECT id, pos, col FROM lists LATERAL VIEW posexplode_outer(xs) ORDER BY id, pos;
--> error PARSE_SYNTAX_ERROR
SELECT id, stack(2, id, 'a', id * 2) FROM lists ORDER BY 1, 2;
--> struct<id:int,col0:int,col1:string>
--> 1	1	a
--> 1	2	NULL
--> 2	2	a
--> 2	4	NULL
--> 3	3	a
--> 3	6	NULL
--> 4	4	a
--> 4	8	NULL
SELECT xs[7] FROM lists;
--> error INVALID_ARRAY_INDEX
SELECT element_at(array(1), 0);
--> error INVALID_INDEX_OF_ZERO
SELECT array_insert(array(1, 2), -1, 9), array_insert(array(1, 2), -5, 9), array_union(array(1, NULL), array(NULL, 2L)), array_distinct(array(0.0D, double('NaN'), double('NaN')));
--> struct<array_insert(array(1, 2), -1, 9):array<int>,array_insert(array(1, 2), -5, 9):array<int>,array_union(array(1, NULL), array(NULL, 2)):array<bigint>,array_distinct(array(0.0, NaN, NaN)):array<double>>
--> [1,2,9]	[9,null,null,1,2]	[1,null,2]	[0.0,NaN]
SELECT sequence(1Y, 3Y), sequence(TIMESTAMP '2024-03-09 12:00:00', TIMESTAMP '2024-03-11 12:00:00'), sequence(DATE '2024-01-03', DATE '2024-01-01');
--> struct<sequence(1, 3):array<tinyint>,sequence(TIMESTAMP '2024-03-09 12:00:00', TIMESTAMP '2024-03-11 12:00:00'):array<timestamp>,sequence(DATE '2024-01-03', DATE '2024-01-01'):array<date>>
--> [1,2,3]	[2024-03-09 12:00:00,2024-03-10 12:00:00,2024-03-11 12:00:00]	[2024-01-03,2024-01-02,2024-01-01]
SELECT map(1, 'a')[2], element_at(map('a', 1), 'a'), map_zip_with(map(1, 2), map(3L, 4), (k, a, b) -> k + nvl(a, b)) AS r;
--> struct<map(1, a)[2]:string,element_at(map(a, 1), a):int,r:map<bigint,bigint>>
--> NULL	1	{1:3,3:7}
SELECT map(1, 1, 1, 2);
--> error DUPLICATED_MAP_KEY
SELECT map(NULL, 1);
--> error NULL_MAP_KEY
SET spark.sql.mapKeyDedupPolicy=LAST_WIN;
--> struct<key:string,value:string>
--> spark.sql.mapKeyDedupPolicy	LAST_WIN
SELECT map_concat(map(1, 1, 2, 2), map(1, 3));
--> struct<map_concat(map(1, 1, 2, 2), map(1, 3)):map<int,int>>
--> {1:3,2:2}
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT size(xs), xs[7] FROM lists ORDER BY id;
--> struct<size(xs):int,xs[7]:int>
--> 3	NULL
--> 0	NULL
--> -1	NULL
--> 5	NULL
