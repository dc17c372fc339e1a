CREATE TABLE codes (c CHAR(3), v VARCHAR(3), w CHAR(5), l ARRAY<CHAR(2)>) USING parquet;
--> struct<>
INSERT INTO codes VALUES ('a', 'b ', 'a', array('x', NULL)), ('abc  ', 'é😀f   ', 'z', NULL);
--> struct<>
INSERT INTO codes (c) VALUES ('abcd');
--> error EXCEED_LIMIT_LENGTH
INSERT INTO codes (v) VALUES (1234);
--> error EXCEED_LIMIT_LENGTH
INSERT INTO codes (l) VALUES (array('xyz'));
--> error EXCEED_LIMIT_LENGTH
SELECT concat('[', c, '|', v, ']'), l FROM codes;
--> struct<concat([, c, |, v, ]):string,l:array<string>>
--> [a  |b ]	["x ",null]
--> [abc|é😀f]	NULL
DESCRIBE codes;
--> struct<col_name:string,data_type:string,comment:string>
--> c                   	char(3)
--> v                   	varchar(3)
--> w                   	char(5)
--> l                   	array<char(2)>
SELECT c = 'a', 'a     ' = c, c < 'a ', c IN ('a', 'abc '), c = w, v = 'b', c <=> 'a', c != 'a' FROM codes;
--> struct<(c = a):boolean,(a      = c):boolean,(c < a ):boolean,(c IN (a, abc )):boolean,(c = w):boolean,(v = b):boolean,(c <=> a):boolean,(NOT (c = a)):boolean>
--> true	true	false	true	true	false	true	false
--> false	false	false	true	false	false	false	true
SELECT count(*) FROM (SELECT c AS renamed FROM codes) WHERE renamed = 'a';
--> struct<count(1):bigint>
--> 1
SELECT count(*) FROM codes x JOIN codes y ON x.c = y.w;
--> struct<count(1):bigint>
--> 1
SELECT count(*) FROM codes WHERE upper(c) = 'A';
--> struct<count(1):bigint>
--> 0
CREATE TABLE copied USING parquet AS SELECT c, v, upper(w) AS w FROM codes;
--> struct<>
DESCRIBE copied;
--> struct<col_name:string,data_type:string,comment:string>
--> c                   	char(3)
--> v                   	varchar(3)
--> w                   	string
CREATE VIEW code_view AS SELECT c, v FROM codes;
--> struct<>
DESCRIBE code_view;
--> struct<col_name:string,data_type:string,comment:string>
--> c                   	char(3)
--> v                   	varchar(3)
SELECT count(*) FROM code_view WHERE c = 'a';
--> struct<count(1):bigint>
--> 1
CREATE TABLE by_code (n INT, c CHAR(3)) USING parquet PARTITIONED BY (c);
--> struct<>
INSERT INTO by_code PARTITION (c = 'a') VALUES (1);
--> struct<>
INSERT INTO by_code VALUES (2, 'a ');
--> struct<>
INSERT INTO by_code PARTITION (c = 'abcd') VALUES (3);
--> error EXCEED_LIMIT_LENGTH
SELECT n, length(c) FROM by_code WHERE c = 'a';
--> struct<n:int,length(c):int>
--> 2	3
--> 1	3
DROP VIEW code_view;
--> struct<>
DROP TABLE codes;
--> struct<>
DROP TABLE copied;
--> struct<>
DROP TABLE by_code;
--> struct<>
