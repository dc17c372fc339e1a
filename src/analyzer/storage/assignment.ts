// Store assignment: how a query's value becomes the value of a table's column.
import { STORE_ASSIGNMENT } from '../../common/config/catalog.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { nullableType } from '../../datasource/schemas.js';
import { call } from '../../functions/calls.js';
import { castTo } from '../../functions/cast.js';
import { quoteType } from '../../functions/errors.js';
import type { Expr } from '../../plan/expr.js';
import { caseWhen, coalesce, literal, newAttribute, structField } from '../../plan/expr-builders.js';
import { canCast, canStoreAssign, canUpCast } from '../../types/cast/rules.js';
import { type DataType, isIntegral, isNumeric, STRING, type StructField } from '../../types/data-type.js';
import { hasBounds, withoutBounds } from '../../types/string-bounds.js';

function failingOnOverflow(value: Expr, { name }: StructField, type: DataType, settings: Settings): Expr {
  const reason = `A value of type ${quoteType(value.type)} is too large for the ${quoteType(type)} column ${quoteName(name)}. Use try_cast to store NULL instead.`;
  const failure = castTo(call('insert_overflow', literal(reason, STRING)), type, settings);
  const stored = coalesce([castTo(value, type, settings, 'try'), failure]);
  return caseWhen([[call('isnull', value), literal(null, type)]], stored);
}

function converted(value: Expr, column: StructField, settings: Settings): Expr {
  const from = value.type;
  const type = nullableType(withoutBounds(column.type));
  const policy = STORE_ASSIGNMENT.get(settings);
  const allowed = { ANSI: canStoreAssign, STRICT: canUpCast, LEGACY: () => canCast(from, type, 'legacy') }[policy];
  if (!allowed(from, type)) {
    const parameters = { colName: quoteName(column.name), srcType: quoteType(from), targetType: quoteType(type) };
    const reason = `The ${parameters.targetType} column ${parameters.colName} cannot take a ${parameters.srcType}. Cast the value.`;
    throw new SparkError('INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST', reason, { parameters });
  }
  if (policy === 'LEGACY') return castTo(value, type, settings, 'legacy');
  const mayOverflow = isNumeric(from) && (isIntegral(type) || type.kind === 'decimal') && !canUpCast(from, type);
  return mayOverflow ? failingOnOverflow(value, column, type, settings) : castTo(value, type, settings, 'ansi');
}

/** `value`, with the fields of its structs in the order of those of `type` that have their names. */
export function inFieldOrder(value: Expr, type: DataType, same: (a: string, b: string) => boolean): Expr {
  const from = value.type;
  if (from.kind === 'array' && type.kind === 'array') {
    return eachPart('transform', value, [from.element], ([element]) => inFieldOrder(element, type.element, same));
  }
  if (from.kind === 'map' && type.kind === 'map') {
    const parts = [from.key, from.value];
    const keyed = eachPart('transform_keys', value, parts, ([key]) => inFieldOrder(key, type.key, same));
    const keyType = keyed.type.kind === 'map' ? keyed.type.key : from.key;
    return eachPart('transform_values', keyed, [keyType, from.value], ([, each]) =>
      inFieldOrder(each, type.value, same),
    );
  }
  if (from.kind !== 'struct' || type.kind !== 'struct') return value;
  const extra = from.fields.find(({ name }) => !type.fields.some((each) => same(each.name, name)));
  if (extra) {
    const reason = `The table's struct has no field ${quoteName(extra.name)}.`;
    throw new SparkError('INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_STRUCT_FIELDS', reason);
  }
  const args = type.fields.flatMap(({ name, type: inner }) => {
    const index = from.fields.findIndex((each) => same(each.name, name));
    if (index >= 0) return [literal(name, STRING), inFieldOrder(structField(value, index), inner, same)];
    throw new SparkError('INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_FIND_DATA', `The data has no field ${quoteName(name)}.`);
  });
  const struct = call('named_struct', ...args);
  return caseWhen([[call('isnull', value), literal(null, struct.type)]], struct);
}

/** Maps the parts of a collection with the higher-order function `name`, unless `body` leaves them alone. */
function eachPart(name: string, value: Expr, types: readonly DataType[], body: (parts: Expr[]) => Expr): Expr {
  const parameters = types.map((type) => newAttribute('part', type));
  const result = body(parameters);
  if (result.kind === 'Attribute') return value;
  return call(name, value, { kind: 'Lambda', type: result.type, nullable: true, args: [result], parameters });
}

export function storeAssign(value: Expr, column: StructField, settings: Settings): Expr {
  const stored = converted(value, column, settings);
  return hasBounds(column.type) ? call('fit_strings', stored, literal(JSON.stringify(column.type), STRING)) : stored;
}
