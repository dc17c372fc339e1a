// Parts of a nested value: `s.field`, `a[0]`, `m['key']`.
import { evaluateConstant } from '../../codegen/compile.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { quoteType } from '../../functions/errors.js';
import { resolveBuiltIn } from '../../functions/resolve.js';
import type { Expr } from '../../plan/expr.js';
import { literal, structField } from '../../plan/expr-builders.js';
import { isFoldable } from '../../plan/expr-tree.js';
import { INT, STRING, type StructType } from '../../types/data-type.js';
import { type Context, callEnvironment, nameMatcher } from '../context.js';
import { labelled, labelOf, quoteExpr } from '../labels.js';

function fieldIndex({ fields }: StructType, name: string, context: Context): number {
  const same = nameMatcher(context);
  const [index, ...others] = fields.flatMap((field, index) => (same(field.name, name) ? [index] : []));
  if (index === undefined) {
    const reason = `There is no field ${quoteName(name)} among ${fields.map((field) => quoteName(field.name)).join(', ')}.`;
    throw new SparkError('FIELD_NOT_FOUND', reason, { parameters: { fieldName: quoteName(name) } });
  }
  if (others.length > 0)
    throw new SparkError('AMBIGUOUS_REFERENCE_TO_FIELDS', `Several fields are named ${quoteName(name)}.`);
  return index;
}

export function extractField(base: Expr, name: string, context: Context): Expr {
  const { type } = base;
  const label = `${labelOf(base)}.${name}`;
  if (type.kind === 'struct') return labelled(structField(base, fieldIndex(type, name, context)), label);
  if (type.kind !== 'array' || type.element.kind !== 'struct')
    return lookUp(base, labelled(literal(name, STRING), name), context);
  const args = [base, literal(fieldIndex(type.element, name, context), INT)];
  return labelled(resolveBuiltIn({ name: 'getarrayfield', args }, callEnvironment(context)), label);
}

function lookUp(base: Expr, key: Expr, context: Context): Expr {
  if (base.type.kind !== 'array' && base.type.kind !== 'map') {
    const reason = `${quoteExpr(base)} is ${quoteType(base.type)}, which has no parts.`;
    throw new SparkError('INVALID_EXTRACT_BASE_FIELD_TYPE', reason);
  }
  const item = resolveBuiltIn({ name: 'getitem', args: [base, key] }, callEnvironment(context));
  return labelled(item, `${labelOf(base)}[${labelOf(key)}]`);
}

export function extractItem(base: Expr, key: Expr, context: Context): Expr {
  const name = key.type.kind === 'string' && isFoldable(key) ? evaluateConstant(key) : null;
  if (typeof name === 'string' && base.type.kind !== 'map') return extractField(base, name, context);
  if (base.type.kind !== 'struct') return lookUp(base, key, context);
  throw new SparkError(
    'INVALID_EXTRACT_FIELD_TYPE',
    `A field is chosen by a constant string, not by ${quoteExpr(key)}.`,
  );
}
