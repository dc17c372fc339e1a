SELECT hash(true, 1Y, 2L, 1.5F, -0.0D, 1.5, 12345678901234567890.5, 'añejo', DATE '2024-01-01', array(1, NULL), struct(1, 'a')) AS h;
--> struct<h:int>
--> -2002197036
SELECT xxhash64(true, 1Y, 2L, 1.5F, -0.0D, 1.5, -12345678901234567890.5, 'añejo', repeat('xyz', 25), array(1, NULL)) AS h;
--> struct<h:bigint>
--> -3729771936240324883
SELECT hash(map(1, 2));
--> error DATATYPE_MISMATCH.HASH_MAP_TYPE
