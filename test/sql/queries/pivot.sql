CREATE TEMP VIEW harvest AS SELECT * FROM VALUES
  ('north', 'plum', 2021, 40, 1.5), ('north', 'plum', 2022, 25, 2.0), ('north', 'fig', 2021, 10, 4.0),
  ('south', 'fig', 2022, 70, NULL), ('south', NULL, 2022, 5, 0.5), (NULL, 'plum', 2021, NULL, 1.0)
  AS t(farm, fruit, season, crates, price);
--> struct<>
CREATE TEMP VIEW crops AS SELECT farm, fruit, crates FROM harvest;
--> struct<>
SELECT * FROM crops PIVOT (sum(crates) FOR fruit IN ('plum', 'fig', 'kiwi'));
--> struct<farm:string,plum:bigint,fig:bigint,kiwi:bigint>
--> north	65	10	NULL
--> south	NULL	70	NULL
--> NULL	NULL	NULL	NULL
SELECT * FROM crops PIVOT (sum(crates) FOR fruit IN ('plum' AS p, NULL));
--> struct<farm:string,p:bigint,null:bigint>
--> north	65	NULL
--> south	NULL	5
--> NULL	NULL	NULL
SELECT * FROM crops PIVOT (count(crates) FOR fruit IN ('plum', 'fig', 'kiwi'));
--> struct<farm:string,plum:bigint,fig:bigint,kiwi:bigint>
--> north	2	1	NULL
--> south	NULL	1	NULL
--> NULL	0	NULL	NULL
SELECT * FROM crops PIVOT (count(*) FOR fruit IN ('plum', 'kiwi'));
--> struct<farm:string,crates:int,plum:bigint,kiwi:bigint>
--> north	40	1	NULL
--> north	25	1	NULL
--> north	10	NULL	NULL
--> south	70	NULL	NULL
--> south	5	NULL	NULL
--> NULL	NULL	1	NULL
SELECT * FROM crops PIVOT (count(DISTINCT crates) FOR fruit IN ('plum', 'kiwi'));
--> struct<farm:string,plum:bigint,kiwi:bigint>
--> north	2	NULL
--> south	NULL	NULL
--> NULL	0	NULL
SELECT * FROM crops PIVOT (coalesce(sum(crates), -1) FOR fruit IN ('plum', 'kiwi'));
--> struct<farm:string,plum:bigint,kiwi:bigint>
--> north	65	NULL
--> south	NULL	NULL
--> NULL	-1	NULL
SELECT * FROM crops PIVOT (count(crates) AS n, max(string(crates)) AS top FOR fruit IN ('plum', 'kiwi'));
--> struct<farm:string,plum_n:bigint,plum_top:string,kiwi_n:bigint,kiwi_top:string>
--> NULL	0	NULL	0	NULL
--> north	2	40	0	NULL
--> south	0	NULL	0	NULL
SELECT * FROM crops PIVOT (sum(crates) AS total FOR fruit IN ('plum'));
--> struct<farm:string,plum:bigint>
--> north	65
--> south	NULL
--> NULL	NULL
SELECT * FROM crops PIVOT (sum(crates) + 1, avg(crates) mean FOR fruit IN ('plum', 'fig' f));
--> struct<farm:string,plum_(sum(crates) + 1):bigint,plum_mean:double,f_(sum(crates) + 1):bigint,f_mean:double>
--> north	66	32.5	11	10.0
--> south	NULL	NULL	71	70.0
--> NULL	NULL	NULL	NULL	NULL
SELECT * FROM crops PIVOT (sum(crates) FILTER (WHERE crates > 30) FOR fruit IN ('plum', 'fig'));
--> struct<farm:string,plum:bigint,fig:bigint>
--> north	40	NULL
--> south	NULL	70
--> NULL	NULL	NULL
SELECT * FROM crops PIVOT (sort_array(collect_list(crates)) FOR fruit IN ('plum', 'kiwi'));
--> struct<farm:string,plum:array<int>,kiwi:array<int>>
--> north	[25,40]	[]
--> south	[]	[]
--> NULL	[]	[]
SELECT * FROM crops PIVOT (first(crates) FOR fruit IN ('fig'));
--> struct<farm:string,fig:int>
--> north	10
--> south	70
--> NULL	NULL
SELECT * FROM harvest PIVOT (sum(crates * price) FOR (fruit, season) IN (('plum', 2021), ('fig', '2021') AS late));
--> error PIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM (SELECT season, crates FROM harvest) PIVOT (sum(crates) FOR season IN (2021, '2022', 2000 + 23));
--> struct<2021:bigint,2022:bigint,2023:bigint>
--> 50	100	NULL
SELECT * FROM (SELECT season, crates FROM harvest WHERE false) PIVOT (count(crates) FOR season IN (2021));
--> struct<2021:bigint>
--> NULL
SELECT * FROM (SELECT array(season) a, crates FROM harvest) PIVOT (sum(crates) FOR a IN (array(2021), array(1)));
--> struct<[2021]:bigint,[1]:bigint>
--> 50	NULL
SELECT * FROM (SELECT struct(season, farm) s, crates FROM harvest) PIVOT (sum(crates) FOR s IN ((2021, 'north')));
--> struct<{2021, north}:bigint>
--> 50
SELECT * FROM (SELECT make_date(season, 1, 1) d, crates FROM harvest) PIVOT (sum(crates) FOR d IN (DATE '2021-01-01', '2022-01-01'));
--> struct<2021-01-01:bigint,2022-01-01:bigint>
--> 50	100
SELECT p.farm, p.fig FROM crops PIVOT (sum(crates) FOR fruit IN ('fig')) p WHERE fig > 20;
--> struct<farm:string,fig:bigint>
--> south	70
SELECT crops.farm FROM crops PIVOT (sum(crates) FOR fruit IN ('fig'));
--> struct<farm:string>
--> north
--> south
--> NULL
SELECT * FROM crops PIVOT (sum(crates) FOR fruit IN ('fig', 'plum')) PIVOT (sum(fig), sum(plum) FOR farm IN ('north'));
--> struct<north_sum(fig):bigint,north_sum(plum):bigint>
--> 10	65
SELECT * FROM crops PIVOT (crates FOR fruit IN ('fig'));
--> error _LEGACY_ERROR_TEMP_1006
SELECT * FROM crops PIVOT (sum(crates) + crates FOR fruit IN ('fig'));
--> error _LEGACY_ERROR_TEMP_1006
SELECT * FROM crops PIVOT (1 FOR fruit IN ('fig'));
--> struct<farm:string,crates:int,fig:int>
--> north	40	NULL
--> north	25	NULL
--> north	10	1
--> south	70	1
--> south	5	NULL
--> NULL	NULL	NULL
SELECT * FROM crops PIVOT (sum(crates) FOR fruit IN (farm));
--> error NON_LITERAL_PIVOT_VALUES
SELECT * FROM crops PIVOT (sum(crates) FOR weight IN (1));
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT * FROM crops PIVOT (sum(crates) FOR (farm, fruit) IN ('fig'));
--> error PIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM (SELECT map(1, 2) m, 1 n) PIVOT (sum(n) FOR m IN (map(1, 2)));
--> error INCOMPARABLE_PIVOT_COLUMN
SELECT * FROM (SELECT map(1, 2) m, 1 n, 2 k) PIVOT (sum(n) FOR k IN (2));
--> struct<m:map<int,int>,2:bigint>
--> {1:2}	1
CREATE TEMP VIEW marks AS SELECT * FROM VALUES
  ('ada', 7, 8L, 'B', 'A'), ('bo', NULL, 3L, NULL, 'E'), ('cy', NULL, NULL, NULL, NULL)
  AS t(pupil, spring, autumn, spring_grade, autumn_grade);
--> struct<>
SELECT * FROM marks UNPIVOT (mark FOR term IN (spring, autumn));
--> struct<pupil:string,spring_grade:string,autumn_grade:string,term:string,mark:bigint>
--> ada	B	A	spring	7
--> ada	B	A	autumn	8
--> bo	NULL	E	autumn	3
SELECT * FROM marks UNPIVOT INCLUDE NULLS (mark FOR term IN (spring AS first, marks.autumn));
--> struct<pupil:string,spring_grade:string,autumn_grade:string,term:string,mark:bigint>
--> ada	B	A	first	7
--> ada	B	A	autumn	8
--> bo	NULL	E	first	NULL
--> bo	NULL	E	autumn	3
--> cy	NULL	NULL	first	NULL
--> cy	NULL	NULL	autumn	NULL
SELECT * FROM marks UNPIVOT EXCLUDE NULLS ((mark, grade) FOR term IN ((spring, spring_grade), (autumn, autumn_grade) late));
--> struct<pupil:string,term:string,mark:bigint,grade:string>
--> ada	spring_spring_grade	7	B
--> ada	late	8	A
--> bo	late	3	E
SELECT u.pupil, u.term FROM marks UNPIVOT (mark FOR term IN (SPRING)) AS u;
--> struct<pupil:string,term:string>
--> ada	SPRING
SELECT marks.pupil FROM marks UNPIVOT (mark FOR term IN (spring));
--> struct<pupil:string>
--> ada
SELECT * FROM (SELECT 1 id, named_struct('x', 1, 'y', 2) s) UNPIVOT (v FOR k IN (s.x, s.y));
--> error UNPIVOT_REQUIRES_ATTRIBUTES
SELECT * FROM marks UNPIVOT (mark FOR term IN (spring, spring_grade));
--> error UNPIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM marks UNPIVOT ((mark, grade) FOR term IN ((spring, spring_grade), (autumn)));
--> error _LEGACY
SELECT * FROM marks UNPIVOT (mark FOR term IN (winter));
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT * FROM (SELECT pupil, spring, autumn FROM marks) UNPIVOT (mark FOR term IN (spring, autumn)) PIVOT (max(mark) FOR pupil IN ('ada', 'bo'));
--> struct<term:string,ada:bigint,bo:bigint>
--> spring	7	NULL
--> autumn	8	3
SELECT * FROM (SELECT 1 g, 1 k, x FROM VALUES (null), ('b') t(x)) PIVOT (first(x) FOR k IN (1));
--> struct<g:int,1:string>
--> 1	b
