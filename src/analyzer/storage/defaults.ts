import type { StoredColumn } from '../../catalog/entries.js';
import { evaluateConstant } from '../../codegen/compile.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { nullableType } from '../../datasource/schemas.js';
import { castTo } from '../../functions/cast.js';
import { quoteType } from '../../functions/errors.js';
import type { Expr, Literal } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { containsExpr, isFoldable } from '../../plan/expr-tree.js';
import { canStoreAssign, canUpCast } from '../../types/cast/rules.js';
import { isNested } from '../../types/data-type.js';
import { boundsFitter, withoutBounds } from '../../types/string-bounds.js';
import type { Context } from '../context.js';
import { EMPTY_SCOPE } from '../scope.js';

/** The value that a column gets when an INSERT gives it none: its DEFAULT, or else NULL. */
export function defaultOf({ name, type: declared, defaultValue }: StoredColumn, context: Context): Literal {
  const type = nullableType(withoutBounds(declared));
  if (defaultValue === undefined) return literal(null, type);
  const invalid = (subclass: string, problem: string): SparkError =>
    new SparkError(`INVALID_DEFAULT_VALUE.${subclass}`, `The default ${defaultValue} of ${quoteName(name)} ${problem}`);
  let expr: Expr;
  try {
    expr = context.resolveExpression(context.host.parseExpression(defaultValue), EMPTY_SCOPE, context);
  } catch (error) {
    throw error instanceof SparkError ? invalid('UNRESOLVED_EXPRESSION', `is not valid. ${error.reason}`) : error;
  }
  if (containsExpr(expr, ({ kind }) => kind === 'Subquery')) throw invalid('SUBQUERY_EXPRESSION', 'has a subquery.');
  if (!isFoldable(expr)) throw invalid('NOT_CONSTANT', 'is not a constant.');
  const isSafe = canUpCast(expr.type, type);
  const isPlain = canStoreAssign(expr.type, type) || (expr.type.kind === 'string' && type.kind !== 'boolean');
  const value =
    isSafe || (isPlain && !isNested(type)) ? evaluateConstant(castTo(expr, type, context.settings, 'try')) : null;
  if (value === null && !isSafe) throw invalid('DATA_TYPE', `is not a valid ${quoteType(type)}.`);
  return literal(boundsFitter(declared, 'write')(value), type);
}
