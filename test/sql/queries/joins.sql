CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'ann', 30), (2, 'bob', 40), (2, 'bea', NULL), (4, 'dan', 25), (NULL, 'nil', 50) AS t(id, name, age);
--> struct<>
CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'cat', 4), (1, 'dog', 9), (2, 'eel', NULL), (3, 'fox', 6), (NULL, 'gnu', 2) AS t(id, pet, kg);
--> struct<>
CREATE TEMP VIEW nobody AS SELECT * FROM pets WHERE kg > 100;
--> struct<>
SELECT * FROM owners o INNER JOIN pets p ON o.id = p.id;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	1	dog	9
--> 1	ann	30	1	cat	4
--> 2	bob	40	2	eel	NULL
--> 2	bea	NULL	2	eel	NULL
SELECT * FROM owners o INNER JOIN pets p ON o.id <=> p.id AND age > kg * 5;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	1	cat	4
--> NULL	nil	50	NULL	gnu	2
SELECT * FROM owners o INNER JOIN pets p ON o.id > p.id + 1;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 4	dan	25	1	cat	4
--> 4	dan	25	1	dog	9
--> 4	dan	25	2	eel	NULL
SELECT * FROM owners INNER JOIN nobody USING (id);
--> struct<id:int,name:string,age:int,pet:string,kg:int>
SELECT * FROM nobody INNER JOIN owners USING (id);
--> struct<id:int,pet:string,kg:int,name:string,age:int>
SELECT * FROM owners o LEFT JOIN pets p ON o.id = p.id;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	1	dog	9
--> 1	ann	30	1	cat	4
--> 2	bob	40	2	eel	NULL
--> 2	bea	NULL	2	eel	NULL
--> 4	dan	25	NULL	NULL	NULL
--> NULL	nil	50	NULL	NULL	NULL
SELECT * FROM owners o LEFT JOIN pets p ON o.id <=> p.id AND age > kg * 5;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	1	cat	4
--> 2	bob	40	NULL	NULL	NULL
--> 2	bea	NULL	NULL	NULL	NULL
--> 4	dan	25	NULL	NULL	NULL
--> NULL	nil	50	NULL	gnu	2
SELECT * FROM owners o LEFT JOIN pets p ON o.id > p.id + 1;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	NULL	NULL	NULL
--> 2	bob	40	NULL	NULL	NULL
--> 2	bea	NULL	NULL	NULL	NULL
--> 4	dan	25	1	cat	4
--> 4	dan	25	1	dog	9
--> 4	dan	25	2	eel	NULL
--> NULL	nil	50	NULL	NULL	NULL
SELECT * FROM owners LEFT JOIN nobody USING (id);
--> struct<id:int,name:string,age:int,pet:string,kg:int>
--> 1	ann	30	NULL	NULL
--> 2	bob	40	NULL	NULL
--> 2	bea	NULL	NULL	NULL
--> 4	dan	25	NULL	NULL
--> NULL	nil	50	NULL	NULL
SELECT * FROM nobody LEFT JOIN owners USING (id);
--> struct<id:int,pet:string,kg:int,name:string,age:int>
SELECT * FROM owners o RIGHT JOIN pets p ON o.id = p.id;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	1	cat	4
--> 1	ann	30	1	dog	9
--> 2	bea	NULL	2	eel	NULL
--> 2	bob	40	2	eel	NULL
--> NULL	NULL	NULL	3	fox	6
--> NULL	NULL	NULL	NULL	gnu	2
SELECT * FROM owners o RIGHT JOIN pets p ON o.id <=> p.id AND age > kg * 5;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	1	cat	4
--> NULL	NULL	NULL	1	dog	9
--> NULL	NULL	NULL	2	eel	NULL
--> NULL	NULL	NULL	3	fox	6
--> NULL	nil	50	NULL	gnu	2
SELECT * FROM owners o RIGHT JOIN pets p ON o.id > p.id + 1;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 4	dan	25	1	cat	4
--> 4	dan	25	1	dog	9
--> 4	dan	25	2	eel	NULL
--> NULL	NULL	NULL	3	fox	6
--> NULL	NULL	NULL	NULL	gnu	2
SELECT * FROM owners RIGHT JOIN nobody USING (id);
--> struct<id:int,name:string,age:int,pet:string,kg:int>
SELECT * FROM nobody RIGHT JOIN owners USING (id);
--> struct<id:int,pet:string,kg:int,name:string,age:int>
--> 1	NULL	NULL	ann	30
--> 2	NULL	NULL	bob	40
--> 2	NULL	NULL	bea	NULL
--> 4	NULL	NULL	dan	25
--> NULL	NULL	NULL	nil	50
SELECT * FROM owners o FULL JOIN pets p ON o.id = p.id;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> NULL	nil	50	NULL	NULL	NULL
--> NULL	NULL	NULL	NULL	gnu	2
--> 1	ann	30	1	dog	9
--> 1	ann	30	1	cat	4
--> 2	bob	40	2	eel	NULL
--> 2	bea	NULL	2	eel	NULL
--> NULL	NULL	NULL	3	fox	6
--> 4	dan	25	NULL	NULL	NULL
SELECT * FROM owners o FULL JOIN pets p ON o.id <=> p.id AND age > kg * 5;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> NULL	nil	50	NULL	gnu	2
--> 1	ann	30	1	cat	4
--> NULL	NULL	NULL	1	dog	9
--> 2	bob	40	NULL	NULL	NULL
--> 2	bea	NULL	NULL	NULL	NULL
--> NULL	NULL	NULL	2	eel	NULL
--> NULL	NULL	NULL	3	fox	6
--> 4	dan	25	NULL	NULL	NULL
SELECT * FROM owners o FULL JOIN pets p ON o.id > p.id + 1;
--> struct<id:int,name:string,age:int,id:int,pet:string,kg:int>
--> 1	ann	30	NULL	NULL	NULL
--> 2	bob	40	NULL	NULL	NULL
--> 2	bea	NULL	NULL	NULL	NULL
--> 4	dan	25	1	cat	4
--> 4	dan	25	1	dog	9
--> 4	dan	25	2	eel	NULL
--> NULL	nil	50	NULL	NULL	NULL
--> NULL	NULL	NULL	3	fox	6
--> NULL	NULL	NULL	NULL	gnu	2
SELECT * FROM owners FULL JOIN nobody USING (id);
--> struct<id:int,name:string,age:int,pet:string,kg:int>
--> 1	ann	30	NULL	NULL
--> 2	bob	40	NULL	NULL
--> 2	bea	NULL	NULL	NULL
--> 4	dan	25	NULL	NULL
--> NULL	nil	50	NULL	NULL
SELECT * FROM nobody FULL JOIN owners USING (id);
--> struct<id:int,pet:string,kg:int,name:string,age:int>
--> 1	NULL	NULL	ann	30
--> 2	NULL	NULL	bob	40
--> 2	NULL	NULL	bea	NULL
--> 4	NULL	NULL	dan	25
--> NULL	NULL	NULL	nil	50
SELECT * FROM owners o LEFT SEMI JOIN pets p ON o.id = p.id;
--> struct<id:int,name:string,age:int>
--> 1	ann	30
--> 2	bob	40
--> 2	bea	NULL
SELECT * FROM owners o LEFT SEMI JOIN pets p ON o.id <=> p.id AND age > kg * 5;
--> struct<id:int,name:string,age:int>
--> 1	ann	30
--> NULL	nil	50
SELECT * FROM owners o LEFT SEMI JOIN pets p ON o.id > p.id + 1;
--> struct<id:int,name:string,age:int>
--> 4	dan	25
SELECT * FROM owners LEFT SEMI JOIN nobody USING (id);
--> struct<id:int,name:string,age:int>
SELECT * FROM nobody LEFT SEMI JOIN owners USING (id);
--> struct<id:int,pet:string,kg:int>
SELECT * FROM owners o LEFT ANTI JOIN pets p ON o.id = p.id;
--> struct<id:int,name:string,age:int>
--> 4	dan	25
--> NULL	nil	50
SELECT * FROM owners o LEFT ANTI JOIN pets p ON o.id <=> p.id AND age > kg * 5;
--> struct<id:int,name:string,age:int>
--> 2	bob	40
--> 2	bea	NULL
--> 4	dan	25
SELECT * FROM owners o LEFT ANTI JOIN pets p ON o.id > p.id + 1;
--> struct<id:int,name:string,age:int>
--> 1	ann	30
--> 2	bob	40
--> 2	bea	NULL
--> NULL	nil	50
SELECT * FROM owners LEFT ANTI JOIN nobody USING (id);
--> struct<id:int,name:string,age:int>
--> 1	ann	30
--> 2	bob	40
--> 2	bea	NULL
--> 4	dan	25
--> NULL	nil	50
SELECT * FROM nobody LEFT ANTI JOIN owners USING (id);
--> struct<id:int,pet:string,kg:int>
SELECT count(*) FROM owners CROSS JOIN pets;
--> struct<count(1):bigint>
--> 25
SELECT * FROM owners NATURAL JOIN pets;
--> struct<id:int,name:string,age:int,pet:string,kg:int>
--> 1	ann	30	dog	9
--> 1	ann	30	cat	4
--> 2	bob	40	eel	NULL
--> 2	bea	NULL	eel	NULL
SELECT id, owners.id, pets.id FROM owners NATURAL FULL JOIN pets;
--> struct<id:int,id:int,id:int>
--> NULL	NULL	NULL
--> NULL	NULL	NULL
--> 1	1	1
--> 1	1	1
--> 2	2	2
--> 2	2	2
--> 3	NULL	3
--> 4	4	NULL
SELECT pets.* FROM owners LEFT JOIN pets USING (id);
--> struct<id:int,pet:string,kg:int>
--> 1	dog	9
--> 1	cat	4
--> 2	eel	NULL
--> 2	eel	NULL
--> NULL	NULL	NULL
--> NULL	NULL	NULL
SELECT name FROM owners FULL JOIN pets USING (id) WHERE pets.id IS NULL ORDER BY owners.id, name;
--> struct<name:string>
--> NULL
--> nil
--> dan
SELECT p.id FROM (SELECT * FROM owners o JOIN pets p USING (id)) x;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT * FROM owners JOIN pets USING (id) JOIN (SELECT 1 id, 'x' tag) USING (id);
--> struct<id:int,name:string,age:int,pet:string,kg:int,tag:string>
--> 1	ann	30	cat	4	x
--> 1	ann	30	dog	9	x
SELECT * FROM owners JOIN (SELECT 2L id) USING (id);
--> struct<id:int,name:string,age:int>
--> 2	bob	40
--> 2	bea	NULL
SELECT * FROM (SELECT 1 a) NATURAL JOIN (SELECT 2 b);
--> struct<a:int,b:int>
--> 1	2
SELECT name, pet FROM owners o LEFT JOIN pets p ON o.id = p.id WHERE kg IS NULL;
--> struct<name:string,pet:string>
--> bob	eel
--> bea	eel
--> dan	NULL
--> nil	NULL
SELECT /*+ BROADCAST(o) */ name, pet FROM owners o FULL JOIN pets p ON o.id = p.id;
--> struct<name:string,pet:string>
--> nil	NULL
--> NULL	gnu
--> ann	dog
--> ann	cat
--> bob	eel
--> bea	eel
--> NULL	fox
--> dan	NULL
SELECT /*+ MERGE(o), REPARTITION(3) */ name, pet FROM owners o JOIN pets p ON o.id = p.id;
--> struct<name:string,pet:string>
--> ann	dog
--> ann	cat
--> bea	eel
--> bob	eel
SELECT /*+ SHUFFLE_REPLICATE_NL(o) */ name, pet FROM owners o JOIN pets p ON o.id = p.id;
--> struct<name:string,pet:string>
--> ann	cat
--> ann	dog
--> bob	eel
--> bea	eel
SELECT id FROM owners, pets;
--> error AMBIGUOUS_REFERENCE
SELECT * FROM owners JOIN pets USING (kg);
--> error UNRESOLVED_USING_COLUMN_FOR_JOIN
SELECT * FROM owners JOIN pets ON 1;
--> error JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE
SELECT * FROM owners JOIN pets ON max(kg) > 1;
--> error UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT pet FROM owners SEMI JOIN pets USING (id);
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT * FROM (SELECT 1 x, 2 x) FULL JOIN (SELECT 1 x, 3 y) USING (x);
--> struct<x:int,x:int,y:int>
--> 1	2	3
SELECT * FROM (SELECT 1 x, 2 x) NATURAL JOIN (SELECT 1 x, 3 y);
--> struct<x:int,x:int,y:int>
--> 1	2	3
SELECT * FROM (SELECT 1 x) a JOIN (SELECT 1 x) b USING (x), (SELECT 2 x) c JOIN (SELECT 1 x) d USING (x);
--> struct<x:int,x:int>
--> 1	2
-- Lateral joins.
SELECT * FROM owners, LATERAL (SELECT age + 1, age, owners.id, id + 1 next);
--> struct<id:int,name:string,age:int,(outer(owners.age) + 1):int,age:int,id:int,next:int>
--> 1	ann	30	31	30	1	2
--> 2	bob	40	41	40	2	3
--> 2	bea	NULL	NULL	NULL	2	3
--> 4	dan	25	26	25	4	5
--> NULL	nil	50	51	50	NULL	NULL
SELECT * FROM owners o, LATERAL (SELECT o.*) WHERE o.id = 1;
--> struct<id:int,name:string,age:int,id:int,name:string,age:int>
--> 1	ann	30	1	ann	30
SELECT * FROM owners o, LATERAL (SELECT *) WHERE o.id = 1;
--> struct<id:int,name:string,age:int>
--> 1	ann	30
SELECT name, pet FROM owners o LEFT JOIN LATERAL (SELECT pet FROM pets WHERE id = o.id ORDER BY kg DESC LIMIT 1);
--> struct<name:string,pet:string>
--> ann	dog
--> bob	eel
--> bea	eel
--> dan	NULL
--> nil	NULL
SELECT name, n FROM owners o JOIN LATERAL (SELECT count(*) n FROM pets WHERE id < o.id) ON n < 4;
--> struct<name:string,n:bigint>
--> ann	0
--> bea	2
--> bob	2
--> nil	0
SELECT name, v FROM owners, LATERAL (SELECT id v UNION ALL SELECT age) WHERE id = 1;
--> struct<name:string,v:int>
--> ann	1
--> ann	30
SELECT name, col1 FROM owners, LATERAL (VALUES (id), (age + 1)) WHERE id = 1;
--> error INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE
SELECT name, col FROM owners, LATERAL explode(sequence(1, id));
--> struct<name:string,col:int>
--> ann	1
--> bob	1
--> bob	2
--> bea	1
--> bea	2
--> dan	1
--> dan	2
--> dan	3
--> dan	4
SELECT name, col FROM owners LEFT JOIN LATERAL explode(sequence(1, id)) ON col > 1;
--> struct<name:string,col:int>
--> ann	NULL
--> bob	2
--> bea	2
--> dan	4
--> dan	3
--> dan	2
--> nil	NULL
SELECT name, k FROM owners, LATERAL (SELECT id + 1 j), LATERAL (SELECT j + age k);
--> struct<name:string,k:int>
--> ann	32
--> bob	43
--> bea	NULL
--> dan	30
--> nil	NULL
SELECT * FROM owners, LATERAL range(id);
--> error NON_FOLDABLE_ARGUMENT
SELECT * FROM owners, explode(array(id));
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
SELECT * FROM owners, (SELECT age);
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
SELECT * FROM owners, LATERAL (SELECT max(age));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT * FROM owners, LATERAL (SELECT sum(kg) + age FROM pets);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT * FROM owners, LATERAL (SELECT * FROM pets, LATERAL (SELECT age + kg));
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
SELECT name, x FROM owners, LATERAL (SELECT x FROM (SELECT age a), LATERAL (SELECT a + 1 x));
--> struct<name:string,x:int>
--> ann	31
--> bob	41
--> bea	NULL
--> dan	26
--> nil	51
SELECT count(*) FROM owners, LATERAL (SELECT age + rand(0));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.NON_DETERMINISTIC_LATERAL_SUBQUERIES
SELECT count(*) FROM (SELECT 1 a), LATERAL (SELECT a + rand(0));
--> struct<count(1):bigint>
--> 1
SELECT count(*) FROM owners JOIN LATERAL (SELECT age a) ON rand(0) < 2;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.LATERAL_JOIN_CONDITION_NON_DETERMINISTIC
SELECT * FROM owners JOIN LATERAL (SELECT age a) ON a IN (SELECT kg * 5 FROM pets);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_IN_EXISTS_SUBQUERY
