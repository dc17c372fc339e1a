CREATE TEMPORARY VIEW items AS SELECT * FROM VALUES (1, 10), (1, 20), (2, 5), (3, NULL) t(shop, price);
--> struct<>
CREATE TEMPORARY FUNCTION taxed(price DOUBLE, rate DOUBLE DEFAULT 0.5 COMMENT 'a fraction') RETURNS INT RETURN taxed.price * (1 + rate);
--> struct<>
SELECT taxed(10), TAXED(10, 1), taxed(rate => 2, price => '3'), session.taxed(NULL);
--> struct<taxed(10):int,taxed(10, 1):int,taxed(3, 2):int,taxed(NULL):int>
--> 15	20	9	NULL
SELECT shop, taxed(sum(price)), sum(taxed(price)) FROM items GROUP BY shop;
--> struct<shop:int,taxed(sum(price)):int,sum(taxed(price)):bigint>
--> 1	45	45
--> 2	7	7
--> 3	NULL	NULL
SELECT taxed(price) AS t, count(*) FROM items GROUP BY taxed(price);
--> struct<t:int,count(1):bigint>
--> 15	1
--> 30	1
--> 7	1
--> NULL	1
SELECT transform(array(1, 2), x -> taxed(x)) AS each;
--> error UNSUPPORTED_FEATURE.LAMBDA_FUNCTION_WITH_SQL_UDF
SELECT taxed();
--> error WRONG_NUM_ARGS.WITHOUT_SUGGESTION
SELECT taxed(1, 2, 3);
--> error WRONG_NUM_ARGS.WITHOUT_SUGGESTION
SELECT taxed(rate => 1);
--> error REQUIRED_PARAMETER_NOT_FOUND
SELECT taxed(cost => 1);
--> error UNRECOGNIZED_PARAMETER_NAME
SELECT taxed(1, price => 1);
--> error DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.BOTH_POSITIONAL_AND_NAMED
SELECT taxed(array(1));
--> error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT taxed(DISTINCT 1);
--> error INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX
SELECT taxed(1) OVER ();
--> error UNSUPPORTED_SQL_UDF_USAGE
SELECT * FROM taxed(1);
--> error NOT_A_TABLE_FUNCTION
DESCRIBE FUNCTION taxed;
--> struct<function_desc:string>
--> Function: taxed
--> Type:     SCALAR
--> Input:    price DOUBLE
-->           rate  DOUBLE
--> Returns:  INT
-- An argument is evaluated once, however often the body reads it.
CREATE TEMPORARY FUNCTION gap(x DOUBLE) RETURN x - x;
--> struct<>
SELECT gap(rand(1)) AS gap FROM range(3);
--> struct<gap:double>
--> 0.0
--> 0.0
--> 0.0
CREATE TEMPORARY FUNCTION takings(s INT) RETURN SELECT sum(price) FROM items WHERE shop = s;
--> struct<>
SELECT id, takings(id), takings(id + 1), takings(1) FROM range(4);
--> struct<id:bigint,takings(id):bigint,takings((id + 1)):bigint,takings(1):bigint>
--> 0	NULL	30	30
--> 1	30	5	30
--> 2	5	NULL	30
--> 3	NULL	NULL	30
-- The body sees neither the caller's columns nor its common tables.
WITH items AS (SELECT 1 AS shop, 0 AS price) SELECT takings(shop) FROM items;
--> struct<takings(shop):bigint>
--> 30
CREATE TEMPORARY FUNCTION offers(s INT, floor INT DEFAULT 0) RETURNS TABLE (amount STRING, shop INT) RETURN SELECT price, s FROM items WHERE shop = s AND price > floor;
--> struct<>
SELECT * FROM offers(1);
--> struct<amount:string,shop:int>
--> 10	1
--> 20	1
SELECT offers.amount FROM offers(floor => 10, s => (SELECT 1));
--> struct<amount:string>
--> 20
SELECT id, o.* FROM range(4), LATERAL offers(id + 1) o;
--> struct<id:bigint,amount:string,shop:int>
--> 0	10	1
--> 0	20	1
--> 1	5	2
SELECT offers(1);
--> error NOT_A_SCALAR_FUNCTION
DESCRIBE FUNCTION offers;
--> struct<function_desc:string>
--> Function: offers
--> Type:     TABLE
--> Input:    s     INT
-->           floor INT
--> Returns:  amount STRING
-->           shop   INT
CREATE TEMPORARY FUNCTION shops() RETURNS TABLE RETURN SELECT DISTINCT shop FROM items;
--> struct<>
SELECT * FROM shops();
--> struct<shop:int>
--> 1
--> 2
--> 3
-- A function keeps the settings that it was created with.
CREATE TEMPORARY FUNCTION ratio(a INT, b INT) RETURN a / b;
--> struct<>
SET spark.sql.ansi.enabled = false;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	false
SELECT ratio(1, 0);
--> error DIVIDE_BY_ZERO
SET spark.sql.ansi.enabled = true;
--> struct<key:string,value:string>
--> spark.sql.ansi.enabled	true
CREATE TEMPORARY FUNCTION gap() RETURN 1;
--> error ROUTINE_ALREADY_EXISTS
CREATE OR REPLACE TEMPORARY FUNCTION gap() RETURN 1;
--> struct<>
CREATE TEMPORARY FUNCTION twice() RETURN gap() * 2;
--> struct<>
SELECT twice();
--> struct<twice():int>
--> 2
CREATE OR REPLACE TEMPORARY FUNCTION gap() RETURN twice();
--> error CYCLIC_FUNCTION_REFERENCE
CREATE TEMPORARY FUNCTION bad(a INT, A INT) RETURN 1;
--> error DUPLICATE_ROUTINE_PARAMETER_NAMES
CREATE TEMPORARY FUNCTION bad(a INT DEFAULT 1, b INT) RETURN 1;
--> error USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_PARAMETER_POSITION
CREATE TEMPORARY FUNCTION bad(a INT DEFAULT (SELECT 1)) RETURN 1;
--> error USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_EXPRESSION
CREATE TEMPORARY FUNCTION bad(a INT NOT NULL) RETURN 1;
--> error USER_DEFINED_FUNCTIONS.NOT_NULL_ON_FUNCTION_PARAMETERS
CREATE TEMPORARY FUNCTION bad(a INT) RETURN b;
--> error UNRESOLVED_COLUMN.WITH_SUGGESTION
CREATE TEMPORARY FUNCTION bad(a INT) RETURN sum(a);
--> error USER_DEFINED_FUNCTIONS.CANNOT_CONTAIN_COMPLEX_FUNCTIONS
CREATE TEMPORARY FUNCTION bad(a INT) RETURN explode(array(a));
--> error USER_DEFINED_FUNCTIONS.CANNOT_CONTAIN_COMPLEX_FUNCTIONS
CREATE TEMPORARY FUNCTION bad(a INT) RETURN rank() OVER (ORDER BY a);
--> error USER_DEFINED_FUNCTIONS.CANNOT_CONTAIN_COMPLEX_FUNCTIONS
CREATE TEMPORARY FUNCTION bad(a INT) RETURNS DATE RETURN array(a);
--> error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
CREATE TEMPORARY FUNCTION bad() RETURNS TABLE (a INT) RETURN SELECT 1, 2;
--> error USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH
CREATE TEMPORARY FUNCTION bad() RETURNS TABLE (a INT, A INT) RETURN SELECT 1, 2;
--> error DUPLICATE_ROUTINE_RETURNS_COLUMNS
CREATE TEMPORARY FUNCTION bad() RETURNS INT CONTAINS SQL RETURN SELECT max(id) FROM range(3);
--> struct<>
SHOW USER FUNCTIONS;
--> struct<function:string>
--> bad
--> gap
--> offers
--> ratio
--> shops
--> takings
--> taxed
--> twice
SHOW FUNCTIONS LIKE 'ta*';
--> struct<function:string>
--> takings
--> tan
--> tanh
--> taxed
SHOW SYSTEM FUNCTIONS LIKE 'tak*|explode*|range';
--> struct<function:string>
--> explode
--> explode_outer
--> range
-- A built-in function comes before a SQL function of its name.
CREATE TEMPORARY FUNCTION abs(x INT) RETURN 7;
--> struct<>
SELECT abs(-1), session.abs(-1), builtin.abs(-1), system.builtin.abs(-1);
--> struct<abs(-1):int,abs(-1):int,abs(-1):int,abs(-1):int>
--> 1	7	1	1
DROP TEMPORARY FUNCTION abs;
--> struct<>
DROP TEMPORARY FUNCTION abs;
--> error FORBIDDEN_OPERATION
DROP FUNCTION upper;
--> error FORBIDDEN_OPERATION
DROP FUNCTION twice;
--> error EXPECT_PERSISTENT_FUNCTION_NOT_TEMP
DROP TEMPORARY FUNCTION twice;
--> struct<>
DROP TEMPORARY FUNCTION twice;
--> error ROUTINE_NOT_FOUND
DROP TEMPORARY FUNCTION IF EXISTS twice;
--> struct<>
SELECT twice();
--> error UNRESOLVED_ROUTINE
DESCRIBE FUNCTION twice;
--> error UNRESOLVED_ROUTINE
CREATE TEMPORARY FUNCTION system.session.qualified() RETURN 1;
--> struct<>
SELECT qualified();
--> struct<qualified():int>
--> 1
DROP TEMPORARY FUNCTION session.qualified;
--> struct<>
CREATE TEMPORARY FUNCTION default.qualified() RETURN 1;
--> error INVALID_TEMP_OBJ_QUALIFIER
DROP TEMPORARY FUNCTION default.qualified;
--> error INVALID_TEMP_OBJ_QUALIFIER
SELECT a.b.c.d();
--> error REQUIRES_SINGLE_PART_NAMESPACE
CREATE TEMPORARY FUNCTION bounded(a VARCHAR(2)) RETURN a;
--> error UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING
CREATE TEMPORARY FUNCTION bounded(a STRING) RETURNS CHAR(2) RETURN a;
--> error UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING
CREATE TEMPORARY FUNCTION is_shop(s INT) RETURN EXISTS (SELECT 1 FROM items WHERE shop = s);
--> struct<>
SELECT a.id, b.id FROM range(3) a JOIN range(3) b ON is_shop(a.id + b.id + 1);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION
SELECT is_shop(sum(id)), count_if(is_shop(id)) FROM range(5);
--> struct<is_shop(sum(id)):boolean,count_if(is_shop(id)):bigint>
--> false	3
