SELECT round(15, -1), bround(25L, -1), round(1.25, 5), round(99.5), bround(-2.5), round(99.5, -1), round(1.5, -5), round('1.5'), round(NULL), round(1.5, NULL);
--> struct<round(15, -1):int,bround(25, -1):bigint,round(1.25, 5):decimal(4,2),round(99.5, 0):decimal(3,0),bround(-2.5, 0):decimal(2,0),round(99.5, -1):decimal(3,0),round(1.5, -5):decimal(6,0),round(1.5, 0):double,round(NULL, 0):double,round(1.5, NULL):decimal(2,0)>
--> 20	20	1.25	100	-2	100	0	2.0	NULL	NULL
SELECT round(x, 2) a, bround(x, 2) b, round(x, -1) c, round(float(x), 2) d, rint(x) e FROM VALUES (2.675D), (-0.125D), (-0.001D), (15D), (0.5D), (1e300), (double('nan')) t(x);
--> struct<a:double,b:double,c:double,d:float,e:double>
--> 2.68	2.68	0.0	2.67	3.0
--> -0.13	-0.12	0.0	-0.13	-0.0
--> 0.0	0.0	0.0	0.0	-0.0
--> 15.0	15.0	20.0	15.0	15.0
--> 0.5	0.5	0.0	0.5	0.0
--> 1.0E300	1.0E300	1.0E300	Infinity	1.0E300
--> NaN	NaN	NaN	NaN	NaN
SELECT round(125Y, -1);
--> error ARITHMETIC_OVERFLOW
SELECT round(1.5, c) FROM VALUES (1) t(c);
--> error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT
SELECT ceil(1.5D), ceiling(1), floor('-1.5'), floor(-1.5), ceil(10BD), ceil(15, -1), floor(1.55D, 1), ceil(float(1.55), 1), ceil(NULL, 1);
--> struct<CEIL(1.5):bigint,ceiling(1):bigint,FLOOR(-1.5):bigint,FLOOR(-1.5):decimal(2,0),CEIL(10):decimal(2,0),ceil(15, -1):decimal(11,0),floor(1.55, 1):decimal(17,1),ceil(1.55, 1):decimal(9,1),ceil(NULL, 1):decimal(22,1)>
--> 2	1	-2	-2	10	20	1.5	1.6	NULL
SELECT ceil(1e30);
--> error ARITHMETIC_OVERFLOW
SELECT ceil(1.5, NULL);
--> error NON_FOLDABLE_ARGUMENT
SELECT log(2), log(1, 2), ln(0), log1p(-1), sqrt(-1), cot(0), pow(1, double('inf')), power(2, 3), atan2(-0D, -1), sign(-0D), signum(INTERVAL -1 DAY), hypot(3, 4);
--> struct<LOG(E(), 2):double,LOG(1, 2):double,ln(0):double,LOG1P(-1):double,SQRT(-1):double,COT(0):double,pow(1, inf):double,POWER(2, 3):double,ATAN2(-0.0, -1):double,sign(-0.0):double,SIGNUM(INTERVAL '-1' DAY):double,HYPOT(3, 4):double>
--> 0.6931471805599453	Infinity	NULL	NULL	NaN	Infinity	NaN	8.0	3.141592653589793	-0.0	-1.0	5.0
SELECT pmod(-7, 3), pmod(-7L, -3), pmod(7Y, -3Y), pmod(-7.5, 2), pmod(-7.5F, 2F), factorial(21), factorial(0);
--> struct<pmod(-7, 3):int,pmod(-7, -3):bigint,pmod(7, -3):tinyint,pmod(-7.5, 2):decimal(2,1),pmod(-7.5, 2.0):float,factorial(21):bigint,factorial(0):bigint>
--> 2	-1	1	0.5	0.5	NULL	1
SELECT pmod(1, 0);
--> error REMAINDER_BY_ZERO
SELECT width_bucket(x, 0, 10, 5) a, width_bucket(x, 10, 0, 5) b, width_bucket(x, 1, 1, 5) c FROM VALUES (-1), (0), (3), (10), (11) t(x);
--> struct<a:bigint,b:bigint,c:bigint>
--> 0	6	NULL
--> 1	6	NULL
--> 2	4	NULL
--> 6	1	NULL
--> 6	0	NULL
SELECT bin(-1), hex(-1), hex(1.9), hex(true), hex(unhex('123')), unhex('zz');
--> struct<bin(-1):string,hex(-1):string,hex(1.9):string,hex(true):string,hex(unhex(123)):string,unhex(zz):binary>
--> 1111111111111111111111111111111111111111111111111111111111111111	FFFFFFFFFFFFFFFF	1	74727565	0123	NULL
SELECT conv('-10', 10, 16), conv('zz', 36, -2), conv(' 12x3', 10, 10) c, conv('', 2, 10), conv('1', 1, 10), conv('ffffffffffffffff', 16, -10), conv('-ffffffffffffffff', 16, 10);
--> struct<conv(-10, 10, 16):string,conv(zz, 36, -2):string,c:string,conv(, 2, 10):string,conv(1, 1, 10):string,conv(ffffffffffffffff, 16, -10):string,conv(-ffffffffffffffff, 16, 10):string>
--> FFFFFFFFFFFFFFF6	10100001111	12	NULL	NULL	-1	18446744073709551615
SELECT conv('fffffffffffffffff', 16, 10);
--> error ARITHMETIC_OVERFLOW
SELECT 1Y & 3L, '1' | 2, 5S ^ 1S, ~1Y, NULL & NULL, shiftleft(1Y, 33), 1L << 65, -1 >>> 1, shiftrightunsigned(-1L, 1), -8L >> 1;
--> struct<(1 & 3):bigint,(1 | 2):bigint,(5 ^ 1):smallint,~1:tinyint,(NULL & NULL):int,shiftleft(1, 33):int,(1 << 65):bigint,(-1 >>> 1):int,shiftrightunsigned(-1, 1):bigint,(-8 >> 1):bigint>
--> 1	3	4	-2	NULL	2	2	2147483647	9223372036854775807	-4
SELECT bit_count(-1Y), bit_count(-1L), bit_count(true), bit_count(4294967297), getbit(-1Y, 7);
--> struct<bit_count(-1):int,bit_count(-1):int,bit_count(true):int,bit_count(4294967297):int,getbit(-1, 7):tinyint>
--> 64	64	1	2	1
SELECT getbit(1, 32);
--> error INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE
SELECT 1.0 & 1.0;
--> error DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE
SELECT rand(1), randn(1), uniform(0, 100, 1) FROM range(0, 4, 1, 2);
--> struct<rand(1):double,randn(1):double,uniform(0, 100, 1):int>
--> 0.6363787615254752	1.6845611254444919	63
--> 0.5993846534021868	1.2276070094376463	59
--> 0.5311207224659675	0.2637682686300013	53
--> 0.2861372051669987	-1.8126256284429794	28
SELECT rand(NULL), random(-5L), uniform(0, 10.0, 1), uniform(0Y, 10S, 1), uniform(0, 10F, 1), uniform(NULL, 1, 1), rand() < 1;
--> struct<rand(NULL):double,rand(-5):double,uniform(0, 10.0, 1):decimal(3,1),uniform(0, 10, 1):smallint,uniform(0, 10.0, 1):float,uniform(NULL, 1, 1):double,(rand() < 1):boolean>
--> 0.7604953758285915	0.7332337014740989	6.4	6	6.3637877	NULL	true
SELECT randstr(8, 3), randstr(NULL, 1), length(randstr(5));
--> struct<randstr(8, 3):string,randstr(NULL, 1):string,length(randstr(5)):int>
--> nurJIpH4		5
SELECT rand(id) FROM range(1);
--> error SEED_EXPRESSION_IS_UNFOLDABLE
SELECT try_add(2147483647, 1), try_add(1, '1'), try_add('x', 1), try_subtract(-9223372036854775807L, 2), try_multiply(1e308, 10), try_divide(1.0, 0), try_mod(7, 2L), try_divide(INTERVAL 1 DAY, 0), try_add(DATE '2020-01-01', 1);
--> struct<try_add(2147483647, 1):int,try_add(1, 1):bigint,try_add(x, 1):bigint,try_subtract(-9223372036854775807, 2):bigint,try_multiply(1.0E308, 10):double,try_divide(1.0, 0):decimal(7,6),try_mod(7, 2):bigint,try_divide(INTERVAL '1' DAY, 0):interval day to second,try_add(DATE '2020-01-01', 1):date>
--> NULL	2	NULL	NULL	Infinity	NULL	1	NULL	2020-01-02
SELECT try_add(1, 1 / 0);
--> error DIVIDE_BY_ZERO
SELECT decimal(1.5), binary('a'), boolean(1), string(1), float(1), tinyint(1);
--> struct<1.5:decimal(10,0),a:binary,1:boolean,1:string,1:float,1:tinyint>
--> 2	a	true	1	1.0	1
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT ceil(1e30), round(125Y, -1), conv('fffffffffffffffff', 16, 10), pmod(1, 0), try_add('1', 1), try_add(127Y, 1Y);
--> struct<CEIL(1.0E30):bigint,round(125, -1):tinyint,conv(fffffffffffffffff, 16, 10):string,pmod(1, 0):int,try_add(1, 1):double,try_add(127, 1):tinyint>
--> 9223372036854775807	-126	18446744073709551615	NULL	2.0	NULL
