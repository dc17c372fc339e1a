// The top three of each class, with window functions: node examples/students/ranking.mjs
import { functions as F, Window } from 'firesteel';
import { scores, students } from './tables.mjs';

const totals = scores.groupBy(F.col('student').as('id')).agg(F.sum('score').as('total')).join(students, 'id');
const inClass = Window.partitionBy('class');
const byTotal = inClass.orderBy(F.desc('total'));
const inTurn = inClass.orderBy(F.desc('total'), 'id');

await totals
  .select(
    'class',
    'name',
    'total',
    F.row_number().over(inTurn).as('place'),
    F.rank().over(byTotal).as('rank'),
    F.dense_rank().over(byTotal).as('dense_rank'),
    F.lag('total', 1, 750).over(inTurn).minus(F.col('total')).as('gap'),
    F.sum('total').over(inTurn).as('running'),
    F.avg('total').over(inClass).as('class_mean'),
    F.count('id').over(inClass).as('class_size'),
  )
  .where('place <= 3')
  .orderBy('class', 'place')
  .show();
