DECLARE low INT DEFAULT 2;
--> struct<>
DECLARE VARIABLE label = 'it''s';
--> struct<>
DECLARE a, b DECIMAL(5, 2);
--> struct<>
DECLARE low INT;
--> error VARIABLE_ALREADY_EXISTS
DECLARE c, C INT;
--> error DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE
SELECT low, session.low, system.session.LOW, label, a, low + 1, upper(label), typeof(b);
--> struct<low:int,low:int,LOW:int,label:string,a:decimal(5,2),(variablereference(system.session.low=2) + 1):int,upper(variablereference(system.session.label='it\'s')):string,typeof(variablereference(system.session.b=CAST(NULL AS DECIMAL(5,2)))):string>
--> 2	2	2	it's	NULL	3	IT'S	decimal(5,2)
SELECT id FROM range(6) WHERE id > low ORDER BY id LIMIT low;
--> struct<id:bigint>
--> 3
--> 4
-- A column hides a variable, and a variable is never an ordinal.
SELECT low, session.low FROM VALUES (7) t(low);
--> struct<low:int,low:int>
--> 7	2
SELECT id FROM range(2) GROUP BY low;
--> error MISSING_AGGREGATION
DECLARE point = named_struct('x', 1, 'tags', array('p', 'q'));
--> struct<>
SELECT point.x, session.point.tags[1] AS tag;
--> struct<x:int,tag:string>
--> 1	q
-- Every value is computed before any is assigned, and a failure assigns none.
SET VAR a = 1.005, b = low;
--> struct<>
SET VAR a = b, b = a;
--> struct<>
SELECT a, b;
--> struct<a:decimal(5,2),b:decimal(5,2)>
--> 2.00	1.01
SET VAR a = 9, b = 1e9;
--> error NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION
SELECT a, b;
--> struct<a:decimal(5,2),b:decimal(5,2)>
--> 2.00	1.01
SET VAR (low, label) = (SELECT max(id), 'big' FROM range(10));
--> struct<>
SELECT low, label;
--> struct<low:int,label:string>
--> 9	big
SET VAR (low, label) = (SELECT id, 'none' FROM range(0));
--> struct<>
SELECT low, label;
--> struct<low:int,label:string>
--> NULL	NULL
SET VAR (low) = (SELECT id FROM range(2));
--> error ROW_SUBQUERY_TOO_MANY_ROWS
SET VAR (low, label) = (SELECT 1);
--> error ASSIGNMENT_ARITY_MISMATCH
SET VAR low = 1, LOW = 2;
--> error DUPLICATE_ASSIGNMENTS
SET VAR missing = 1;
--> error UNRESOLVED_VARIABLE
SET VAR low = DATE'2024-01-01';
--> error DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION
SET VAR low = '12';
--> struct<>
SET VAR low = DEFAULT, label = DEFAULT, a = DEFAULT;
--> struct<>
SELECT low, label, a;
--> struct<low:int,label:string,a:decimal(5,2)>
--> 2	it's	NULL
SET VAR low = DEFAULT + 1;
--> error DEFAULT_PLACEMENT_INVALID
SET low = 3;
--> error UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET
DECLARE OR REPLACE low = low * 10;
--> struct<>
SELECT low;
--> struct<low:int>
--> 20
DECLARE bad INT DEFAULT (SELECT 1);
--> error INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION
DECLARE bad INT DEFAULT nothing;
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
DECLARE bad INT DEFAULT array(1);
--> error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
DECLARE other.bad INT;
--> error UNRESOLVED_VARIABLE
-- A view reads the value of the moment.
CREATE TEMPORARY VIEW lows AS SELECT low AS value;
--> struct<>
SET VAR low = 5;
--> struct<>
SELECT * FROM lows;
--> struct<value:int>
--> 5
DECLARE source = 'lows';
--> struct<>
SELECT * FROM IDENTIFIER(source);
--> struct<value:int>
--> 5
DROP TEMPORARY VARIABLE source;
--> struct<>
DROP TEMPORARY VARIABLE source;
--> error VARIABLE_NOT_FOUND
DROP TEMPORARY VARIABLE IF EXISTS source;
--> struct<>
DECLARE __proto__ = 1;
--> struct<>
SELECT __proto__;
--> struct<__proto__:int>
--> 1
EXECUTE IMMEDIATE 'SELECT ? + ? AS total' USING low, 1;
--> struct<total:int>
--> 6
EXECUTE IMMEDIATE 'SELECT :low * :n AS product' USING low, 1 + 2 AS n;
--> struct<product:int>
--> 15
EXECUTE IMMEDIATE 'SELECT :low, :n' USING low, 'x' AS n;
--> struct<5:int,x:string>
--> 5	x
EXECUTE IMMEDIATE 'SELECT ' || low;
--> struct<5:int>
--> 5
EXECUTE IMMEDIATE 'SELECT ? AS x' USING (SELECT 1);
--> error UNSUPPORTED_EXPR_FOR_PARAMETER
EXECUTE IMMEDIATE 'SELECT ? AS x' USING nothing;
--> error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
EXECUTE IMMEDIATE 'SELECT :n' USING 1;
--> error ALL_PARAMETERS_MUST_BE_NAMED
EXECUTE IMMEDIATE 'SELECT :n, ?' USING 1 AS n;
--> error INVALID_QUERY_MIXED_QUERY_PARAMETERS
EXECUTE IMMEDIATE 'SELECT ?, ?' USING 1;
--> error UNBOUND_SQL_PARAMETER
EXECUTE IMMEDIATE 'SELECT ? AS x' USING 1, 2;
--> struct<x:int>
--> 1
EXECUTE IMMEDIATE 'SELECT count(*), ? FROM range(4)' INTO low, label USING 'four';
--> struct<>
SELECT low, label;
--> struct<low:int,label:string>
--> 4	four
EXECUTE IMMEDIATE 'SET VAR low = ?' USING 8;
--> struct<>
SELECT low;
--> struct<low:int>
--> 8
EXECUTE IMMEDIATE 'SET VAR low = 1' INTO low;
--> error INVALID_STATEMENT_FOR_EXECUTE_INTO
EXECUTE IMMEDIATE low;
--> error INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE CAST(NULL AS STRING);
--> error NULL_QUERY_STRING_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE 'EXECUTE IMMEDIATE \'SELECT 1\'';
--> struct<1:int>
--> 1
DECLARE short VARCHAR(2) DEFAULT 'abc';
--> error EXCEED_LIMIT_LENGTH
DECLARE padded CHAR(3) DEFAULT 'a';
--> struct<>
SELECT concat(padded, '|') AS padded;
--> struct<padded:string>
--> a  |
