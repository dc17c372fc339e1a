SELECT shuffle(sequence(1, 20), 42), shuffle(array('a', NULL), -1L), shuffle(array(), 1), uuid(-7) FROM range(0, 3, 1, 1);
--> struct<shuffle(sequence(1, 20)):array<int>,shuffle(array(a, NULL)):array<string>,shuffle(array()):array<void>,uuid():string>
--> [20,8,2,1,4,7,9,11,5,15,12,3,6,16,10,13,14,18,19,17]	[null,"a"]	[]	f840fc81-94a7-4780-b833-50470b4d74a9
--> [7,9,15,17,6,10,2,20,19,14,18,1,4,11,13,12,8,16,3,5]	["a",null]	[]	66146566-7af5-4f54-9bb0-28a16bff9c2f
--> [17,11,3,15,12,7,8,18,2,10,19,13,20,4,9,6,16,14,5,1]	[null,"a"]	[]	e3d25bfa-9824-40c5-82b6-c0bf187d3fd9
SELECT slice(shuffle(sequence(1, 1000), 3), 1, 5) AS many, sort_array(shuffle(array(3, 1, 2))) AS unseeded;
--> struct<many:array<int>,unseeded:array<int>>
--> [258,682,517,821,120]	[1,2,3]
SELECT hex(count_min_sketch(id * -70001, 0.5d, 0.8d, 1)) AS longs, hex(count_min_sketch(concat('é', id), 0.4d, 0.7d, -5)) AS strings FROM range(0, 9, 1, 3);
--> struct<longs:string,strings:string>
--> 0000000100000000000000090000000300000004000000005D8D6AB9000000000CDC4E6C00000000347D8737000000000000000100000000000000040000000000000000000000000000000400000000000000030000000000000001000000000000000200000000000000030000000000000001000000000000000000000000000000000000000000000008	00000001000000000000000900000002000000050000000022787433000000002E84FA210000000000000001000000000000000000000000000000050000000000000000000000000000000300000000000000030000000000000002000000000000000000000000000000030000000000000001
SELECT hex(count_min_sketch(id, seed => 1, epsilon => 0.9d, confidence => 0.1d)) FROM range(0);
--> struct<hex(count_min_sketch(id, 0.9, 0.1, 1)):string>
--> 0000000100000000000000000000000100000003000000005D8D6AB9000000000000000000000000000000000000000000000000
SELECT count_min_sketch(1, 0d, 0.8d, 1);
--> error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE
SELECT count_min_sketch(1.5, 0.1d, 0.8d, 1);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT hex(hmac('key', 'message')), hex(hmac('key', '', 'sha512')), hmac(NULL, 'm');
--> struct<hex(hmac(key, message, SHA-256)):string,hex(hmac(key, , sha512)):string,hmac(NULL, m, SHA-256):binary>
--> 6E9EF29B75FFFC5B7ABAE527D58FDADB2FE42E7219011976917343065F58ED4A	84FA5AA0279BBC473267D05A53EA03310A987CECC4C1535FF29B6D76B8F1444A728DF3AADB89D4A9A6709E1998F373566E8F824A8CA93B1821F0B69BC2A2F65E	NULL
SELECT hmac('k', 'm', 'crc');
--> error INVALID_PARAMETER_VALUE.HMAC_ALGORITHM
SELECT hex(hll_sketch_agg(id - 2)) AS longs, hex(hll_sketch_agg(repeat('é', id * 4), 4)) AS strings FROM range(0, 6, 1, 1);
--> struct<longs:string,strings:string>
--> 0201070C03000608FE5A4307D964E70BCBD7C2042BF2FB06862FF90D758166070000000000000000	0201070403000508B12C5A077DEACE075A2AB707618CED06A6D40C07000000000000000000000000
SELECT hex(hll_sketch_agg(id)) AS empty FROM range(0);
--> struct<empty:string>
--> 0201070C030400080000000000000000000000000000000000000000000000000000000000000000
-- The registers of a large sketch follow its 40 bytes of header.
SELECT md5(substr(hll_sketch_agg(id), 41)) AS fine, hex(substr(hll_sketch_agg(CAST(id AS STRING), 4), 41)) AS coarse FROM range(0, 5000, 1, 3);
--> struct<fine:string,coarse:string>
--> 6fb9655d40df1d9af8ffb6603d02ee09	0A0908070A090B090B080A080808070A
SELECT hex(substr(hll_union(hll_sketch_agg(id, 6), hll_sketch_agg(-id, 4), true), 41)) AS merged FROM range(500);
--> struct<merged:string>
--> 06080708080608070607060607060708
SELECT hll_sketch_estimate(hll_union_agg(s)) FROM (SELECT hll_sketch_agg(id % 300) AS s FROM range(1000) GROUP BY id % 7);
--> struct<hll_sketch_estimate(hll_union_agg(s, false)):bigint>
--> 300
SELECT hll_union(hll_sketch_agg(1, 5), hll_sketch_agg(1, 6));
--> error HLL_UNION_DIFFERENT_LG_K
SELECT hll_sketch_agg(1, 3);
--> error HLL_INVALID_LG_K
SELECT hll_sketch_agg(1.5);
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT hll_sketch_estimate(x'0201070C0300');
--> error HLL_INVALID_INPUT_SKETCH_BUFFER
SELECT hll_sketch_estimate(CAST('nonsense' AS BINARY));
--> error HLL_INVALID_INPUT_SKETCH_BUFFER
