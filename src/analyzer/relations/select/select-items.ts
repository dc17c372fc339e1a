import { SparkError } from '../../../common/errors.js';
import { COLUMN_COUNT, checkLimit } from '../../../common/limits.js';
import type { Attribute, Expr, GeneratorCall } from '../../../plan/expr.js';
import { newAttribute } from '../../../plan/expr-builders.js';
import { operandsIn, subexpressions } from '../../../plan/expr-tree.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import { outputOf } from '../../../plan/plan-tree.js';
import type { Expression } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import { forbidOuterColumns } from '../../correlation.js';
import { inheritedName, nameParts } from '../../expressions/names.js';
import { asStar, expandStar } from '../../expressions/star.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { labelOf } from '../../labels.js';
import { forbidGenerators, hasWindow, windowNotAllowed } from '../../placement.js';
import { columnsOf, type Named, type Scope } from '../../scope.js';

export interface Item extends Named {
  /** Its name was given with AS, so later items and GROUP BY can use it. */
  readonly isAlias?: boolean;
  readonly isFromStar?: boolean;
}

export interface Generator {
  readonly call: GeneratorCall;
  readonly generated: readonly Attribute[];
}

/** The columns that a generator adds, under `names` if there are any. */
export function generatorColumns(call: GeneratorCall, names: readonly string[] = []): Attribute[] {
  const fields = call.type.kind === 'struct' ? call.type.fields : [];
  if (names.length > 0 && names.length !== fields.length) {
    const reason = `${labelOf(call)} gives ${fields.length} columns, but ${names.length} names follow it.`;
    throw new SparkError('UDTF_ALIAS_NUMBER_MISMATCH', reason);
  }
  if (hasWindow(call)) throw windowNotAllowed('a generator');
  for (const arg of operandsIn(call)) forbidGenerators(arg, 'NESTED_IN_EXPRESSIONS');
  return fields.map((field, index) => newAttribute(names[index] ?? field.name, field.type, field.nullable));
}

export function withGenerator(
  child: LogicalPlan,
  { call, generated }: Generator,
  outer: boolean,
  context: Context,
): LogicalPlan {
  if (outputOf(child).length > 0) forbidOuterColumns([call], 'a generator over a table', context);
  return withSubqueries({ kind: 'Generate', child, generator: call, generated, outer }, context);
}

export function withGenerators(input: LogicalPlan, generators: readonly Generator[], context: Context): LogicalPlan {
  return generators.reduce((child, generator) => withGenerator(child, generator, false, context), input);
}

/** A cast keeps the name of a column, but not that of a field inside one. */
function isCastOfField(operand: Expression, cast: Expr, context: Context): boolean {
  const isDotted =
    operand.kind === 'Field' || (operand.kind === 'ColumnName' && nameParts(operand.name, context).length > 1);
  return isDotted && subexpressions(cast).some(({ kind }) => kind === 'Field' || kind === 'Call');
}

function itemName(syntax: Expression, expr: Expr, context: Context): string {
  const named = syntax.kind === 'Cast' && syntax.child.kind !== 'Alias' ? syntax.child : syntax;
  const label = labelOf(expr);
  if (named !== syntax && isCastOfField(named, expr, context)) return label;
  const name = inheritedName(named, context);
  // A name that turned out to be a function without parentheses is shown as a call.
  return name === undefined || (named === syntax && label.toLowerCase() === `${name.toLowerCase()}()`) ? label : name;
}

/** The qualifier survives a projection that only passes a column on, as in `SELECT t.a FROM t ORDER BY t.a`. */
function qualifierOf(expr: Expr, scope: Scope): readonly string[] {
  if (expr.kind !== 'Attribute') return [];
  return scope.star.find((column) => column.expr.kind === 'Attribute' && column.expr.id === expr.id)?.qualifier ?? [];
}

/** Resolves a SELECT list. An item can use the aliases before it, where no input column has the name. */
export function resolveItems(
  written: readonly Expression[],
  scope: Scope,
  context: Context,
): { items: Item[]; generators: Generator[] } {
  const items: Item[] = [];
  const aliases: Named[] = [];
  const generators: Generator[] = [];
  const lateral: Scope = { ...scope, layers: [...scope.layers, { entries: aliases, role: 'lateral alias' }] };
  checkLimit(COLUMN_COUNT, written.length, 'The SELECT list');
  for (const each of written) {
    const syntax = each.kind === 'SqlExpression' ? context.host.parseExpression(each.text) : each;
    const star = asStar(syntax, lateral);
    if (star) {
      items.push(...expandStar(star, scope, context).map((column) => ({ ...column, isFromStar: true })));
      continue;
    }
    const names = syntax.kind === 'Alias' ? syntax.names : [];
    const expr = context.resolveExpression(syntax.kind === 'Alias' ? syntax.child : syntax, lateral, context);
    if (expr.kind === 'GeneratorCall') {
      const generated = generatorColumns(expr, names);
      generators.push({ call: expr, generated });
      items.push(...columnsOf(generated));
      if (names.length > 0) aliases.push(...columnsOf(generated));
      continue;
    }
    forbidGenerators(expr, 'NESTED_IN_EXPRESSIONS');
    if (names.length > 1)
      throw new SparkError('MULTI_ALIAS_WITHOUT_GENERATOR', 'Only a generator can be given several names.', {
        span: syntax.span,
      });
    const isAlias = names.length === 1;
    const item = {
      name: names[0] ?? itemName(syntax, expr, context),
      qualifier: isAlias ? [] : qualifierOf(expr, scope),
      expr,
      isAlias,
    };
    items.push(item);
    if (isAlias) aliases.push(item);
  }
  return { items, generators };
}
