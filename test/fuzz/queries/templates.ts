// The expressions that give each family, one to a line.
//   {string}   an expression of that family; {number} is of any numeric one, and {time} a date or a timestamp
//   {T}, {U}   the family that is wanted, and any that can be compared
//   {a;b;c}    one of these texts
//   {small}    one of the texts that `WORDS` lists under that name
//   ! or !!    first on a line: some values make it fail in ANSI mode, or in both modes
import type { Family } from './values.js';

export const lines = (text: string): string[] => text.trim().split(/\n\s*/);

export const WORDS: Record<string, readonly string[]> = {
  small: ['0', '1', '2', '3', '-1', '-2', '7', 'int(NULL)', 'int({integer} % 5)', 'int({integer} % 5)'],
  int: ['{small}', 'try_cast({integer} AS INT)'],
  compare: ['=', '=', '<>', '<', '<=', '>', '>=', '<=>'],
  integral: ['TINYINT', 'SMALLINT', 'INT', 'BIGINT'],
  fixed: ['DECIMAL(5,2)', 'DECIMAL(10,0)', 'DECIMAL(18,6)', 'DECIMAL(19,0)', 'DECIMAL(38,10)', 'DECIMAL(38,37)'],
  zone: ["'UTC'", "'America/Los_Angeles'", "'America/Sao_Paulo'", "'Australia/Lord_Howe'", "'+05:45'"],
  unit: ['YEAR', 'QUARTER', 'MONTH', 'WEEK', 'DAY', 'HOUR', 'MINUTE', 'SECOND', 'MILLISECOND'],
  regex: [
    "'a'",
    "'.'",
    "'^a.*'",
    "'[a-c]+'",
    "'(a)|(b)'",
    "'\\\\d+'",
    "'\\\\s*'",
    "','",
    "'\\\\W'",
    "'(?i)A'",
    "'b?$'",
  ],
  template: ["'99'", "'S9.9'", "'9,999'", "'00'", "'$990.00MI'", "'999PR'"],
  pattern: ["'yyyy-MM-dd'", "'yyyy-MM-dd HH:mm:ss'", "'y-M-d'", "'yyyy'"],
};

export const ANY_FAMILY = lines(`
  CASE WHEN {boolean} THEN {T} ELSE {T} END
  CASE WHEN {boolean} THEN {T} WHEN {boolean} THEN {T} END
  CASE {U} WHEN {U} THEN {T} ELSE {T} END
  if({boolean}, {T}, {T})
  coalesce({T}, {T})
  nvl2({U}, {T}, {T})
  get(array({T}, {T}), {small})
  named_struct('x', {T}, 'y', {U}).x`);

export const ORDERED_FAMILY = lines(`
  nullif({T}, {T})
  {greatest;least}({T}, {T})
  {array_max;array_min}(array({T}, {T}, {T}))`);

const ARRAYS = (element: Family): string => `
  array({${element}}, {${element}})
  {array_distinct;array_compact;reverse;array_sort;sort_array}({T})
  sort_array({T}, false)
  {array_union;array_intersect;array_except;concat}({T}, {T})
  {array_append;array_prepend;array_remove}({T}, {${element}})
  array_insert({T}, {1;2;-1;5;-4}, {${element}})
  array_repeat({${element}}, {small})
  slice({T}, {1;2;-1;-3;5}, {0;1;2;9})
  array_sort({T}, (x, y) -> if(x <=> y, 0, if(x IS NULL OR x > y, -1, 1)))
  filter({T}, x -> x {compare} {${element}})
  transform({T}, (x, i) -> if(i = 1, {${element}}, x))
  zip_with({T}, {T}, (x, y) -> coalesce(y, x))
  flatten(array({T}, {T}))`;

const TEXTS: Record<Family, string> = {
  boolean: `
    ({U} {compare} {U})
    ({U} {compare} {U})
    ({U} {compare} {U})
    ({number} {compare} {number})
    ({time} {compare} {time})
    !({string} {compare} {number})
    !({string} {compare} {time})
    ({boolean} AND {boolean})
    ({boolean} OR {boolean})
    ({boolean} {AND;OR} {boolean})
    (NOT {boolean})
    ({U} IS {;NOT }NULL)
    ({boolean} IS {;NOT }{TRUE;FALSE;UNKNOWN})
    ({U} IS {;NOT }DISTINCT FROM {U})
    ({U} {;NOT }BETWEEN {U} AND {U})
    ({U} {;NOT }IN ({U}, {U}, {U}))
    ({number} {;NOT }IN ({1, 2;0, NULL;1.5, 2;0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 127}))
    ({string} {;NOT }{LIKE;ILIKE} {'a%';'%b';'_';'%a%b%';'a_b%';'';'%';'__';'%😀%';'a\\\\_b'})
    ({string} RLIKE {regex})
    {contains;startswith;endswith}({string}, {string})
    isnan({double})
    !!({string} {LIKE;ILIKE} {string})
    ({string} {;NOT }LIKE {ANY;ALL} ('%a%', {'_';'%b';NULL}))
    (({integer}, {string}) {compare} ({integer}, {string}))
    (CAST({integer} AS {BIGINT;DOUBLE;FLOAT;DECIMAL(20,0)}) {compare} {1.5;127;128;-129;32768;2147483647.5;16777217;9007199254740992})
    (CAST({date} AS TIMESTAMP) {compare} {timestamp})
    !({string} IN ({number}, {string}))
    try_cast({string} AS BOOLEAN)
    CAST({number} AS BOOLEAN)
    array_contains({integers}, {integer})
    array_contains({doubles}, {double})
    arrays_overlap({strings}, {strings})
    {exists;forall}({integers}, x -> x {compare} {integer})
    map_contains_key({map}, {string})`,
  integer: `
    !({integer} {+;-;*} {integer})
    !({integer} {+;-;*} {integer})
    !({integer} {%;DIV} {integer})
    !({decimal} DIV {decimal})
    ({integer} % {2;3;-5})
    !pmod({integer}, {integer})
    !{abs;negative}({integer})
    {try_add;try_subtract;try_multiply;try_mod}({integer}, {integer})
    ({integer} {&;|;^} {integer})
    (~ {integer})
    {shiftleft;shiftright;shiftrightunsigned}({integer}, {0;1;31;32;63;-1})
    bit_count({integer})
    bit_get({integer}, {0;3;7})
    factorial({small})
    try_cast({{duration};{period};{timestamp}} AS {integral})
    !({duration} DIV {duration})
    !unix_timestamp({string}, {pattern})
    {hash;xxhash64}({U}, {number}, {time})
    json_array_length({string})
    !CAST({number} AS {integral})
    !CAST({string} AS {integral})
    !CAST({timestamp} AS {integral})
    try_cast({number} AS {integral})
    try_cast({string} AS {integral})
    CAST({boolean} AS {integral})
    !{round;bround}({integer}, {0;-1;-2;1})
    {ceil;floor}({double})
    {length;octet_length;bit_length;ascii}({string})
    {length;crc32}({binary})
    {instr;levenshtein;find_in_set}({string}, {string})
    locate({string}, {string}, {int})
    {regexp_count;regexp_instr}({string}, {regex})
    {year;quarter;month;day;dayofweek;weekday;dayofyear;weekofyear}({time})
    {hour;minute;second}({time})
    extract({YEAROFWEEK;DOW_ISO;DOY;HOUR} FROM {time})
    extract({DAY;HOUR;MINUTE} FROM {duration})
    extract({YEAR;MONTH} FROM {period})
    datediff({time}, {time})
    timestampdiff({unit}, {time}, {time})
    {unix_micros;unix_millis;unix_seconds}({timestamp})
    unix_timestamp({time})
    unix_date({date})
    {hash;xxhash64}({U})
    {size;array_size}({integers})
    size({map})
    array_position({strings}, {string})
    array_position({doubles}, {double})
    !{integers}[{small}]
    !element_at({integers}, {1;2;-1;4})
    try_element_at({integers}, {1;2;-1;4})
    {array_min;array_max}({integers})
    aggregate({integers}, 0L, (sum, x) -> try_add(sum, x))
    element_at({map}, {string})
    {struct}.a
    width_bucket({double}, {0;5}, {3;-1}, {1;4})`,
  decimal: `
    !({decimal} {+;-;*;/;%} {decimal})
    !({decimal} {+;-;*;/;%} {decimal})
    !({decimal} {+;-;*;/;%} {integer})
    !({integer} {+;-;*;/} {decimal})
    !({decimal} {+;*;/} {2;10;0.5;100L})
    !pmod({decimal}, {decimal})
    {try_add;try_subtract;try_multiply;try_divide}({decimal}, {decimal})
    {abs;negative}(try_cast({decimal} AS DECIMAL(34,12)))
    !!{round;bround;ceil;floor}({decimal}, {0;1;3;-1;-3;20})
    !!{ceil;floor}({decimal})
    !CAST({number} AS {fixed})
    !CAST({string} AS {fixed})
    try_cast({number} AS {fixed})
    try_cast({string} AS {fixed})
    coalesce({decimal}, {integer})
    extract(SECOND FROM {time})
    try_to_number({string}, {template})
    try_mod({decimal}, {{decimal};{integer}})
    {greatest;least}({decimal}, {integer})
    try_cast({{duration};{period};{timestamp};{boolean}} AS {fixed})
    extract(SECOND FROM {duration})`,
  double: `
    ({double} {+;-;*} {number})
    ({number} {+;-;*} {double})
    !({double} {/;%} {number})
    !({integer} / {integer})
    !pmod({double}, {double})
    try_divide({integer}, {double})
    {abs;negative;sqrt;signum;rint}({double})
    {round;bround}({double}, {0;1;-1;3})
    nanvl({double}, {double})
    !({string} {+;*} {double})
    try_divide({duration}, {duration})
    try_mod({double}, {number})
    CAST({number} AS {DOUBLE;FLOAT})
    CAST({timestamp} AS DOUBLE)
    !CAST({string} AS {DOUBLE;FLOAT})
    try_cast({string} AS DOUBLE)
    coalesce({double}, {number})
    months_between({time}, {time})
    {array_min;array_max}({doubles})`,
  string: `
    ({string} || {string})
    concat_ws({string}, {string}, {strings})
    {upper;lower;initcap;reverse;trim;ltrim;rtrim;soundex;hex;md5;url_encode;quote;mask}({string})
    trim({BOTH;LEADING;TRAILING} {string} FROM {string})
    substring({string}, {int}{;, 2;, 0;, -1;, 2147483647})
    {left;right}({string}, {int})
    repeat({string}, {small})
    chr({integer})
    to_char(try_cast({decimal} AS DECIMAL(4,1)), {template})
    to_csv({struct})
    try_url_decode({string})
    from_unixtime({int})
    !!format_string({'%d';'%,d';'%05d';'%x'}, {integer})
    format_string({'%.2f';'%10.1e';'%s'}, {double})
    format_number({double}, {0;2})
    {lpad;rpad}({string}, {small}, {string})
    {replace;translate}({string}, {string}, {string})
    overlay({string}, {string}, {small}, {small})
    substring_index({string}, {string}, {int})
    split_part({string}, {string}, {1;2;-1})
    regexp_replace({string}, {regex}, {'';'-';'<$0>'})
    regexp_extract({string}, {regex}, 0)
    regexp_substr({string}, {regex})
    !elt({small}, {string}, {string})
    CAST({integer} AS STRING)
    CAST({decimal} AS STRING)
    CAST({time} AS STRING)
    CAST({{duration};{period};{boolean};{binary};{strings};{struct};{map}} AS STRING)
    {hex;bin}({integer})
    !conv({string}, {10;16;36}, {2;16;-10})
    {base64;hex;sha1}({binary})
    format_number({{integer};{decimal}}, {0;2})
    format_string('%s|%5s', {integer}, {string})
    date_format({time}, {{pattern};'E MMM d h:mm a';'D Q SSSSSS';'HH XXX'})
    {dayname;monthname}({date})
    to_json({{struct};{map};{strings}})
    to_json(named_struct('v', {{time};{decimal};{duration};{binary}}))
    get_json_object({string}, {'$';'$.a';'$.b';'$[0]'})
    array_join({strings}, {string}{;, '?'})
    try_element_at({strings}, {1;2;-1})
    {struct}.b
    typeof({{number};{U}})`,
  binary: `
    CAST({string} AS BINARY)
    encode({string}, 'UTF-8')
    concat({binary}, {binary})
    unhex(hex({string}))
    try_to_binary({string}, {'hex';'base64';'utf-8'})
    {lpad;rpad}({binary}, {1;2;5}, X'2E')`,
  date: `
    {date_add;date_sub;add_months}({date}, {small})
    ({date} {+;-} {{period};1;30})
    {last_day;to_date}({time})
    date_from_unix_date({integer} % 100000)
    next_day({date}, {'Mon';'SU';'friday'})
    trunc({date}, {'year';'quarter';'mm';'week';'day'})
    CAST({time} AS DATE)
    !CAST({string} AS DATE)
    try_cast({string} AS DATE)
    !make_date({2020;1900}, {small}, {1;29;31})`,
  timestamp: `
    ({timestamp} {+;-} {{duration};{period}})
    ({timestamp} {+;-} {INTERVAL 1 DAY;INTERVAL 24 HOURS;make_interval(0, 1, 0, 1, 1)})
    ({date} {+;-} {duration})
    timestampadd({unit}, {small}, {timestamp})
    date_trunc('{unit}', {time})
    {from_utc_timestamp;to_utc_timestamp}({timestamp}, {zone})
    CAST({time} AS TIMESTAMP)
    try_cast(({number} % 10000000000) AS TIMESTAMP)
    try_to_timestamp(date_format({time}, 'yyyy-MM-dd HH:mm:ss.SSS'))
    !CAST({string} AS TIMESTAMP)
    try_cast({string} AS TIMESTAMP)
    !!try_to_timestamp({string}, {pattern})
    {timestamp_seconds;timestamp_millis;timestamp_micros}(try_cast({integer} AS INT))
    try_make_timestamp(2021, {3, 14;11, 7;2, 29}, {small}, 30, {0;59.999999;60})
    coalesce({timestamp}, {time})`,
  ntz: `
    ({ntz} {+;-} {{duration};{period}})
    timestampadd({unit}, {small}, {ntz})
    convert_timezone({zone}, {zone}, {ntz})
    CAST({time} AS TIMESTAMP_NTZ)
    try_cast({string} AS TIMESTAMP_NTZ)`,
  duration: `
    ({timestamp} - {time})
    ({ntz} - {ntz})
    ({date} - {date})
    ({duration} {+;-} {duration})
    ({duration} {*;/} {2;-3;1.5;0.7D})
    {abs;negative}({duration})
    CAST({duration} AS INTERVAL {DAY;HOUR TO MINUTE;SECOND})
    try_cast(({{integer};{decimal}} % 100000) AS INTERVAL {DAY;MINUTE;SECOND})
    try_cast(CAST({duration} AS STRING) AS INTERVAL DAY TO SECOND)
    try_divide({duration}, {small})
    make_dt_interval({small}, {small}, 0, {0;1.5})`,
  period: `
    ({period} {+;-} {period})
    ({period} {*;/} {2;-3;1.5;0.7D})
    {abs;negative}({period})
    CAST({period} AS INTERVAL {YEAR;MONTH})
    make_ym_interval({small}, {small})`,
  integers: `${ARRAYS('integer')}
    sequence({small}, {small})
    map_values({map})
    try_cast({strings} AS ARRAY<INT>)
    from_json({string}, 'ARRAY<INT>')`,
  doubles: `${ARRAYS('double')}
    CAST({integers} AS ARRAY<DOUBLE>)`,
  strings: `${ARRAYS('string')}
    split({string}, {regex}{;, 2;, -1})
    regexp_extract_all({string}, {regex}, 0)
    map_keys({map})
    CAST({integers} AS ARRAY<STRING>)`,
  struct: `
    named_struct('a', {integer}, 'b', {string})
    from_json({string}, 'a INT, b STRING')
    from_csv({string}, 'a INT, b STRING')
    from_json(to_json({struct}), 'a INT, b STRING')`,
  map: `
    map('a', {integer}, 'b', {integer})
    !!map({string}, {integer})
    !!map_concat({map}, {map})
    !!map_from_arrays({strings}, {integers})
    try_cast(str_to_map({string}, '#', ',') AS MAP<STRING,INT>)
    from_json({string}, 'MAP<STRING,INT>')
    map_from_entries(map_entries({map}))
    map_filter({map}, (k, v) -> v {compare} {integer})
    transform_values({map}, (k, v) -> coalesce(v, {integer}))
    map_zip_with({map}, {map}, (k, x, y) -> coalesce(x, y))`,
};

export const templatesOf = (family: Family): string[] => lines(TEXTS[family]);

/** Their last digit is up to the maths library or to Java's version, so nothing else is computed from them. */
export const INEXACT = lines(`
  {exp;expm1;ln;log10;log2;log1p;cbrt;sin;cos;tan;asin;acos;atan;sinh;cosh;tanh;asinh;acosh;atanh;degrees}({number})
  {pow;atan2;hypot;log}({number}, {number})
  CAST({double} AS STRING)
  to_json({doubles})`);
