// The two files that the programs of this folder read.
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';

const spark = SparkSession.builder().appName('students').getOrCreate();

export const read = (file, schema) =>
  spark.read
    .format('csv')
    .option('sep', ',')
    .schema(schema)
    .load(fileURLToPath(new URL(file, import.meta.url)));

export const students = read('students.csv', 'id STRING, name STRING, age INT, gender STRING, class STRING');
export const scores = read('scores.csv', 'student STRING, course STRING, score INT');
