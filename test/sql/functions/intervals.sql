SELECT INTERVAL 1 YEAR -14 MONTHS, INTERVAL '1 week -1.5 seconds', INTERVAL -'1:02.5' MINUTE TO SECOND, INTERVAL 5 HOURS;
--> struct<INTERVAL '-0-2' YEAR TO MONTH:interval year to month,INTERVAL '6 23:59:58.5' DAY TO SECOND:interval day to second,INTERVAL '-01:02.5' MINUTE TO SECOND:interval minute to second,INTERVAL '05' HOUR:interval hour>
--> -0-2	6 23:59:58.500000000	-0 00:01:02.500000000	0 05:00:00.000000000
SELECT INTERVAL 1 YEAR + INTERVAL 1 MONTH, INTERVAL 1 DAY - INTERVAL 1 MINUTE, INTERVAL 1 DAY + NULL, -INTERVAL 1 YEAR, abs(INTERVAL -1 HOUR);
--> struct<(INTERVAL '1' YEAR + INTERVAL '1' MONTH):interval year to month,(INTERVAL '1' DAY - INTERVAL '01' MINUTE):interval day to minute,(INTERVAL '1' DAY + NULL):interval day,(- INTERVAL '1' YEAR):interval year,abs(INTERVAL '-01' HOUR):interval hour>
--> 1-1	0 23:59:00.000000000	NULL	-1-0	0 01:00:00.000000000
SELECT INTERVAL 1 MONTH * 2.5, -2.5D * INTERVAL 1 MONTH, INTERVAL 1 DAY / 7, INTERVAL 1 SECOND * '2', INTERVAL 1 YEAR / NULL, INTERVAL 1 DAY div INTERVAL -5 HOURS;
--> struct<(INTERVAL '1' MONTH * 2.5):interval year to month,(INTERVAL '1' MONTH * -2.5):interval year to month,(INTERVAL '1' DAY / 7):interval day to second,(INTERVAL '01' SECOND * 2):interval day to second,(INTERVAL '1' YEAR / NULL):interval year to month,(INTERVAL '1' DAY div INTERVAL '-05' HOUR):bigint>
--> 0-3	-0-3	0 03:25:42.857143000	0 00:00:02.000000000	NULL	-4
SELECT INTERVAL 1 MONTH + INTERVAL 1 DAY;
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT INTERVAL 106751991 DAYS + INTERVAL 1 DAY;
--> error INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION
SELECT INTERVAL 1 DAY / 0;
--> error INTERVAL_DIVIDED_BY_ZERO
SELECT INTERVAL 1 DAY div INTERVAL 0 DAY;
--> error DIVIDE_BY_ZERO
SELECT make_interval(), make_ym_interval(1), make_dt_interval(1, -1), try_make_interval(2147483647);
--> struct<make_interval(0, 0, 0, 0, 0, 0, 0.000000):interval,make_ym_interval(1, 0):interval year to month,make_dt_interval(1, -1, 0, 0.000000):interval day to second,try_make_interval(2147483647, 0, 0, 0, 0, 0, 0.000000):interval>
--> 0 seconds	1-0	0 23:00:00.000000000	NULL
SELECT make_interval(1, 1, 0, 3, 1) * 1.5, make_interval(1, 1, 0, 3, 1) / 7 b, make_interval(1) - make_interval(0, 1, 1) c, -make_interval(0, 0, 0, 0, 0, 1, 1.5) d;
--> struct<multiply_interval(make_interval(1, 1, 0, 3, 1, 0, 0.000000), 1.5):interval,b:interval,c:interval,d:interval>
--> 1 years 7 months 4 days 13 hours 30 minutes	1 months 10 hours 25 minutes 42.857143 seconds	11 months -7 days	-1 minutes -1.5 seconds
SELECT make_interval(2147483647);
--> error ARITHMETIC_OVERFLOW
SELECT make_ym_interval(2147483647);
--> error INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION
SET spark.sql.legacy.interval.enabled=true;
--> struct<key:string,value:string>
--> spark.sql.legacy.interval.enabled	true
SELECT INTERVAL 1 MONTH 1 DAY, INTERVAL '25:30' HOUR TO MINUTE, DATE '2020-03-05' - DATE '2019-01-10' a, DATE '2019-01-10' - DATE '2020-03-05' b, TIMESTAMP '2020-07-05' - TIMESTAMP '2020-01-10 01:00:00' c;
--> struct<INTERVAL '1 months 1 days':interval,INTERVAL '1 days 1 hours 30 minutes':interval,a:interval,b:interval,c:interval>
--> 1 months 1 days	1 days 1 hours 30 minutes	1 years 1 months 24 days	-1 years -1 months -26 days	4246 hours
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT INTERVAL 1 DAY / 0, make_interval(2147483647) a, make_interval(178956970) * 2 b, make_interval(178956970) + make_interval(178956970) c;
--> struct<divide_interval(INTERVAL '1 days', 0):interval,a:interval,b:interval,c:interval>
--> NULL	NULL	178956970 years 7 months	-1 years -4 months
