// `withField` and `dropFields`.
import { SparkError } from '../../common/errors.js';
import { call } from '../../functions/calls.js';
import { quoteType } from '../../functions/errors.js';
import { resolveBuiltIn } from '../../functions/resolve.js';
import type { Expr } from '../../plan/expr.js';
import { caseWhen, literal, structField } from '../../plan/expr-builders.js';
import { STRING } from '../../types/data-type.js';
import { type Context, callEnvironment, nameMatcher } from '../context.js';
import { labelled, labelOf, quoteExpr } from '../labels.js';
import type { Named } from '../scope.js';

/** The fields of a struct. With `isPresent`, as they are where the struct is not NULL. */
export function partsOf(struct: Expr, isPresent = false): Named[] {
  if (struct.type.kind === 'struct')
    return struct.type.fields.map(({ name, nullable }, index) => {
      const expr = structField(struct, index);
      return { name, qualifier: [], expr: isPresent ? { ...expr, nullable } : expr };
    });
  throw new SparkError(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    `${quoteExpr(struct)} is ${quoteType(struct.type)}, not a struct.`,
  );
}

/** A struct of `fields`, which is NULL where `original` is. */
export function rebuiltStruct(original: Expr, fields: readonly Named[], context: Context): Expr {
  const args = fields.flatMap(({ name, expr }) => [literal(name, STRING), expr]);
  const struct = resolveBuiltIn({ name: 'named_struct', args }, callEnvironment(context));
  return original.nullable ? caseWhen([[call('isnotnull', original), struct]], literal(null, struct.type)) : struct;
}

/** Without a `value`, the field is dropped. */
export function updateField(struct: Expr, name: string, value: Expr | undefined, context: Context): Expr {
  const fields = partsOf(struct, true);
  const replacement: Named[] = value ? [{ name, qualifier: [], expr: value }] : [];
  const isNamed = (field: Named): boolean => nameMatcher(context)(field.name, name);
  const updated = fields.some(isNamed)
    ? fields.flatMap((field) => (isNamed(field) ? replacement : field))
    : [...fields, ...replacement];
  // Spark names a run of updates as one call.
  const head = labelOf(struct).startsWith('update_fields(')
    ? labelOf(struct).slice(0, -1)
    : `update_fields(${labelOf(struct)}`;
  const change = value ? `WithField(${labelOf(value)})` : 'dropfield()';
  if (updated.length > 0) return labelled(rebuiltStruct(struct, updated, context), `${head}, ${change})`);
  throw new SparkError('DATATYPE_MISMATCH.CANNOT_DROP_ALL_FIELDS', `${quoteExpr(struct)} would have no field left.`);
}
