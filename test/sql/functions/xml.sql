CREATE TEMP VIEW pages AS SELECT * FROM VALUES ('<a id="7"><b>1</b><b k="x">2.9<c/></b><d>&lt;t&gt;</d></a>'), ('<a/>'), (''), (NULL) t(x);
--> struct<>
SELECT xpath(x, 'a/b/text()'), xpath(x, '//@*') AS attributes, xpath(x, 'a/b') AS elements, xpath_string(x, 'a/d'), xpath_boolean(x, 'a/b[@k="x"]') FROM pages;
--> struct<xpath(x, a/b/text()):array<string>,attributes:array<string>,elements:array<string>,xpath_string(x, a/d):string,xpath_boolean(x, a/b[@k="x"]):boolean>
--> ["1","2.9"]	["7","x"]	[null,null]	<t>	true
--> []	[]	[]		false
--> NULL	NULL	NULL	NULL	NULL
--> NULL	NULL	NULL	NULL	NULL
SELECT xpath_int(x, 'sum(a/b)'), xpath_long(x, 'a/@id * 1000000000000'), xpath_short(x, 'a/@id * 10000'), xpath_int(x, 'a/@id * 1000000000'), xpath_float(x, 'a/b[2]'), xpath_double(x, 'a/d'), xpath_number(x, 'count(//b)') FROM pages;
--> struct<xpath_int(x, sum(a/b)):int,xpath_long(x, a/@id * 1000000000000):bigint,xpath_short(x, a/@id * 10000):smallint,xpath_int(x, a/@id * 1000000000):int,xpath_float(x, a/b[2]):float,xpath_double(x, a/d):double,xpath_number(x, count(//b)):double>
--> 3	7000000000000	4464	2147483647	2.9	NaN	2.0
--> 0	0	0	0	NaN	NaN	0.0
--> NULL	NULL	NULL	NULL	NULL	NULL	NULL
--> NULL	NULL	NULL	NULL	NULL	NULL	NULL
SELECT xpath_string('<a xmlns="u"><b>1</b></a>', 'a/b') AS defaulted, xpath_string('<p:a xmlns:p="u"><p:b>1</p:b></p:a>', 'a/b') AS prefixed, xpath_string('<a><![CDATA[<x>]]>y</a>', 'a') AS cdata, xpath_string('<a/>', '') AS blank;
--> struct<defaulted:string,prefixed:string,cdata:string,blank:string>
--> 1	1	<x>y	NULL
SELECT xpath_string('<a>', 'a');
--> error _LEGACY
SELECT xpath_string('<a/>', 'a[');
--> error _LEGACY
SELECT xpath('<a/>', 'count(a)');
--> error _LEGACY
SELECT xpath_string('<a/>', x) FROM pages;
--> error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT
SELECT from_xml('<r id="1"><n> 12 </n><s>a &amp; b</s><f>1.5</f><ok>true</ok><day>2024-02-29</day><extra/></r>', '_id INT, n BIGINT, s STRING, f DOUBLE, ok BOOLEAN, day DATE, absent INT') AS r;
--> struct<r:struct<_id:int,n:bigint,s:string,f:double,ok:boolean,day:date,absent:int>>
--> {"_id":1,"n":12,"s":"a & b","f":1.5,"ok":true,"day":2024-02-29,"absent":null}
SELECT from_xml('<r><v>1</v><w u="kg">3</w><v/><v>2</v><p><q>x</q></p><p><q>y</q></p></r>', 'v ARRAY<INT>, w STRUCT<_VALUE: INT, _u: STRING>, p ARRAY<STRUCT<q: STRING>>') AS r;
--> struct<r:struct<v:array<int>,w:struct<_VALUE:int,_u:string>,p:array<struct<q:string>>>>
--> {"v":[1,null,2],"w":{"_VALUE":3,"_u":"kg"},"p":[{"q":"x"},{"q":"y"}]}
SELECT from_xml('<r><m k="0"><a>1</a><b>2</b></m><s><i>x</i><j a="1">y</j></s><e></e><t/><z/></r>', 'm MAP<STRING, INT>, s STRING, e STRING, t STRUCT<a: INT>, z MAP<STRING, INT>') AS r;
--> struct<r:struct<m:map<string,int>,s:string,e:string,t:struct<a:int>,z:map<string,int>>>
--> {"m":{"_k":0,"a":1,"b":2},"s":"<i>x</i><j a="1">y</j>","e":"","t":{"a":null},"z":null}
SELECT from_xml('<r><a u="1">5</a><b>1</b><b>2</b><c u="1">x</c><d u="1"/><A>9</A></r>', 'a INT, b INT, c STRING, d STRING') AS r;
--> struct<r:struct<a:int,b:int,c:string,d:string>>
--> {"a":9,"b":2,"c":"x","d":""}
SELECT from_xml('<r>one<a>1</a>two</r>', 'a INT, _VALUE ARRAY<STRING>') AS mixed, from_xml('<r>one<a>1</a>two</r>', '_VALUE STRING') AS last, from_xml('<r><a>1,000</a><b>1</b><c>+2.50</c></r>', 'a INT, b BOOLEAN, c DECIMAL(4, 1)') AS spelled;
--> struct<mixed:struct<a:int,_VALUE:array<string>>,last:struct<_VALUE:string>,spelled:struct<a:int,b:boolean,c:decimal(4,1)>>
--> {"a":1,"_VALUE":["one","two"]}	{"_VALUE":"two"}	{"a":null,"b":null,"c":null}
SELECT x, from_xml(x, 'a INT, b INT, _corrupt_record STRING') AS r FROM VALUES ('<r><a>x</a><b>2</b></r>'), ('<r><a>1</a>'), ('nonsense'), (''), (NULL) t(x);
--> struct<x:string,r:struct<a:int,b:int,_corrupt_record:string>>
--> <r><a>x</a><b>2</b></r>	{"a":null,"b":null,"_corrupt_record":"<r><a>x</a><b>2</b></r>"}
--> <r><a>1</a>	{"a":null,"b":null,"_corrupt_record":"<r><a>1</a>"}
--> nonsense	{"a":null,"b":null,"_corrupt_record":"nonsense"}
--> 	{"a":null,"b":null,"_corrupt_record":""}
--> NULL	NULL
SELECT from_xml('<r><a>x</a></r>', 'a INT', map('mode', 'FAILFAST'));
--> error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION
SELECT from_xml('<r k="1"><s> a </s><n>NA</n><t u="1">x</t></r>', '`@k` INT, s STRING, n INT, t STRUCT<text: STRING>', map('attributePrefix', '@', 'valueTag', 'text', 'ignoreSurroundingSpaces', 'false', 'nullValue', 'NA')) AS r;
--> struct<r:struct<@k:int,s:string,n:int,t:struct<text:string>>>
--> {"@k":1,"s":" a ","n":null,"t":{"text":"x"}}
SELECT from_xml('<r k="1"><p:a xmlns:p="u">1</p:a></r>', '_k INT, a INT', map('excludeAttribute', 'true', 'ignoreNamespace', 'true')) AS r;
--> struct<r:struct<_k:int,a:int>>
--> {"_k":null,"a":1}
SELECT from_xml('<r/>', 'ARRAY<INT>');
--> error DATATYPE_MISMATCH.INVALID_XML_SCHEMA
SELECT schema_of_xml('<r z="1"><b>1</b><b>2.5</b><a u="x">true</a><d>2024-01-01</d><t>2024-01-01 10:00:00</t><e/><n><k>1</k></n><n><j>x</j></n><big>99999999999999999999</big></r>') AS s;
--> struct<s:string>
--> STRUCT<_z: BIGINT, a: STRUCT<_VALUE: BOOLEAN, _u: STRING>, b: ARRAY<DOUBLE>, big: DOUBLE, d: DATE, e: STRING, n: ARRAY<STRUCT<j: STRING, k: BIGINT>>, t: TIMESTAMP>
SELECT schema_of_xml('<r>text</r>') AS a, schema_of_xml('<r>x<a>1</a>y</r>') AS b, schema_of_xml('<r><a>1</a><a>x</a><b>1</b><b><c>1</c></b></r>') AS c, schema_of_xml('<r/>') AS d, schema_of_xml('<r><a>1</a><a/></r>') AS e;
--> struct<a:string,b:string,c:string,d:string,e:string>
--> STRUCT<_VALUE: STRING>	STRUCT<_VALUE: ARRAY<STRING>, a: BIGINT>	STRUCT<a: ARRAY<STRING>, b: ARRAY<STRING>>	STRUCT<>	STRUCT<a: ARRAY<BIGINT>>
SELECT to_xml(named_struct('_id', 1, 'a', 'x < "y" & z>', 'n', CAST(NULL AS INT), 'v', array(1.5, NULL, 2), 's', named_struct('_u', 'k"<g', '_VALUE', 3), 'm', map('k', DATE'2024-01-02'), 'e', '', 'o', named_struct('p', named_struct('q', true)))) AS x;
--> struct<x:string>
--> <ROW id="1">
-->     <a>x &lt; "y" &amp; z></a>
-->     <v>1.5</v>
-->     <v>2.0</v>
-->     <s u="k&quot;&lt;g">3</s>
-->     <m>
-->         <k>2024-01-02</k>
-->     </m>
-->     <e></e>
-->     <o>
-->         <p>
-->             <q>true</q>
-->         </p>
-->     </o>
--> </ROW>
SELECT to_xml(named_struct('a', array(array(1, 2), array(3)), 'n', CAST(NULL AS INT), 't', TIMESTAMP'2024-01-02 03:04:05', 'd', 1e10), map('rowTag', 'r', 'nullValue', 'NA', 'indent', '')) AS x;
--> struct<x:string>
--> <r><a><item>1</item><item>2</item></a><a><item>3</item></a><n>NA</n><t>2024-01-02T03:04:05.000-08:00</t><d>1.0E10</d></r>
-->
SELECT to_xml(named_struct('n', CAST(NULL AS INT))) AS x, to_xml(CAST(NULL AS STRUCT<a: INT>)) AS y;
--> struct<x:string,y:string>
--> <ROW/>	NULL
SELECT to_xml(named_struct('a b', 1));
--> error _LEGACY
SELECT to_xml(array(1));
--> error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
