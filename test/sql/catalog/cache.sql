CREATE TABLE readings (n INT, s STRING) USING parquet;
--> struct<>
INSERT INTO readings VALUES (1, 'a'), (2, NULL);
--> struct<>
CACHE TABLE readings;
--> struct<>
CACHE LAZY TABLE totals AS SELECT sum(n) AS total FROM readings;
--> struct<>
SELECT * FROM totals;
--> struct<total:bigint>
--> 3
INSERT INTO readings VALUES (3, 'c');
--> struct<>
SELECT s, n FROM readings WHERE n > 1;
--> struct<s:string,n:int>
--> NULL	2
--> c	3
SELECT count(*) FROM readings x JOIN readings y ON x.n <= y.n;
--> struct<count(1):bigint>
--> 6
SELECT * FROM totals;
--> struct<total:bigint>
--> 6
INSERT OVERWRITE readings VALUES (10, 'z');
--> struct<>
SELECT * FROM totals;
--> struct<total:bigint>
--> 10
CACHE TABLE totals AS SELECT 1;
--> error TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CACHE TABLE nothing;
--> error TABLE_OR_VIEW_NOT_FOUND
CACHE TABLE readings OPTIONS ('storageLevel' 'SOMEWHERE');
--> error _LEGACY
UNCACHE TABLE nothing;
--> error TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE IF EXISTS nothing;
--> struct<>
UNCACHE TABLE readings;
--> struct<>
CLEAR CACHE;
--> struct<>
DROP TABLE readings;
--> struct<>
