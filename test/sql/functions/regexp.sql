SELECT i, s RLIKE p FROM VALUES (1, 'a.b', '\\Qa.b\\E'), (2, 'axb', '\\Qa.b\\E'), (3, 'aB', 'a(?i)b'), (4, 'AB', 'a(?i)b'), (5, 'aaa', 'a++a'), (6, 'abc', 'a(?>bc|b)c'), (7, 'e', '[a-z&&[^aeiou]]'), (8, 'a\n', 'a$'), (9, 'a\n', 'a\\z'), (10, ']', '[]]'), (11, '-', '[\\w-]'), (12, 'abab', '(?<x>ab)\\k<x>'), (13, 'ñ', '\\p{Alpha}'), (14, 'ñ', '\\p{IsLatin}'), (15, 'ab', '(?x) a b # c'), (16, '!', '\\p{Punct}'), (17, 'a\nb', '(?m)^b'), (18, 'a\nb', 'a.b'), (19, 'x', '[^\\W]'), (20, 'É', '(?iu)é'), (21, 'ab ab', '(\\w++) \\1\\b'), (22, 'xy', '^(?:[^a]y)+$') t(i, s, p) ORDER BY i;
--> struct<i:int,RLIKE(s, p):boolean>
--> 1	true
--> 2	false
--> 3	true
--> 4	false
--> 5	false
--> 6	false
--> 7	false
--> 8	true
--> 9	false
--> 10	true
--> 11	true
--> 12	true
--> 13	false
--> 14	true
--> 15	true
--> 16	true
--> 17	true
--> 18	false
--> 19	true
--> 20	true
--> 21	true
--> 22	true
SELECT regexp_replace('abc', '', '-'), regexp_replace('ab', '(?<x>a)(c)?', '${x}$2$10\\$'), regexp_replace('aaa', 'a', 'b', 2);
--> struct<regexp_replace(abc, , -, 1):string,regexp_replace(ab, (?<x>a)(c)?, $2$10\$, 1):string,regexp_replace(aaa, a, b, 2):string>
--> -a-b-c-	a0$b	abb
SELECT regexp_extract('aab', '(a++)(b)', 2), regexp_extract_all('a1b', '([a-z])([0-9])?', 2), regexp_count('', 'x*');
--> struct<regexp_extract(aab, (a++)(b), 2):string,regexp_extract_all(a1b, ([a-z])([0-9])?, 2):array<string>,regexp_count(, x*):int>
--> b	["1",""]	1
SELECT split('abc', ''), split('abc', '', 2), split('', ','), split(',a,', ','), split('a1b2', '(\\d)');
--> struct<split(abc, , -1):array<string>,split(abc, , 2):array<string>,split(, ,, -1):array<string>,split(,a,, ,, -1):array<string>,split(a1b2, (\d), -1):array<string>>
--> ["a","b","c"]	["a","bc"]	[""]	["","a",""]	["a","b",""]
SELECT regexp_extract('a', '(', 1);
--> error INVALID_PARAMETER_VALUE.PATTERN
SELECT regexp_extract('a', 'a');
--> error INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX
SELECT regexp_replace('a', 'a', '$1');
--> error INVALID_REGEXP_REPLACE
