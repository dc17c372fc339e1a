// `window(...)` and `session_window(...)` can repeat or drop a row, so each becomes a column of the clause's input.
import { SparkError } from '../../../common/errors.js';
import { call } from '../../../functions/calls.js';
import { resolveBuiltIn } from '../../../functions/resolve.js';
import type { Attribute, Expr, WindowDefinition } from '../../../plan/expr.js';
import { bind, caseWhen, literal, structField } from '../../../plan/expr-builders.js';
import { exprKey } from '../../../plan/expr-key.js';
import { referencesOf } from '../../../plan/expr-tree.js';
import { addColumns } from '../../../plan/plan-builders.js';
import type { FunctionCall, Select } from '../../../plan/unresolved/query.js';
import { INT, STRING } from '../../../types/data-type.js';
import { type Context, callEnvironment } from '../../context.js';
import { type Resolved, scopeOf } from '../../scope.js';
import { generate } from '../tables/table-function.js';
import { resolveGrouping } from './grouping.js';
import { resolveItems } from './select-items.js';
import { Windows } from './windows.js';

/** Qualifies the new column, so that a call can refer to it whatever else has its name. */
const QUALIFIER = '__time_window';
/** The properties of a syntax node that lead to another relation. */
const RELATIONS = ['input', 'query', 'origin'];

type Found = FunctionCall & { readonly name: readonly [string] };

function isTimeWindow(node: object): node is Found {
  if (!('kind' in node && node.kind === 'FunctionCall' && 'name' in node && Array.isArray(node.name))) return false;
  return node.name.length === 1 && /^(session_)?window$/i.test(node.name[0]);
}

const isText = (node: object): node is { text: unknown } =>
  'kind' in node && node.kind === 'SqlExpression' && 'text' in node && /window/i.test(`${node.text}`);
const isLiteral = (node: object): boolean => 'kind' in node && node.kind === 'Literal';
const isInClause = (key: string): boolean => key !== 'span' && !RELATIONS.includes(key);

/** Hardly any clause does. Unlike `replaceCalls`, this copies nothing and takes any depth. */
function mayHoldCalls(clause: object): boolean {
  const pending: unknown[] = [clause];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null || isLiteral(node)) continue;
    if (isTimeWindow(node) || isText(node)) return true;
    for (const [key, part] of Object.entries(node)) if (isInClause(key)) pending.push(part);
  }
  return false;
}

/** `syntax` with a reference to the new column in place of each call, which is added to `found`. */
function replaceCalls<T>(syntax: T, found: Found[], context: Context): T;
function replaceCalls(syntax: unknown, found: Found[], context: Context): unknown {
  if (typeof syntax !== 'object' || syntax === null || isLiteral(syntax)) return syntax;
  if (isTimeWindow(syntax)) {
    found.push(syntax);
    return { kind: 'ColumnName', name: [QUALIFIER, syntax.name[0].toLowerCase()], span: syntax.span };
  }
  const before = found.length;
  const node = isText(syntax) ? { parsed: context.host.parseExpression(`${syntax.text}`) } : syntax;
  const entries = Object.entries(node).map(([key, part]) => [
    key,
    isInClause(key) ? replaceCalls(part, found, context) : part,
  ]);
  if (found.length === before) return syntax;
  if (isText(syntax)) return entries[0][1];
  return Array.isArray(syntax) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
}

/** Gives the windows in `clause` a column in `input`. Only a grouped clause can also reach it by its bare name. */
export function withTimeWindow<Clause extends object>(
  clause: Clause,
  input: Resolved,
  context: Context,
): [Clause, Resolved] {
  const calls: Found[] = [];
  const replaced = mayHoldCalls(clause) ? replaceCalls(clause, calls, context) : clause;
  if (calls.length === 0) return [clause, input];
  const distinct = new Set(
    calls.map((each) => exprKey(context.resolveExpression(each, scopeOf(input.columns), context))),
  );
  if (distinct.size > 1) throw new SparkError('INVALID_OPERATION', 'A query block can have only one time window.');
  const name = calls[0].name[0].toLowerCase();
  const { plan, columns } = generate(
    input,
    { generator: calls[0], outer: false, alias: QUALIFIER, columns: [name] },
    context,
  );
  const isGrouped = 'groupBy' in clause && clause.groupBy !== undefined;
  const qualifiedOnly = !isGrouped || input.columns.some((column) => column.name.toLowerCase() === name);
  return [replaced, { plan, columns: [...input.columns, { ...columns[columns.length - 1], qualifiedOnly }] }];
}

/** Each row's session: the run of windows, among the rows with equal `keys`, that touch one another. */
function sessionOf(window: Attribute, keys: readonly Expr[], context: Context): Expr {
  const [start, end] = [structField(window, 0), structField(window, 1)];
  const latest = (value: Expr, frame: Partial<WindowDefinition>): Expr => {
    const orderBy = [{ expr: start, descending: false, nullsFirst: true }];
    const over: WindowDefinition = {
      partitionBy: keys,
      orderBy,
      unit: 'range',
      start: 'unbounded',
      end: 'current',
      ...frame,
    };
    return resolveBuiltIn({ name: 'max', args: [value], window: over }, callEnvironment(context));
  };
  const continues = call('<=', start, latest(end, { unit: 'rows', end: literal(-1, INT) }));
  const first = latest(caseWhen([[continues, literal(null, start.type)]], start), {});
  const last = latest(end, { partitionBy: [...keys, first], orderBy: [], unit: 'rows', end: 'unbounded' });
  return call('named_struct', literal('start', STRING), first, literal('end', STRING), last);
}

/** As `withTimeWindow`, and GROUP BY merges session windows. */
export function withGroupedTimeWindow(written: Select, source: Resolved, context: Context): [Select, Resolved] {
  const [select, input] = withTimeWindow(written, source, context);
  const column = input.columns.at(-1);
  if (select === written || !select.groupBy || column?.name !== 'session_window') return [select, input];
  const scope = scopeOf(input.columns);
  const { keys } = resolveGrouping(select.groupBy, resolveItems(select.items, scope, context).items, scope, context);
  const others = keys.filter((key) => referencesOf([key]).every(({ id }) => id !== column.expr.id));
  const windows = new Windows();
  const session = bind(column.name, windows.lower(sessionOf(column.expr, others, context)));
  const plan = addColumns(windows.plan(input.plan, context), [session]);
  return [select, { plan, columns: input.columns.with(-1, { ...column, expr: session.attribute }) }];
}
