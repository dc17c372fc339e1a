CREATE TEMP VIEW clicks AS SELECT id % 2 AS who, timestamp_seconds(1700000000 + id * id * 7) AS at FROM range(0, 14, 1, 3) UNION ALL SELECT 0, NULL;
--> struct<>
SELECT window.start, window.end, count(*) FROM clicks GROUP BY window(at, '5 minutes');
--> struct<start:timestamp,end:timestamp,count(1):bigint>
--> 2023-11-14 14:10:00	2023-11-14 14:15:00	4
--> 2023-11-14 14:15:00	2023-11-14 14:20:00	4
--> 2023-11-14 14:20:00	2023-11-14 14:25:00	2
--> 2023-11-14 14:25:00	2023-11-14 14:30:00	2
--> 2023-11-14 14:30:00	2023-11-14 14:35:00	2
SELECT who, window(at, '10 minutes', '4 minutes', '-1 minute'), count(*) FROM clicks GROUP BY who, window(at, '10 minutes', '4 minutes', '-1 minute');
--> struct<who:bigint,window:struct<start:timestamp,end:timestamp>,count(1):bigint>
--> 0	{"start":2023-11-14 14:11:00,"end":2023-11-14 14:21:00}	5
--> 0	{"start":2023-11-14 14:07:00,"end":2023-11-14 14:17:00}	3
--> 1	{"start":2023-11-14 14:11:00,"end":2023-11-14 14:21:00}	4
--> 1	{"start":2023-11-14 14:07:00,"end":2023-11-14 14:17:00}	3
--> 0	{"start":2023-11-14 14:15:00,"end":2023-11-14 14:25:00}	3
--> 1	{"start":2023-11-14 14:15:00,"end":2023-11-14 14:25:00}	3
--> 1	{"start":2023-11-14 14:19:00,"end":2023-11-14 14:29:00}	3
--> 0	{"start":2023-11-14 14:19:00,"end":2023-11-14 14:29:00}	2
--> 0	{"start":2023-11-14 14:23:00,"end":2023-11-14 14:33:00}	2
--> 1	{"start":2023-11-14 14:27:00,"end":2023-11-14 14:37:00}	2
--> 1	{"start":2023-11-14 14:23:00,"end":2023-11-14 14:33:00}	1
--> 0	{"start":2023-11-14 14:27:00,"end":2023-11-14 14:37:00}	1
--> 1	{"start":2023-11-14 14:31:00,"end":2023-11-14 14:41:00}	1
SELECT window(at, '1 day') AS day, count(*) FROM clicks GROUP BY day;
--> struct<day:struct<start:timestamp,end:timestamp>,count(1):bigint>
--> {"start":2023-11-13 16:00:00,"end":2023-11-14 16:00:00}	14
SELECT window.start AS s, count(*) AS n FROM clicks GROUP BY window(at, '5 minutes') HAVING n > 2 ORDER BY s DESC;
--> struct<s:timestamp,n:bigint>
--> 2023-11-14 14:15:00	4
--> 2023-11-14 14:10:00	4
SELECT *, window(at, '1 hour') FROM clicks WHERE who = 1;
--> struct<who:bigint,at:timestamp,window:struct<start:timestamp,end:timestamp>>
--> 1	2023-11-14 14:13:27	{"start":2023-11-14 14:00:00,"end":2023-11-14 15:00:00}
--> 1	2023-11-14 14:14:23	{"start":2023-11-14 14:00:00,"end":2023-11-14 15:00:00}
--> 1	2023-11-14 14:16:15	{"start":2023-11-14 14:00:00,"end":2023-11-14 15:00:00}
--> 1	2023-11-14 14:19:03	{"start":2023-11-14 14:00:00,"end":2023-11-14 15:00:00}
--> 1	2023-11-14 14:22:47	{"start":2023-11-14 14:00:00,"end":2023-11-14 15:00:00}
--> 1	2023-11-14 14:27:27	{"start":2023-11-14 14:00:00,"end":2023-11-14 15:00:00}
--> 1	2023-11-14 14:33:03	{"start":2023-11-14 14:00:00,"end":2023-11-14 15:00:00}
SELECT window(t, '2 seconds', '1 second') FROM VALUES (TIMESTAMP_NTZ'1969-12-31 23:59:59'), (TIMESTAMP_NTZ'1900-01-01 00:00:00.5') x(t);
--> struct<window:struct<start:timestamp_ntz,end:timestamp_ntz>>
--> {"start":1969-12-31 23:59:59,"end":1970-01-01 00:00:01}
--> {"start":1969-12-31 23:59:58,"end":1970-01-01 00:00:00}
--> {"start":1900-01-01 00:00:00,"end":1900-01-01 00:00:02}
--> {"start":1899-12-31 23:59:59,"end":1900-01-01 00:00:01}
SELECT window_time(window), n FROM (SELECT window, count(*) AS n FROM clicks GROUP BY window(at, '10 minutes'));
--> struct<window_time(window):timestamp,n:bigint>
--> 2023-11-14 14:19:59.999999	8
--> 2023-11-14 14:29:59.999999	4
--> 2023-11-14 14:39:59.999999	2
SELECT window(w, '20 minutes') AS wide, sum(n) FROM (SELECT window AS w, count(*) AS n FROM clicks GROUP BY window(at, '5 minutes')) GROUP BY wide;
--> struct<wide:struct<start:timestamp,end:timestamp>,sum(n):bigint>
--> {"start":2023-11-14 14:00:00,"end":2023-11-14 14:20:00}	8
--> {"start":2023-11-14 14:20:00,"end":2023-11-14 14:40:00}	6
SELECT window(at, '1 month') FROM clicks;
--> error _LEGACY_ERROR_TEMP_3231
SELECT window(at, 'soon') FROM clicks;
--> error CANNOT_PARSE_INTERVAL
SELECT window(at, '0 days') FROM clicks;
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE
SELECT window(at, '1 day', '2 days') FROM clicks;
--> error DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION
SELECT window(at, '1 day', '1 day', '1 day') FROM clicks;
--> error DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION
SELECT window(at, '1 day'), window(at, '2 days') FROM clicks;
--> error _LEGACY_ERROR_TEMP_1039
SELECT window(who, '1 day') FROM clicks;
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT session_window.start, session_window.end, count(*) FROM clicks GROUP BY session_window(at, '105 seconds');
--> struct<start:timestamp,end:timestamp,count(1):bigint>
--> 2023-11-14 14:13:20	2023-11-14 14:22:33	9
--> 2023-11-14 14:22:47	2023-11-14 14:24:32	1
--> 2023-11-14 14:25:00	2023-11-14 14:26:45	1
--> 2023-11-14 14:27:27	2023-11-14 14:29:12	1
--> 2023-11-14 14:30:08	2023-11-14 14:31:53	1
--> 2023-11-14 14:33:03	2023-11-14 14:34:48	1
SELECT who, session_window, count(*) FROM clicks GROUP BY 1, session_window(at, '4 minutes');
--> struct<who:bigint,session_window:struct<start:timestamp,end:timestamp>,count(1):bigint>
--> 0	{"start":2023-11-14 14:13:20,"end":2023-11-14 14:24:48}	5
--> 0	{"start":2023-11-14 14:25:00,"end":2023-11-14 14:29:00}	1
--> 0	{"start":2023-11-14 14:30:08,"end":2023-11-14 14:34:08}	1
--> 1	{"start":2023-11-14 14:13:27,"end":2023-11-14 14:26:47}	5
--> 1	{"start":2023-11-14 14:27:27,"end":2023-11-14 14:31:27}	1
--> 1	{"start":2023-11-14 14:33:03,"end":2023-11-14 14:37:03}	1
SELECT who, session_window, count(*) FROM clicks GROUP BY who, session_window(at, if(who = 0, '3 minutes', '-1 minute'));
--> struct<who:bigint,session_window:struct<start:timestamp,end:timestamp>,count(1):bigint>
--> 0	{"start":2023-11-14 14:13:20,"end":2023-11-14 14:20:32}	4
--> 0	{"start":2023-11-14 14:20:48,"end":2023-11-14 14:23:48}	1
--> 0	{"start":2023-11-14 14:25:00,"end":2023-11-14 14:28:00}	1
--> 0	{"start":2023-11-14 14:30:08,"end":2023-11-14 14:33:08}	1
-- A long window covers the gaps between the short ones inside it.
SELECT session_window, count(*) FROM VALUES ('2024-01-01', '1 month'), ('2024-01-01', '1 hour'), ('2024-01-05', '1 day'), ('2024-01-20', '1 day'), ('2024-02-02', '1 day') x(t, gap) GROUP BY session_window(t, gap);
--> struct<session_window:struct<start:timestamp,end:timestamp>,count(1):bigint>
--> {"start":2024-01-01 00:00:00,"end":2024-02-01 00:00:00}	4
--> {"start":2024-02-02 00:00:00,"end":2024-02-03 00:00:00}	1
SELECT session_window(at, '1 hour') FROM clicks WHERE who = 1;
--> struct<session_window:struct<start:timestamp,end:timestamp>>
--> {"start":2023-11-14 14:13:27,"end":2023-11-14 15:13:27}
--> {"start":2023-11-14 14:14:23,"end":2023-11-14 15:14:23}
--> {"start":2023-11-14 14:16:15,"end":2023-11-14 15:16:15}
--> {"start":2023-11-14 14:19:03,"end":2023-11-14 15:19:03}
--> {"start":2023-11-14 14:22:47,"end":2023-11-14 15:22:47}
--> {"start":2023-11-14 14:27:27,"end":2023-11-14 15:27:27}
--> {"start":2023-11-14 14:33:03,"end":2023-11-14 15:33:03}
