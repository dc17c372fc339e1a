// Selecting, filtering, grouping and joining: node examples/students/basics.mjs
import { functions as F } from 'firesteel';
import { scores, students } from './tables.mjs';

await students.printSchema();
await students.selectExpr('name', 'age + 1 AS next_age').show(3, false);

await students
  .where("gender = '女'")
  .where(F.col('age').lt(23))
  .where((student) => student.class.startsWith('理科'))
  .select('id', 'name')
  .show();

await students.groupBy('class').agg(F.count('id').as('size'), F.avg('age').as('mean_age')).orderBy('class').show();

const totals = scores.groupBy('student').agg(F.sum('score').as('total'));
await students
  .join(totals, students.col('id').equalTo(totals.col('student')))
  .withColumn('share', F.round(F.col('total').divide(450), 2))
  .orderBy(F.desc('total'), 'id')
  .limit(3)
  .select('name', 'total', 'share')
  .show();

await students
  .join(scores.withColumnRenamed('student', 'id'), 'id')
  .where('score < 90')
  .select('name', 'course', 'score')
  .orderBy('score')
  .show();
