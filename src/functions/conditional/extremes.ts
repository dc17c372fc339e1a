import { concat } from '../../columnar/concat.js';
import { gather } from '../../columnar/gather.js';
import { valueComparator } from '../../columnar/ordering.js';
import { rowRange } from '../../columnar/selection.js';
import { commonTypeWithoutStrings } from '../../types/coercion.js';
import { unify } from '../coercion.js';
import { defineFunction, typeOfArgument, vectorized } from '../define.js';
import type { FunctionDefinition, VectorKernel } from '../definition.js';
import { ORDERABLE } from '../parameters.js';

function choosing(sign: 1 | -1): Pick<FunctionDefinition, 'coerce' | 'overloads'> {
  const kernel: VectorKernel = (args, { length }) => {
    const all = concat(args);
    const { nulls } = all;
    const compare = valueComparator(all, all);
    const best = rowRange(0, length);
    for (let at = length; at < all.length; at++) {
      const row = at % length;
      if (!nulls?.[at] && (nulls?.[best[row]] || sign * compare(at, best[row]) > 0)) best[row] = at;
    }
    return gather(all, best);
  };
  return {
    coerce: (site) => unify(site, site.args, commonTypeWithoutStrings),
    overloads: [
      vectorized({
        args: [ORDERABLE, ORDERABLE],
        rest: ORDERABLE,
        returns: typeOfArgument(0),
        nulls: 'accept',
        nullable: ({ args }) => args.every((arg) => arg.nullable),
        bind: () => kernel,
      }),
    ],
  };
}

export const greatest = defineFunction({
  name: 'greatest',
  usage: 'greatest(value, value, ...)',
  doc: 'The greatest argument that is not NULL.',
  examples: [{ sql: 'greatest(3, NULL, 8)', result: '8' }],
  ...choosing(1),
});

export const least = defineFunction({
  name: 'least',
  usage: 'least(value, value, ...)',
  doc: 'The least argument that is not NULL.',
  examples: [{ sql: "least('flint', NULL, 'steel')", result: 'flint' }],
  ...choosing(-1),
});
