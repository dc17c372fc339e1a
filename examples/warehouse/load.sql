-- Hive-style tables: npx spark-sql --conf visits=$PWD/examples/warehouse/visits -f examples/warehouse/load.sql
SET spark.sql.shuffle.partitions=2;

CREATE EXTERNAL TABLE IF NOT EXISTS raw_visits (id INT, name STRING, page STRING, day STRING)
ROW FORMAT DELIMITED FIELDS TERMINATED BY ','
STORED AS textfile
LOCATION '${visits}';

CREATE TABLE IF NOT EXISTS visits (id INT, name STRING, page STRING)
PARTITIONED BY (day STRING)
STORED AS textfile;

INSERT OVERWRITE TABLE visits PARTITION (day = '2024-03-01') SELECT id, name, page FROM raw_visits WHERE day = '2024-03-01';
INSERT OVERWRITE TABLE visits PARTITION (day = '2024-03-02') SELECT id, name, page FROM raw_visits WHERE day = '2024-03-02';
INSERT INTO TABLE visits PARTITION (day = '2024-03-02') VALUES (3, 'Ada', '/home');

SHOW TABLES;
SHOW PARTITIONS visits;
