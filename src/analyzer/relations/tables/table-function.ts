import { evaluateConstant } from '../../../codegen/compile.js';
import { notImplemented, SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { castTo } from '../../../functions/cast.js';
import { typeMismatch, wrongArgumentCount } from '../../../functions/errors.js';
import type { Expr } from '../../../plan/expr.js';
import { newAttribute } from '../../../plan/expr-builders.js';
import { isFoldable } from '../../../plan/expr-tree.js';
import { oneRow } from '../../../plan/plan-builders.js';
import type { FunctionCall, Relation } from '../../../plan/unresolved/query.js';
import { BIGINT, isNumeric } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { nameParts } from '../../expressions/names.js';
import { quoteExpr } from '../../labels.js';
import { requireRowLevel } from '../../placement.js';
import { findRoutine, unimplementedRoutine } from '../../routines/lookup.js';
import { callSqlTableFunction } from '../../routines/sql-function.js';
import { columnsOf, EMPTY_SCOPE, type Resolved, scopeOf } from '../../scope.js';
import { generatorColumns, withGenerator } from '../select/select-items.js';
import { resolveReadFiles } from './read-files.js';

function resolveRange(args: readonly Expr[], { settings }: Context): Resolved {
  const site = { name: 'range', args };
  if (args.length < 1 || args.length > 4) throw wrongArgumentCount(site, '1 to 4');
  const numbers = args.map((arg) => {
    if (!isFoldable(arg))
      throw new SparkError('NON_FOLDABLE_ARGUMENT', `range takes constants, and ${quoteExpr(arg)} is not one.`);
    const value =
      isNumeric(arg.type) || arg.type.kind === 'string' ? evaluateConstant(castTo(arg, BIGINT, settings)) : null;
    if (typeof value !== 'bigint')
      throw new SparkError('UNEXPECTED_INPUT_TYPE', `range takes whole numbers, and ${quoteExpr(arg)} is not one.`);
    return value;
  });
  const [start, end, step = 1n, partitions] = numbers.length === 1 ? [0n, ...numbers] : numbers;
  if (step === 0n) throw new SparkError('FAILED_FUNCTION_CALL', 'The step of range cannot be zero.');
  if (partitions !== undefined && partitions < 1n)
    throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'the number of partitions must be positive');
  const output = [newAttribute('id', BIGINT, false)];
  return {
    plan: {
      kind: 'Range',
      output,
      start,
      end,
      step,
      partitions: partitions === undefined ? undefined : Number(partitions),
    },
    columns: columnsOf(output),
  };
}

type Generation = Pick<Extract<Relation, { kind: 'LateralView' }>, 'generator' | 'outer' | 'alias' | 'columns'>;

/** `input` with the columns of a generator added, as in LATERAL VIEW. */
export function generate(
  input: Resolved,
  { generator: syntax, outer, alias, columns }: Generation,
  context: Context,
): Resolved {
  const generator = context.resolveExpression(syntax, scopeOf(input.columns), context);
  if (generator.kind !== 'GeneratorCall') {
    throw new SparkError('UNSUPPORTED_GENERATOR.NOT_GENERATOR', `${quoteExpr(generator)} does not generate rows.`, {
      span: syntax.span,
    });
  }
  for (const arg of generator.args) requireRowLevel(arg, 'FROM');
  const generated = generatorColumns(generator, columns).map((column) => ({
    ...column,
    nullable: column.nullable || outer,
  }));
  return {
    plan: withGenerator(input.plan, { call: generator, generated }, outer, context),
    columns: [...input.columns, ...columnsOf(generated, alias === undefined ? [] : [alias])],
  };
}

export function resolveTableFunction(
  { name, args, span }: Extract<Relation, { kind: 'TableFunction' }>,
  context: Context,
): Resolved {
  const parts = nameParts(name, context);
  const routine = findRoutine(parts, context);
  if (routine && 'body' in routine) return callSqlTableFunction(routine, args, context);
  const builtIn = parts.length === 1 ? parts[0].toLowerCase() : '';
  if (builtIn === 'read_files') return resolveReadFiles(args, context);
  if (builtIn === 'unnest') throw notImplemented('UNNEST');
  if (builtIn === 'range')
    return resolveRange(
      args.map((arg) => context.resolveExpression(arg, EMPTY_SCOPE, context)),
      context,
    );
  if (routine && !routine.overloads.some(({ kind }) => kind === 'generator'))
    throw new SparkError('NOT_A_TABLE_FUNCTION', `${quoteName(parts)} gives a value, so it cannot stand in FROM.`);
  if (!routine) {
    throw (
      unimplementedRoutine(parts) ??
      new SparkError(
        'UNRESOLVABLE_TABLE_VALUED_FUNCTION',
        `There is no table-valued function named ${quoteName(parts)}.`,
      )
    );
  }
  const generator: FunctionCall = { kind: 'FunctionCall', name: parts, args, span };
  return generate({ plan: oneRow(), columns: [] }, { generator, outer: false, columns: [] }, context);
}
