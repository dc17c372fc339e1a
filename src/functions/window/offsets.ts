import { concat } from '../../columnar/concat.js';
import { gather } from '../../columnar/gather.js';
import { pick } from '../../columnar/pick.js';
import { flaggedRows } from '../../columnar/selection.js';
import type { Vector } from '../../columnar/vector.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { implicitCast } from '../../types/coercion.js';
import { BOOLEAN, INT, VOID } from '../../types/data-type.js';
import { defineFunction, typeOfArgument, windowed } from '../define.js';
import type { CallSite, FunctionDefinition } from '../definition.js';
import { withDefaults } from '../display.js';
import { checkArgumentCount, quoteType, typeMismatch, unexpectedInput } from '../errors.js';
import { ANY, constant } from '../parameters.js';

/** Finds the row that is `steps` counted rows after the start of `row`, or before it when negative. -1 if there is none. */
function stepper({ nulls, length }: Vector, ignoreNulls: boolean): (row: number, steps: number) => number {
  if (!ignoreNulls || nulls === null) return (row, steps) => row + steps;
  const counted = flaggedRows(nulls, 0);
  const before = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) before[row + 1] = before[row] + 1 - nulls[row];
  return (row, steps) => counted[before[row] + steps] ?? -1;
}

const ignoresNulls = (site: CallSite): Expr => literal(site.ignoreNulls ?? false, BOOLEAN);

function shifting(direction: 1 | -1): Pick<FunctionDefinition, 'clauses' | 'coerce' | 'display' | 'overloads'> {
  return {
    clauses: ['ignoreNulls'],
    coerce(site) {
      checkArgumentCount(site, 1, 3);
      const [value, offset = literal(1, INT), fallback = literal(null, VOID)] = site.args;
      if (!implicitCast(fallback.type, value.type, site.ansi)) throw unexpectedInput(site, 2, quoteType(value.type));
      return [value, offset, site.cast(fallback, value.type), ignoresNulls(site)];
    },
    display: withDefaults(1, '1', 'NULL'),
    overloads: [
      windowed({
        args: [ANY, constant(INT), ANY, BOOLEAN],
        returns: typeOfArgument(0),
        bind(call) {
          const offset = direction * Number(call.constant(1));
          return ([values, , fallbacks], { length, partitions: { starts, ends } }) => {
            if (offset === 0) return values;
            const step = stepper(values, call.constant(3) === true);
            const rows = starts.map((start, row) => {
              const found = offset > 0 ? step(row + 1, offset - 1) : step(row, offset);
              return found >= start && found < ends[row] ? found : -1;
            });
            if (call.constant(2) === null) return pick(values, call.type, rows);
            return gather(
              concat([values, fallbacks]),
              rows.map((found, row) => (found < 0 ? length + row : found)),
            );
          };
        },
      }),
    ],
  };
}

export const lag = defineFunction({
  name: 'lag',
  usage: 'lag(value[, offset[, default]])',
  doc: 'The value `offset` rows earlier in the partition, by default one; or `default` when there is no such row.',
  examples: [{ sql: 'SELECT lag(x, 1, 0) OVER (ORDER BY x) FROM VALUES (5), (7) t(x)', result: '0\n5' }],
  ...shifting(-1),
});

export const lead = defineFunction({
  name: 'lead',
  usage: 'lead(value[, offset[, default]])',
  doc: 'The value `offset` rows later in the partition, by default one; or `default` when there is no such row.',
  examples: [{ sql: 'SELECT lead(x) OVER (ORDER BY x) FROM VALUES (5), (7) t(x)', result: '7\nNULL' }],
  ...shifting(1),
});

export const nthValue = defineFunction({
  name: 'nth_value',
  usage: 'nth_value(value, n)',
  doc: 'The value in the `n`th row of the frame, counting from 1.',
  examples: [{ sql: 'SELECT nth_value(x, 2) OVER (ORDER BY x) FROM VALUES (5), (7) t(x)', result: 'NULL\n7' }],
  clauses: ['ignoreNulls'],
  coerce(site) {
    checkArgumentCount(site, 2);
    return [...site.args, ignoresNulls(site)];
  },
  display: (args, { ignoreNulls }) => `nth_value(${args.join(', ')})${ignoreNulls ? ' ignore nulls' : ''}`,
  overloads: [
    windowed({
      args: [ANY, constant(INT), BOOLEAN],
      returns(site) {
        if (Number(site.constant(1)) > 0) return site.types[0];
        throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'the position must be positive');
      },
      usesFrame: true,
      bind:
        (call) =>
        ([values], rows) => {
          const { starts, ends } = rows.frames();
          const step = stepper(values, call.constant(2) === true);
          const steps = Number(call.constant(1)) - 1;
          const found = starts.map((start, row) => (step(start, steps) < ends[row] ? step(start, steps) : -1));
          return pick(values, call.type, found);
        },
    }),
  ],
});
