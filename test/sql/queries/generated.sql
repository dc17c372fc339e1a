-- What `npm run fuzz` found, shrunk.

-- A key, or an element of a set, shows -0.0 as 0.0.
SELECT x, a, s, count(*) FROM VALUES (-0D, array(-0D), named_struct('f', -0F)) t(x, a, s) GROUP BY x, a, s;
--> struct<x:double,a:array<double>,s:struct<f:float>,count(1):bigint>
--> 0.0	[0.0]	{"f":0.0}	1
SELECT DISTINCT x FROM VALUES (-0D), (0D) t(x);
--> struct<x:double>
--> 0.0
SELECT collect_set(x), collect_list(DISTINCT x), collect_list(x), mode(x) FROM VALUES (-0D), (-0D) t(x);
--> struct<collect_set(x):array<double>,collect_list(DISTINCT x):array<double>,collect_list(x):array<double>,mode(x):double>
--> [0.0]	[0.0]	[-0.0,-0.0]	0.0
SELECT array_distinct(a), array_union(a, a), array_intersect(a, a), array_except(a, array(1D)), array_distinct(array(a))
FROM VALUES (array(-0D)) t(a);
--> struct<array_distinct(a):array<double>,array_union(a, a):array<double>,array_intersect(a, a):array<double>,array_except(a, array(1.0)):array<double>,array_distinct(array(a)):array<array<double>>>
--> [0.0]	[0.0]	[0.0]	[0.0]	[[0.0]]
