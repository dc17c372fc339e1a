import { nameParts } from '../../analyzer/expressions/names.js';
import { requireRoutine } from '../../analyzer/routines/lookup.js';
import { returnsTable } from '../../analyzer/routines/sql-function.js';
import type { NamedSqlFunction, SqlParameter } from '../../catalog/routines.js';
import { exampleQuery, type FunctionDoc, findSyntaxDoc } from '../../functions/documentation.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { STRING, typeSql } from '../../types/data-type.js';
import { quoteString } from '../../types/printing/sql.js';
import type { CommandOf, Invocation } from '../commands/invocation.js';
import { commandResult } from '../commands/result.js';
import { withContext } from './evaluation.js';

const widest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));

function describeBuiltIn(name: string, { usage, doc, examples }: FunctionDoc, extended: boolean): string[] {
  const lines = [`Function: ${name}`, `Usage: ${usage} - ${doc}`];
  if (!extended || examples.length === 0) return lines;
  const shown = examples.flatMap(({ sql, result }) => [
    `      > ${exampleQuery(sql)};`,
    ...result.split('\n').map((line) => `       ${line}`),
  ]);
  return [...lines, ['Extended Usage:', '    Examples:', ...shown].join('\n')];
}

function describeFields(fields: readonly SqlParameter[], extended: boolean): string[] {
  const nameWidth = widest(fields.map(({ name }) => name));
  const typeWidth = widest(fields.map(({ type }) => typeSql(type)));
  return fields.map(({ name, type, defaultValue, comment }) => {
    const details = `${defaultValue ? ` DEFAULT ${defaultValue}` : ''}${comment ? ` ${quoteString(comment)}` : ''}`;
    return `${name.padEnd(nameWidth)} ${typeSql(type).padEnd(typeWidth)}${extended ? details : ''}`;
  });
}

function describeSqlFunction(routine: NamedSqlFunction, extended: boolean): string[] {
  const { parameters, returns, comment } = routine;
  const sections = Object.entries({
    Function: [routine.name.join('.')],
    Type: [returnsTable(returns) ? 'TABLE' : 'SCALAR'],
    Input: parameters.length === 0 ? ['()'] : describeFields(parameters, extended),
    Returns: returnsTable(returns) ? describeFields(returns, extended) : [typeSql(returns)],
    ...(extended && {
      Comment: comment === undefined ? [] : [comment],
      Deterministic: [String(routine.deterministic)],
      'Data Access': [routine.dataAccess.toUpperCase()],
      Configs: Object.entries(routine.settings)
        .map(([key, value]) => `${key}=${value}`)
        .sort(),
      'Create Time': [new Date(routine.createdAt).toISOString()],
      Body: [routine.body],
    }),
  });
  const width = widest(sections.map(([title]) => `${title}: `));
  return sections.flatMap(([title, lines]) =>
    lines.map((line, index) => (index === 0 ? `${title}:` : '').padEnd(width) + line),
  );
}

export async function describeFunction(
  { name, extended }: CommandOf<'DescribeFunction'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const lines = await withContext(invocation, (context) => {
    const parts = nameParts(name, context);
    const routine = findSyntaxDoc(parts.join('.')) ?? requireRoutine(parts, context);
    if ('body' in routine) return describeSqlFunction(routine, extended);
    return describeBuiltIn(parts[parts.length - 1].toLowerCase(), routine, extended);
  });
  return commandResult(
    { function_desc: STRING },
    lines.map((line) => [line]),
  );
}
