import type { Command } from '../../plan/unresolved/command.js';
import type { Expression, Relation } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { startsSubquery } from '../predictions.js';
import { CommandGrammar, DATABASE } from './command-grammar.js';

const EXPLAIN_MODES = ['extended', 'formatted', 'codegen', 'cost'] as const;
const KEY = /^(?:`((?:[^`]|``)+)`|([\w.:\\]+))\s*(?:=\s*(.*))?$/s;

function unquote(text: string): string {
  return text.replaceAll('``', '`');
}

/** A key and a value are plain text, in which only backticks quote. */
function readAssignment(text: string): { key: string; value?: string } | undefined {
  const found = KEY.exec(text);
  if (!found) return undefined;
  const [, quotedKey, bareKey, value]: (string | undefined)[] = found;
  const quotedValue = /^`((?:[^`]|``)*)`$/.exec(value ?? '')?.[1];
  if (quotedValue === undefined && value?.includes(';')) return undefined;
  return { key: bareKey ?? unquote(quotedKey ?? ''), value: quotedValue === undefined ? value : unquote(quotedValue) };
}

/** Settings, variables, the current database, and the statements that wrap another. */
export class SessionGrammar extends CommandGrammar {
  readonly command: Rule<Command> = this.RULE('command', () => {
    const { tokens, here: start } = this;
    const fields = this.OR<Command>([
      { ALT: () => this.SUBRULE(this.setTimeZone) },
      {
        GATE: () => tokens.sees('<name>', 2) || tokens.sees('( <name>', 2),
        ALT: () => this.SUBRULE(this.setVariables),
      },
      {
        GATE: () => tokens.sees('<name>|<string>', 2),
        ALT: () => {
          this.match('SET CATALOG');
          return {
            kind: 'SetCatalog',
            name: this.either(
              tokens.sees('<string>'),
              () => [this.string()],
              () => this.objectName(),
            ),
          };
        },
      },
      { ALT: () => this.after('SET', () => this.embed(() => this.setting(start))) },
      { ALT: () => this.after('RESET', () => this.embed(() => this.resetting(start))) },
      {
        ALT: () => {
          this.match('USE');
          if (!tokens.sees('<end>|.', 1)) this.accept(DATABASE);
          return { kind: 'Use', name: this.objectName() };
        },
      },
      {
        ALT: () => {
          this.match('EXPLAIN');
          this.when(tokens.sees('LOGICAL'), () =>
            this.reject('LOGICAL', 'INVALID_STATEMENT_OR_CLAUSE', 'Use EXPLAIN EXTENDED.'),
          );
          // EXPLAIN ANALYZE TABLE explains the command ANALYZE TABLE, as it does in Spark.
          const measures = !tokens.sees('ANALYZE TABLE|TABLES') && this.accept('ANALYZE');
          const mode = measures
            ? 'analyze'
            : (EXPLAIN_MODES.find((each) => this.accept(each.toUpperCase())) ?? 'simple');
          return { kind: 'Explain', mode, statement: this.statement() };
        },
      },
      { ALT: () => this.SUBRULE(this.declaration) },
      {
        ALT: () => ({
          kind: 'ExecuteImmediate',
          sql: this.after('EXECUTE IMMEDIATE', () => this.expression()),
          into: this.clause('INTO', () => this.list(() => this.dottedName())) ?? [],
          args: this.clause('USING', () => this.arguments()) ?? [],
        }),
      },
    ]);
    return this.node(start, { ...fields });
  });

  private readonly setTimeZone: Rule<Command> = this.RULE('setTimeZone', (): Command => {
    const start = this.here;
    this.match('SET TIME ZONE');
    const reason = 'SET TIME ZONE takes a string, an interval or LOCAL.';
    this.check(start, () => this.tokens.sees('LOCAL|INTERVAL|<string>|:|?'), 'INVALID_SQL_SYNTAX', reason);
    return { kind: 'SetTimeZone', zone: this.when(!this.accept('LOCAL'), () => this.value()) };
  });

  private readonly setVariables: Rule<Command> = this.RULE('setVariables', () => {
    const start = this.here;
    this.match('SET VAR|VARIABLE');
    return this.either(
      this.tokens.sees('('),
      (): Command => ({
        kind: 'SetVariables',
        names: this.parenthesizedList(() => this.dottedName()),
        query: this.after('=', () => this.parenthesized(() => this.query())),
      }),
      (): Command => {
        const assignments = this.list(() => ({
          name: this.dottedName(),
          value: this.after('=', () => this.expression()),
        }));
        const input: Relation = this.node(start, { kind: 'OneRow' });
        const query = this.node(start, { kind: 'Select', input, items: assignments.map(({ value }) => value) });
        return { kind: 'SetVariables', names: assignments.map(({ name }) => name), query };
      },
    );
  });

  private readonly declaration: Rule<Command> = this.RULE('declaration', (): Command => {
    const { tokens, here: start } = this;
    this.match('DECLARE');
    const replace = this.accept('OR REPLACE');
    if (tokens.sees('<name>', 1)) this.accept('VARIABLE|VAR');
    this.check(
      this.here,
      () => !tokens.sees('IF NOT EXISTS'),
      'PARSE_SYNTAX_ERROR',
      'DECLARE takes OR REPLACE, not IF NOT EXISTS.',
    );
    const names = this.list(() => this.objectName());
    this.lacksClause('CURSOR|CONDITION', 'SQL scripting (DECLARE CURSOR and DECLARE CONDITION)');
    const type = this.when(!tokens.sees('DEFAULT|=|<end>'), () => this.type());
    const value = this.clause('DEFAULT|=', () => this.written(() => this.expression()));
    const reason = 'A variable needs a type or a DEFAULT value.';
    this.check(start, () => Boolean(type ?? value), 'INVALID_SQL_SYNTAX.VARIABLE_TYPE_OR_DEFAULT_REQUIRED', reason);
    return { kind: 'DeclareVariable', names, replace, type, value };
  });

  private arguments(): Expression[] {
    const { tokens, here: start } = this;
    const item = (): Expression => this.namedExpression();
    const isEnclosed = tokens.sees('(') && !startsSubquery(tokens) && tokens.sees('<end>', tokens.closing(0) + 1);
    const args = this.either(
      isEnclosed,
      () => this.parenthesizedList(item),
      () => this.list(item),
    );
    this.ACTION(() => {
      const names = args.flatMap((arg) => (arg.kind === 'Alias' ? arg.names : []));
      this.checkDistinct(start, names, 'EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES', 'argument');
    });
    return args;
  }

  private setting(start: number): Command {
    const text = this.tokens.takeRest();
    if (text === '') return { kind: 'Set' };
    if (text === '-v') return { kind: 'ListSettings' };
    const reason =
      'Write SET, SET key or SET key=value, with backticks around an unusual key or a value with a semicolon.';
    return { kind: 'Set', ...(readAssignment(text) ?? this.fail(start, 'INVALID_SET_SYNTAX', reason)) };
  }

  private resetting(start: number): Command {
    const text = this.tokens.takeRest();
    const { key, value } = readAssignment(text) ?? {};
    const isValid = text === '' || (key !== undefined && value === undefined);
    this.check(
      start,
      () => isValid,
      'INVALID_RESET_COMMAND_FORMAT',
      'Write RESET or RESET key, with backticks around an unusual key.',
    );
    return { kind: 'Reset', key };
  }
}
