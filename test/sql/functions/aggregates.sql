CREATE TEMP VIEW points AS SELECT id % 3 AS g, id AS x, nullif((id * id) % 17, 1) AS y FROM range(0, 60, 1, 4);
--> struct<>
SELECT g, round(var_samp(y), 9) AS v, round(skewness(y), 9) AS s, round(kurtosis(y), 9) AS k, round(corr(y, x), 9) AS c, round(regr_intercept(y, x), 9) AS i, regr_count(y, x) FROM points GROUP BY g ORDER BY g;
--> struct<g:bigint,v:double,s:double,k:double,c:double,i:double,regr_count(y, x):bigint>
--> 0	32.173202614	0.023827845	-1.38664487	-0.09157142	8.862708244	18
--> 1	31.845588235	-0.339478769	-1.339138095	-0.220032329	11.984654327	17
--> 2	27.911764706	-0.100838914	-1.308319667	0.399528338	5.426834759	18
SELECT g, median(y), percentile(y, array(0, 0.25), x), percentile_disc(0.4) WITHIN GROUP (ORDER BY y DESC), percentile_approx(y, 0.5), mode() WITHIN GROUP (ORDER BY y DESC) FROM points GROUP BY g ORDER BY g;
--> struct<g:bigint,median(y):double,percentile(y, array(0, 0.25), x):array<double>,percentile_disc(0.4) WITHIN GROUP (ORDER BY y DESC):double,percentile_approx(y, 0.5, 10000):bigint,mode() WITHIN GROUP (ORDER BY y):bigint>
--> 0	8.5	[0.0,2.0]	9.0	8	9
--> 1	9.0	[0.0,4.0]	13.0	9	16
--> 2	8.5	[0.0,4.0]	9.0	8	13
SELECT g, max_by(y, x), min_by(y, x), count_if(y > 8), bit_xor(y), approx_count_distinct(y), sort_array(collect_set(y)), bool_and(y > 0) FROM points GROUP BY g ORDER BY g;
--> struct<g:bigint,max_by(y, x):bigint,min_by(y, x):bigint,count_if((y > 8)):bigint,bit_xor(y):bigint,approx_count_distinct(y):bigint,sort_array(collect_set(y), true):array<bigint>,bool_and((y > 0)):boolean>
--> 0	2	0	9	11	8	[0,2,4,8,9,13,15,16]	false
--> 1	15	NULL	10	31	8	[0,2,4,8,9,13,15,16]	false
--> 2	13	4	9	1	8	[0,2,4,8,9,13,15,16]	false
SELECT listagg(x, ',') WITHIN GROUP (ORDER BY y DESC NULLS FIRST, x) FROM points WHERE x < 9;
--> struct<listagg(x, ,) WITHIN GROUP (ORDER BY y DESC NULLS FIRST, x ASC NULLS FIRST):string>
--> 1,4,7,8,3,5,2,6,0
SELECT first(y), stddev(y), median(y), mode(y), collect_list(y), listagg(y), max_by(x, y), bit_or(y), approx_count_distinct(y) FROM points WHERE x < 0;
--> struct<first(y):bigint,stddev(y):double,median(y):double,mode(y):bigint,collect_list(y):array<bigint>,listagg(y, NULL):string,max_by(x, y):bigint,bit_or(y):bigint,approx_count_distinct(y):bigint>
--> NULL	NULL	NULL	NULL	[]	NULL	NULL	NULL	0
SELECT approx_count_distinct(id) FROM range(20000);
--> struct<approx_count_distinct(id):bigint>
--> 19522
SELECT percentile(y, 2) FROM points;
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE
SELECT percentile_cont(0.5) FROM points;
--> error INVALID_WITHIN_GROUP_EXPRESSION.WITHIN_GROUP_MISSING
SELECT count() FROM points;
--> error WRONG_NUM_ARGS.WITH_SUGGESTION
SET spark.sql.legacy.allowParameterlessCount = true;
--> struct<key:string,value:string>
--> spark.sql.legacy.allowParameterlessCount	true
SELECT count() FROM points;
--> struct<count():bigint>
--> 0
SELECT histogram_numeric(id, 3) AS r FROM range(0, 12, 1, 1);
--> struct<r:array<struct<x:bigint,y:double>>>
--> [{"x":2,"y":5.0},{"x":7,"y":5.0},{"x":10,"y":2.0}]
