import type { Attribute, Binding, Expr } from '../../plan/expr.js';
import { idsOf, referencesOf } from '../../plan/expr-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { keepColumns, oneRow } from '../../plan/plan-builders.js';
import { expressionsOf, mapInputs, outerReferences, outputOf } from '../../plan/plan-tree.js';
import { mapItems, update } from '../../plan/transform.js';
import type { Rule } from '../rule.js';
import { matchesAtMostOnce } from '../uniqueness.js';

type Ids = ReadonlySet<number>;

/** `Array.filter`, except that it returns `items` itself when all pass. */
function only<T>(items: readonly T[], test: (item: T, index: number) => boolean): readonly T[] {
  return items.every(test) ? items : items.filter(test);
}

const readBy = (node: LogicalPlan): Attribute[] => referencesOf(expressionsOf(node));
const including = (ids: Ids, columns: readonly Attribute[]): Ids => new Set([...ids, ...idsOf(columns)]);

function exactly(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  return keepColumns(prune(plan, idsOf(columns)), columns);
}

/** `plan` with no column but the needed ones, for an operator that copies, holds or shuffles all that it is given. */
function narrow(plan: LogicalPlan, needed: Ids): LogicalPlan {
  if (plan.kind === 'Hint') return mapInputs(plan, (child) => narrow(child, needed));
  const pruned = prune(plan, needed);
  return keepColumns(
    pruned,
    outputOf(pruned).filter(({ id }) => needed.has(id)),
  );
}

/** As in Spark, a subquery whose value nobody reads is not run, and so cannot fail for having two rows. */
function onlyAddsColumns(join: Join): boolean {
  return (
    join.joinType === 'mark' || join.joinType === 'single' || (join.joinType === 'left' && matchesAtMostOnce(join))
  );
}

function pruneJoin(join: Join, needed: Ids): LogicalPlan {
  const added = outputOf(join).slice(outputOf(join.left).length);
  if (!added.some(({ id }) => needed.has(id)) && onlyAddsColumns(join)) return prune(join.left, needed);
  const read = including(needed, readBy(join));
  const right = narrow(join.right, read);
  return update(join, { left: narrow(join.left, including(read, join.lateral ? outerReferences(right) : [])), right });
}

/** For a node whose output is its own, so that its input need hold only what it reads. */
const withPrunedInput = (node: LogicalPlan): LogicalPlan =>
  mapInputs(node, (child) => prune(child, idsOf(readBy(node))));

/** For a node that hands its input's columns on. */
const withNarrowInput = (node: LogicalPlan, needed: Ids): LogicalPlan =>
  mapInputs(node, (child) => narrow(child, including(needed, readBy(node))));

/** `plan` without the work that no needed column depends on. Other columns may remain where they cost nothing. */
function prune(plan: LogicalPlan, needed: Ids): LogicalPlan {
  const used = <E extends Expr>(bindings: readonly Binding<E>[]): readonly Binding<E>[] =>
    only(bindings, ({ attribute }) => needed.has(attribute.id));
  const output = outputOf(plan);
  const usedPositions = <T>(row: readonly T[]): readonly T[] => only(row, (_, index) => needed.has(output[index].id));
  switch (plan.kind) {
    case 'Range':
    case 'PreviousRound':
      return plan;
    case 'Recursion':
      return mapInputs(plan, (input) => exactly(input, outputOf(input)));
    case 'Scan':
      return update(plan, { output: usedPositions(output) });
    case 'LocalRelation':
      return update(plan, { output: usedPositions(output), rows: mapItems(plan.rows, usedPositions) });
    case 'Project':
      return withPrunedInput(update(plan, { bindings: used(plan.bindings) }));
    case 'Aggregate': {
      const aggregates = used(plan.aggregates);
      return plan.groups.length + aggregates.length === 0 ? oneRow() : withPrunedInput(update(plan, { aggregates }));
    }
    case 'Expand':
      return withPrunedInput(
        update(plan, { output: usedPositions(output), projections: mapItems(plan.projections, usedPositions) }),
      );
    case 'Union':
      return update(plan, {
        output: usedPositions(output),
        inputs: mapItems(plan.inputs, (input) => exactly(input, usedPositions(outputOf(input)))),
      });
    case 'Join':
      return pruneJoin(plan, needed);
    case 'Window': {
      const functions = used(plan.functions);
      return functions.length === 0 ? prune(plan.child, needed) : withNarrowInput(update(plan, { functions }), needed);
    }
    case 'Sort':
    case 'Generate':
    case 'Repartition':
      return withNarrowInput(plan, needed);
    case 'Filter':
    case 'Limit':
    case 'Observe':
    case 'Hint':
      return mapInputs(plan, (child) => prune(child, including(needed, readBy(plan))));
  }
}

/** Neither reads nor computes nor carries a column that the result does not depend on. Groups stay, as they decide the rows. */
export const pruneColumns: Rule = { name: 'ColumnPruning', apply: (plan) => exactly(plan, outputOf(plan)) };
