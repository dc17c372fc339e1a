import { evaluateConstant } from '../../../codegen/compile.js';
import { ANSI_MODE } from '../../../common/config/dialect.js';
import { SparkError } from '../../../common/errors.js';
import { castTo } from '../../../functions/cast.js';
import { quoteType } from '../../../functions/errors.js';
import type { Expr } from '../../../plan/expr.js';
import { anyNullable, newAttribute } from '../../../plan/expr-builders.js';
import { containsExpr, isFoldable } from '../../../plan/expr-tree.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { commonTypeWithoutStrings } from '../../../types/coercion.js';
import { withoutBounds } from '../../../types/string-bounds.js';
import type { Value } from '../../../types/value.js';
import type { Context } from '../../context.js';
import { unsupportedSubquery } from '../../correlation.js';
import { quoteExpr } from '../../labels.js';
import { columnsOf, EMPTY_SCOPE, type Resolved } from '../../scope.js';

const invalid = (subclass: string, reason: string): SparkError =>
  new SparkError(`INVALID_INLINE_TABLE.${subclass}`, reason);

function evaluateCell(cell: Expr): Value {
  try {
    return evaluateConstant(cell);
  } catch (cause) {
    if (!(cause instanceof SparkError) || /^(INTERNAL_ERROR|NOT_IMPLEMENTED)/.test(cause.errorClass)) throw cause;
    const reason = `VALUES cannot compute ${quoteExpr(cell)}. ${cause.reason}`;
    throw new SparkError('INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION', reason, { span: cause.span, cause });
  }
}

export function resolveValues({ rows: written }: Extract<Relation, { kind: 'Values' }>, context: Context): Resolved {
  const { settings } = context;
  const rows = written.map((row) => row.map((cell) => context.resolveExpression(cell, EMPTY_SCOPE, context)));
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (ragged >= 0)
    throw invalid(
      'NUM_COLUMNS_MISMATCH',
      `Row ${ragged + 1} has ${rows[ragged].length} values, and the first has ${rows[0].length}.`,
    );
  const variable = rows.flat().find((cell) => !isFoldable(cell));
  if (variable && containsExpr(variable, ({ kind }) => kind === 'Subquery'))
    throw unsupportedSubquery('SCALAR_SUBQUERY_IN_VALUES', 'VALUES cannot hold a subquery.');
  if (variable)
    throw invalid(
      'CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
      `VALUES takes constants, and ${quoteExpr(variable)} is not one.`,
    );

  const output = rows[0].map((_, index) => {
    const cells = rows.map((row) => row[index]);
    const type = commonTypeWithoutStrings(
      cells.map((cell) => cell.type),
      ANSI_MODE.get(settings),
    );
    if (type) return newAttribute(`col${index + 1}`, type, anyNullable(cells));
    const listed = [...new Set(cells.map((cell) => quoteType(cell.type)))].join(' and ');
    throw invalid('INCOMPATIBLE_TYPES_IN_INLINE_TABLE', `Column ${index + 1} mixes ${listed}.`);
  });
  const values = rows.map((row) => row.map((cell, index) => evaluateCell(castTo(cell, output[index].type, settings))));
  return { plan: { kind: 'LocalRelation', output, rows: values }, columns: columnsOf(output) };
}

export function resolveLocalRelation({ schema, data: rows }: Extract<Relation, { kind: 'LocalRelation' }>): Resolved {
  const output = schema.fields.map(({ name, type, nullable }) => newAttribute(name, withoutBounds(type), nullable));
  return { plan: { kind: 'LocalRelation', output, rows }, columns: columnsOf(output) };
}
