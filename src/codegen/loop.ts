import { unionNulls } from '../columnar/nulls.js';
import { valueReader } from '../columnar/reader.js';
import type { Nulls, Vector } from '../columnar/vector.js';
import type { Kernel } from '../functions/definition.js';
import type { Expr } from '../plan/expr.js';
import type { DataType } from '../types/data-type.js';
import { LoopResult } from './loop-result.js';
import { type LoopShape, loopSource, passingOf } from './loop-source.js';

type Loop = (kernel: Kernel, length: number, skip: Nulls, result: LoopResult, out: unknown, ...args: unknown[]) => void;

/**
 * V8 inlines the kernel only while a loop has called no other, so each kernel's code gets loops of its own. They
 * outlive the query: the next one that multiplies two decimals finds that loop already optimized.
 */
const loops = new Map<string, Loop>();

function loopFor(kernel: Kernel, shape: LoopShape): Loop {
  const source = loopSource(shape);
  const key = `${shape.args.map((arg) => arg.passing)}>${shape.result}${source}${kernel}`;
  let loop = loops.get(key);
  if (!loop) {
    // The number keeps V8 from sharing compiled code, and so type feedback, between loops with the same text.
    loop = new Function(`'use strict'; return ${source} // ${loops.size}`)() as Loop;
    loops.set(key, loop);
  }
  return loop;
}

export interface KernelCall {
  readonly kernel: Kernel;
  readonly args: readonly Expr[];
  readonly type: DataType;
  readonly acceptsNulls: boolean;
}

/** A NULL literal goes as a vector, so that it takes the same path as any other NULL. */
export const isConstantArgument = (arg: Expr): boolean => arg.kind === 'Literal' && arg.value !== null;

/** `nullable` has a 1 for each argument whose vector holds NULLs. */
export function shapeOf({ args, type, acceptsNulls }: Omit<KernelCall, 'kernel'>, nullable: string): LoopShape {
  return {
    args: args.map((arg, index) => {
      const passing = isConstantArgument(arg) ? 'constant' : passingOf(arg.type);
      return { passing, hasNulls: acceptsNulls && passing !== 'boxed' && nullable[index] === '1' };
    }),
    result: passingOf(type),
    skips: !acceptsNulls && nullable.includes('1'),
  };
}

/** Runs a kernel over vectors. A constant argument needs no vector. */
export function kernelRunner(call: KernelCall): (vectors: readonly (Vector | undefined)[], length: number) => Vector {
  const variants = new Map<string, { shape: LoopShape; loop: Loop }>();
  const variantFor = (nullable: string): { shape: LoopShape; loop: Loop } => {
    const shape = shapeOf(call, nullable);
    const variant = { shape, loop: loopFor(call.kernel, shape) };
    variants.set(nullable, variant);
    return variant;
  };
  return (vectors, length) => {
    const nullable = vectors.map((vector) => (vector?.nulls ? '1' : '0')).join('');
    const { shape, loop } = variants.get(nullable) ?? variantFor(nullable);
    const inputs: unknown[] = [];
    let skip: Nulls = null;
    for (const [index, arg] of call.args.entries()) {
      const vector = vectors[index];
      if (!vector) inputs.push(arg.kind === 'Literal' ? arg.value : null);
      else inputs.push('values' in vector ? vector.values : valueReader(vector, arg.type));
      if (shape.args[index].hasNulls) inputs.push(vector?.nulls);
      if (shape.skips) skip = unionNulls(skip, vector?.nulls ?? null);
    }
    const result = new LoopResult(shape.result, length);
    loop(call.kernel, length, skip, result, result.out, ...inputs);
    return result.toVector(call.type, skip);
  };
}
