import type { Parameters } from '../../analyzer/analyze.js';
import { inheritedName } from '../../analyzer/expressions/names.js';
import { EMPTY_SCOPE } from '../../analyzer/scope.js';
import { SparkError } from '../../common/errors.js';
import { quoteType } from '../../functions/errors.js';
import { bindIdentifierClauses, parseStatement, substituteVariables } from '../../parser/index.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { type Command, isCommand, type Statement } from '../../plan/unresolved/command.js';
import type { Expression } from '../../plan/unresolved/query.js';
import { analyzeQuery } from '../analysis.js';
import type { CommandOf, Invocation } from '../commands/invocation.js';
import { onlyRow, selectOf, withContext } from './evaluation.js';
import { assign, findTargets } from './variables.js';

export type RunCommand = (command: Command, invocation: Invocation) => Promise<AnalyzedQuery>;

/** A statement held in a variable can execute itself. */
const MAX_NESTING = 100;
const nesting = new WeakMap<Invocation, number>();

interface Argument {
  readonly name?: string;
  readonly constant: Extract<Expression, { kind: 'Literal' }>;
}

async function evaluateArguments(args: readonly Expression[], invocation: Invocation): Promise<Argument[]> {
  const values = args.map((arg) => (arg.kind === 'Alias' ? arg.child : arg));
  const names = await withContext(invocation, (context) => {
    for (const value of values) context.resolveExpression(value, EMPTY_SCOPE, context);
    if (context.subqueries.length > 0)
      throw new SparkError('UNSUPPORTED_EXPR_FOR_PARAMETER', 'EXECUTE IMMEDIATE takes no subquery. Use a variable.');
    return args.map((arg) => inheritedName(arg, context));
  });
  const query = await analyzeQuery(invocation.state, selectOf(values), invocation.parameters);
  const types = query.schema.fields.map(({ type }) => type);
  const row = await onlyRow(query, types, invocation);
  return row.map((value, index) => ({ name: names[index], constant: { kind: 'Literal', value, type: types[index] } }));
}

function statementText({ constant: { value, type } }: Argument): string {
  if (type.kind !== 'string') {
    const reason = `EXECUTE IMMEDIATE needs a STRING, not ${quoteType(type)}.`;
    throw new SparkError('INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE', reason);
  }
  if (typeof value === 'string') return value;
  throw new SparkError('NULL_QUERY_STRING_EXECUTE_IMMEDIATE', 'The statement to execute is NULL.');
}

/** The keys of the parameter markers anywhere in a parsed statement. */
function markersIn(node: unknown): unknown[] {
  if (typeof node !== 'object' || node === null || ArrayBuffer.isView(node)) return [];
  if ('kind' in node && node.kind === 'Parameter' && 'key' in node) return [node.key];
  return (node instanceof Map ? [...node.values()] : Object.values(node)).flatMap(markersIn);
}

function bindMarkers(statement: Statement, args: readonly Argument[]): Parameters {
  const markers = markersIn(statement);
  if (markers.every((key) => typeof key === 'number')) return new Map(args.map(({ constant }, i) => [i, constant]));
  if (markers.some((key) => typeof key === 'number'))
    throw new SparkError('INVALID_QUERY_MIXED_QUERY_PARAMETERS', 'A statement cannot have both ? and :name markers.');
  return new Map(
    args.map(({ name, constant }) => {
      if (name !== undefined) return [name, constant];
      throw new SparkError('ALL_PARAMETERS_MUST_BE_NAMED', 'With :name markers, each value in USING needs AS name.');
    }),
  );
}

export async function executeImmediate(
  { sql, into, args }: CommandOf<'ExecuteImmediate'>,
  invocation: Invocation,
  run: RunCommand,
): Promise<AnalyzedQuery> {
  const { state } = invocation;
  const depth = (nesting.get(invocation) ?? 0) + 1;
  if (depth > MAX_NESTING)
    throw new SparkError('NESTED_EXECUTE_IMMEDIATE', `EXECUTE IMMEDIATE is nested more than ${MAX_NESTING} deep.`);
  const [text, ...values] = await evaluateArguments([sql, ...args], invocation);
  const settings = state.configuration.current;
  const named = new Map(values.flatMap(({ name, constant }) => (name === undefined ? [] : [[name, constant]])));
  const complete = bindIdentifierClauses(substituteVariables(statementText(text), settings), named);
  const statement = parseStatement(complete, settings);
  const inner: Invocation = { ...invocation, parameters: bindMarkers(statement, values) };
  nesting.set(inner, depth);
  if (isCommand(statement)) {
    if (into.length === 0) return run(statement, inner);
    throw new SparkError('INVALID_STATEMENT_FOR_EXECUTE_INTO', 'Only a query can be executed INTO variables.');
  }
  const query = await analyzeQuery(state, statement, inner.parameters);
  return into.length === 0 ? query : assign(findTargets(into, state.routines), query, invocation);
}
