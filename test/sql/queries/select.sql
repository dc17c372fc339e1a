CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'ann', 30), (2, 'bob', 40), (2, 'bea', NULL), (4, 'dan', 25), (NULL, 'nil', 50) AS t(id, name, age);
--> struct<>
CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'cat', 4), (1, 'dog', 9), (2, 'eel', NULL), (3, 'fox', 6), (NULL, 'gnu', 2) AS t(id, pet, kg);
--> struct<>
CREATE TEMP VIEW nobody AS SELECT * FROM pets WHERE kg > 100;
--> struct<>
SELECT kg + 1 a, a * 2 b, b + a FROM pets;
--> struct<a:int,b:int,(lateralAliasReference(b) + lateralAliasReference(a)):int>
--> 5	10	15
--> 10	20	30
--> NULL	NULL	NULL
--> 7	14	21
--> 3	6	9
SELECT kg + 1 kg, kg FROM pets;
--> struct<kg:int,kg:int>
--> 5	4
--> 10	9
--> NULL	NULL
--> 7	6
--> 3	2
SELECT 1 a, 2 a, a;
--> error AMBIGUOUS_LATERAL_COLUMN_ALIAS
SELECT named_struct('x', 1) s, s.x, (s).x, s['x'], named_struct('y', 2).y, array(s).x;
--> struct<s:struct<x:int>,x:int,x:int,lateralAliasReference(s).x:int,named_struct(y, 2).y:int,array(lateralAliasReference(s)).x:array<int>>
--> {"x":1}	1	1	1	2	[1]
SELECT (s).x, s['x'], s.x, a[0].x, m.k, m['k'] FROM (SELECT named_struct('x', 1) s, array(named_struct('x', 1)) a, map('k', 1) m);
--> struct<x:int,s.x:int,x:int,a[0].x:int,k:int,m[k]:int>
--> 1	1	1	1	1	1
SELECT (id, pet), (1, kg + 1 AS k), struct(id, 2) FROM pets WHERE id = 3;
--> struct<named_struct(id, id, pet, pet):struct<id:int,pet:string>,named_struct(col1, 1, k, (kg + 1) AS k):struct<col1:int,k:int>,struct(id, 2):struct<id:int,col2:int>>
--> {"id":3,"pet":"fox"}	{"col1":1,"k":7}	{"id":3,"col2":2}
SELECT CAST(1 AS INT) + 1.5, 1 + 1.5, CAST(id AS INT), CAST(CAST(id AS INT) AS STRING), int(1) * 1.5 FROM pets WHERE id = 3;
--> struct<(CAST(1 AS INT) + 1.5):decimal(12,1),(1 + 1.5):decimal(3,1),id:int,CAST(CAST(id AS INT) AS STRING):string,(1 * 1.5):decimal(13,1)>
--> 2.5	2.5	3	3	1.5
SELECT * EXCEPT (id, kg) FROM pets;
--> struct<pet:string>
--> cat
--> dog
--> eel
--> fox
--> gnu
SELECT * EXCEPT (s.a) FROM (SELECT named_struct('a', 1, 'b', 2) s);
--> struct<s:struct<b:int>>
--> {"b":2}
SELECT * EXCEPT (id.a) FROM pets;
--> error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT * EXCEPT (id, id) FROM pets;
--> error EXCEPT_OVERLAPPING_COLUMNS
SELECT s.* FROM (SELECT struct(1 a, 2 b) s);
--> struct<a:int,b:int>
--> 1	2
SELECT nowhere.* FROM pets;
--> error CANNOT_RESOLVE_STAR_EXPAND
SELECT *;
--> struct<>
-->
SELECT 3 IN (*) FROM (SELECT 1, 3);
--> struct<(3 IN (1, 3)):boolean>
--> true
SELECT IDENTIFIER('p' || 'et'), IDENTIFIER('abs')(-kg) FROM IDENTIFIER('pets') WHERE IDENTIFIER('pets.id') = 3;
--> struct<pet:string,abs((- kg)):int>
--> fox	6
SELECT IDENTIFIER(1);
--> error NOT_A_CONSTANT_STRING.WRONG_TYPE
SELECT IDENTIFIER('a b');
--> error PARSE_SYNTAX_ERROR
SELECT :missing;
--> error UNBOUND_SQL_PARAMETER
SELECT transform(array(1, 2), 0), filter(array(1), id > 2), aggregate(array(1), 0, 5) FROM pets WHERE id = 3;
--> struct<transform(array(1, 2), lambdafunction(0, namedlambdavariable())):array<int>,filter(array(1), lambdafunction((id > 2), namedlambdavariable())):array<int>,aggregate(array(1), 0, lambdafunction(5, namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())):int>
--> [0,0]	[1]	5
SELECT transform(x -> x, array(1));
--> error INVALID_LAMBDA_FUNCTION_CALL.PARAMETER_DOES_NOT_ACCEPT_LAMBDA_FUNCTION
SELECT mask('Ab1', digitChar => '#'), mask(str => 'Ab1', upperChar => 'Q');
--> struct<mask(Ab1, X, x, #, NULL):string,mask(Ab1, Q, x, n, NULL):string>
--> Xx#	Qxn
SELECT mask('Ab1', DIGITCHAR => '#');
--> struct<mask(Ab1, X, x, #, NULL):string>
--> Xx#
SELECT mask('a', str => 'b');
--> error DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.BOTH_POSITIONAL_AND_NAMED
SELECT mask(upperChar => 'Q');
--> error REQUIRED_PARAMETER_NOT_FOUND
SELECT mask(str => 'a', 'Q');
--> error UNEXPECTED_POSITIONAL_ARGUMENT
SELECT mask('a', size => 1);
--> error UNRECOGNIZED_PARAMETER_NAME
SELECT upper(str => 'a');
--> error NAMED_PARAMETERS_NOT_SUPPORTED
SELECT id FROM (SELECT id, id FROM pets);
--> struct<id:int>
--> 1
--> 1
--> 2
--> 3
--> NULL
SELECT x, y, count(*) FROM (SELECT id, id FROM pets) a(x, y) GROUP BY CUBE(x, y);
--> struct<x:int,y:int,count(1):bigint>
--> 1	1	2
--> 1	NULL	2
--> NULL	1	2
--> NULL	NULL	5
--> 2	2	1
--> 2	NULL	1
--> NULL	2	1
--> 3	3	1
--> 3	NULL	1
--> NULL	3	1
--> NULL	NULL	1
--> NULL	NULL	1
--> NULL	NULL	1
SELECT * FROM (SELECT id, id FROM pets) t(a, b) WHERE a = b UNION SELECT id, id FROM owners;
--> struct<a:int,b:int>
--> 1	1
--> 2	2
--> 3	3
--> 4	4
--> NULL	NULL
SELECT CASE id WHEN 1 THEN 'a' END, id BETWEEN 1 AND 2, id NOT BETWEEN 1 AND 2, id IS DISTINCT FROM 1, pet LIKE ANY ('a%', 'c%'), pet NOT ILIKE 'C%' ESCAPE '!', (id > 1) IS UNKNOWN, id::string, -id, +id, ~id, !true FROM pets WHERE id = 3;
--> struct<CASE WHEN (id = 1) THEN a END:string,between(id, 1, 2):boolean,(NOT between(id, 1, 2)):boolean,(NOT (id <=> 1)):boolean,likeany(pet):boolean,(NOT ilike(pet, C%)):boolean,((id > 1) IS NULL):boolean,id:string,(- id):int,(+ id):int,~id:int,(NOT true):boolean>
--> NULL	false	true	true	false	true	false	3	-3	3	-4	false
SELECT transform(array(1), x -> x + id), transform(array(1), id -> id + pets.id), exists(array(1), x -> exists(array(2), y -> y > x)) FROM pets WHERE id = 3;
--> struct<transform(array(1), lambdafunction((namedlambdavariable() + id), namedlambdavariable())):array<int>,transform(array(1), lambdafunction((namedlambdavariable() + id), namedlambdavariable())):array<int>,exists(array(1), lambdafunction(exists(array(2), lambdafunction((namedlambdavariable() > namedlambdavariable()), namedlambdavariable())), namedlambdavariable())):boolean>
--> [4]	[4]	true
SELECT uuid() = uuid(), count(*) FROM range(50) WHERE rand() <> rand();
--> struct<(uuid() = uuid()):boolean,count(1):bigint>
--> false	50
SELECT a[0] = r FROM (SELECT rand() r, transform(array(1), x -> r) a);
--> struct<(a[0] = r):boolean>
--> true
SELECT u = v FROM (SELECT uuid() u, u v);
--> struct<(u = v):boolean>
--> true
SELECT count(*) FROM (SELECT id, rand() r FROM range(200) GROUP BY id HAVING r < 0.5) WHERE r >= 0.5;
--> struct<count(1):bigint>
--> 0
SELECT count(*) FROM (SELECT rand() r, r < 0.5 AND r >= 0.5 x FROM range(200)) WHERE x;
--> struct<count(1):bigint>
--> 0
SELECT count(*) FROM (SELECT rand() r FROM range(200) QUALIFY r < 0.5 AND count(*) OVER () > 0) WHERE r >= 0.5;
--> struct<count(1):bigint>
--> 0
SELECT count(*) FROM range(500) WHERE rand() BETWEEN 0.7 AND 0.3;
--> struct<count(1):bigint>
--> 0
-- Order and size.
SELECT pet FROM pets ORDER BY kg DESC NULLS FIRST LIMIT 1 + 1 OFFSET 1;
--> struct<pet:string>
--> dog
--> fox
SELECT pet FROM pets ORDER BY id, pet LIMIT ALL OFFSET 3;
--> struct<pet:string>
--> eel
--> fox
SELECT pet FROM pets DISTRIBUTE BY id SORT BY kg;
--> struct<pet:string>
--> eel
--> gnu
--> cat
--> fox
--> dog
SELECT id FROM pets CLUSTER BY id;
--> struct<id:int>
--> NULL
--> 1
--> 1
--> 2
--> 3
SELECT /*+ COALESCE(1), REBALANCE(id), REPARTITION_BY_RANGE(2, id) */ id FROM pets;
--> struct<id:int>
--> 1
--> 1
--> 2
--> 3
--> NULL
SELECT count(*) FROM pets TABLESAMPLE (0 PERCENT);
--> struct<count(1):bigint>
--> 0
SELECT count(*) FROM pets TABLESAMPLE (3 ROWS);
--> struct<count(1):bigint>
--> 3
SELECT count(*) FROM pets TABLESAMPLE (BUCKET 2 OUT OF 2);
--> struct<count(1):bigint>
--> 5
SELECT * FROM range(0, 12, 1, 1) TABLESAMPLE (50 PERCENT) REPEATABLE (7);
--> error PARSE_SYNTAX_ERROR
SELECT * FROM (FROM range(0, 12, 1, 1)) TABLESAMPLE (50 PERCENT) REPEATABLE (7);
--> struct<id:bigint>
--> 0
--> 1
--> 6
--> 8
--> 11
SELECT * FROM pets TABLESAMPLE (101 PERCENT);
--> error INVALID_TABLESAMPLE_FRACTION
SELECT * FROM pets LIMIT id;
--> error INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE
SELECT * FROM csv.``;
--> error INVALID_EMPTY_LOCATION
SELECT * FROM pets LIMIT -1;
--> error INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE
SELECT * FROM pets LIMIT 2147483647 OFFSET 1;
--> error SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT
SELECT * FROM pets ORDER BY 4;
--> error ORDER_BY_POS_OUT_OF_RANGE
SELECT * FROM pets ORDER BY map(1, 2);
--> error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
-- Rows from nothing.
VALUES (1, 'a'), (2.5, NULL);
--> struct<col1:decimal(11,1),col2:string>
--> 1.0	a
--> 2.5	NULL
VALUES (1), (array(1));
--> error INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE
VALUES (1), (1, 2);
--> error INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH
VALUES (rand());
--> error INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE
VALUES (count(1));
--> error INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE
VALUES ((SELECT 1));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES
SELECT * FROM VALUES (1 AS a, 2 AS b);
--> struct<col1:int,col2:int>
--> 1	2
SELECT * FROM range(10, 0, -4) t(n);
--> struct<n:bigint>
--> 10
--> 6
--> 2
SELECT * FROM range(1) t(a, b);
--> error NUM_TABLE_VALUE_ALIASES_MISMATCH
SELECT * FROM range(NULL);
--> error UNEXPECTED_INPUT_TYPE
SELECT * FROM range(1, 2, 0);
--> error FAILED_FUNCTION_CALL
SELECT * FROM explode(collection => map(1, 2)) t(k, v);
--> struct<k:int,v:int>
--> 1	2
SELECT * FROM posexplode_outer(array());
--> struct<pos:int,col:void>
--> NULL	NULL
SELECT * FROM inline(input => array(struct(1, 2))) t(a);
--> error NUM_TABLE_VALUE_ALIASES_MISMATCH
SELECT * FROM stack(2, 1, 2, 3);
--> struct<col0:int,col1:int>
--> 1	2
--> 3	NULL
SELECT * FROM explode(explode(array(array(1))));
--> error UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS
SELECT * FROM abs(1);
--> error NOT_A_TABLE_FUNCTION
SELECT * FROM nothing(1);
--> error UNRESOLVABLE_TABLE_VALUED_FUNCTION
SELECT * FROM explode(array((SELECT 1)));
--> struct<col:int>
--> 1
SELECT * FROM (SELECT 1) t(a, b);
--> error ASSIGNMENT_ARITY_MISMATCH
SELECT pet, v, w FROM pets LATERAL VIEW OUTER explode(sequence(1, id)) a AS v LATERAL VIEW explode(array(v, 0)) b AS w WHERE kg < 5;
--> struct<pet:string,v:int,w:int>
--> cat	1	1
--> cat	1	0
--> gnu	NULL	NULL
--> gnu	NULL	0
SELECT * FROM pets LATERAL VIEW explode(array(1)) t AS a, b;
--> error UDTF_ALIAS_NUMBER_MISMATCH
SELECT explode(array(1, 2)), posexplode(array('a')) AS (p, v);
--> struct<col:int,p:int,v:string>
--> 1	0	a
--> 2	0	a
SELECT explode(array(min(kg), max(kg))) FROM pets;
--> struct<col:int>
--> 2
--> 9
SELECT explode(array(1)) e, e + 1 next;
--> struct<e:int,next:int>
--> 1	2
SELECT explode(array(1)) + 1;
--> error UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS
SELECT abs(explode(array(1)));
--> error UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS
SELECT 1 FROM pets WHERE explode(array(true));
--> error UNSUPPORTED_GENERATOR.OUTSIDE_SELECT
SELECT explode(array(1, 2)) v, count(*) OVER () r FROM pets;
--> struct<v:int,r:bigint>
--> 1	10
--> 2	10
--> 1	10
--> 2	10
--> 1	10
--> 2	10
--> 1	10
--> 2	10
--> 1	10
--> 2	10
select * from values (1/0);
--> error INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION
SELECT /*+ COALESCE(id) */ id FROM pets;
--> error _LEGACY_ERROR_TEMP_1048
SET spark.sql.parser.quotedRegexColumnNames = true;
--> struct<key:string,value:string>
--> spark.sql.parser.quotedRegexColumnNames	true
SELECT `(id|KG)` FROM pets WHERE `id` = 3;
--> struct<id:int,kg:int>
--> 3	6
SELECT p.`(id)?+.+` FROM pets p WHERE p.`id` = 3;
--> struct<pet:string,kg:int>
--> fox	6
SELECT `z.*`, 1 FROM pets WHERE id = 3;
--> struct<1:int>
--> 1
SELECT concat(`.*`), max(`k.`) FROM pets WHERE id = 3 GROUP BY ALL;
--> struct<concat(id, pet, kg):string,max(kg):int>
--> 3fox6	6
SELECT `k.` + 1 FROM pets;
--> error INVALID_USAGE_OF_STAR_OR_REGEX
SELECT id FROM pets WHERE `k.` > 1;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
