SELECT get_json_object('{"a": [{"b": [1, 2.50]}, {"b": ["x"]}, {"c": null}], "s": "q\\"", "n": null}', p) FROM VALUES (1, '$.a[0].b'), (2, '$.a[*].b'), (3, '$.a[1].b[*]'), (4, '$.s'), (5, '$.n'), (6, '$.a[*].b[0]'), (7, 'a'), (8, "$['a'][2]"), (9, '$.a[*].z') t(i, p) ORDER BY i;
--> struct<get_json_object({"a": [{"b": [1, 2.50]}, {"b": ["x"]}, {"c": null}], "s": "q\"", "n": null}, p):string>
--> [1,2.5]
--> [[1,2.5],["x"]]
--> "x"
--> q"
--> NULL
--> [1,"x"]
--> NULL
--> {"c":null}
--> NULL
SELECT json_tuple(j, 'a', 'b') FROM VALUES ('{"a": {"x": 1}, "b": null}') t(j);
--> struct<c0:string,c1:string>
--> {"x":1}	NULL
SELECT json_array_length('[1,'), json_object_keys('[]'), from_json('{"a": "x"}', 'a INT'), from_csv('x,2', 'a INT, b INT');
--> struct<json_array_length([1,):int,json_object_keys([]):array<string>,from_json({"a": "x"}):struct<a:int>,from_csv(x,2):struct<a:int,b:int>>
--> NULL	NULL	{"a":null}	{"a":null,"b":2}
SELECT from_json('{', 'a INT', map('mode', 'FAILFAST'));
--> error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION
SELECT from_json('1', 'INT');
--> error DATATYPE_MISMATCH.INVALID_JSON_SCHEMA
SELECT to_json(struct(1), map('mode', 1));
--> error INVALID_OPTIONS.NON_STRING_TYPE
SELECT from_csv('1, 2 days 3 hours', 'a INT, b INTERVAL') AS parsed, from_csv('soon', 'b INTERVAL') AS malformed;
--> struct<parsed:struct<a:int,b:interval>,malformed:struct<b:interval>>
--> {"a":1,"b":2 days 3 hours}	{"b":null}
SELECT from_json('{}', 'a Nonsense');
--> error PARSE_SYNTAX_ERROR
