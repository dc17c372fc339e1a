CREATE TEMP VIEW steps AS SELECT * FROM VALUES (1, 1, 10), (1, 2, NULL), (1, 3, 30), (1, 4, NULL), (1, 5, 30), (2, 6, NULL), (2, 7, 70) t(g, id, v);
--> struct<>
SELECT rank() OVER w AS r, dense_rank() OVER w AS d, percent_rank() OVER w AS p, cume_dist() OVER w AS c FROM steps WINDOW w AS (PARTITION BY g ORDER BY v) ORDER BY id;
--> struct<r:int,d:int,p:double,c:double>
--> 3	2	0.5	0.6
--> 1	1	0.0	0.4
--> 4	3	0.75	1.0
--> 1	1	0.0	0.4
--> 4	3	0.75	1.0
--> 1	1	0.0	0.5
--> 2	2	1.0	1.0
SELECT ntile(3) OVER w AS t, lag(v, 2, -id) OVER w AS a, lead(v) IGNORE NULLS OVER w AS b, lag(v) IGNORE NULLS OVER w AS c, nth_value(v, 2) IGNORE NULLS OVER w AS n, last(v, true) OVER w AS l FROM steps WINDOW w AS (PARTITION BY g ORDER BY id) ORDER BY id;
--> struct<t:int,a:int,b:int,c:int,n:int,l:int>
--> 1	-1	30	NULL	NULL	10
--> 1	-2	30	10	NULL	10
--> 2	10	30	10	30	30
--> 2	NULL	30	30	30	30
--> 3	30	NULL	30	30	30
--> 1	-6	70	NULL	NULL	NULL
--> 2	-7	NULL	NULL	NULL	70
SELECT ntile(0) OVER (ORDER BY id) FROM steps;
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT nth_value(id, 2) OVER (ORDER BY g) > 0 AS n FROM steps WHERE g = 2;
--> struct<n:boolean>
--> true
--> true

SELECT avg(t), sum(t) FROM VALUES (TIMESTAMP '1970-01-02 00:00:00') t(t);
--> struct<avg(t):double,sum(t):double>
--> 115200.0	115200.0
