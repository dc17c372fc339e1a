import { type Piece, scatter } from '../../columnar/concat.js';
import { gather, gatherInt32 } from '../../columnar/gather.js';
import { type FlatList, listFromOffsets } from '../../columnar/list.js';
import { unionNulls } from '../../columnar/nulls.js';
import { pick } from '../../columnar/pick.js';
import { flaggedRows, rowRange } from '../../columnar/selection.js';
import { expectLayout, int32Vector, type ListVector, type Vector } from '../../columnar/vector.js';
import { arrayType, BOOLEAN, type DataType, INT, innerTypes, isNested, sameType } from '../../types/data-type.js';
import { defineFunction, typeOfArgument, vectorized } from '../define.js';
import type { BoundCall, CallSite, Overload, VectorContext, VectorKernel } from '../definition.js';
import { withDefaults } from '../display.js';
import { quoteType, unexpectedInput } from '../errors.js';
import { ANY, LAMBDA, optional } from '../parameters.js';
import { arrayArgument, flattened, keepElements, PREDICATE } from './lambdas.js';
import { ARRAY, elementOf, likeFirstArgument } from './parts.js';

const elementAlone = (site: CallSite): DataType[] => [arrayArgument(site, 0).element];
const elementAndIndex = (site: CallSite, _: number, count: number): DataType[] =>
  count === 2 ? [...elementAlone(site), INT] : elementAlone(site);
const arrayOfResults = ({ args }: CallSite): DataType =>
  arrayType(args[args.length - 1].type, args[args.length - 1].nullable);

/** Applies the lambda, which is the second argument, to every element, and hands `finish` the results. */
function overElements(finish: (list: FlatList, results: Vector) => Vector): (call: BoundCall) => VectorKernel {
  return ({ args: [, lambda] }) => {
    const takesIndex = lambda.kind === 'Lambda' && lambda.parameters.length === 2;
    return ([arrays], { applyLambda }) => {
      const list = flattened(arrays);
      const { elements, offsets, owners } = list;
      const indexes = takesIndex ? [int32Vector(owners.map((row, at) => at - offsets[row]))] : [];
      return finish(list, applyLambda(1, [elements, ...indexes], owners));
    };
  };
}

export const transform = defineFunction({
  name: 'transform',
  usage: 'transform(array, function)',
  doc: 'An array of what `function` gives for each element. A second parameter receives the index, from 0.',
  examples: [{ sql: 'transform(array(4, 6), (x, i) -> x * i)', result: '[0,6]' }],
  lambdaParameters: elementAndIndex,
  nullableParameters: (site) => [arrayArgument(site, 0).containsNull, false],
  overloads: [
    vectorized({
      args: [ARRAY, LAMBDA],
      returns: arrayOfResults,
      nullable: likeFirstArgument,
      bind: overElements(({ offsets }, results) => listFromOffsets(results, offsets)),
    }),
  ],
});

export const filter = defineFunction({
  name: 'filter',
  usage: 'filter(array, predicate)',
  doc: 'The elements for which `predicate` is true. A second parameter receives the index, from 0.',
  examples: [{ sql: 'filter(array(4, 7, 6), x -> x % 2 = 0)', result: '[4,6]' }],
  lambdaParameters: elementAndIndex,
  overloads: [
    vectorized({
      args: [ARRAY, PREDICATE],
      returns: typeOfArgument(0),
      nullable: likeFirstArgument,
      bind: overElements(keepElements),
    }),
  ],
});

/** One element whose verdict is `decisive` settles the answer. Failing that, a NULL verdict makes it NULL. */
function quantifier(decisive: 0 | 1): Overload {
  const decide = ({ offsets, owners }: FlatList, verdicts: Vector): Vector => {
    const { values, nulls } = expectLayout(verdicts, 'int32');
    const answers = new Int32Array(offsets.length - 1).fill(decisive ^ 1);
    const unknown = new Uint8Array(answers.length);
    owners.forEach((row, at) => {
      if (nulls?.[at]) unknown[row] = 1;
      else if (values[at] === decisive) answers[row] = decisive;
    });
    return int32Vector(answers, nulls && unknown.map((flag, row) => (answers[row] === decisive ? 0 : flag)));
  };
  return vectorized({ args: [ARRAY, PREDICATE], returns: BOOLEAN, bind: overElements(decide) });
}

export const exists = defineFunction({
  name: 'exists',
  usage: 'exists(array, predicate)',
  doc: 'Whether `predicate` holds for some element: the OR of its results.',
  examples: [{ sql: 'exists(array(4, NULL), x -> x > 5)', result: 'NULL' }],
  lambdaParameters: elementAlone,
  overloads: [quantifier(1)],
});

export const forall = defineFunction({
  name: 'forall',
  usage: 'forall(array, predicate)',
  doc: 'Whether `predicate` holds for every element: the AND of its results.',
  examples: [{ sql: 'forall(array(4, NULL), x -> x > 5)', result: 'false' }],
  lambdaParameters: elementAlone,
  overloads: [quantifier(0)],
});

function zipKernel({ types }: BoundCall): VectorKernel {
  return (args, { length, applyLambda }) => {
    const lists = args.slice(0, 2).map((arg) => expectLayout(arg, 'list'));
    const nulls = unionNulls(lists[0].nulls, lists[1].nulls);
    const offsets = new Int32Array(length + 1);
    for (let row = 0; row < length; row++)
      offsets[row + 1] =
        offsets[row] + (nulls?.[row] ? 0 : Math.max(...lists.map(({ starts, ends }) => ends[row] - starts[row])));
    const owners = new Int32Array(offsets[length]);
    for (let row = 0; row < length; row++) owners.fill(row, offsets[row], offsets[row + 1]);
    const sides = lists.map(({ elements, starts, ends }, side) => {
      const positions = owners.map((row, at) => starts[row] + at - offsets[row]);
      return pick(
        elements,
        elementOf(types[side]),
        positions.map((position, at) => (position < ends[owners[at]] ? position : -1)),
      );
    });
    return listFromOffsets(applyLambda(2, sides, owners), offsets);
  };
}

export const zipWith = defineFunction({
  name: 'zip_with',
  usage: 'zip_with(a, b, function)',
  doc: 'An array of what `function` gives for the elements at each position. The shorter array is padded with NULLs.',
  examples: [{ sql: 'zip_with(array(4, 6), array(10), (x, y) -> x + y)', result: '[14,null]' }],
  lambdaParameters: (site) => [arrayArgument(site, 0).element, arrayArgument(site, 1).element],
  overloads: [vectorized({ args: [ARRAY, ARRAY, LAMBDA], returns: arrayOfResults, bind: zipKernel })],
});

/** Each round merges the next element of every array that still has one. Gives a state for each of `rows`. */
function foldInRounds(
  { elements, starts, ends }: ListVector,
  rows: Int32Array,
  initial: Vector,
  { applyLambda }: VectorContext,
): Vector {
  const finished: Piece[] = [];
  let active = rowRange(0, rows.length);
  let states = initial;
  for (let round = 0; active.length > 0; round++) {
    const isDone = Uint8Array.from(active, (at) => Number(starts[rows[at]] + round >= ends[rows[at]]));
    const [going, done] = [flaggedRows(isDone, 0), flaggedRows(isDone, 1)];
    if (done.length > 0) finished.push({ rows: gatherInt32(active, done), vector: gather(states, done) });
    active = gatherInt32(active, going);
    const owners = gatherInt32(rows, active);
    if (active.length > 0)
      states = applyLambda(
        2,
        [
          gather(states, going),
          gather(
            elements,
            owners.map((row) => starts[row] + round),
          ),
        ],
        owners,
      );
  }
  return finished.length === 0 ? initial : scatter(finished, rows.length);
}

function reduceKernel({ args, type }: BoundCall): VectorKernel {
  return ([arrays, initial], context) => {
    const rows = flaggedRows(arrays.nulls ?? new Uint8Array(context.length), 0);
    const states = foldInRounds(expectLayout(arrays, 'list'), rows, gather(initial, rows), context);
    const positions = new Int32Array(context.length).fill(-1);
    for (let at = 0; at < rows.length; at++) positions[rows[at]] = at;
    return pick(args.length > 3 ? context.applyLambda(3, [states], rows) : states, type, positions);
  };
}

/** The same type but for the names of fields. */
function sameShape(a: DataType, b: DataType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return sameType(a, b);
  const [left, right] = [innerTypes(a), innerTypes(b)];
  return left.length === right.length && left.every((part, index) => sameShape(part, right[index]));
}

export const reduce = defineFunction({
  name: 'aggregate',
  aliases: ['reduce'],
  usage: 'aggregate(array, initial, merge[, finish])',
  doc: 'Starts from `initial`, merges each element into that state in turn, and gives `finish` of the last state.',
  examples: [{ sql: 'aggregate(array(4, 6), 1, (product, x) -> product * x, product -> -product)', result: '-24' }],
  lambdaParameters: (site, index) => (index === 2 ? [site.types[1], ...elementAlone(site)] : [site.types[1]]),
  display: withDefaults(3, 'lambdafunction(namedlambdavariable(), namedlambdavariable())'),
  overloads: [
    vectorized({
      args: [ARRAY, ANY, LAMBDA, optional(LAMBDA)],
      returns(site) {
        const [, state, merged, finished = state] = site.types;
        if (sameShape(state, merged)) return finished;
        throw unexpectedInput(site, 2, quoteType(state));
      },
      nulls: 'accept',
      nullable: true,
      bind: reduceKernel,
    }),
  ],
});
