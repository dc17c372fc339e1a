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

-- An operand is not evaluated where an earlier one is NULL.
SELECT n + CAST(s AS INT), n < 1 / d, substring(t, 1, CAST(s AS INT))
FROM VALUES (NULL, 'x', 0, NULL), (1, '2', 2, 'abc') t(n, s, d, t);
--> struct<(n + CAST(s AS INT)):int,(n < (1 / d)):boolean,substring(t, 1, CAST(s AS INT)):string>
--> NULL	NULL	NULL
--> 3	false	ab
SELECT n + CAST(s AS INT) FROM VALUES (NULL, 'x'), (1, 'y') t(n, s);
--> error CAST_INVALID_INPUT

SELECT -x FROM VALUES (-32768S) t(x);
--> error ARITHMETIC_OVERFLOW
SELECT abs(x) FROM VALUES (-128Y) t(x);
--> error ARITHMETIC_OVERFLOW
SELECT str_to_map(2);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT str_to_map('a1b', 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT soundex(true);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT from_json(1, 'a INT');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT from_csv(1, 'a INT');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT from_xml(1, 'a INT');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- Characters beyond the basic plane are masked whole.
SELECT mask('a𝒳𝓍𝟘😀', 'X', 'x', 'n', '?') AS every_kind, mask('aB', '😀') AS replacement;
--> struct<every_kind:string,replacement:string>
--> xXxn?	x😀

SELECT hex(initcap(s)) FROM VALUES ('İ'), ('aİ İb'), ('ßa'), ('ǆa'), ('ﬁn'), ('ΑΣ Σ') t(s);
--> struct<hex(initcap(s)):string>
--> C4B0
--> 4169CC8720C4B062
--> 537361
--> C78561
--> 46696E
--> CE91CF8220CEA3

-- A number that does not fit loses its group separators.
SELECT to_char(1.5, '9,999') AS a, to_char(-12345, 'MI0,000.0') AS b, to_char(-12345, '9G999PR') AS c;
--> struct<a:string,b:string,c:string>
--> # ###	-# ###.#	<# ###>

-- JSON has four blanks, and a bare number or word ends at one of them.
SELECT get_json_object(s, '$') AS whole, from_json(s, 'a INT') AS parsed, json_array_length(s) AS length
FROM VALUES ('2021-03-14'), ('1 2'), ('1,'), ('-1.5.2'), ('-1.5e2'), ('truex'), ('true,'), (chr(1)), (chr(9)),
  (concat(chr(1), '{"a":1}')), (concat('[1,', chr(12), '2]')) t(s);
--> struct<whole:string,parsed:struct<a:int>,length:int>
--> NULL	{"a":null}	NULL
--> 1	{"a":null}	NULL
--> NULL	{"a":null}	NULL
--> NULL	{"a":null}	NULL
--> -150.0	{"a":null}	NULL
--> NULL	{"a":null}	NULL
--> true	{"a":null}	NULL
--> NULL	{"a":null}	NULL
--> NULL	NULL	NULL
--> NULL	{"a":null}	NULL
--> NULL	{"a":null}	NULL

-- NULL keys do not match in a merge join that only asks whether there is a match.
SELECT /*+ MERGE(b) */ x FROM VALUES (1), (NULL), (2) a(x) LEFT SEMI JOIN VALUES (NULL), (1), (3), (4) b(y) ON x = y;
--> struct<x:int>
--> 1
SELECT /*+ MERGE(b) */ x FROM VALUES (1), (NULL), (2), (5) a(x) LEFT ANTI JOIN VALUES (NULL), (1) b(y) ON x = y;
--> struct<x:int>
--> NULL
--> 2
--> 5

SELECT pmod(-1, -2147483648), pmod(-1Y, -128Y), pmod(-4L, -2L), pmod(-1L, -9223372036854775808L);
--> struct<pmod(-1, -2147483648):int,pmod(-1, -128):tinyint,pmod(-4, -2):bigint,pmod(-1, -9223372036854775808):bigint>
--> 2147483647	-1	0	9223372036854775807

-- A cast keeps the name of a column, but not that of a field.
SELECT CAST(s.b AS INT), CAST(t.s.b AS STRING), CAST(c.b AS ARRAY<INT>), CAST(m.k AS INT), try_cast(t.x AS STRING)
FROM VALUES (named_struct('b', 1), array(named_struct('b', 1)), 1, map('k', 1)) t(s, c, x, m);
--> struct<CAST(s.b AS INT):int,CAST(s.b AS STRING):string,c.b:array<int>,CAST(m[k] AS INT):int,x:string>
--> 1	1	[1]	1	1

SELECT CAST(TIMESTAMP '2400-02-29 12:00:00.000001' AS DECIMAL(38, 10)) AS exact;
--> struct<exact:decimal(38,10)>
--> 13574635200.0000010000

SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT 1 ^ '1';
--> error DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

-- Positions in a regular expression's text count code points.
SELECT regexp_instr(s, 'b'), regexp_instr(s, '$'), regexp_replace(s, '.', '_', 3), regexp_replace(s, '.', '_', 4),
  regexp_replace(s, '$', '_', 5), regexp_replace(s, '$', '_', 6) FROM VALUES ('a😀b𝒳') t(s);
--> struct<regexp_instr(s, b, 0):int,regexp_instr(s, $, 0):int,regexp_replace(s, ., _, 3):string,regexp_replace(s, ., _, 4):string,regexp_replace(s, $, _, 5):string,regexp_replace(s, $, _, 6):string>
--> 3	5	a😀__	a😀b_	a😀b𝒳	a😀b𝒳

-- A decimal's fraction stays in the interval.
SELECT string(CAST(x AS INTERVAL MINUTE)), CAST(x AS INTERVAL MINUTE) DIV INTERVAL 1 SECOND, CAST(x AS INTERVAL DAY) * 2,
  CAST(x AS INTERVAL YEAR) DIV INTERVAL 1 MONTH, CAST(x AS INTERVAL MONTH), CAST(CAST(x AS INTERVAL HOUR) AS DECIMAL(5, 2))
FROM VALUES (1.5), (-0.26) t(x);
--> struct<CAST(x AS INTERVAL MINUTE):string,(CAST(x AS INTERVAL MINUTE) div INTERVAL '01' SECOND):bigint,(CAST(x AS INTERVAL DAY) * 2):interval day to second,(CAST(x AS INTERVAL YEAR) div INTERVAL '1' MONTH):bigint,x:interval month,CAST(CAST(x AS INTERVAL HOUR) AS DECIMAL(5,2)):decimal(5,2)>
--> INTERVAL '01' MINUTE	90	3 00:00:00.000000000	18	0-2	1.00
--> INTERVAL '-00' MINUTE	-15	-0 12:28:48.000000000	-3	0-0	0.00

-- A TIMESTAMP and a TIMESTAMP_NTZ are subtracted on the wall clock, which skips this time.
SET spark.sql.session.timeZone=America/Los_Angeles;
--> struct<key:string,value:string>
--> spark.sql.session.timeZone	America/Los_Angeles
SELECT t - n, n - t FROM VALUES (TIMESTAMP '2021-01-01 00:00:00', TIMESTAMP_NTZ '2021-03-14 02:30:00') v(t, n);
--> struct<(t - n):interval day to second,(n - t):interval day to second>
--> -72 02:30:00.000000000	72 02:30:00.000000000

-- An offset keeps its seconds.
SELECT to_json(s), to_csv(s), to_xml(s) FROM VALUES (named_struct('v', TIMESTAMP '1850-01-01 00:00:00.5')) t(s);
--> struct<to_json(s):string,to_csv(s):string,to_xml(s):string>
--> {"v":"1850-01-01T00:00:00.500-07:52:58"}	1850-01-01T00:00:00.500-07:52:58	<ROW>
-->     <v>1850-01-01T00:00:00.500-07:52:58</v>
--> </ROW>
SELECT from_json('{"v":"1850-01-01T00:00:00.500-07:52:58"}', 'v TIMESTAMP'), from_csv('1850-01-01T00:00:00.500-07:52:58', 'v TIMESTAMP');
--> struct<from_json({"v":"1850-01-01T00:00:00.500-07:52:58"}):struct<v:timestamp>,from_csv(1850-01-01T00:00:00.500-07:52:58):struct<v:timestamp>>
--> {"v":1850-01-01 00:00:00.5}	{"v":1850-01-01 00:00:00.5}

SELECT /*+ BROADCAST(e) */ col FROM VALUES (map('a', 1)) t(m) JOIN LATERAL explode_outer(map_values(m)) e;
--> struct<col:int>
--> 1

SELECT x > 1.5, x >= 1.5, 1.5 < x, x <= -1.5, x = 1.5, x + 1 < 2.0 FROM VALUES (1), (2) t(x);
--> struct<(x > 1):boolean,(x >= 2):boolean,(1 < x):boolean,(x <= -2):boolean,(x = 1.5):boolean,((x + 1) < 2):boolean>
--> false	false	false	false	false	false
--> true	true	true	false	false	false

-- Outside ANSI mode, a string is no condition.
SELECT 'true' OR true;
--> error DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES
SELECT NULL AND 'true';
--> error DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT array_join(array('a', 'b'), 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_join(array(1, NULL), '-', 0);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT array_join(array(1, 2), '-'), array_join(array('a'), NULL);
--> struct<array_join(array(1, 2), -):string,array_join(array(a), NULL):string>
--> 1-2	NULL

-- A quotient past 38 digits overflows. One that is only past BIGINT wraps.
SELECT x DIV 0.01, x DIV 1.0 FROM VALUES (99999999999999999999999999999999999999) t(x);
--> struct<(x div 0.01):bigint,(x div 1.0):bigint>
--> NULL	687399551400673279
SET spark.sql.ansi.enabled=true;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	true
SELECT x DIV 0.01 FROM VALUES (99999999999999999999999999999999999999) t(x);
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION
SELECT x DIV 1.0 FROM VALUES (99999999999999999999999999999999999999) t(x);
--> struct<(x div 1.0):bigint>
--> 687399551400673279

SELECT k, (SELECT count(*) FROM range(3) WHERE map_contains_key(m, k)) AS a
FROM VALUES (map('a', 1L), 'a'), (map('a', 7L), 'b') t(m, k);
--> struct<k:string,a:bigint>
--> a	3
--> b	0

SELECT overlay(X'61', 'b', 1);
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT overlay('a', X'62', 1);
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT int(NULL) IN (SELECT id FROM range(2)) AS a, CAST(NULL AS STRING) NOT IN (SELECT string(id) FROM range(2)) AS b;
--> struct<a:boolean,b:boolean>
--> NULL	NULL

SELECT pmod(a, n) FROM VALUES (-2.5, 1000), (2.5, 1000) t(a, n);
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION
SELECT pmod(CAST(-2.5 AS DECIMAL(18,4)), n) FROM VALUES (99999999999999999999999999999999999999) t(n);
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT pmod(a, n) FROM VALUES (-2.5, 1000), (2.5, 1000), (-2.5, 4) t(a, n);
--> struct<pmod(a, n):decimal(2,1)>
--> NULL
--> 2.5
--> 1.5
SELECT pmod(CAST(-2.5 AS DECIMAL(18,4)), n) FROM VALUES (99999999999999999999999999999999999999) t(n);
--> struct<pmod(CAST(-2.5 AS DECIMAL(18,4)), n):decimal(18,4)>
--> NULL
SET spark.sql.ansi.enabled=true;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	true

SELECT ceil(x) FROM VALUES (9223372036854775808D) t(x);
--> error ARITHMETIC_OVERFLOW
SELECT floor(x) FROM VALUES (9223372036854775808D) t(x);
--> error ARITHMETIC_OVERFLOW
SELECT ceil(x), floor(x) FROM VALUES (-9223372036854775808D), (9223372036854774784D) t(x);
--> struct<CEIL(x):bigint,FLOOR(x):bigint>
--> -9223372036854775808	-9223372036854775808
--> 9223372036854774784	9223372036854774784
SELECT ceil(x), floor(x) FROM VALUES (double('NaN')) t(x);
--> struct<CEIL(x):bigint,FLOOR(x):bigint>
--> 0	0
SELECT ceil(x) FROM VALUES (-9223372036854777856D) t(x);
--> error ARITHMETIC_OVERFLOW
SELECT floor(x) FROM VALUES (double('Infinity')) t(x);
--> error ARITHMETIC_OVERFLOW
SELECT get_json_object('-0', '$') AS a, get_json_object('[-0, -0.0, -1]', '$') AS b, json_tuple('{"a": -0}', 'a');
--> struct<a:string,b:string,c0:string>
--> 0	[0,-0.0,-1]	0
SELECT try_divide(a, b), try_add(a, b), try_mod(a, b) FROM VALUES (2147483647, float(2)) t(a, b);
--> struct<try_divide(a, b):double,try_add(a, b):double,try_mod(a, b):double>
--> 1.0737418235E9	2.147483649E9	1.0
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT try_divide(a, b), try_divide(b, a), double(try_add(a, b)), try_mod(a, b) FROM VALUES (2147483647, float(2)) t(a, b);
--> struct<try_divide(a, b):double,try_divide(b, a):double,try_add(a, b):double,try_mod(a, b):float>
--> 1.0737418235E9	9.313225750491594E-10	2.147483648E9	0.0
SELECT a / b, b / a, bigint(a) / b FROM VALUES (2147483647, float(2)) t(a, b);
--> struct<(a / b):double,(b / a):double,(a / b):double>
--> 1.0737418235E9	9.313225750491594E-10	1.0737418235E9
SET spark.sql.ansi.enabled=true;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	true

SELECT DATE '2021-11-07' - cast(x AS INTERVAL DAY) AS d, DATE '2021-11-07' + cast(x AS INTERVAL DAY) AS e FROM VALUES (-0.05), (0.05), (1.50), (-1.50) t(x);
--> struct<d:date,e:date>
--> 2021-11-07	2021-11-07
--> 2021-11-07	2021-11-07
--> 2021-11-06	2021-11-08
--> 2021-11-08	2021-11-06
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT s = d, d = s, s < d, s >= d, s <=> d, s != d, s IN (d), d IN (s, '9'), s BETWEEN d AND d, nullif(s, d), CASE s WHEN d THEN 1 END FROM VALUES ('NaN', 3BD), ('3.4', 3BD), ('2.5', 3BD), ('30', 3BD), ('3', 3BD) t(s, d);
--> struct<(s = d):boolean,(d = s):boolean,(s < d):boolean,(s >= d):boolean,(s <=> d):boolean,(NOT (s = d)):boolean,(s IN (d)):boolean,(d IN (s, 9)):boolean,between(s, d, d):boolean,nullif(s, d):string,CASE WHEN (s = d) THEN 1 END:int>
--> NULL	NULL	NULL	NULL	false	NULL	false	false	NULL	NaN	NULL
--> true	true	false	true	true	false	false	false	true	NULL	1
--> true	true	false	true	true	false	false	false	true	NULL	1
--> NULL	NULL	NULL	NULL	false	NULL	false	false	NULL	30	NULL
--> true	true	false	true	true	false	true	true	true	NULL	1
SELECT s = d, d = s, s < d, s > d FROM VALUES ('NaN', CAST(3 AS DECIMAL(5,0))), ('3.4', CAST(3 AS DECIMAL(5,0))), ('1000000', CAST(3 AS DECIMAL(5,0))) t(s, d);
--> struct<(s = d):boolean,(d = s):boolean,(s < d):boolean,(s > d):boolean>
--> NULL	NULL	NULL	NULL
--> true	true	false	false
--> NULL	NULL	NULL	NULL
SELECT s = d, s < d, s > d FROM VALUES ('NaN', 3.0), ('3.04', 3.0), ('300', 3.0) t(s, d);
--> struct<(s = d):boolean,(s < d):boolean,(s > d):boolean>
--> false	false	true
--> false	false	true
--> false	false	true
SELECT '3.4' = d, '3.4' > d, s = 3BD, s > 3BD, '3.4' = 3BD FROM VALUES ('3.4', CAST(3 AS DECIMAL(20,0))) t(s, d);
--> struct<(3.4 = d):boolean,(3.4 > d):boolean,(s = 3):boolean,(s > 3):boolean,(3.4 = 3):boolean>
--> true	false	true	false	true
SELECT s IN (SELECT 3BD) FROM VALUES ('3.4') t(s);
--> struct<(s IN (listquery())):boolean>
--> false
SET spark.sql.ansi.enabled=true;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	true
SELECT s = d, s > d FROM VALUES ('NaN', 3BD), ('3.4', 3BD) t(s, d);
--> struct<(s = d):boolean,(s > d):boolean>
--> false	true
--> false	true
