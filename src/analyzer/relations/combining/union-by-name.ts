// `unionByName`: both sides are put in one order of columns and fields, after which they match by position.
import { notImplemented, SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import type { Expr } from '../../../plan/expr.js';
import { literal } from '../../../plan/expr-builders.js';
import { type DataType, innerTypes } from '../../../types/data-type.js';
import { type Context, nameMatcher } from '../../context.js';
import { partsOf, rebuiltStruct } from '../../expressions/struct-updates.js';
import { type Named, type Resolved, visible } from '../../scope.js';
import { projectItems } from '../projection.js';

function fieldNamesIn(type: DataType): string[] {
  const own = type.kind === 'struct' ? type.fields.map(({ name }) => name.toLowerCase()) : [];
  return [...own, ...innerTypes(type).flatMap(fieldNamesIn)];
}

function alignValues(left: Expr, right: Expr, allowsMissing: boolean, context: Context): Expr[] {
  const [a, b] = [left, right].map(({ type }) => JSON.stringify(fieldNamesIn(type)));
  if (a === b || left.type.kind !== right.type.kind) return [left, right];
  if (left.type.kind !== 'struct')
    throw notImplemented('unionByName of arrays or maps whose structs differ in their fields');
  const sides = align(partsOf(left, true), partsOf(right, true), allowsMissing, context);
  return [left, right].map((struct, side) => rebuiltStruct(struct, sides[side], context));
}

function align(left: readonly Named[], right: readonly Named[], allowsMissing: boolean, context: Context): Named[][] {
  const same = nameMatcher(context);
  const find = (side: readonly Named[], wanted: Named): Expr => {
    const [found, other] = side.filter(({ name }) => same(name, wanted.name));
    if (other)
      throw new SparkError('COLUMN_ALREADY_EXISTS', `unionByName finds ${quoteName(wanted.name)} twice on one side.`);
    if (found || allowsMissing) return found?.expr ?? literal(null, wanted.expr.type);
    const reason = `Only one side of unionByName has ${quoteName(wanted.name)}. Pass allowMissingColumns to fill it with NULL.`;
    throw new SparkError(side === right ? 'UNRESOLVED_COLUMN_AMONG_FIELD_NAMES' : 'NUM_COLUMNS_MISMATCH', reason);
  };
  const all = [...left, ...right.filter((column) => !left.some(({ name }) => same(name, column.name)))];
  const pairs = all.map((column) => alignValues(find(left, column), find(right, column), allowsMissing, context));
  return [0, 1].map((side) => all.map((column, index) => ({ ...column, expr: pairs[index][side] })));
}

export function alignedByName(left: Resolved, right: Resolved, allowsMissing: boolean, context: Context): Resolved[] {
  const sides = align(visible(left.columns), visible(right.columns), allowsMissing, context);
  // A side that is in order stays as it is, so that a long chain stays one union.
  return [left, right].map((input, side) => {
    const isInOrder = (item: Named, index: number): boolean =>
      item.expr === input.columns[index]?.expr && item.name === input.columns[index].name;
    return sides[side].every(isInOrder) ? input : projectItems(input.plan, sides[side], context);
  });
}
