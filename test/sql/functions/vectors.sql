CREATE TEMP VIEW pairs AS SELECT * FROM VALUES (array(1f, 2f), array(3f, -4f)), (array(0f, 0f), array(1f, 1f)), (array(), array()), (array(1f, NULL), array(1f, 2f)), (NULL, array(1f)) t(a, b);
--> struct<>
SELECT a, vector_inner_product(a, b), vector_l2_distance(a, b), vector_cosine_similarity(a, b) FROM pairs;
--> struct<a:array<float>,vector_inner_product(a, b):float,vector_l2_distance(a, b):float,vector_cosine_similarity(a, b):float>
--> [1.0,2.0]	-5.0	6.3245554	-0.4472136
--> [0.0,0.0]	0.0	1.4142135	NULL
--> []	0.0	0.0	NULL
--> [1.0,null]	NULL	NULL	NULL
--> NULL	NULL	NULL	NULL
SELECT a, vector_norm(a), vector_norm(b, 1f), vector_norm(b, float('inf')), vector_normalize(a), vector_normalize(b, 1f) FROM pairs;
--> struct<a:array<float>,vector_norm(a, 2.0):float,vector_norm(b, 1.0):float,vector_norm(b, inf):float,vector_normalize(a, 2.0):array<float>,vector_normalize(b, 1.0):array<float>>
--> [1.0,2.0]	2.236068	7.0	4.0	[0.4472136,0.8944272]	[0.42857143,-0.5714286]
--> [0.0,0.0]	0.0	2.0	1.0	NULL	[0.5,0.5]
--> []	0.0	0.0	0.0	[]	[]
--> [1.0,null]	NULL	3.0	2.0	NULL	[0.33333334,0.6666667]
--> NULL	NULL	1.0	1.0	NULL	[1.0]
SELECT vector_inner_product(v, reverse(v)) AS i, vector_l2_distance(v, reverse(v)) AS d, vector_cosine_similarity(v, reverse(v)) AS c, vector_norm(v) AS n, vector_norm(v, 1f) AS n1, vector_normalize(v)[3] AS u FROM (SELECT transform(sequence(1, id), x -> float(sin(x) * 7)) AS v FROM VALUES (5), (19), (100) t(id));
--> struct<i:float,d:float,c:float,n:float,n1:float,u:float>
--> -145.54059	24.283669	-0.97476953	12.219152	25.253305	-0.4335503
--> -185.59842	36.036583	-0.4002388	21.534142	85.66114	-0.24601017
--> -2200.155	96.57439	-0.8932279	49.630142	447.88547	-0.106741935
SELECT vector_inner_product(array(1f), array(1f, 2f));
--> error VECTOR_DIMENSION_MISMATCH
SELECT vector_norm(array(1f), 3f);
--> error INVALID_VECTOR_NORM_DEGREE
SELECT vector_norm(array(1d));
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT vector_norm(array(1f), 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT collect_union(a) AS u FROM (SELECT array(1) AS a WHERE false);
--> struct<u:array<int>>
--> []
SELECT g, sort_array(collect_union(a)) AS u FROM VALUES (1, array(3, 1, NULL)), (1, array(2, 1)), (2, NULL) t(g, a) GROUP BY g;
--> struct<g:int,u:array<int>>
--> 1	[1,2,3]
--> 2	[]
SELECT collect_union(1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT current_path();
--> struct<current_path():string>
--> system.builtin,system.session,spark_catalog.default
