SELECT year(d), quarter(d), month(d), day(d), dayofweek(d), weekday(d), dayofyear(d), weekofyear(d), dayname(d), monthname(d), string(last_day(d)) l FROM VALUES (DATE '2021-01-03'), (DATE '2000-02-29'), (DATE '1969-12-31'), (DATE '-0001-03-01'), (NULL) t(d);
--> struct<year(d):int,quarter(d):int,month(d):int,day(d):int,dayofweek(d):int,weekday(d):int,dayofyear(d):int,weekofyear(d):int,dayname(d):string,monthname(d):string,l:string>
--> 2021	1	1	3	1	6	3	53	Sun	Jan	2021-01-31
--> 2000	1	2	29	3	1	60	9	Tue	Feb	2000-02-29
--> 1969	4	12	31	4	2	365	1	Wed	Dec	1969-12-31
--> -1	1	3	1	2	0	60	9	Mon	Mar	-0001-03-31
--> NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT hour(TIMESTAMP_NTZ '2021-03-14 02:30:00') a, minute('1969-12-31 23:59:58.5') b, second('1969-12-31 23:59:58.5') c, hour(DATE '2020-01-01') d;
--> struct<a:int,b:int,c:int,d:int>
--> 2	59	58	0
SELECT DATE '2020-01-31' + 1, 1 + DATE '2020-01-31', DATE '2020-01-31' - 1Y, DATE '2020-01-31' + INTERVAL 1 DAY, DATE '2020-01-31' - INTERVAL 1 DAY, INTERVAL 1 MONTH + DATE '2020-01-31', DATE '2020-01-31' - INTERVAL 1 HOUR;
--> struct<date_add(DATE '2020-01-31', 1):date,date_add(DATE '2020-01-31', 1):date,date_sub(DATE '2020-01-31', 1):date,date_add(DATE '2020-01-31', extractansiintervaldays(INTERVAL '1' DAY)):date,date_add(DATE '2020-01-31', (- extractansiintervaldays(INTERVAL '1' DAY))):date,DATE '2020-01-31' + INTERVAL '1' MONTH:date,DATE '2020-01-31' - INTERVAL '01' HOUR:timestamp>
--> 2020-02-01	2020-02-01	2020-01-30	2020-02-01	2020-01-30	2020-02-29	2020-01-30 23:00:00
SELECT DATE '2020-01-01' + NULL, DATE '2020-01-01' - NULL, DATE '2020-03-01' - DATE '2020-01-01', DATE '2020-01-02' - '2020-01-01', TIMESTAMP_NTZ '2020-01-02' - DATE '2020-01-01';
--> struct<DATE '2020-01-01' + NULL:timestamp,(DATE '2020-01-01' - NULL):interval day,(DATE '2020-03-01' - DATE '2020-01-01'):interval day,(DATE '2020-01-02' - 2020-01-01):interval day,(TIMESTAMP_NTZ '2020-01-02 00:00:00' - DATE '2020-01-01'):interval day to second>
--> NULL	NULL	60 00:00:00.000000000	1 00:00:00.000000000	1 00:00:00.000000000
SELECT '2020-01-01' + INTERVAL 1 DAY, '2020-01-01' - make_interval(1), DATE '2020-01-01' - make_interval(0, 1, 1);
--> struct<2020-01-01 + INTERVAL '1' DAY:string,2020-01-01 - make_interval(1, 0, 0, 0, 0, 0, 0.000000):string,DATE '2020-01-01' - make_interval(0, 1, 1, 0, 0, 0, 0.000000):date>
--> 2020-01-02 00:00:00	2019-01-01 00:00:00	2019-11-24
SELECT DATE '2020-01-01' + 1L;
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT DATE '2020-01-01' + make_interval(0, 0, 0, 0, 1);
--> error INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION
-- Whole days follow the calendar across a change of offset; hours are elapsed time.
SELECT t + INTERVAL 24 HOURS a, t + INTERVAL 23 HOURS b, timestampadd(HOUR, 24, t) c, timestampadd(DAY, 1, t) d, TIMESTAMP '2021-03-14 12:00:00' - t e FROM VALUES (TIMESTAMP '2021-03-13 12:00:00') v(t);
--> struct<a:timestamp,b:timestamp,c:timestamp,d:timestamp,e:interval day to second>
--> 2021-03-14 12:00:00	2021-03-14 12:00:00	2021-03-14 13:00:00	2021-03-14 12:00:00	1 00:00:00.000000000
SELECT timestampadd(day, 1, DATE '2020-01-01'), dateadd(YEAR, 1L, TIMESTAMP_NTZ '2020-02-29'), timestampdiff(WEEK, DATE '2020-02-01', '2020-01-01');
--> struct<timestampadd(day, 1, DATE '2020-01-01'):timestamp,timestampadd(YEAR, 1, TIMESTAMP_NTZ '2020-02-29 00:00:00'):timestamp_ntz,timestampdiff(WEEK, DATE '2020-02-01', 2020-01-01):bigint>
--> 2020-01-02 00:00:00	2021-02-28 00:00:00	-4
SELECT timestampdiff(MONTH, TIMESTAMP '2020-01-31 12:00:00', TIMESTAMP '2020-03-31 11:00:00') a, timestampdiff(MONTH, TIMESTAMP '2020-03-31 11:00:00', TIMESTAMP '2020-01-31 12:00:00') b, timestampdiff(YEAR, DATE '2020-02-29', DATE '2021-02-28') c;
--> struct<a:bigint,b:bigint,c:bigint>
--> 1	-1	0
SELECT timestampadd(YEAR, 1000000, TIMESTAMP '2020-01-01');
--> error DATETIME_OVERFLOW
SELECT date_add('2020-01-01', '1'), date_sub(TIMESTAMP '2020-01-01', 1S), datediff(DATE '2020-01-01', '2020-01-02'), add_months('2020-03-31', -1), next_day('2020-01-01', 'we');
--> struct<date_add(2020-01-01, 1):date,date_sub(TIMESTAMP '2020-01-01 00:00:00', 1):date,datediff(DATE '2020-01-01', 2020-01-02):int,add_months(2020-03-31, -1):date,next_day(2020-01-01, we):date>
--> 2020-01-02	2019-12-31	-1	2020-02-29	2020-01-08
SELECT next_day('2020-01-01', 'wedn');
--> error ILLEGAL_DAY_OF_WEEK
SELECT add_months(DATE '2020-01-01', 2147483647);
--> error ARITHMETIC_OVERFLOW
SELECT months_between('2020-03-31', '2020-02-29'), months_between(DATE '2021-03-15', TIMESTAMP '2021-03-14 12:00:00', false), months_between('2020-01-01', '2020-03-10');
--> struct<months_between(2020-03-31, 2020-02-29, true):double,months_between(DATE '2021-03-15', TIMESTAMP '2021-03-14 12:00:00', false):double,months_between(2020-01-01, 2020-03-10, true):double>
--> 1.0	0.01747311827956989	-2.29032258
SELECT trunc(DATE '2020-08-15', u) a, date_trunc(u, TIMESTAMP '2020-08-15 10:11:12.345678') b FROM VALUES ('yy'), ('QUARTER'), ('mon'), ('week'), ('dd'), ('hour'), ('minute'), ('second'), ('millisecond'), ('microsecond'), ('eon') t(u);
--> struct<a:date,b:timestamp>
--> 2020-01-01	2020-01-01 00:00:00
--> 2020-07-01	2020-07-01 00:00:00
--> 2020-08-01	2020-08-01 00:00:00
--> 2020-08-10	2020-08-10 00:00:00
--> NULL	2020-08-15 00:00:00
--> NULL	2020-08-15 10:00:00
--> NULL	2020-08-15 10:11:00
--> NULL	2020-08-15 10:11:12
--> NULL	2020-08-15 10:11:12.345
--> NULL	2020-08-15 10:11:12.345678
--> NULL	NULL
SELECT bigint(date_trunc('hour', TIMESTAMP '2021-11-07 01:30:00-08:00')) a;
--> struct<a:bigint>
--> 1636275600
SELECT time_bucket(INTERVAL 6 HOUR, TIMESTAMP '2024-07-01 11:27:00'), time_bucket(INTERVAL 36 HOUR, TIMESTAMP '2024-07-01 11:27:00') b, time_bucket(INTERVAL 1 MONTH, TIMESTAMP '2024-03-30 11:27:00', TIMESTAMP '2024-01-31 12:00:00') c, time_bucket(INTERVAL 7 DAY, TIMESTAMP_NTZ '1960-07-01 11:27:00') d;
--> struct<time_bucket(INTERVAL '06' HOUR, TIMESTAMP '2024-07-01 11:27:00', TIMESTAMP '1970-01-01 00:00:00'):timestamp,b:timestamp,c:timestamp,d:timestamp_ntz>
--> 2024-07-01 07:00:00	2024-07-01 00:00:00	2024-02-29 12:00:00	1960-06-30 00:00:00
SELECT time_bucket(INTERVAL 0 HOUR, TIMESTAMP '2024-07-01');
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE
SELECT extract(YEAROFWEEK FROM DATE '2021-01-01'), date_part('dow_iso', '2021-01-03'), datepart('s', TIMESTAMP '1969-01-01 00:00:01.5'), extract(hour FROM DATE '2021-01-01'), date_part(NULL, DATE '2021-01-01'), extract(year FROM NULL);
--> struct<extract(YEAROFWEEK FROM DATE '2021-01-01'):int,date_part(dow_iso, 2021-01-03):int,datepart(s FROM TIMESTAMP '1969-01-01 00:00:01.5'):decimal(8,6),extract(hour FROM DATE '2021-01-01'):int,date_part(NULL, DATE '2021-01-01'):double,extract(year FROM NULL):int>
--> 2020	7	1.500000	0	NULL	NULL
SELECT extract(month FROM INTERVAL '-1-2' YEAR TO MONTH) a, extract(hour FROM INTERVAL 25 HOUR) b, extract(second FROM INTERVAL -61.5 SECOND) c, extract(day FROM make_interval(1, 2, 3, 4, 50)) d;
--> struct<a:tinyint,b:tinyint,c:decimal(8,6),d:int>
--> -2	1	-1.500000	27
SELECT extract(day FROM INTERVAL 25 HOUR);
--> error INVALID_EXTRACT_FIELD
SELECT extract(eon FROM DATE '2021-01-01');
--> error INVALID_EXTRACT_FIELD
SELECT date_part(c, DATE '2020-01-01') FROM VALUES ('y') t(c);
--> error NON_FOLDABLE_ARGUMENT
SELECT make_date(2020, 2, 29), make_timestamp(2020, 1, 1, 0, 0, 1.5, 'UTC'), make_timestamp_ntz(2020, 12, 31, 23, 59, 60), try_make_timestamp(2020, 13, 1, 0, 0, 0), make_timestamp(DATE '2020-01-01');
--> struct<make_date(2020, 2, 29):date,make_timestamp(2020, 1, 1, 0, 0, 1.5, UTC):timestamp,make_timestamp_ntz(2020, 12, 31, 23, 59, 60):timestamp_ntz,try_make_timestamp(2020, 13, 1, 0, 0, 0):timestamp,make_timestamp(DATE '2020-01-01'):timestamp>
--> 2020-02-29	2019-12-31 16:00:01.5	2021-01-01 00:00:00	NULL	2020-01-01 00:00:00
SELECT try_make_timestamp(2020, 1, 1, 0, 0, 1.5, 'UTC'), try_make_timestamp_ltz(2020, 1, 1, 0, 0, 1.5, 'UTC');
--> struct<try_make_timestamp(2020, 1, 1, 0, 0, 1.5):timestamp,try_make_timestamp_ltz(2020, 1, 1, 0, 0, 1.5, UTC):timestamp>
--> 2019-12-31 16:00:01.5	2019-12-31 16:00:01.5
SELECT make_date(2021, 2, 29);
--> error DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION
SELECT make_timestamp(2020, 1, 1, 0, 0, 60.5);
--> error INVALID_FRACTION_OF_SECOND
SELECT make_timestamp(2020, 1, 1, 0, 0, 0, 'Mars/Olympus');
--> error INVALID_TIMEZONE
SELECT unix_date(DATE '1969-12-31') a, unix_seconds(TIMESTAMP '1969-12-31 23:59:59.5Z') b, timestamp_seconds(1.5) c, timestamp_seconds(double('nan')) d, timestamp_millis(-1) e, date_from_unix_date(1L) f;
--> struct<a:int,b:bigint,c:timestamp,d:timestamp,e:timestamp,f:date>
--> -1	-1	1969-12-31 16:00:01.5	NULL	1969-12-31 15:59:59.999	1970-01-02
SELECT unix_seconds(DATE '2020-01-01');
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT unix_timestamp('2020-01-01 00:00:00'), to_unix_timestamp(DATE '2020-01-01', NULL), from_unixtime(1.5), from_unixtime(0, 'HH:mm XXX'), unix_timestamp() > 0;
--> struct<unix_timestamp(2020-01-01 00:00:00, yyyy-MM-dd HH:mm:ss):bigint,to_unix_timestamp(DATE '2020-01-01', NULL):bigint,from_unixtime(1.5, yyyy-MM-dd HH:mm:ss):string,from_unixtime(0, HH:mm XXX):string,(unix_timestamp(current_timestamp(), yyyy-MM-dd HH:mm:ss) > 0):boolean>
--> 1577865600	1577865600	1969-12-31 16:00:01	16:00 -08:00	true
SELECT to_date(20200101, 'yyyyMMdd'), to_date(TIMESTAMP '2020-01-01', 'x'), to_timestamp(1.5), to_timestamp_ntz(2020), try_to_date('x'), try_to_timestamp('x', 'y'), to_date('2020', NULL);
--> struct<to_date(20200101, yyyyMMdd):date,to_date(TIMESTAMP '2020-01-01 00:00:00', x):date,to_timestamp(1.5):timestamp,to_timestamp_ntz(2020):timestamp_ntz,try_to_date(x):date,try_to_timestamp(x, y):timestamp,to_date(2020, NULL):date>
--> 2020-01-01	2020-01-01	1969-12-31 16:00:01.5	2020-01-01 00:00:00	NULL	NULL	NULL
SELECT from_utc_timestamp('2020-07-01', 'Asia/Kolkata') a, to_utc_timestamp('2020-03-29 02:30:00', 'Europe/Paris') b, convert_timezone('UTC', TIMESTAMP_NTZ '2020-07-01 00:00:00');
--> struct<a:timestamp,b:timestamp,convert_timezone(current_timezone(), UTC, TIMESTAMP_NTZ '2020-07-01 00:00:00'):timestamp_ntz>
--> 2020-07-01 05:30:00	2020-03-29 00:30:00	2020-07-01 07:00:00
SELECT current_date = date(now()), localtimestamp() = CAST(current_timestamp AS TIMESTAMP_NTZ) b, current_timezone();
--> struct<(current_date() = now()):boolean,b:boolean,current_timezone():string>
--> true	true	America/Los_Angeles
SELECT CAST('epoch' AS DATE) a, to_timestamp('Epoch') b, date('tomorrow') - date('yesterday') c;
--> struct<a:date,b:timestamp,c:interval day>
--> 1970-01-01	1969-12-31 16:00:00	2 00:00:00.000000000
SET spark.sql.ansi.enabled=false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT make_date(2021, 2, 29), next_day('2020-01-01', 'x'), to_date('x', 'y'), year('x'), DATE '2020-01-01' + make_interval(0, 0, 0, 0, 25);
--> struct<make_date(2021, 2, 29):date,next_day(2020-01-01, x):date,to_date(x, y):date,year(x):int,DATE '2020-01-01' + make_interval(0, 0, 0, 0, 25, 0, 0.000000):date>
--> NULL	NULL	NULL	NULL	2020-01-02
SELECT date_add('2020-01-01', '1.5');
--> error SECOND_FUNCTION_ARGUMENT_NOT_INTEGER
SET spark.sql.timestampType=TIMESTAMP_NTZ;
--> struct<key:string,value:string>
--> spark.sql.timestampType	TIMESTAMP_NTZ
SELECT TIMESTAMP '2020-01-01' a, TIMESTAMP '2020-01-01 00:00:00Z' b, to_timestamp('2020', 'y') c, make_timestamp(2020, 1, 1, 0, 0, 0, 'UTC') d, timestampadd(DAY, 1, DATE '2020-01-01') e, DATE '2020-01-01' + INTERVAL 1 HOUR f;
--> struct<a:timestamp_ntz,b:timestamp,c:timestamp_ntz,d:timestamp_ntz,e:timestamp,f:timestamp>
--> 2020-01-01 00:00:00	2019-12-31 16:00:00	2020-01-01 00:00:00	2020-01-01 00:00:00	2020-01-02 00:00:00	2020-01-01 01:00:00
