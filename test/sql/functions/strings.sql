SELECT s, s LIKE 'a_', s LIKE '%ñ_', s LIKE '_%_%o', s LIKE '%e_o%', s LIKE '%a%b%', s LIKE '' FROM VALUES ('añ'), ('añejo'), ('ab'), (''), (NULL) t(s) ORDER BY s;
--> struct<s:string,s LIKE a_:boolean,s LIKE %ñ_:boolean,s LIKE _%_%o:boolean,s LIKE %e_o%:boolean,s LIKE %a%b%:boolean,s LIKE :boolean>
--> NULL	NULL	NULL	NULL	NULL	NULL	NULL
--> 	false	false	false	false	false	true
--> ab	true	false	false	false	true	false
--> añ	true	false	false	false	false	false
--> añejo	false	false	true	true	false	false
SELECT s LIKE p FROM VALUES (1, '50%', '50\\%'), (2, 'aa', 'a%a%a'), (3, NULL, '%'), (4, 'aba', 'ab%ba') t(i, s, p) ORDER BY i;
--> struct<s LIKE p:boolean>
--> true
--> false
--> NULL
--> false
SELECT 'a' LIKE '\\a';
--> error INVALID_FORMAT.ESC_IN_THE_MIDDLE
SELECT 'a' LIKE 'a#' ESCAPE '#';
--> error INVALID_FORMAT.ESC_AT_THE_END
SELECT substring('añejo', p, n) FROM VALUES (-7, 3), (-2, 9), (0, 2), (2, -1), (3, 2147483647), (9, 1) t(p, n) ORDER BY p;
--> struct<substring(añejo, p, n):string>
--> a
--> jo
--> añ
-->
--> ejo
-->
SELECT left('añejo', 2), right('añejo', 4), right('a', 0), overlay('añejo', 'x', 2), hex(substr(X'010203', -2, 1));
--> struct<left(añejo, 2):string,right(añejo, 4):string,right(a, 0):string,overlay(añejo, x, 2, -1):string,hex(substr(X'010203', -2, 1)):string>
--> añ	ñejo		axejo	02
SELECT startswith('a', 'ab'), endswith('añ', 'ñ'), contains('', ''), contains(X'0102', X'02'), contains(120, 2);
--> struct<startswith(a, ab):boolean,endswith(añ, ñ):boolean,contains(, ):boolean,contains(X'0102', X'02'):boolean,contains(120, 2):boolean>
--> false	true	true	true	true
SELECT concat(), concat('a', NULL), concat(1, DATE '2024-01-01'), concat_ws('-'), elt(1, 4, 6);
--> struct<concat():string,concat(a, NULL):string,concat(1, DATE '2024-01-01'):string,concat_ws(-):string,elt(1, 4, 6):string>
--> 	NULL	12024-01-01		4
SELECT elt(3, 'a');
--> error INVALID_ARRAY_INDEX
SELECT lpad('añ', 4, ''), rpad('añ', -1), hex(rpad(X'01', 3)), trim(LEADING 'ñ' FROM 'ñañ'), btrim('   '), initcap('éa b-c');
--> struct<lpad(añ, 4, ):string,rpad(añ, -1,  ):string,hex(rpad(X'01', 3, X'00')):string,TRIM(LEADING ñ FROM ñañ):string,btrim(   ):string,initcap(éa b-c):string>
--> añ		010000	añ		Éa B-c
SELECT locate('b', '😀b'), position('b' IN 'ab'), substring_index('a.b.c', '.', 2), split_part('a,b', ',', 3), translate('añ', 'ñ', '😀');
--> struct<locate(b, 😀b, 1):int,locate(b, ab, 1):int,substring_index(a.b.c, ., 2):string,split_part(a,b, ,, 3):string,translate(añ, ñ, 😀):string>
--> 2	2	a.b		a😀
SELECT soundex('Tymczak'), soundex('Pfister'), soundex('Honeyman'), levenshtein('😀a', 'a'), luhn_check(''), mask('Ab1-', NULL, 'q', 'd', 'o');
--> struct<soundex(Tymczak):string,soundex(Pfister):string,soundex(Honeyman):string,levenshtein(😀a, a):int,luhn_check():boolean,mask(Ab1-, NULL, q, d, o):string>
--> T522	P236	H555	1	false	Aqdo
SELECT hex(encode('😀', 'utf-16le')), decode(X'FFFE6100', 'utf-16'), hex(encode('a', 'utf-32'));
--> struct<hex(encode(😀, utf-16le)):string,decode(X'FFFE6100', utf-16):string,hex(encode(a, utf-32)):string>
--> 3DD800DE	a	00000061
SELECT encode('ñ', 'us-ascii');
--> error MALFORMED_CHARACTER_CODING
SELECT decode(X'61FF', 'utf-8');
--> error MALFORMED_CHARACTER_CODING
SELECT parse_url('http://u:p@example.com:80/a%20b?x=1#top', part) FROM VALUES ('AUTHORITY'), ('FILE'), ('HOST'), ('PATH'), ('PROTOCOL'), ('REF'), ('USERINFO'), ('other') t(part) ORDER BY part;
--> struct<parse_url(http://u:p@example.com:80/a%20b?x=1#top, part):string>
--> u:p@example.com:80
--> /a%20b?x=1
--> example.com
--> /a%20b
--> http
--> top
--> u:p
--> NULL
SELECT parse_url('a b', 'HOST');
--> error INVALID_URL
SELECT s, to_base32(s) AS encoded, from_base32(lower(to_base32(s))) AS decoded FROM VALUES (''), ('f'), ('fo'), ('foo'), ('foob'), ('fooba'), ('foobar') t(s);
--> struct<s:string,encoded:string,decoded:binary>
-->
--> f	MY======	f
--> fo	MZXQ====	fo
--> foo	MZXW6===	foo
--> foob	MZXW6YQ=	foob
--> fooba	MZXW6YTB	fooba
--> foobar	MZXW6YTBOI======	foobar
SELECT a, b, jaro_winkler_similarity(a, b) FROM VALUES ('martha', 'marhta'), ('', ''), ('a', ''), ('abxyzw', 'abcdef'), ('dixon', 'dicksonx'), ('abcdef', 'bcadef'), ('a😀b', 'a😀c'), ('dicksonx', 'ndixo') t(a, b);
--> struct<a:string,b:string,jaro_winkler_similarity(a, b):double>
--> martha	marhta	0.9611111111111111
--> 		1.0
--> a		0.0
--> abxyzw	abcdef	0.6444444444444444
--> dixon	dicksonx	0.8133333333333332
--> abcdef	bcadef	0.9166666666666666
--> a😀b	a😀c	0.8833333333333334
--> dicksonx	ndixo	0.6583333333333333
SELECT p, instr('a😀cabcabc', 'c', p), instr('abcabcabc', 'bc', p, 2), instr('aaaa', 'aa', p, 2), instr('abc', '', p) FROM VALUES (1), (4), (20), (0), (-1), (-2), (-3), (-20), (NULL) t(p);
--> struct<p:int,instr(a😀cabcabc, c, p, 1):int,instr(abcabcabc, bc, p, 2):int,instr(aaaa, aa, p, 2):int,instr(abc, , p, 1):int>
--> 1	3	5	2	1
--> 4	6	8	0	1
--> 20	0	0	0	1
--> 0	0	0	0	1
--> -1	9	5	2	1
--> -2	6	5	2	1
--> -3	6	2	1	1
--> -20	0	0	0	1
--> NULL	NULL	NULL	NULL	NULL
SELECT instr('abc', 'b', 1, 0);
--> error INVALID_PARAMETER_VALUE.OCCURRENCE
SELECT to_char(x'53', 'utf-8'), to_char(x'53', 'hex'), to_varchar(x'53', 'utf-8'), to_varchar(x'53', 'base64');
--> struct<decode(X'53', utf-8):string,hex(X'53'):string,to_varchar(X'53', utf-8):string,to_varchar(X'53'):string>
--> S	53	S	Uw==
SET spark.sql.legacy.javaCharsets = true;
--> struct<key:string,value:string>
--> spark.sql.legacy.javaCharsets	true
SELECT hex(encode('€é', 'windows-1252')), decode(x'D6D0CEC4', 'GBK');
--> struct<hex(encode(€é, windows-1252)):string,decode(X'D6D0CEC4', GBK):string>
--> 80E9	中文
SELECT encode('中', 'windows-1252');
--> error MALFORMED_CHARACTER_CODING
SELECT encode('a', 'nonsense');
--> error INVALID_PARAMETER_VALUE.CHARSET
