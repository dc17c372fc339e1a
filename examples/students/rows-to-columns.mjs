// A column for each course, and back to a row for each: node examples/students/rows-to-columns.mjs
import { functions as F } from 'firesteel';
import { read } from './tables.mjs';

const COURSES = ['chinese', 'english', 'maths'];
const scores = read('scores.csv', 'student STRING, course STRING, score STRING').where("student < '1004'");

const scoreIn = (course) => F.sum(F.when(F.col('course').equalTo(course), F.col('score')).otherwise(0)).as(course);
const wide = scores.groupBy('student').agg(...COURSES.map(scoreIn));
await wide.orderBy('student').show();

await scores.groupBy('student').pivot('course').agg(F.max('score')).orderBy('student').show();

const byCourse = F.map(...COURSES.flatMap((course) => [F.lit(course), F.col(course)]));
await wide.select('student', F.explode(byCourse).as('course', 'score')).orderBy('student', 'course').show();
