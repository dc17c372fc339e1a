CREATE TEMP VIEW roads AS SELECT * FROM VALUES ('a', 'b', 2), ('b', 'c', 3), ('b', 'd', 1), ('d', 'e', 4) AS t(src, dst, km);
--> struct<>
WITH x AS (SELECT 1 n), y AS (SELECT n + 1 n FROM x) SELECT * FROM x, y;
--> struct<n:int,n:int>
--> 1	2
WITH roads AS (SELECT km * 2 km FROM roads) SELECT sum(km) FROM roads;
--> struct<sum(km):bigint>
--> 20
WITH x AS (SELECT 1 n) SELECT * FROM (WITH x AS (SELECT n + 1 n FROM x) SELECT * FROM x);
--> struct<n:int>
--> 2
WITH x AS (SELECT 1 n) SELECT (WITH x AS (SELECT 5 n) SELECT n FROM x), n FROM x;
--> struct<scalarsubquery():int,n:int>
--> 5	1
WITH x(p, q) AS (SELECT 1, 2) SELECT a.p, b.q FROM x a JOIN x b ON a.p < b.q;
--> struct<p:int,q:int>
--> 1	2
WITH x(p, q) AS (SELECT 1) SELECT * FROM x;
--> error ASSIGNMENT_ARITY_MISMATCH
WITH x AS (SELECT * FROM y), y AS (SELECT 1) SELECT * FROM x;
--> error TABLE_OR_VIEW_NOT_FOUND
WITH x AS (SELECT 1), X AS (SELECT 2) SELECT * FROM x;
--> error DUPLICATED_CTE_NAMES
WITH x AS (SELECT * FROM x) SELECT * FROM x;
--> error TABLE_OR_VIEW_NOT_FOUND
WITH unused AS (SELECT nothing) SELECT 1;
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
WITH x AS (SELECT rand() r FROM range(3)) SELECT count(*) FROM x a JOIN x b ON a.r = b.r;
--> struct<count(1):bigint>
--> 3
WITH x AS (SELECT uuid() u, shuffle(sequence(1, 9)) s FROM range(3)) SELECT count(*) FROM x a JOIN x b ON a.u = b.u AND a.s = b.s;
--> struct<count(1):bigint>
--> 3
WITH x AS (SELECT *, km FROM roads) SELECT km FROM x;
--> struct<km:int>
--> 2
--> 3
--> 1
--> 4
-- Recursion.
WITH RECURSIVE c(n, r) AS (SELECT 1, 0D UNION ALL SELECT n + 1, rand(3) FROM c WHERE n < 4) SELECT * FROM c;
--> struct<n:int,r:double>
--> 1	0.0
--> 2	0.25738143505962285
--> 3	0.9531453492357947
--> 4	0.02390696427502892
WITH RECURSIVE c(n, u) AS (SELECT 1, uuid() UNION ALL SELECT n + 1, uuid() FROM c WHERE n < 5) SELECT count(DISTINCT u) FROM c;
--> struct<count(DISTINCT u):bigint>
--> 5
WITH RECURSIVE c(n, r) AS (SELECT 1, rand() UNION ALL SELECT n + 1, rand() FROM c WHERE n < 5) SELECT count(DISTINCT r) FROM c;
--> struct<count(DISTINCT r):bigint>
--> 5
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 5) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
--> 4
--> 5
WITH RECURSIVE c AS (SELECT 1 n, 'x' s UNION ALL SELECT n + 1, s || n FROM c WHERE n < 4) SELECT s FROM c WHERE n > 2;
--> struct<s:string>
--> x12
--> x123
WITH RECURSIVE trip(town, km) AS (SELECT 'a', 0 UNION ALL SELECT dst, trip.km + roads.km FROM trip JOIN roads ON src = town)
SELECT * FROM trip ORDER BY km;
--> struct<town:string,km:int>
--> a	0
--> b	2
--> d	3
--> c	5
--> e	7
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3) SELECT * FROM c a JOIN c b ON a.n < b.n;
--> struct<n:int,n:int>
--> 1	2
--> 1	3
--> 2	3
WITH RECURSIVE c(n) AS (SELECT 1 WHERE false UNION ALL SELECT n + 1 FROM c) SELECT count(*) FROM c;
--> struct<count(1):bigint>
--> 0
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT 10 UNION ALL SELECT n + 1 FROM c WHERE n % 10 < 2) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 10
--> 2
--> 11
--> 12
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL (SELECT n + 1 FROM c WHERE n < 3 UNION ALL SELECT n + 2 FROM c WHERE n < 3)) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
--> 3
--> 4
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3 UNION ALL SELECT n + 2 FROM c WHERE n < 3) SELECT * FROM c;
--> error INVALID_RECURSIVE_CTE
WITH RECURSIVE p AS (SELECT 2 step), c(n) AS (SELECT 0 UNION ALL SELECT n + step FROM c, p WHERE n < 4),
  d(m) AS (SELECT max(n) FROM c UNION ALL SELECT m - 3 FROM d WHERE m > 0) SELECT * FROM d;
--> struct<m:int>
--> 4
--> 1
--> -2
WITH RECURSIVE c(n) AS (WITH one AS (SELECT 1 k) SELECT k FROM one UNION ALL SELECT n + k FROM c, one WHERE n < 3) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL (WITH d AS (SELECT n + 1 m FROM c) SELECT m FROM d WHERE m < 4)) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < (SELECT max(km) FROM roads WHERE km >= n)) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
--> 4
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT if(n = 1, NULL, 9) FROM c WHERE n = 1) SELECT n, n IS NULL FROM c;
--> struct<n:int,(n IS NULL):boolean>
--> 1	false
--> NULL	true
WITH RECURSIVE c(a) AS (SELECT array(1) UNION ALL SELECT array_append(a, size(a)) FROM c WHERE size(a) < 3) SELECT * FROM c;
--> struct<a:array<int>>
--> [1]
--> [1,1]
--> [1,1,2]
WITH RECURSIVE c(n) AS (SELECT 1L UNION ALL SELECT 2 FROM c WHERE n < 2) SELECT * FROM c;
--> struct<n:bigint>
--> 1
--> 2
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1L FROM c WHERE n < 3) SELECT * FROM c;
--> error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT '2' FROM c WHERE n < 2) SELECT * FROM c;
--> error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
WITH RECURSIVE c(n) AS (SELECT 1.5 UNION ALL SELECT n + 1 FROM c WHERE n < 3) SELECT * FROM c;
--> error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT array(n) FROM c) SELECT * FROM c;
--> error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
SELECT km FROM roads WHERE km IN (WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n * 2 FROM c WHERE n < 4) SELECT n FROM c);
--> struct<km:int>
--> 2
--> 1
--> 4
SELECT (WITH RECURSIVE c(n) AS (SELECT km UNION ALL SELECT n + 1 FROM c WHERE n < 4) SELECT sum(n) FROM c) FROM roads;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT 2) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT * FROM c LIMIT 4;
--> struct<n:int>
--> 1
--> 2
--> 3
--> 4
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n * 2 FROM c LIMIT 2 OFFSET 3;
--> struct<(n * 2):int>
--> 8
--> 10
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT count(*) FROM c;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE c(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
WITH RECURSIVE c(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 4) SELECT * FROM c;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE c(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 5) SELECT * FROM c;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE c(n) AS (SELECT 1 UNION SELECT n + 1 FROM c WHERE n < 3) SELECT * FROM c;
--> error UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE
WITH RECURSIVE c(n) AS (SELECT n + 1 FROM c) SELECT * FROM c;
--> error INVALID_RECURSIVE_CTE
WITH RECURSIVE c(n) AS (SELECT n FROM c UNION ALL SELECT 1) SELECT * FROM c;
--> error INVALID_RECURSIVE_CTE
WITH RECURSIVE c(n) AS (SELECT 1 INTERSECT SELECT n FROM c) SELECT * FROM c;
--> error INVALID_RECURSIVE_CTE
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT a.n + 1 FROM c a, c b WHERE a.n < 3) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT max(n) + 1 FROM c HAVING max(n) < 3) SELECT * FROM c;
--> error INVALID_RECURSIVE_REFERENCE.PLACE
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT DISTINCT n + 1 FROM c, roads WHERE n < 3) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + row_number() OVER (ORDER BY n) FROM c WHERE n < 3) SELECT * FROM c;
--> error INVALID_RECURSIVE_REFERENCE.PLACE
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM roads LEFT JOIN c ON km = n WHERE n < 3) SELECT * FROM c;
--> error INVALID_RECURSIVE_REFERENCE.PLACE
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c LEFT JOIN roads ON km = n WHERE n < 3) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT km FROM roads WHERE km - 1 IN (SELECT n FROM c)) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
--> 4
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 5 ORDER BY 1 LIMIT 2) SELECT * FROM c;
--> error INVALID_RECURSIVE_CTE
WITH RECURSIVE c(n) MAX RECURSION LEVEL 200 AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 120) SELECT sum(n) FROM c;
--> struct<sum(n):bigint>
--> 7260
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM (WITH RECURSIVE d(n) AS (SELECT n FROM c UNION ALL SELECT n + 1 FROM d WHERE n < 2) SELECT * FROM d) WHERE n < 4) SELECT * FROM c;
--> struct<n:int>
--> 1
--> 2
--> 3
--> 3
--> 4
--> 4
SET spark.sql.cteRecursionRowLimit = 5;
--> struct<key:string,value:string>
--> spark.sql.cteRecursionRowLimit	5
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 4) SELECT count(*) FROM c;
--> struct<count(1):bigint>
--> 4
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 5) SELECT count(*) FROM c;
--> error RECURSION_ROW_LIMIT_EXCEEDED
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 6) SELECT count(*) FROM c;
--> error RECURSION_ROW_LIMIT_EXCEEDED
WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 7) SELECT count(*) FROM c;
--> error RECURSION_ROW_LIMIT_EXCEEDED
SET spark.sql.legacy.ctePrecedencePolicy = LEGACY;
--> struct<key:string,value:string>
--> spark.sql.legacy.ctePrecedencePolicy	LEGACY
WITH x AS (SELECT 1 n) SELECT (WITH x AS (SELECT 5 n) SELECT n FROM x) a, n FROM (WITH x AS (SELECT 7 n) TABLE x);
--> struct<a:int,n:int>
--> 1	7
SET spark.sql.legacy.ctePrecedencePolicy = EXCEPTION;
--> struct<key:string,value:string>
--> spark.sql.legacy.ctePrecedencePolicy	EXCEPTION
WITH x AS (SELECT 1 n), y AS (WITH X AS (SELECT 5 n) TABLE x) TABLE y;
--> error AMBIGUOUS_ALIAS_IN_NESTED_CTE
WITH x AS (SELECT 1 n) SELECT * FROM (WITH x AS (SELECT 7 n) TABLE x);
--> struct<n:int>
--> 7
