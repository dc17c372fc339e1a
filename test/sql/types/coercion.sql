SELECT typeof(coalesce(1, 1F)) a, typeof(coalesce(1, '1')) b, typeof(coalesce(true, 't')) c, typeof(coalesce(NULL, DATE '2020', TIMESTAMP_NTZ '2020')) d, typeof(coalesce(1L, CAST(1 AS DECIMAL(38,30)))) e, typeof(coalesce(array(1), array(1.5))) f;
--> struct<a:string,b:string,c:string,d:string,e:string,f:string>
--> double	bigint	boolean	timestamp_ntz	decimal(38,18)	array<decimal(11,1)>
SELECT typeof(coalesce(named_struct('a', 1), named_struct('A', 1.5D))) a, typeof(coalesce(map(1, 'x'), map(1L, NULL))) b, typeof(coalesce(INTERVAL 1 DAY, INTERVAL 1 MINUTE)) c;
--> struct<a:string,b:string,c:string>
--> struct<a:double>	map<bigint,string>	interval day to minute
SELECT coalesce(1, DATE '2020', '1');
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT coalesce(named_struct('a', 1), named_struct('b', 1));
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT '01' = 1 a, '1.50' = 1.5 b, '2020-1-1' = DATE '2020-01-01' c, DATE '2020-01-01' < TIMESTAMP '2020-01-01 00:00:01' d;
--> struct<a:boolean,b:boolean,c:boolean,d:boolean>
--> true	true	true	true
SELECT '1.5' = 1;
--> error CAST_INVALID_INPUT
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT typeof(coalesce(1, 1F)) a, typeof(coalesce(1, '1')) b, typeof(coalesce(1, DATE '2020', '1')) c, '1.5' = 1 d, true = 1 e;
--> struct<a:string,b:string,c:string,d:boolean,e:boolean>
--> float	string	string	true	true
SELECT coalesce(true, 't');
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
