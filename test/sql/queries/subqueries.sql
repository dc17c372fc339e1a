CREATE TEMP VIEW owners AS SELECT * FROM VALUES (1, 'ann', 30), (2, 'bob', 40), (2, 'bea', NULL), (4, 'dan', 25), (NULL, 'nil', 50) AS t(id, name, age);
--> struct<>
CREATE TEMP VIEW pets AS SELECT * FROM VALUES (1, 'cat', 4), (1, 'dog', 9), (2, 'eel', NULL), (3, 'fox', 6), (NULL, 'gnu', 2) AS t(id, pet, kg);
--> struct<>
CREATE TEMP VIEW nobody AS SELECT * FROM pets WHERE kg > 100;
--> struct<>
SELECT name FROM owners WHERE id IN (SELECT id FROM pets);
--> struct<name:string>
--> ann
--> bob
--> bea
SELECT name FROM owners WHERE id NOT IN (SELECT id FROM pets);
--> struct<name:string>
SELECT name FROM owners WHERE id NOT IN (SELECT id FROM pets WHERE id > 0);
--> struct<name:string>
--> dan
SELECT name FROM owners WHERE id NOT IN (SELECT id FROM nobody);
--> struct<name:string>
--> ann
--> bob
--> bea
--> dan
--> nil
SELECT name FROM owners WHERE (id, age) NOT IN (SELECT id, kg * 10 FROM pets);
--> struct<name:string>
--> ann
--> dan
SELECT name FROM owners o WHERE age NOT IN (SELECT kg * 10 FROM pets WHERE id = o.id);
--> struct<name:string>
--> ann
--> dan
--> nil
SELECT name FROM owners WHERE id NOT IN (SELECT id FROM pets WHERE id > 0) OR age = 30;
--> struct<name:string>
--> ann
--> dan
SELECT name, id IN (SELECT id FROM pets), id NOT IN (SELECT id FROM nobody) FROM owners;
--> struct<name:string,(id IN (listquery())):boolean,(NOT (id IN (listquery()))):boolean>
--> ann	true	true
--> bob	true	true
--> bea	true	true
--> dan	false	true
--> nil	false	true
SELECT name, id NOT IN (SELECT id FROM pets) FROM owners;
--> struct<name:string,(NOT (id IN (listquery()))):boolean>
--> ann	false
--> bob	false
--> bea	false
--> dan	false
--> nil	false
SELECT name FROM owners WHERE (id IN (SELECT id FROM pets)) IS NULL;
--> struct<name:string>
SELECT name, (id, age) IN (SELECT id, kg + 26 FROM pets WHERE kg = 4 AND id = 1) FROM owners WHERE id > 0;
--> struct<name:string,(named_struct('id', id, 'age', age) IN (listquery())):boolean>
--> ann	true
--> bob	false
--> bea	false
--> dan	false
SELECT name FROM owners WHERE (id, age) IN ((1, 30), (2, 41));
--> struct<name:string>
--> ann
SELECT name FROM owners WHERE (id, name) NOT IN ((1L, 'ann'));
--> error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT name, EXISTS (SELECT 1 FROM pets WHERE id = o.id AND kg < o.age + o.id) FROM owners o;
--> struct<name:string,exists(id, age, id):boolean>
--> ann	true
--> bob	false
--> bea	false
--> dan	false
--> nil	false
SELECT name FROM owners o WHERE NOT EXISTS (SELECT 1 FROM pets WHERE id = o.id);
--> struct<name:string>
--> dan
--> nil
SELECT name FROM owners o WHERE EXISTS (SELECT 1 FROM pets WHERE id = o.id OFFSET 1);
--> struct<name:string>
--> ann
SELECT name FROM owners o WHERE EXISTS (SELECT 1 FROM pets p WHERE p.id = o.id AND EXISTS (SELECT 1 FROM pets WHERE kg > p.kg));
--> struct<name:string>
--> ann
-- The COUNT bug: an outer row without matches still sees one aggregated row.
SELECT name, (SELECT count(*) FROM pets WHERE id = o.id) FROM owners o;
--> struct<name:string,scalarsubquery(id):bigint>
--> ann	2
--> bob	1
--> bea	1
--> dan	0
--> nil	0
SELECT name, (SELECT count(*) FROM pets WHERE id = o.id GROUP BY id) n FROM owners o;
--> struct<name:string,n:bigint>
--> ann	2
--> bob	1
--> bea	1
--> dan	NULL
--> nil	NULL
SELECT name, (SELECT count(*) FROM pets WHERE id = o.id HAVING count(*) < 2) n FROM owners o;
--> struct<name:string,n:bigint>
--> ann	NULL
--> bob	1
--> bea	1
--> dan	0
--> nil	0
SELECT name, (SELECT coalesce(sum(kg), -1) FROM pets WHERE id < o.id) n FROM owners o;
--> struct<name:string,n:bigint>
--> ann	-1
--> bob	13
--> bea	13
--> dan	19
--> nil	-1
SELECT name FROM owners o WHERE 0 IN (SELECT count(*) FROM pets WHERE id = o.id);
--> struct<name:string>
--> dan
--> nil
SELECT name FROM owners o WHERE EXISTS (SELECT count(*) FROM pets WHERE id = o.id);
--> struct<name:string>
--> ann
--> bob
--> bea
--> dan
--> nil
SELECT name, (SELECT sum(n) FROM (SELECT count(*) n FROM pets WHERE id = o.id UNION ALL SELECT o.age)) FROM owners o;
--> struct<name:string,scalarsubquery(id, age):bigint>
--> ann	32
--> bob	41
--> bea	1
--> dan	25
--> nil	50
SELECT name, (SELECT pet FROM pets WHERE id = o.id ORDER BY kg LIMIT 1) p FROM owners o;
--> struct<name:string,p:string>
--> ann	cat
--> bob	eel
--> bea	eel
--> dan	NULL
--> nil	NULL
SELECT name, (SELECT max(r) FROM (SELECT rank() OVER (ORDER BY kg) r FROM pets WHERE id = o.id)) r FROM owners o;
--> struct<name:string,r:int>
--> ann	2
--> bob	1
--> bea	1
--> dan	NULL
--> nil	NULL
SELECT (SELECT pet FROM nobody), (SELECT max(kg) FROM pets);
--> struct<scalarsubquery():string,scalarsubquery():int>
--> NULL	9
SELECT id FROM owners GROUP BY id HAVING EXISTS (SELECT 1 FROM pets WHERE kg * 5 > max(age));
--> struct<id:int>
--> 1
--> 2
--> 4
SELECT id, (SELECT count(*) FROM pets WHERE id = o.id) n FROM owners o GROUP BY id;
--> error SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION
SELECT sum((SELECT count(*) FROM pets WHERE id = o.id)) n FROM owners o;
--> struct<n:bigint>
--> 4
SELECT name FROM owners ORDER BY (SELECT max(kg) FROM pets) - age, name;
--> struct<name:string>
--> bea
--> nil
--> bob
--> ann
--> dan
SELECT name, pet FROM owners o LEFT JOIN pets p ON o.id = p.id AND EXISTS (SELECT 1 FROM pets WHERE kg > p.kg);
--> struct<name:string,pet:string>
--> ann	cat
--> bob	NULL
--> bea	NULL
--> dan	NULL
--> nil	NULL
SELECT name, (SELECT count(*) FROM pets WHERE id > o.id GROUP BY id HAVING id = 3) n FROM owners o;
--> struct<name:string,n:bigint>
--> ann	1
--> bob	1
--> bea	1
--> dan	NULL
--> nil	NULL
SELECT (SELECT sum(kg) FROM pets WHERE id <= m['a'] AND kg > m['b']) s FROM VALUES (map('a', 1, 'b', 4)), (map('a', 3, 'b', 0)), (map()) t(m);
--> struct<s:bigint>
--> 9
--> 19
--> NULL
SELECT name, (SELECT max(s) FROM (SELECT sum(kg) OVER (ORDER BY age + kg) s FROM pets)) s FROM owners;
--> struct<name:string,s:bigint>
--> ann	21
--> bob	21
--> bea	21
--> dan	21
--> nil	21
-- What Spark refuses.
SELECT (SELECT sum(kg) FROM pets WHERE id < size(m)) FROM VALUES (map(1, 2)), (map()) t(m);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_REFERENCE_DATA_TYPE
SELECT (SELECT pet FROM pets);
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT pet FROM pets WHERE id = o.id) FROM owners o;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT id, pet FROM pets);
--> error INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN
SELECT 1 IN (SELECT id, kg FROM pets);
--> error DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH
SELECT array(1) IN (SELECT id FROM pets);
--> error DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH
SELECT (SELECT max(kg + age) FROM pets) FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES
SELECT (SELECT max(kg) + age FROM pets) FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT (SELECT max(age) FROM pets) FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT (SELECT max(age)) FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT (SELECT count(*) FROM pets GROUP BY age) FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets WHERE kg < max(age));
--> error INVALID_WHERE_CONDITION
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets HAVING max(kg) * 4 < age);
--> struct<name:string>
--> bob
--> nil
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets GROUP BY id HAVING max(kg + age) > 1);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES
SELECT (SELECT pet FROM pets ORDER BY kg * age LIMIT 1) FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT name, (SELECT max(s) FROM (SELECT sum(age) OVER (ORDER BY kg) s FROM pets)) s FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT name, (SELECT max(s) FROM (SELECT sum(kg) OVER (PARTITION BY age) s FROM pets)) s FROM owners;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT name, (SELECT max(s) FROM (SELECT age + sum(kg) OVER () s FROM pets)) s FROM owners;
--> struct<name:string,s:bigint>
--> ann	51
--> bob	61
--> bea	NULL
--> dan	46
--> nil	71
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets LATERAL VIEW explode(array(age)) x AS v WHERE v > 30);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT name FROM owners WHERE EXISTS (SELECT explode(array(age, kg)) FROM pets);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT name FROM owners WHERE 30 IN (SELECT explode(array(age)));
--> struct<name:string>
--> ann
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets WHERE EXISTS (SELECT 1 WHERE kg < age));
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets a LEFT JOIN (SELECT * FROM pets WHERE kg < age) b USING (id));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets a RIGHT JOIN (SELECT * FROM pets WHERE kg < age) b USING (id));
--> struct<name:string>
--> ann
--> bob
--> dan
--> nil
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets a FULL JOIN (SELECT * FROM pets WHERE kg < age) b USING (id));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets a SEMI JOIN (SELECT * FROM pets WHERE kg < age) b USING (id));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets a FULL JOIN pets b ON a.kg < age);
--> struct<name:string>
--> ann
--> bob
--> bea
--> dan
--> nil
SELECT name FROM owners WHERE EXISTS (SELECT id FROM pets EXCEPT SELECT id FROM pets WHERE kg < age);
--> struct<name:string>
--> ann
--> bob
--> bea
--> dan
--> nil
SELECT name FROM owners WHERE EXISTS (SELECT 1 FROM pets WHERE kg < age GROUP BY ROLLUP (id));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED
SELECT name, pet FROM owners o JOIN pets p ON EXISTS (SELECT 1 FROM pets WHERE id = o.id AND kg = p.kg);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION
SELECT name, pet FROM owners o JOIN pets p ON o.id + p.id IN (SELECT kg FROM pets);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION
SELECT name, pet FROM owners o LEFT JOIN pets p ON o.id + p.id IN (SELECT kg FROM pets);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION
SELECT name, pet FROM owners o JOIN pets p ON o.id = (SELECT max(id) FROM pets WHERE kg = p.kg);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY
SELECT name, pet FROM owners o LEFT JOIN pets p ON o.id = (SELECT max(id) FROM pets WHERE kg = p.kg);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY
SELECT name FROM owners o ORDER BY id IN (SELECT id FROM pets WHERE id > 0), name;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_IN_EXISTS_SUBQUERY
SELECT (SELECT max(kg) FROM pets WHERE id = o.id) m, count(*) FROM owners o GROUP BY m;
--> struct<m:int,count(1):bigint>
--> 9	1
--> NULL	4
SELECT (SELECT max(kg) FROM pets WHERE id = o.id) m, count(*) FROM owners o GROUP BY (SELECT max(kg) FROM pets WHERE id = o.id);
--> struct<m:int,count(1):bigint>
--> 9	1
--> NULL	4
SELECT (SELECT max(kg) FROM pets WHERE id = o.id), count(*) FROM owners o GROUP BY name;
--> error SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION
SELECT name FROM owners LIMIT (SELECT 1);
--> error INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE
SELECT name FROM owners WHERE (id, age) = (1, 30);
--> struct<name:string>
--> ann
SELECT name FROM owners WHERE (id, age) < (2, 41L);
--> error DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES
SELECT name, NOT (id IN (SELECT id FROM pets) AND age > 0) x FROM owners;
--> struct<name:string,x:boolean>
--> ann	false
--> bob	false
--> bea	NULL
--> dan	false
--> nil	false
SELECT name FROM owners WHERE CASE WHEN id NOT IN (SELECT id FROM pets) THEN false ELSE true END;
--> struct<name:string>
--> ann
--> bob
--> bea
--> dan
--> nil
SELECT name FROM owners WHERE (id IN (SELECT id FROM pets)) = false;
--> struct<name:string>
SELECT id IN (SELECT id FROM pets) x, count(*) FROM owners GROUP BY id IN (SELECT id FROM pets);
--> struct<x:boolean,count(1):bigint>
--> true	3
--> false	2
SELECT '1' IN (SELECT id FROM pets), 1.0 IN (SELECT id FROM pets), NULL IN (SELECT id FROM nobody), NULL NOT IN (SELECT 1);
--> struct<(1 IN (listquery())):boolean,(1.0 IN (listquery())):boolean,(NULL IN (listquery())):boolean,(NOT (NULL IN (listquery()))):boolean>
--> true	true	false	NULL
SELECT s IN (SELECT 1, 2) FROM (SELECT struct(1, 2) s);
--> error DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH
SELECT count(*) FILTER (WHERE id IN (SELECT id FROM owners)), sum(kg) FILTER (WHERE EXISTS (SELECT 1 FROM owners WHERE owners.id = pets.id)) FROM pets;
--> struct<count(1) FILTER (WHERE (id IN (listquery()))):bigint,sum(kg) FILTER (WHERE exists(id)):bigint>
--> 3	13
