// A call of each function of the DataFrame API. A line has the names that take the same arguments, and then those.
import { functions as F } from '../../../src/index.js';

export type Calls = readonly (readonly [names: string, ...args: unknown[]])[];

const { col, lit, expr } = F;

/** Its columns are not constants, and its second row is mostly NULL. */
export const TABLE = `SELECT * FROM VALUES
  (1, 3, 0.5D, 12.345, 'Spark SQL', 'ark', true, X'414243', DATE'2024-01-31', TIMESTAMP'2024-03-10 12:34:56.789', array(3, 1, NULL, 3), array(1, 7), map('k', 1), array(1F, 2F)),
  (2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (3, 1, 0.25D, -0.5, 'été à', 't', false, X'', DATE'1999-12-31', TIMESTAMP'1969-12-31 23:59:59', array(5), array(5), map('j', 2), array(3F, 0.5F)),
  (4, 3, 0.75D, 7.0, 'a,b', ',', true, X'7A', DATE'2000-02-29', TIMESTAMP'2001-01-01 00:00:00', array(2, 4), array(9, 2), map('k', 3, 'l', 4), array(1F, 1F))
  t(id, n, x, dec, s, part, b, bin, d, ts, a, a2, m, v)`;

const key = lit('0123456789abcdef');
const clock = [lit(2024), 'n', 'n', 'n', 'n', F.abs('dec')];
const sketch = expr('(SELECT hll_sketch_agg(id) FROM range(3))');
const xml = F.concat(lit('<a><b>'), col('id').cast('string'), lit('</b><b>2</b></a>'));
const json = F.to_json(F.struct('n', 'a2'));
const url = lit('https://example.com/a?q=1');

export const SCALARS: Calls = [
  [
    'abs acos asin asinh atan atanh cbrt cos cosh cot csc degrees exp expm1 isnan ln log log10 log1p log2 negate negative',
    'x',
  ],
  ['positive radians rint sec sign signum sin sinh sqrt tan tanh', 'x'],
  [
    'acosh bin bit_count bitmap_bit_position bitmap_bucket_number bitwise_not char chr date_from_unix_date factorial hex space',
    'n',
  ],
  ['timestamp_micros timestamp_millis timestamp_seconds nullifzero zeroifnull isnull isnotnull typeof col column', 'n'],
  ['bigint boolean decimal double float int smallint string tinyint', 'n'],
  ['ascii binary bit_length char_length character_length initcap is_valid_utf8 lcase len length lower luhn_check', 's'],
  [
    'make_valid_utf8 mask octet_length quote reverse sentences soundex try_url_decode try_validate_utf8 ucase upper',
    's',
  ],
  ['url_decode url_encode validate_utf8 str_to_map', 's'],
  ['base64 bitmap_count crc32 md5 sha sha1 to_base32', 'bin'],
  ['from_base32', F.to_base32('bin')],
  ['unbase64', F.base64('bin')],
  ['unhex to_binary try_to_binary', F.hex('bin')],
  [
    'day dayname dayofmonth dayofweek dayofyear last_day month monthname quarter unix_date weekday weekofyear year timestamp',
    'd',
  ],
  [
    'date hour minute second unix_micros unix_millis unix_seconds unix_timestamp to_unix_timestamp to_date try_to_date',
    'ts',
  ],
  ['to_timestamp to_timestamp_ltz to_timestamp_ntz try_to_timestamp', 'ts'],
  ['array_compact array_distinct array_max array_min array_size array_sort cardinality size sort_array', 'a'],
  ['flatten', F.array('a', 'a2')],
  ['map_entries map_keys map_values map_concat', 'm'],
  ['map_from_entries', F.map_entries('m')],
  ['json_array_length', F.to_json('a')],
  ['json_object_keys', json],
  ['add_months date_add date_sub dateadd', 'd', 'n'],
  ['array_repeat repeat left right', 's', 'n'],
  ['get element_at try_element_at array_append array_contains array_position array_prepend array_remove', 'a', lit(1)],
  ['map_contains_key', 'm', 'k'],
  ['aes_encrypt', 'bin', key, lit('ECB')],
  ['aes_decrypt try_aes_decrypt', F.aes_encrypt('bin', key, lit('ECB')), key, lit('ECB')],
  ['aggregate reduce', 'a2', lit(0), (sum, x) => sum.plus(x)],
  ['exists forall filter transform', 'a', (x) => x.gt(col('n'))],
  ['map_filter', 'm', (_, value) => value.gt(1)],
  ['transform_keys transform_values', 'm', (name, value) => F.concat(name, value.cast('string'))],
  ['map_zip_with', 'm', 'm', (_, x, y) => x.plus(y)],
  ['zip_with', 'a', 'a2', (x, y) => x.plus(y)],
  ['bround ceil ceiling floor round format_number', 'dec', 1],
  ['array coalesce greatest least hash xxhash64 struct equal_null ifnull nullif nvl bit_get getbit', 'n', 'id'],
  [
    'try_add try_divide try_mod try_multiply try_subtract atan2 hypot pmod pow power nanvl sequence make_ym_interval',
    'n',
    'id',
  ],
  ['create_map map', 'id', 's'],
  ['named_struct', lit('a'), 'n'],
  ['elt', lit(2), 's', 'part'],
  ['array_except array_intersect array_union arrays_overlap arrays_zip concat', 'a', 'a2'],
  ['map_from_arrays', 'a2', 'a2'],
  [
    'contains endswith startswith find_in_set jaro_winkler_similarity regexp regexp_count regexp_like regexp_substr rlike',
    's',
    'part',
  ],
  ['btrim ltrim rtrim trim like ilike levenshtein regexp_instr position replace hmac', 's', 'part'],
  ['regexp_extract_all', 's', 'part', 0],
  ['date_diff datediff months_between', 'd', 'ts'],
  ['to_char to_varchar', 'dec', lit('S99.999')],
  ['to_number try_to_number', col('n').cast('string'), lit('9')],
  ['vector_cosine_similarity vector_inner_product vector_l2_distance', 'v', 'v'],
  ['vector_norm vector_normalize', 'v'],
  [
    'xpath xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number xpath_short xpath_string',
    xml,
    lit('a/b/text()'),
  ],
  ['array_insert', 'a', 2, 9],
  ['array_join', col('a').cast('array<string>'), '-', '?'],
  ['assert_true', col('id').gt(0)],
  ['from_unixtime', 'n'],
  ['callFunction call_function call_udf', 'upper', 's'],
  ['concat_ws format_string', '%s:%s', 's', 'part'],
  ['printf', lit('%d'), 'n'],
  ['expr', 'n + 1'],
  ['lit', 1.5],
  ['not', col('b')],
  ['when', col('b'), 'yes'],
  ['if nvl2', 'b', 'n', 'id'],
  ['conv', col('n').cast('string'), 10, 2],
  ['convert_timezone', lit('UTC'), lit('Asia/Tokyo'), 'ts'],
  ['current_catalog current_database current_path current_schema current_timezone e pi'],
  ['input_file_block_length input_file_block_start input_file_name'],
  ['date_format', 'ts', 'yyyy/MM'],
  ['encode', 's', 'UTF-8'],
  ['decode', 'bin', 'UTF-8'],
  ['from_utc_timestamp to_utc_timestamp', 'ts', 'Asia/Tokyo'],
  ['get_json_object', json, '$.a2[0]'],
  ['next_day', 'd', 'Mon'],
  ['trunc', 'd', 'month'],
  ['date_part datepart extract', lit('year'), 'd'],
  ['date_trunc', 'hour', 'ts'],
  ['sha2', 'bin', 256],
  ['shiftleft shiftright shiftrightunsigned', 'n', 1],
  ['from_csv', 's', 'p STRING, q STRING'],
  ['from_json', json, 'n INT'],
  ['from_xml', xml, 'b ARRAY<INT>'],
  ['to_csv to_json to_xml', F.struct('n', 's')],
  ['schema_of_csv', '1,a'],
  ['schema_of_json', '{"a":[1]}'],
  ['schema_of_xml', '<a><b>1</b></a>'],
  ['hll_sketch_estimate', sketch],
  ['hll_union', sketch, sketch],
  ['parse_url try_parse_url', url, lit('QUERY'), lit('q')],
  ['substr substring', 's', lit(2), 'n'],
  ['slice', 'a', 1, 2],
  ['instr split', 's', 'a'],
  ['locate', 'a', 's'],
  ['lpad rpad', 's', 7, '*'],
  ['make_date', lit(2024), 'n', 'id'],
  ['split_part', 's', 'part', 'n'],
  ['make_dt_interval make_interval try_make_interval', 'n', 'id'],
  [
    'make_timestamp make_timestamp_ltz make_timestamp_ntz try_make_timestamp try_make_timestamp_ltz try_make_timestamp_ntz',
    ...clock,
  ],
  ['overlay', 's', 'part', 2],
  ['regexp_extract substring_index', 's', '(a)', 1],
  ['regexp_replace translate', 's', 'a', 'o'],
  ['time_bucket', expr('INTERVAL 15 MINUTES'), 'ts'],
  ['timestamp_add', 'day', 'n', 'ts'],
  ['timestamp_diff', 'day', 'd', 'ts'],
  ['timestampadd', lit('day'), 'n', 'ts'],
  ['timestampdiff', lit('day'), 'd', 'ts'],
  ['width_bucket', 'x', lit(0), lit(1), 4],
];

/** Over one partition, since each partition draws from a seed of its own. */
export const SEEDED: Calls = [
  ['rand randn random', 7],
  ['randstr', 5, 7],
  ['uniform', 0, 100, 7],
  ['shuffle', F.array('id', lit(8), lit(9)), 7],
  ['monotonically_increasing_id spark_partition_id'],
];

/** Their values depend on the moment or the machine, so only their schemas are compared. */
export const UNREPEATABLE: Calls = [
  ['curdate current_date current_timestamp localtimestamp now current_user session_user user uuid version'],
];

export const AGGREGATES: Calls = [
  [
    'avg mean count kurtosis max median min mode skewness std stddev stddev_pop stddev_samp sum try_avg try_sum var_pop var_samp',
    'n',
  ],
  [
    'variance any_value first first_value last last_value approx_count_distinct array_agg collect_list bit_and bit_or bit_xor',
    'n',
  ],
  ['bitmap_construct_agg hll_sketch_agg', 'n'],
  ['any some every bool_and bool_or count_if', 'b'],
  ['collect_set', lit(1)],
  ['collect_union', F.array(lit(1))],
  ['bitmap_and_agg bitmap_or_agg', 'bin'],
  ['hll_union_agg', sketch],
  [
    'corr covar_pop covar_samp regr_avgx regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy',
    'x',
    'id',
  ],
  ['max_by min_by', 's', 'x'],
  ['approx_percentile percentile percentile_approx percentile_cont percentile_disc', 'x', 0.25],
  ['listagg string_agg', 's', '|'],
  ['count_min_sketch', 'n', 0.5, 0.5, 1],
  ['histogram_numeric', 'x', lit(2)],
];

/** These reorder the rows, which `first` and `collect_list` would notice. */
export const DISTINCT_AGGREGATES: Calls = [
  ['count_distinct countDistinct sum_distinct sumDistinct', 'n'],
  ['listagg_distinct string_agg_distinct', lit('x'), '|'],
];

export const WINDOWED: Calls = [
  ['cume_dist dense_rank percent_rank rank row_number'],
  ['lag lead', 'n', 1, 0],
  ['lag lead', 'n', 1, null, true],
  ['nth_value', 'n', 2, true],
  ['ntile', 3],
];

/** Each needs a query of its own. */
export const ALONE: Calls = [
  ['explode explode_outer posexplode posexplode_outer', 'a'],
  ['inline inline_outer', F.map_entries('m')],
  ['json_tuple', json, 'n', 'a2'],
  ['stack', lit(2), 'n', 'id'],
  ['window session_window', 'ts', '1 hour'],
  ['raise_error', 'stop'],
];
