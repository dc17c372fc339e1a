// Calls and casts: the expressions that compute, where the others only choose among their operands.

import { isUtf8 } from 'node:buffer';
import { Batch } from '../columnar/batch.js';
import { constantVector } from '../columnar/builder.js';
import { concat, scatter } from '../columnar/concat.js';
import { slice } from '../columnar/gather.js';
import { unionNulls, withNulls } from '../columnar/nulls.js';
import { flaggedRows } from '../columnar/selection.js';
import type { BytesVector, Nulls, Vector } from '../columnar/vector.js';
import { internalError, SparkError, withSpan } from '../common/errors.js';
import type { Kernel, VectorKernel } from '../functions/definition.js';
import { overloadOf } from '../functions/registry.js';
import { lasting } from '../memory/scratch.js';
import type { Call, Cast, Expr } from '../plan/expr.js';
import { converterFor } from '../types/cast/converter.js';
import { keepsRepresentation } from '../types/cast/representation.js';
import { type DataType, STRING, sameType } from '../types/data-type.js';
import { boundCall } from './bound-call.js';
import type { Compiler, Evaluator } from './evaluator.js';
import { isConstantArgument, kernelRunner } from './loop.js';
import { oncePerEntry } from './per-entry.js';

type Operands = readonly (Vector | undefined)[];

/** An operation apart from its operands. Those that it does not need as vectors stay `undefined`. */
interface Step {
  needsVector(arg: Expr): boolean;
  readonly isPure: boolean;
  run(operands: Operands, length: number, batch: Batch): Vector;
}

function kernelStep(expr: Call | Cast, kernel: Kernel, acceptsNulls: boolean): Step {
  const run = kernelRunner({ kernel, args: expr.args, type: expr.type, acceptsNulls });
  return { needsVector: (arg) => !isConstantArgument(arg), isPure: !acceptsNulls, run };
}

function vectorStep(expr: Call, kernel: VectorKernel, acceptsNulls: boolean, compiler: Compiler): Step {
  const bodies = expr.args.map((arg) =>
    arg.kind === 'Lambda' ? compiler.extend(arg.parameters).compile(arg.args[0]) : undefined,
  );
  const constants = expr.args.map((arg) => repeater(arg));
  return {
    needsVector: (arg) => arg.kind !== 'Lambda' && arg.kind !== 'Literal',
    isPure: !acceptsNulls && bodies.every((body) => body === undefined),
    run(operands, length, batch) {
      const args = operands.map((operand, index) => operand ?? constants[index](length));
      const applyLambda = (index: number, parameters: readonly Vector[], owners: Int32Array): Vector => {
        const body = bodies[index];
        if (!body) throw internalError(`Argument ${index} of ${expr.name} is not a lambda.`);
        return body(batch.take(owners).beside(Batch.of(owners.length, parameters)));
      };
      const result = kernel(args, { length, applyLambda });
      if (acceptsNulls) return result;
      return args.reduce((vector, arg, index) => (bodies[index] ? vector : withNulls(vector, arg.nulls)), result);
    },
  };
}

/** Vectors of a literal's value, of any length, over one allocation. Anything but a literal gives NULLs. */
export function repeater(expr: Expr): (length: number) => Vector {
  let longest: Vector | undefined;
  return (length) => {
    if (!longest || longest.length < length)
      longest = lasting(() => constantVector(expr.type, expr.kind === 'Literal' ? expr.value : null, length));
    return slice(longest, 0, length);
  };
}

function holdsUtf8({ data, starts, ends, length }: BytesVector): boolean {
  for (let row = 0; row < length; row++) {
    let bits = 0;
    for (let at = starts[row], end = ends[row]; at < end; at++) bits |= data[at];
    if (bits > 0x7f && !isUtf8(data.subarray(starts[row], ends[row]))) return false;
  }
  return true;
}

function castStep(expr: Cast): Step {
  const step = kernelStep(expr, converterFor(expr.args[0].type, expr.type, expr.mode, expr.settings), false);
  if (expr.args[0].type.kind !== 'binary' || !sameType(expr.type, STRING)) return step;
  // Binaries that are valid UTF-8, as Kafka's values mostly are, are strings already.
  const run: Step['run'] = ([bytes], ...rest) =>
    bytes?.kind === 'bytes' && holdsUtf8(bytes) ? bytes : step.run([bytes], ...rest);
  return { ...step, run };
}

function stepOf(expr: Call | Cast, compiler: Compiler): Step {
  if (expr.kind === 'Cast') return castStep(expr);
  const overload = overloadOf(expr);
  const call = boundCall(expr, compiler.partition);
  if (overload.kind === 'scalar') return kernelStep(expr, overload.bind(call), overload.acceptsNulls);
  if (overload.kind === 'vectorized') return vectorStep(expr, overload.bind(call), overload.acceptsNulls, compiler);
  throw internalError(`${expr.name} is not a scalar function.`);
}

/** Binding can fail on a bad constant. Like Spark, fail only if a row gets as far as the call. */
function stepOrFailure(expr: Call | Cast, compiler: Compiler): Step {
  try {
    return stepOf(expr, compiler);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return kernelStep(
      expr,
      () => {
        throw error;
      },
      false,
    );
  }
}

/** Halves the rows until those on which the step fails stand alone. */
function forgiving(expr: Expr, run: Step['run']): Step['run'] {
  const attempt: Step['run'] = (operands, length, batch) => {
    try {
      return run(operands, length, batch);
    } catch (error) {
      if (!(error instanceof SparkError) || /^(INTERNAL_ERROR|NOT_IMPLEMENTED)/.test(error.errorClass)) throw error;
      if (length <= 1) return constantVector(expr.type, null, length);
      const part = (start: number, end: number): Vector =>
        attempt(
          operands.map((operand) => operand && slice(operand, start, end)),
          end - start,
          batch.slice(start, end),
        );
      return concat([part(0, length >> 1), part(length >> 1, length)]);
    }
  };
  return attempt;
}

/**
 * Spark stops at the first NULL operand, so a later one cannot fail on that row. Evaluating every row is quicker, so
 * those rows are left out only after a failure.
 */
function evaluateAfter(earlier: Operands, operand: Evaluator, type: DataType, batch: Batch): Vector {
  try {
    return operand(batch);
  } catch (error) {
    const nulls = earlier.reduce<Nulls>((union, vector) => unionNulls(union, vector?.nulls ?? null), null);
    if (!(error instanceof SparkError) || !nulls?.includes(1)) throw error;
    const [needed, skipped] = [flaggedRows(nulls, 0), flaggedRows(nulls, 1)];
    const pieces = [{ rows: skipped, vector: constantVector(type, null, skipped.length) }];
    if (needed.length > 0) pieces.push({ rows: needed, vector: operand(batch.keep(needed)) });
    return scatter(pieces, batch.length);
  }
}

export function compileOperation(expr: Call | Cast, compiler: Compiler, nullOnError = false): Evaluator {
  if (expr.kind === 'Cast' && keepsRepresentation(expr.args[0].type, expr.type)) return compiler.compile(expr.args[0]);
  const step = stepOrFailure(expr, compiler);
  const operands = expr.args.map((arg) => (step.needsVector(arg) ? compiler.compile(arg) : undefined));
  const attempt = nullOnError ? forgiving(expr, step.run) : step.run;
  const run: Step['run'] = (vectors, length, batch) => withSpan(expr.span, () => attempt(vectors, length, batch));

  const [column, ...otherColumns] = operands.filter((operand) => operand !== undefined);
  const isVolatile = expr.kind === 'Call' && expr.volatile;
  if (column && otherColumns.length === 0 && step.isPure && !isVolatile) {
    const apply = oncePerEntry((vector) =>
      run(
        operands.map((operand) => operand && vector),
        vector.length,
        Batch.of(vector.length, []),
      ),
    );
    return (batch) => apply(column(batch));
  }
  return (batch) => {
    const vectors: (Vector | undefined)[] = [];
    for (const [index, operand] of operands.entries()) {
      const earlier = step.isPure ? vectors : [];
      vectors.push(operand && evaluateAfter(earlier, operand, expr.args[index].type, batch));
    }
    return run(vectors, batch.length, batch);
  };
}
