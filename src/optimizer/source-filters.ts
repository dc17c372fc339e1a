import type { Call, Expr } from '../plan/expr.js';
import type { SourceFilter } from '../plan/table-source.js';
import { isNested } from '../types/data-type.js';
import type { Value } from '../types/value.js';

/** The source's name for each attribute, by id. */
type Names = ReadonlyMap<number, string>;

const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;
const isComparison = (name: string): name is keyof typeof MIRRORED => Object.hasOwn(MIRRORED, name);

const AFFIX_TESTS: ReadonlyMap<string, 'startsWith' | 'endsWith' | 'contains'> = new Map([
  ['startswith', 'startsWith'],
  ['endswith', 'endsWith'],
  ['contains', 'contains'],
]);

const columnOf = (expr: Expr, names: Names): string | undefined =>
  expr.kind === 'Attribute' ? names.get(expr.id) : undefined;

/** NULL for anything that a source cannot compare with. */
const constantOf = (expr: Expr): Value => (expr.kind === 'Literal' && !isNested(expr.type) ? expr.value : null);

function fromPattern(column: string, pattern: string): SourceFilter | undefined {
  const match = /^(%?)([^%_\\]+)(%?)$/.exec(pattern);
  if (!match) return undefined;
  const [, before, value, after] = match;
  if (before) return { kind: after ? 'contains' : 'endsWith', column, value };
  return after ? { kind: 'startsWith', column, value } : { kind: '=', column, value };
}

function fromCall({ name, args }: Call, names: Names): SourceFilter | undefined {
  if (name === 'not') {
    const operand = toSourceFilter(args[0], names);
    return operand && { kind: 'not', operand };
  }
  const isMirrored = isComparison(name) && args[0].kind === 'Literal';
  const [subject, other, escapeCharacter] = isMirrored ? args.toReversed() : args;
  const column = subject && columnOf(subject, names);
  if (column === undefined) return undefined;
  if (name === 'isnull' || name === 'isnotnull') return { kind: name === 'isnull' ? 'isNull' : 'isNotNull', column };
  const value = other ? constantOf(other) : null;
  if (value === null) return undefined;
  if (isComparison(name)) return { kind: isMirrored ? MIRRORED[name] : name, column, value };
  if (typeof value !== 'string') return undefined;
  if (name === 'like')
    return !escapeCharacter || constantOf(escapeCharacter) === '\\' ? fromPattern(column, value) : undefined;
  const kind = AFFIX_TESTS.get(name);
  return kind && { kind, column, value };
}

/** The filter that means exactly what `condition` does, NULLs included, if there is one. */
export function toSourceFilter(condition: Expr, names: Names): SourceFilter | undefined {
  switch (condition.kind) {
    case 'Attribute': {
      const column = columnOf(condition, names);
      return column === undefined ? undefined : { kind: '=', column, value: true };
    }
    case 'And':
    case 'Or': {
      const operands = condition.args.flatMap((arg) => toSourceFilter(arg, names) ?? []);
      if (operands.length < condition.args.length) return undefined;
      return { kind: condition.kind === 'And' ? 'and' : 'or', operands };
    }
    case 'InList': {
      const column = columnOf(condition.args[0], names);
      const values = condition.args.slice(1).map(constantOf);
      return column === undefined || values.includes(null) ? undefined : { kind: 'in', column, values };
    }
    case 'Call':
      return fromCall(condition, names);
    default:
      return undefined;
  }
}
