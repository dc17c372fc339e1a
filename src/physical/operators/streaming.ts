// The operators that handle each batch on its own.
import { boundCall } from '../../codegen/bound-call.js';
import { compileSelector } from '../../codegen/branching.js';
import { ExpressionCompiler } from '../../codegen/compile.js';
import { Batch, LazyVector } from '../../columnar/batch.js';
import { constantVector } from '../../columnar/builder.js';
import { concat } from '../../columnar/concat.js';
import { gather, gatherInt32 } from '../../columnar/gather.js';
import { bucketRows, otherRows } from '../../columnar/selection.js';
import { storedTypes } from '../../columnar/vector.js';
import { internalError, withSpan } from '../../common/errors.js';
import type { GeneratedRows } from '../../functions/definition.js';
import { overloadOf } from '../../functions/registry.js';
import type { Expr, GeneratorCall } from '../../plan/expr.js';
import type { OperatorOf } from '../physical-plan.js';
import type { Batches, BatchTask } from './operator.js';

/** A column that is only passed on stays lazy. */
function compileProjection(exprs: readonly Expr[], compiler: ExpressionCompiler): (batch: Batch) => Batch {
  const columns = exprs.map((expr): ((batch: Batch) => LazyVector) => {
    if (expr.kind === 'Attribute') {
      const position = compiler.positionOf(expr);
      return (batch) => batch.columns[position];
    }
    const evaluate = compiler.compile(expr);
    return (batch) => new LazyVector(evaluate(batch));
  });
  return (batch) =>
    new Batch(
      batch.length,
      columns.map((column) => column(batch)),
    );
}

export async function* project(
  { input, bindings }: OperatorOf<'Project'>,
  { parents: [batches], partition }: BatchTask,
): Batches {
  const apply = compileProjection(
    bindings.map(({ expr }) => expr),
    new ExpressionCompiler(input, partition),
  );
  for await (const batch of batches) yield apply(batch);
}

export async function* expand(
  { input, projections }: OperatorOf<'Expand'>,
  { parents: [batches], partition }: BatchTask,
): Batches {
  const compiler = new ExpressionCompiler(input, partition);
  const appliers = projections.map((exprs) => compileProjection(exprs, compiler));
  for await (const batch of batches) for (const apply of appliers) yield apply(batch);
}

export async function* filter(
  { input, condition }: OperatorOf<'Filter'>,
  { parents: [batches], partition }: BatchTask,
): Batches {
  const select = compileSelector(condition, new ExpressionCompiler(input, partition));
  for await (const batch of batches) {
    const rows = select(batch);
    if (rows.length > 0) yield batch.keep(rows);
  }
}

export async function* limit(
  { count, offset }: Omit<OperatorOf<'Limit'>, 'kind'>,
  { parents: [batches] }: Pick<BatchTask, 'parents'>,
): Batches {
  if (count === 0) return;
  let seen = 0;
  for await (const batch of batches) {
    const [start, end] = [Math.max(offset - seen, 0), Math.min(offset + count - seen, batch.length)];
    if (start < end) yield batch.slice(start, end);
    seen += batch.length;
    if (seen >= offset + count) return;
  }
}

/** Adds a row of NULLs, in its place, for each input row that generated none. */
function padded({ owners, columns }: GeneratedRows, length: number, generator: GeneratorCall): GeneratedRows {
  const barren = otherRows(owners, length);
  const all = Int32Array.from([...owners, ...barren]);
  const { rows } = bucketRows(all, length);
  const nulls = storedTypes(generator.type).map((type) => constantVector(type, null, barren.length));
  return {
    owners: gatherInt32(all, rows),
    columns: columns.map((column, index) => gather(concat([column, nulls[index]]), rows)),
  };
}

export async function* generate(
  { input, generator, outer }: OperatorOf<'Generate'>,
  { parents: [batches], partition }: BatchTask,
): Batches {
  const overload = overloadOf(generator);
  if (overload.kind !== 'generator') throw internalError(`${generator.name} is not a generator.`);
  const run = overload.bind(boundCall(generator, partition));
  const argumentsOf = new ExpressionCompiler(input, partition).compileAll(generator.args);
  for await (const batch of batches) {
    const generated = withSpan(generator.span, () => run(argumentsOf(batch), batch.length));
    const { owners, columns } = outer ? padded(generated, batch.length, generator) : generated;
    let start = 0;
    for (const part of Batch.of(owners.length, columns).split()) {
      yield batch.take(owners.subarray(start, start + part.length)).beside(part);
      start += part.length;
    }
  }
}
