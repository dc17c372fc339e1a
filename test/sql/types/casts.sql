SELECT CAST(' +12 ' AS INT) a, CAST('-128' AS TINYINT) b, CAST('9223372036854775807' AS BIGINT) c, CAST('-0' AS INT) d;
--> struct<a:int,b:tinyint,c:bigint,d:int>
--> 12	-128	9223372036854775807	0
SELECT CAST('128' AS TINYINT);
--> error CAST_INVALID_INPUT
SELECT CAST('1.5' AS INT);
--> error CAST_INVALID_INPUT
SELECT try_cast('1.5' AS INT) a, try_cast(300 AS TINYINT) b, try_cast('x' AS DATE) c, try_cast(1e20 AS BIGINT) d;
--> struct<a:int,b:tinyint,c:date,d:bigint>
--> NULL	NULL	NULL	NULL
SELECT CAST(2147483647.9D AS INT) a, CAST(-2147483648.9D AS INT) b, CAST(9223372036854775807D AS BIGINT) c, CAST(-1.9 AS SMALLINT) d;
--> struct<a:int,b:int,c:bigint,d:smallint>
--> 2147483647	-2147483648	9223372036854775807	-1
SELECT CAST(double('nan') AS INT);
--> error CAST_OVERFLOW
SELECT double('1d') a, double(' .5e1f') b, double('0x1.8p1') c, double('-INF') d, float('nan') e, try_cast('1e' AS DOUBLE) f;
--> struct<a:double,b:double,c:double,d:double,e:float,f:double>
--> 1.0	5.0	3.0	-Infinity	NaN	NULL
SELECT 1e7 a, 9999999D b, 0.001D c, 0.0001D d, -0D e, 4.9e-324 f, float(0.1) g, float(1e10) h, float(16777217) i, float(1.4e-45) j;
--> struct<a:double,b:double,c:double,d:double,e:double,f:double,g:float,h:float,i:float,j:float>
--> 1.0E7	9999999.0	0.001	1.0E-4	-0.0	4.9E-324	0.1	1.0E10	1.6777216E7	1.4E-45
SELECT double(float(9007199791611905L)) a, double(12345678901234567890.123456789) b, float(1.1BD) c;
--> struct<a:double,b:double,c:float>
--> 9.007200328482816E15	1.2345678901234567E19	1.1
SELECT CAST(1.005 AS DECIMAL(3,2)) a, CAST(-1.005D AS DECIMAL(3,2)) b, CAST(float(0.1) AS DECIMAL(20,19)) c, CAST('1e2' AS DECIMAL(5,1)) d, CAST(true AS DECIMAL(2,1)) e;
--> struct<a:decimal(3,2),b:decimal(3,2),c:decimal(20,19),d:decimal(5,1),e:decimal(2,1)>
--> 1.01	-1.01	0.1000000014901161200	100.0	1.0
SELECT CAST(double('nan') AS DECIMAL(5,2)) a, CAST('1e-999999' AS DECIMAL(5,2)) b;
--> struct<a:decimal(5,2),b:decimal(5,2)>
--> NULL	0.00
SELECT CAST(99.995 AS DECIMAL(4,2));
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION
SELECT CAST('1e40' AS DECIMAL(38,0));
--> error NUMERIC_OUT_OF_SUPPORTED_RANGE
SELECT string(0.00000001) a, string(array(1, NULL)) b, string(map('k', array(1.0D))) c, string(named_struct('a', NULL, 'b', 'x')) d, string(X'41') e;
--> struct<a:string,b:string,c:string,d:string,e:string>
--> 0.00000001	[1, null]	{k -> [1.0]}	{null, x}	A
SELECT boolean(' Yes ') a, boolean('0') b, boolean(0.0) c, boolean(double('nan')) d, int(true) e;
--> struct<a:boolean,b:boolean,c:boolean,d:boolean,e:int>
--> true	false	false	true	1
SELECT date('2020') a, date('2020-2') b, date('2020-02-29Tjunk') c, string(date('-0001-01-01')) d, string(date('+12345-1-1')) e, try_cast('2021-02-29' AS DATE) f, try_cast('2020-01 1' AS DATE) g;
--> struct<a:date,b:date,c:date,d:string,e:string,f:date,g:date>
--> 2020-01-01	2020-02-01	2020-02-29	-0001-01-01	+12345-01-01	NULL	NULL
SELECT timestamp('2020-01-02T3') a, timestamp('2020-01-02 03:04:05.1234567') b, timestamp('2020-01-02 03:04:05 Asia/Tokyo') c, timestamp('2020-01-02 03:04:05+1:30') d, timestamp('2020-01-02 03:04:05.') e;
--> struct<a:timestamp,b:timestamp,c:timestamp,d:timestamp,e:timestamp>
--> 2020-01-02 03:00:00	2020-01-02 03:04:05.123456	2020-01-01 10:04:05	2020-01-01 17:34:05	2020-01-02 03:04:05
SELECT try_cast('2020-01-02T' AS TIMESTAMP) a, try_cast('2020-01-02 03:04Z' AS TIMESTAMP) b, try_cast('2020-01-02 24:00:00' AS TIMESTAMP) c, try_cast('2020-01-02 03:04:05 utc' AS TIMESTAMP) d, try_cast('2020-01-02 03:' AS TIMESTAMP) e;
--> struct<a:timestamp,b:timestamp,c:timestamp,d:timestamp,e:timestamp>
--> NULL	NULL	NULL	NULL	NULL
SELECT timestamp('2021-03-14 02:30:00') a, bigint(timestamp('2021-11-07 01:30:00')) b, bigint(timestamp('1800-01-01')) c, bigint(timestamp('3000-07-01')) d;
--> struct<a:timestamp,b:bigint,c:bigint,d:bigint>
--> 2021-03-14 03:30:00	1636273800	-5364634022	32519343600
SELECT CAST('2020-01-02 03:04:05+09:00' AS TIMESTAMP_NTZ) a, CAST(DATE '2020-01-02' AS TIMESTAMP_NTZ) b, date(TIMESTAMP '2020-01-02 07:00:00Z') c, try_cast('10:00' AS TIMESTAMP_NTZ) d;
--> struct<a:timestamp_ntz,b:timestamp_ntz,c:date,d:timestamp_ntz>
--> 2020-01-02 03:04:05	2020-01-02 00:00:00	2020-01-01	NULL
SELECT timestamp(1.5) a, timestamp(-1.5D) b, double(TIMESTAMP '1970-01-01 00:00:01.25Z') c, bigint(TIMESTAMP '1969-12-31 23:59:59.5Z') d, CAST(TIMESTAMP '1970-01-01 00:00:01.25Z' AS DECIMAL(5,1)) e;
--> struct<a:timestamp,b:timestamp,c:double,d:bigint,e:decimal(5,1)>
--> 1969-12-31 16:00:01.5	1969-12-31 15:59:58.5	1.25	-1	1.3
SELECT CAST('1-2' AS INTERVAL YEAR TO MONTH) a, CAST("INTERVAL -'3' MONTH" AS INTERVAL MONTH) b, CAST('1 2:3:4.5' AS INTERVAL DAY TO SECOND) c, CAST('-100' AS INTERVAL HOUR) d;
--> struct<a:interval year to month,b:interval month,c:interval day to second,d:interval hour>
--> 1-2	-0-3	1 02:03:04.500000000	-4 04:00:00.000000000
SELECT CAST('1-2' AS INTERVAL YEAR);
--> error INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING
SELECT CAST('1' AS INTERVAL YEAR TO MONTH);
--> error INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING
SELECT CAST('1' AS INTERVAL DAY TO SECOND);
--> error INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING_WITH_NOTICE
SELECT CAST("INTERVAL '1' DAY" AS INTERVAL DAY TO SECOND);
--> error INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING_WITH_NOTICE
SELECT CAST('1-12' AS INTERVAL YEAR TO MONTH);
--> error INVALID_INTERVAL_FORMAT.INTERVAL_PARSING
SELECT CAST('nonsense' AS INTERVAL);
--> struct<CAST(nonsense AS INTERVAL):interval>
--> NULL
SELECT CAST(INTERVAL '-1-11' YEAR TO MONTH AS INTERVAL YEAR) a, CAST(INTERVAL '1 02:03:04' DAY TO SECOND AS INTERVAL HOUR) b, string(INTERVAL '-1:02.5' MINUTE TO SECOND) c;
--> struct<a:interval year,b:interval hour,c:string>
--> -1-0	1 02:00:00.000000000	INTERVAL '-01:02.5' MINUTE TO SECOND
SELECT CAST(80.654321 AS INTERVAL HOUR TO MINUTE) a, CAST(1.5 AS INTERVAL YEAR) b, CAST(1.5 AS INTERVAL MONTH) c, CAST(1.5 AS INTERVAL DAY) d;
--> struct<a:interval hour to minute,b:interval year,c:interval month,d:interval day>
--> 0 01:20:00.000000000	1-0	0-2	1 00:00:00.000000000
SELECT int(INTERVAL '1 02' DAY TO HOUR) a, CAST(INTERVAL '1.005' SECOND AS DECIMAL(4,2)) b, CAST(14 AS INTERVAL YEAR TO MONTH) c;
--> struct<a:int,b:decimal(4,2),c:interval year to month>
--> 26	1.01	1-2
SELECT CAST(array('1', NULL) AS ARRAY<INT>) a, CAST(map(1, '2') AS MAP<STRING, DOUBLE>) b, CAST(struct(1, 'x') AS STRUCT<p: STRING, q: BINARY>) c;
--> struct<a:array<int>,b:map<string,double>,c:struct<p:string,q:binary>>
--> [1,null]	{"1":2.0}	{"p":"1","q":x}
SELECT try_cast(array('1', 'x') AS ARRAY<INT>) a, try_cast(map('1', 'x') AS MAP<STRING, INT>) b, try_cast(struct('x') AS STRUCT<p: INT>) c;
--> struct<a:array<int>,b:map<string,int>,c:struct<p:int>>
--> [1,null]	{"1":null}	{"p":null}
SELECT try_cast(map('x', 1) AS MAP<INT, INT>) a;
--> error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT CAST(1 AS BINARY);
--> error DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT int('1.9') a, int('.') b, int('-.5') c, int('1e2') d, tinyint('128') e, int('+') f;
--> struct<a:int,b:int,c:int,d:int,e:tinyint,f:int>
--> 1	0	0	NULL	NULL	NULL
SELECT tinyint(300) a, int(4294967297L) b, int(1e20) c, tinyint(1e20) d, bigint(double('nan')) e, int(4294967297.5) f, smallint(TIMESTAMP '2020-01-01') g;
--> struct<a:tinyint,b:int,c:int,d:tinyint,e:bigint,f:int,g:smallint>
--> 44	1	2147483647	-1	0	1	NULL
SELECT CAST(100 AS DECIMAL(3,1)) a, string(0.00000001) b, hex(binary(-2S)) c, int(DATE '2020-01-01') d, timestamp(true) e, timestamp(double('inf')) f;
--> struct<a:decimal(3,1),b:string,c:string,d:int,e:timestamp,f:timestamp>
--> NULL	1E-8	FFFE	NULL	1969-12-31 16:00:00.000001	NULL
SELECT CAST('x' AS INTERVAL YEAR);
--> error INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING
SELECT CAST(INTERVAL '1000' MONTH AS TINYINT);
--> error CAST_OVERFLOW
SELECT CAST(INTERVAL '1000' MONTH AS DECIMAL(2,0));
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION
