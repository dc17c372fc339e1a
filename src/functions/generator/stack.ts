import { interleave } from '../../columnar/pick.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { field, INT, sameType, structType, VOID } from '../../types/data-type.js';
import { defineFunction, generator } from '../define.js';
import type { CallInfo, CallSite } from '../definition.js';
import { differingTypes, typeMismatch, unexpectedInput } from '../errors.js';
import { ANY, constant } from '../parameters.js';

/** Deals out values that were written row by row, giving the list of each column. */
function byColumn<T>(call: CallInfo, values: readonly T[]): T[][] {
  const width = Math.ceil(values.length / Number(call.constant(0)));
  return Array.from({ length: width }, (_, column) => values.filter((_, index) => index % width === column));
}

/** Pads the last rows with NULLs, and gives each NULL the type of its column. */
function fillGrid(site: CallSite): Expr[] {
  const [count, ...values] = site.args;
  if (count.type.kind !== 'int') throw unexpectedInput(site, 0, '"INT"');
  const height = site.constant(0);
  if (height === undefined) throw typeMismatch(site, 'NON_FOLDABLE_INPUT', 'the number of rows must be a constant');
  if (Number(height) < 1) throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'the number of rows must be positive');
  const types = byColumn(site, site.types.slice(1)).map((column) => {
    const known = column.filter(({ kind }) => kind !== 'void');
    if (!known.every((type) => sameType(type, known[0]))) throw differingTypes(site, known, 'STACK_COLUMN_DIFF_TYPES');
    return known.at(0) ?? VOID;
  });
  const cells = Array.from({ length: Number(height) * types.length }, (_, index) =>
    site.cast(values.at(index) ?? literal(null, VOID), types[index % types.length]),
  );
  return [count, ...cells];
}

export const stack = defineFunction({
  name: 'stack',
  usage: 'stack(rows, value, ...)',
  doc: 'Lays the values out in `rows` rows, whose columns are `col0`, `col1` and so on.',
  examples: [{ sql: "stack(2, 'a', 1, 'b')", result: 'a\t1\nb\tNULL' }],
  coerce: fillGrid,
  overloads: [
    generator({
      args: [constant(INT), ANY],
      rest: ANY,
      returns: (site) =>
        structType(byColumn(site, site.types.slice(1)).map(([type], index) => field(`col${index}`, type))),
      bind(call) {
        const height = Number(call.constant(0));
        return ([, ...values], length) => ({
          owners: new Int32Array(length * height).map((_, index) => index / height),
          columns: byColumn(call, values).map(interleave),
        });
      },
    }),
  ],
});
