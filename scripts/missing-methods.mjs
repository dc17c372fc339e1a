// Prints the methods of the installed pyspark's classes that the built library lacks, as the table in docs/compatibility.md.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { SparkSession, Window } from '../dist/index.mjs';
import { installPythonTools } from './python-tools.mjs';

const spark = SparkSession.builder().create();
const frame = spark.range(1);
const OURS = {
  DataFrame: frame,
  Column: frame.col('id'),
  RDD: spark.sparkContext.range(1),
  GroupedData: frame.groupBy(),
  DataFrameNaFunctions: frame.na,
  DataFrameStatFunctions: frame.stat,
  Window,
  SparkSession: spark,
  RuntimeConfig: spark.conf,
};

const LIST = `
import json, sys
from pyspark import RDD
from pyspark.sql import *
from pyspark.sql.conf import RuntimeConfig
print(json.dumps([[name for name in dir(globals()[each]) if name[0] != "_"] for each in sys.argv[1:]]))`;
const python = join(installPythonTools('pyspark'), 'python');
const theirs = JSON.parse(execFileSync(python, ['-c', LIST, ...Object.keys(OURS)], { encoding: 'utf8' }));

/** `asc_nulls_last` and `ascNullsLast`, or `groupby` and `groupBy`, are one method. */
const spelling = (name) => name.replaceAll('_', '').toLowerCase();

function namesOf(object) {
  if (object === Object.prototype) return [];
  const statics = Object.getOwnPropertyNames(object.constructor).filter((name) => name !== 'name' && name !== 'length');
  return [...Object.getOwnPropertyNames(object), ...statics, ...namesOf(Object.getPrototypeOf(object))];
}

console.log('| Class | Lacks |\n| --- | --- |');
for (const [index, [name, object]] of Object.entries(OURS).entries()) {
  const present = new Set(namesOf(object).map(spelling));
  const missing = theirs[index].filter((method) => !present.has(spelling(method)));
  console.log(`| \`${name}\` | ${missing.map((method) => `\`${method}\``).join(', ') || 'Nothing'} |`);
}
