SELECT date_format(TIMESTAMP '2021-07-04 00:05:09.012345', "G GGGG y yy yyyyy Q QQQ QQQQ M MM MMM MMMM LLL d D DDD E EEEE F") a;
--> struct<a:string>
--> AD Anno Domini 2021 21 02021 3 Q3 3rd quarter 7 07 Jul July Jul 4 185 185 Sun Sunday 4
SELECT date_format(TIMESTAMP '2021-07-04 00:05:09.012345', "a h K k H mm s S SSS SSSSSSSSS 'o''clock' '' [yyyy]") a;
--> struct<a:string>
--> AM 12 0 24 0 05 9 0 012 012345000 o'clock ' 2021
SELECT date_format(TIMESTAMP '2021-07-04 12:00:00', 'VV z zzzz O OOOO X XX XXX x Z ZZZZ ZZZZZ v vvvv') a;
--> struct<a:string>
--> America/Los_Angeles PDT Pacific Daylight Time GMT-7 GMT-07:00 -07 -0700 -07:00 -07 -0700 GMT-07:00 -07:00 PT Pacific Time
SELECT date_format(TIMESTAMP '1800-01-01 12:00:00', 'z O X XXXXX') a, date_format(DATE '-0044-03-15', 'yyyy y') b, date_format(DATE '-0044-03-15', 'yyyy G') c, date_format(DATE '12345-01-01', 'yyyy y') d;
--> struct<a:string,b:string,c:string,d:string>
--> PST GMT-7:52:58 -0752 -07:52:58	-0044 -44	0045 BC	+12345 12345
SELECT date_format(TIMESTAMP '2021-07-04', 'YYYY');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION
SELECT date_format(TIMESTAMP '2021-07-04', 'MMMMM');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION
SELECT date_format(TIMESTAMP '2021-07-04', 'QQQQQ');
--> error INVALID_DATETIME_PATTERN.LENGTH
SELECT date_format(TIMESTAMP '2021-07-04', 'yyyy-MM-ddTHH');
--> error INVALID_DATETIME_PATTERN.WITH_SUGGESTION
SELECT date_format(TIMESTAMP '2021-07-04', 'n');
--> error INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER
SELECT date_format(TIMESTAMP_NTZ '2021-07-04 01:02:03', 'HH VV') a;
--> struct<a:string>
--> 01 America/Los_Angeles
SELECT to_timestamp('20210704120509', 'yyyyMMddHHmmss') a, to_timestamp('4/7/21 1:05 pm', 'd/M/yy h:mm a') b, to_timestamp('JULY 4, 2021', 'MMMM d, yyyy') c, to_timestamp('2020-366', 'yyyy-DDD') d;
--> struct<a:timestamp,b:timestamp,c:timestamp,d:timestamp>
--> 2021-07-04 12:05:09	2021-07-04 13:05:00	2021-07-04 00:00:00	2020-12-31 00:00:00
SELECT to_timestamp('2021-07-04 12 +0530', 'yyyy-MM-dd HH Z') a, to_timestamp('2021-07-04 12Z', 'yyyy-MM-dd HHX') b, to_timestamp('2021-07-04 12 Europe/Paris', 'yyyy-MM-dd HH VV') c, to_timestamp('2021-07-04 12 EDT', 'yyyy-MM-dd HH z') d, to_timestamp('2021-07-04 12 GMT+8', 'yyyy-MM-dd HH O') e;
--> struct<a:timestamp,b:timestamp,c:timestamp,d:timestamp,e:timestamp>
--> 2021-07-03 23:30:00	2021-07-04 05:00:00	2021-07-04 03:00:00	2021-07-04 09:00:00	2021-07-03 21:00:00
SELECT to_timestamp('2021-07-04 12 Pacific Standard Time', 'yyyy-MM-dd HH zzzz') a, to_timestamp('2021-01-04 12 CET', 'yyyy-MM-dd HH z') b, to_timestamp('2021-07-04 12 EST', 'yyyy-MM-dd HH z') c, to_timestamp('2021-01-04 12 PDT', 'yyyy-MM-dd HH z') d;
--> struct<a:timestamp,b:timestamp,c:timestamp,d:timestamp>
--> 2021-07-04 12:00:00	2021-01-04 03:00:00	2021-07-04 09:00:00	2021-01-04 12:00:00
SELECT to_timestamp('2021-07-04', "yyyy-MM-dd['T'HH:mm[:ss]]") a, to_timestamp('2021-07-04T10:11', "yyyy-MM-dd['T'HH:mm[:ss]]") b, to_timestamp('1.5', 's.SSS') c, string(to_timestamp('44 BC', 'y G')) d;
--> struct<a:timestamp,b:timestamp,c:timestamp,d:string>
--> 2021-07-04 00:00:00	2021-07-04 10:11:00	1970-01-01 00:00:01.5	-0043-01-01 00:00:00
SELECT try_to_timestamp('2021-7-4', 'yyyy-MM-dd') a, try_to_timestamp('2021-02-29', 'yyyy-MM-dd') b, try_to_timestamp('24:00', 'HH:mm') c, try_to_timestamp('2021-07-04 ', 'yyyy-MM-dd') d, try_to_timestamp('13 AM', 'HH a') e, try_to_timestamp('20210704120509123', 'yyyyMMddHHmmssSSS') f;
--> struct<a:timestamp,b:timestamp,c:timestamp,d:timestamp,e:timestamp,f:timestamp>
--> NULL	NULL	NULL	NULL	NULL	NULL
SELECT to_timestamp('2021-7-4', 'yyyy-MM-dd');
--> error CANNOT_PARSE_TIMESTAMP
SELECT to_timestamp('Sun', 'E');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION
SELECT to_timestamp('1', 'Q');
--> error INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER
SELECT try_to_timestamp('1', 'b');
--> error INVALID_DATETIME_PATTERN.WITH_SUGGESTION
SELECT to_timestamp_ntz('2021-07-04 12 +0530', 'yyyy-MM-dd HH Z') a;
--> struct<a:timestamp_ntz>
--> 2021-07-04 12:00:00
SET spark.sql.session.timeZone=Asia/Shanghai;
--> struct<key:string,value:string>
--> spark.sql.session.timeZone	Asia/Shanghai
SELECT date_format(TIMESTAMP '2021-07-04', 'z zzzz XXX') a;
--> struct<a:string>
--> CST China Standard Time +08:00
SET spark.sql.session.timeZone=Europe/Berlin;
--> struct<key:string,value:string>
--> spark.sql.session.timeZone	Europe/Berlin
SELECT date_format(TIMESTAMP '2021-07-04', 'z zzzz') a, date_format(TIMESTAMP '2021-01-04', 'z zzzz') b;
--> struct<a:string,b:string>
--> CEST Central European Summer Time	CET Central European Standard Time
SET spark.sql.session.timeZone=UTC;
--> struct<key:string,value:string>
--> spark.sql.session.timeZone	UTC
SELECT date_format(TIMESTAMP '2021-07-04', 'VV z zzzz O X x xxx Z') a;
--> struct<a:string>
--> UTC UTC Coordinated Universal Time GMT Z +00 +00:00 +0000
SET spark.sql.session.timeZone=GMT+8;
--> struct<key:string,value:string>
--> spark.sql.session.timeZone	GMT+8
SELECT date_format(TIMESTAMP '2021-07-04', 'VV z') a, current_timezone() b;
--> struct<a:string,b:string>
--> GMT+08:00 GMT+08:00	GMT+8
SET spark.sql.legacy.timeParserPolicy=EXCEPTION;
--> struct<key:string,value:string>
--> spark.sql.legacy.timeParserPolicy	EXCEPTION
SELECT to_timestamp('2021-7-4', 'yyyy-MM-dd');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER
SET spark.sql.legacy.timeParserPolicy=LEGACY;
--> struct<key:string,value:string>
--> spark.sql.legacy.timeParserPolicy	LEGACY
SELECT to_timestamp('2021-7-4 and more', 'yyyy-MM-dd') a, to_timestamp('Sunday 4 Jul 99 1.5', 'E d MMMM yy s.S') b;
--> struct<a:timestamp,b:timestamp>
--> 2021-07-04 00:00:00	1999-07-04 00:00:01.005
SELECT date_format(TIMESTAMP '2021-12-27 00:00:00.012', 'YYYY w W u F S [MMMMM] X') a;
--> struct<a:string>
--> 2022 1 5 1 4 12 [December] +08
