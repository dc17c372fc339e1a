import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import { type DataType, isOrderable, typeSql } from '../types/data-type.js';
import type { CallSite } from './definition.js';

type Named = Pick<CallSite, 'name'>;

export const quoteType = (type: DataType): string => `"${typeSql(type)}"`;

/** The arguments do not suit the function. `subclass` is Spark's, under DATATYPE_MISMATCH. */
export function typeMismatch({ name }: Named, subclass: string, reason: string): SparkError {
  return new SparkError(`DATATYPE_MISMATCH.${subclass}`, `Cannot call ${quoteName(name)}: ${reason}.`, {
    parameters: { functionName: quoteName(name) },
  });
}

export function unexpectedInput(site: Named & Pick<CallSite, 'types'>, index: number, required: string): SparkError {
  const reason = `argument ${index + 1} must be ${required}, but it is ${quoteType(site.types[index])}`;
  return typeMismatch(site, 'UNEXPECTED_INPUT_TYPE', reason);
}

export function differingTypes(site: Named, types: readonly DataType[], subclass = 'DATA_DIFF_TYPES'): SparkError {
  return typeMismatch(site, subclass, `${[...new Set(types.map(quoteType))].join(' and ')} have no type in common`);
}

export function wrongArgumentCount({ name, args }: Named & { args: readonly unknown[] }, expected: string): SparkError {
  const parameters = { functionName: quoteName(name), expectedNum: expected, actualNum: String(args.length) };
  const reason = `${quoteName(name)} takes ${expected} ${expected === '1' ? 'argument' : 'arguments'}, not ${args.length}.`;
  return new SparkError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', reason, { parameters });
}

const ANSI_ADVICE = 'or set spark.sql.ansi.enabled to false';

export function divideByZero(): never {
  throw new SparkError('DIVIDE_BY_ZERO', `Division by zero. To get NULL instead, use try_divide ${ANSI_ADVICE}.`);
}

export function remainderByZero(): never {
  throw new SparkError(
    'REMAINDER_BY_ZERO',
    `Remainder of a division by zero. To get NULL instead, use try_mod ${ANSI_ADVICE}.`,
  );
}

export function arithmeticOverflow(type: DataType, operandCount = 2): never {
  // Spark gives the two small integer types a class of their own, except under a sign.
  const isSmall = operandCount === 2 && (type.kind === 'tinyint' || type.kind === 'smallint');
  const reason = `The result does not fit in ${quoteType(type)}. Use a wider type or a try_ function, ${ANSI_ADVICE}.`;
  throw new SparkError(isSmall ? 'BINARY_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW', reason);
}

/** For a `coerce` that adds arguments, after which the overloads no longer say how many may be written. */
export function checkArgumentCount(site: Named & Pick<CallSite, 'args'>, fewest: number, most = fewest): void {
  if (site.args.length < fewest || site.args.length > most)
    throw wrongArgumentCount(site, fewest === most ? `${most}` : `${fewest} to ${most}`);
}

export function checkOrderable(site: Named, type: DataType): void {
  if (!isOrderable(type))
    throw typeMismatch(site, 'INVALID_ORDERING_TYPE', `values of ${quoteType(type)} have no order`);
}

/** A value that the function cannot work with. `subclass` is Spark's, under INVALID_PARAMETER_VALUE. */
export function invalidParameter(name: string, subclass: string, reason: string): SparkError {
  return new SparkError(`INVALID_PARAMETER_VALUE.${subclass}`, `Invalid argument to ${quoteName(name)}: ${reason}.`, {
    parameters: { functionName: quoteName(name) },
  });
}

/** For an aggregate that has an order of its own, and so takes a window only as a whole partition. */
export function checkWholePartition({ name, window }: Pick<CallSite, 'name' | 'window'>): void {
  if (!window || (window.orderBy.length === 0 && window.start === 'unbounded' && window.end === 'unbounded')) return;
  throw new SparkError(
    'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
    `The window of ${quoteName(name)} can have neither ORDER BY nor a frame.`,
  );
}
