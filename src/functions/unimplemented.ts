// The built-in functions of Spark that have no definition here, so that a call of one is not taken for a typing error.

/** Names, by what they are for. `{a,b}` stands for each of its choices. */
export const UNIMPLEMENTED_FUNCTIONS: Readonly<Record<string, string>> = {
  'Avro and Protobuf': '{from,to}_{avro,protobuf} schema_of_avro',
  Collations: 'collate collation collations',
  Geospatial: 'st_{asbinary,geogfromwkb,geomfromwkb,setsrid,srid}',
  'Java and Python': 'java_method reflect try_reflect python_worker_logs',
  'Nanosecond timestamps': '{timestamp,unix}_nanos',
  Sketches:
    'approx_top_k{,_accumulate,_combine,_estimate} ' +
    'kll_{merge_agg,sketch_agg,sketch_get_n,sketch_get_quantile,sketch_get_rank,sketch_merge,sketch_to_string}_{bigint,double,float} ' +
    'theta_{difference,intersection,intersection_agg,sketch_agg,sketch_estimate,union,union_agg} ' +
    'tuple_{difference,intersection,union}{,_theta}_{double,integer} tuple_{intersection,union}_agg_{double,integer} ' +
    'tuple_sketch_{agg,estimate,summary,theta}_{double,integer}',
  'The TIME type':
    '{current,make,to,try_to}_time localtime time time_{diff,trunc} time_{from,to}_{micros,millis,seconds}',
  'The VARIANT type':
    '{,try_}parse_json is_valid_variant is_variant_null schema_of_variant{,_agg} to_variant_object ' +
    '{,try_}variant_{array_append,get,insert,set} variant_{delete,explode,explode_outer,strip_nulls}',
  Vectors: 'vector_{avg,sum}',
  Others: 'counter_diff ' + 'measure sql_keywords',
};

function expandChoices(pattern: string): string[] {
  const group = /\{([^}]*)\}/.exec(pattern);
  return group ? group[1].split(',').flatMap((choice) => expandChoices(pattern.replace(group[0], choice))) : [pattern];
}

const namesIn = (patterns: string): string[] => patterns.split(' ').flatMap(expandChoices);

export function isUnimplemented(name: string): boolean {
  return Object.values(UNIMPLEMENTED_FUNCTIONS).flatMap(namesIn).includes(name.toLowerCase());
}
