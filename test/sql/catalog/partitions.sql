CREATE TABLE visits (y INT, n INT, city STRING) USING parquet PARTITIONED BY (y, city);
--> struct<>
DESCRIBE visits;
--> struct<col_name:string,data_type:string,comment:string>
--> n                   	int
--> y                   	int
--> city                	string
--> # Partition Information
--> # col_name          	data_type           	comment
--> y                   	int
--> city                	string
INSERT INTO visits VALUES (1, 2023, 'Oslo'), (2, 2024, 'a/b=c'), (3, 2024, NULL);
--> struct<>
INSERT INTO visits PARTITION (y = '02024', city = 'Rome') VALUES (4);
--> struct<>
INSERT INTO visits PARTITION (y = 2025, city) VALUES (5, 'Oslo');
--> struct<>
INSERT INTO visits PARTITION (y, city = 'Rome') VALUES (6, 2025);
--> error _LEGACY_ERROR_TEMP_1147
INSERT INTO visits PARTITION (y = 2025) VALUES (7, 'Oslo');
--> error _LEGACY_ERROR_TEMP_1169
INSERT INTO visits PARTITION (n = 1) VALUES (1, 'Oslo');
--> error PARTITIONS_NOT_FOUND
INSERT INTO visits PARTITION (y = 'soon', city = 'Oslo') VALUES (1);
--> error CAST_INVALID_INPUT
INSERT INTO visits PARTITION (y = 1, city = 'Oslo') (n, y) VALUES (1, 1);
--> error INSERT_PARTITION_COLUMN_ARITY_MISMATCH
SELECT * FROM visits;
--> struct<n:int,y:int,city:string>
--> 5	2025	Oslo
--> 1	2023	Oslo
--> 2	2024	a/b=c
--> 4	2024	Rome
--> 3	2024	NULL
SHOW PARTITIONS visits;
--> struct<partition:string>
--> y=2023/city=Oslo
--> y=2024/city=Rome
--> y=2024/city=__HIVE_DEFAULT_PARTITION__
--> y=2024/city=a%2Fb%3Dc
--> y=2025/city=Oslo
SHOW PARTITIONS visits PARTITION (city = 'Rome');
--> struct<partition:string>
--> y=2024/city=Rome
SHOW PARTITIONS visits PARTITION (n = 1);
--> error PARTITIONS_NOT_FOUND
INSERT OVERWRITE visits PARTITION (y = 2024, city) VALUES (8, 'Bern');
--> struct<>
SELECT * FROM visits;
--> struct<n:int,y:int,city:string>
--> 8	2024	Bern
--> 5	2025	Oslo
--> 1	2023	Oslo
SHOW PARTITIONS visits;
--> struct<partition:string>
--> y=2023/city=Oslo
--> y=2024/city=Bern
--> y=2025/city=Oslo
SET spark.sql.sources.partitionOverwriteMode=dynamic;
--> struct<key:string,value:string>
--> spark.sql.sources.partitionOverwriteMode	dynamic
INSERT OVERWRITE visits VALUES (9, 2025, 'Rome');
--> struct<>
RESET spark.sql.sources.partitionOverwriteMode;
--> struct<>
INSERT OVERWRITE visits PARTITION (y = 2023, city = 'Oslo') IF NOT EXISTS VALUES (10);
--> struct<>
SELECT * FROM visits;
--> struct<n:int,y:int,city:string>
--> 8	2024	Bern
--> 5	2025	Oslo
--> 9	2025	Rome
--> 1	2023	Oslo
ALTER TABLE visits ADD PARTITION (y = 2030, city = 'Riga');
--> struct<>
ALTER TABLE visits ADD PARTITION (y = 2030, city = 'Riga');
--> error PARTITIONS_ALREADY_EXIST
ALTER TABLE visits ADD IF NOT EXISTS PARTITION (y = 2030, city = 'Riga');
--> struct<>
ALTER TABLE visits ADD PARTITION (y = 2031);
--> error _LEGACY_ERROR_TEMP_1232
ALTER TABLE visits PARTITION (y = 2023, city = 'Oslo') RENAME TO PARTITION (y = 2022, city = 'Kyiv');
--> struct<>
ALTER TABLE visits PARTITION (y = 2022, city = 'Kyiv') RENAME TO PARTITION (y = 2030, city = 'Riga');
--> error PARTITIONS_ALREADY_EXIST
ALTER TABLE visits DROP PARTITION (y = 2024, city = 'Bern');
--> struct<>
ALTER TABLE visits DROP PARTITION (y = 1999, city = 'Bern');
--> error PARTITIONS_NOT_FOUND
ALTER TABLE visits DROP IF EXISTS PARTITION (y = 1999, city = 'Bern');
--> struct<>
TRUNCATE TABLE visits PARTITION (y = 2025, city = 'Rome');
--> struct<>
TRUNCATE TABLE visits PARTITION (y = 1999, city = 'Rome');
--> error PARTITIONS_NOT_FOUND
MSCK REPAIR TABLE visits;
--> struct<>
SHOW PARTITIONS visits;
--> struct<partition:string>
--> y=2022/city=Kyiv
--> y=2025/city=Oslo
--> y=2025/city=Rome
--> y=2030/city=Riga
SELECT * FROM visits;
--> struct<n:int,y:int,city:string>
--> 5	2025	Oslo
--> 1	2022	Kyiv
ALTER TABLE visits RENAME TO trips;
--> struct<>
INSERT OVERWRITE trips VALUES (11, 1, 'x');
--> struct<>
SHOW PARTITIONS trips;
--> struct<partition:string>
--> y=1/city=x
CREATE TABLE days PARTITIONED BY (day) AS SELECT DATE '2024-02-29' AS day, 1 AS n;
--> struct<>
SELECT * FROM days;
--> struct<n:int,day:date>
--> 1	2024-02-29
CREATE TABLE flat (a INT) USING parquet;
--> struct<>
SHOW PARTITIONS flat;
--> error INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY
MSCK REPAIR TABLE flat;
--> error NOT_A_PARTITIONED_TABLE
CREATE TABLE only_folders (a INT) USING parquet PARTITIONED BY (a);
--> error ALL_PARTITION_COLUMNS_NOT_ALLOWED
CREATE TABLE no_such (a INT) USING parquet PARTITIONED BY (b);
--> error COLUMN_NOT_DEFINED_IN_TABLE
DROP TABLE trips;
--> struct<>
DROP TABLE days;
--> struct<>
DROP TABLE flat;
--> struct<>
