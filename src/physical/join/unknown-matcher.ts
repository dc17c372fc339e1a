import { ExpressionCompiler } from '../../codegen/compile.js';
import type { Batch } from '../../columnar/batch.js';
import { gatherInt32 } from '../../columnar/gather.js';
import { unionNulls } from '../../columnar/nulls.js';
import { flaggedRows, flagRows } from '../../columnar/selection.js';
import type { Nulls } from '../../columnar/vector.js';
import type { Attribute, Expr } from '../../plan/expr.js';
import type { JoinOperator } from '../physical-plan.js';
import { buildJoinTable } from './join-table.js';
import { Matcher } from './matcher.js';

/**
 * For the probe rows that matched nothing, tells whether IN is NULL rather than false. That takes a NULL operand on one
 * side, so a row without one is tried only against the build rows with one, and usually there are none.
 */
export function unknownMatcher(
  operator: JoinOperator,
  build: Batch,
  partition: number,
  pause: () => unknown,
): ((probe: Batch, matched: Uint8Array) => Promise<Uint8Array>) | undefined {
  if (!operator.unknown) return undefined;
  const { matching, operands } = operator.unknown;
  const suspects = (
    columns: readonly Attribute[],
    exprs: readonly Expr[] | undefined,
  ): ((batch: Batch) => Uint8Array) => {
    if (!exprs) return (batch) => new Uint8Array(batch.length).fill(1);
    const evaluate = new ExpressionCompiler(columns, partition).compileAll(exprs);
    return (batch) =>
      evaluate(batch).reduce<Nulls>((union, { nulls }) => unionNulls(union, nulls), null) ??
      new Uint8Array(batch.length);
  };
  const matcherOf = (rows: Batch): Matcher =>
    new Matcher(buildJoinTable(rows, operator.build, matching), matching, operator, partition);
  const suspectProbes = suspects(
    operator.probe,
    operands?.map((key) => key.probe),
  );
  const withNulls = matcherOf(
    build.keep(
      flaggedRows(
        suspects(
          operator.build,
          operands?.map((key) => key.build),
        )(build),
        1,
      ),
    ),
  );
  let everyRow: Matcher | undefined;

  return async (probe, matched) => {
    const unknown = new Uint8Array(probe.length);
    const isSuspect = suspectProbes(probe);
    const unmatched = flaggedRows(matched, 0);
    const test = async (rows: Int32Array, matcher: Matcher): Promise<void> => {
      flagRows(unknown, gatherInt32(rows, flaggedRows(await matcher.matched(probe.keep(rows), pause), 1)));
    };
    if (withNulls.build.length > 0)
      await test(
        unmatched.filter((row) => !isSuspect[row]),
        withNulls,
      );
    if (isSuspect.includes(1)) {
      everyRow ??= matcherOf(build);
      await test(
        unmatched.filter((row) => isSuspect[row]),
        everyRow,
      );
    }
    return unknown;
  };
}
