// The text of the loop around a scalar kernel. It depends on the loop's shape alone: no value or name of the user's
// ever reaches it.
import { mayBeWide, storageOf } from '../columnar/vector.js';
import type { DataType } from '../types/data-type.js';

/** How values cross between a vector and a kernel. `boxed` ones go through a reader, or into an array of values. */
export type Passing = 'boolean' | 'int32' | 'int64' | 'decimal128' | 'float64' | 'boxed';

export interface LoopShape {
  readonly args: readonly { readonly passing: Passing | 'constant'; readonly hasNulls: boolean }[];
  readonly result: Passing;
  /** Rows flagged in `skip` are NULL already, and the kernel must not see them. */
  readonly skips: boolean;
}

export function passingOf(type: DataType): Passing {
  if (type.kind === 'boolean') return 'boolean';
  if (mayBeWide(type)) return 'decimal128';
  const storage = storageOf(type);
  return storage === 'int32' || storage === 'int64' || storage === 'float64' ? storage : 'boxed';
}

function load({ passing, hasNulls }: LoopShape['args'][number], index: number): string {
  if (passing === 'constant') return `a${index}`;
  if (passing === 'boxed') return `a${index}(i)`;
  const value = passing === 'boolean' ? `a${index}[i] === 1` : `a${index}[i]`;
  return hasNulls ? `nulls${index}[i] ? null : ${value}` : value;
}

function store(passing: Passing): string {
  if (passing === 'boolean') return 'else out[i] = +value;';
  if (passing !== 'decimal128') return 'else out[i] = value;';
  return 'else if (BigInt.asIntN(64, value) === value) out[i] = value;\n    else result.setWide(i, value);';
}

export function loopSource({ args, result, skips }: LoopShape): string {
  const parameters = args.map(({ hasNulls }, index) => (hasNulls ? `, a${index}, nulls${index}` : `, a${index}`));
  return `function loop(kernel, length, skip, result, out${parameters.join('')}) {
  for (let i = 0; i < length; i++) {${skips ? '\n    if (skip[i]) continue;' : ''}
    const value = kernel(${args.map(load).join(', ')});
    if (value === null) result.setNull(i);
    ${store(result)}
  }
}`;
}
