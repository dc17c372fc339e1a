SELECT format_number(0.5, 0), format_number(-0.001, 1), format_number(0.15D, 1), format_number(1234.5, ''), format_number(0.5, '#.##'), format_number(-1234.5, '$#,##0.00;(#)'), format_number(0.256, '0.0%'), format_number(1, -1);
--> struct<format_number(0.5, 0):string,format_number(-0.001, 1):string,format_number(0.15, 1):string,format_number(1234.5, ):string,format_number(0.5, #.##):string,format_number(-1234.5, $#,##0.00;(#)):string,format_number(0.256, 0.0%):string,format_number(1, -1):string>
--> 0	-0.0	0.1	1,234	0.5	(1,234.50)	25.6%	NULL
SELECT format_string('%2$s %1$x %<o %3$g %3$+.0f %4$b %4$S %%', -1, 'a', 2.5D, NULL) AS r;
--> struct<r:string>
--> a ffffffff 37777777777 2.50000 +3 false NULL %
SELECT format_string('%0$s', 1);
--> error INVALID_PARAMETER_VALUE.ZERO_INDEX
SELECT concat('[', to_char(0.5, '99.9'), '|', to_char(123, '99'), '|', to_char(-1, '99PR'), '|', to_char(1, 'S99'), '|', to_char(1, '$9,999.99MI'), '|', to_char(1, '0,000'), '|', to_char(0.1, '.99'), ']') AS r;
--> struct<r:string>
--> [ 0.5|##| <1>| +1|$    1.00 |0,001|.10]
SELECT try_to_number(s, 'S9,999.99') FROM VALUES (1, '-1,234.5'), (2, '12'), (3, '1234'), (4, '.5'), (5, '1.234'), (6, '') t(i, s) ORDER BY i;
--> struct<try_to_number(s, S9,999.99):decimal(6,2)>
--> -1234.50
--> 12.00
--> NULL
--> 0.50
--> NULL
--> NULL
SELECT to_number('1', '00');
--> error INVALID_FORMAT.MISMATCH_INPUT
SELECT to_number('1', '9$');
--> error INVALID_FORMAT.CUR_MUST_BEFORE_DIGIT
SELECT concat_ws('|', '', to_char(-0.5, 'S99.999'), to_char(0.5, 'S9.9'), to_char(-0.5, 'MI99.9'), to_char(0.5, 'MI99.9'), to_char(-0.5, '99.9PR'), to_char(-0.5, 'S09.9'), to_char(-0.5, 'S$99.9'), to_char(0, 'S99.'), '') AS r;
--> struct<r:string>
--> |  -.500| +.5|  -.5|  0.5|  <.5>|-00.5|-$ 0.5|  + |
