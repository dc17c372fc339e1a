import type { Command, FunctionBody } from '../../plan/unresolved/command.js';
import { DataTypeGrammar } from '../data-type-grammar.js';
import type { Rule } from '../grammar.js';
import { startsQuery } from '../predictions.js';
import { CommandGrammar } from './command-grammar.js';

type SqlFunction = Extract<Command, { kind: 'CreateSqlFunction' }>;
type Header = Pick<SqlFunction, 'name' | 'temporary' | 'replace' | 'ifNotExists'>;
type Traits = Pick<SqlFunction, 'comment' | 'deterministic' | 'dataAccess'>;

const RESOURCE_TYPES = ['jar', 'file', 'archive'] as const;

/** CREATE FUNCTION, from the word FUNCTION on. */
export class FunctionGrammar extends CommandGrammar {
  readonly definition: Rule<Command, [temporary: boolean, replace: boolean]> = this.RULE(
    'definition',
    (temporary: boolean, replace: boolean) => {
      const start = this.here;
      this.match('FUNCTION');
      const ifNotExists = this.ifNotExists();
      const name = this.objectName();
      this.check(
        start,
        () => !(ifNotExists && replace),
        'INVALID_SQL_SYNTAX.CREATE_ROUTINE_WITH_IF_NOT_EXISTS_AND_REPLACE',
        'OR REPLACE cannot go with IF NOT EXISTS.',
      );
      this.check(
        start,
        () => !(ifNotExists && temporary),
        'INVALID_SQL_SYNTAX.CREATE_TEMP_FUNC_WITH_IF_NOT_EXISTS',
        'A temporary function takes no IF NOT EXISTS.',
      );
      const header: Header = { name, temporary, replace, ifNotExists };
      return this.OR<Command>([{ ALT: () => this.external(header) }, { ALT: () => this.inSql(header) }]);
    },
  );

  private external(header: Header): Command {
    const symbol = this.stringAfter('AS');
    const resources = this.clause('USING', () =>
      this.list(() => {
        const word = this.match('JAR|FILE|ARCHIVE').toLowerCase();
        return { type: RESOURCE_TYPES.find((type) => type === word) ?? 'file', path: this.string() };
      }),
    );
    return { kind: 'CreateExternalFunction', ...header, symbol, resources: resources ?? [] };
  }

  private inSql(header: Header): Command {
    const { tokens } = this;
    const parameters = this.argumentList(() => this.columnDefinition(this.plainName()));
    const isTable = this.accept('RETURNS TABLE');
    const columns = this.when(isTable && tokens.sees('('), () =>
      this.parenthesized(() => this.call(DataTypeGrammar, (g) => g.fields)),
    );
    const returns = this.when(!isTable && tokens.sees('RETURNS') && !tokens.sees('RETURNS NULL'), () =>
      this.after('RETURNS', () => this.type()),
    );
    const traits = this.traits();
    this.match('RETURN');
    const body = this.either(
      isTable,
      (): FunctionBody => ({ kind: 'table', returns: columns, query: this.written(() => this.query()) }),
      (): FunctionBody => ({ kind: 'scalar', returns, expression: this.scalarBody() }),
    );
    return { kind: 'CreateSqlFunction', ...header, parameters, body, ...traits };
  }

  /** A bare query is a scalar subquery. Its text gets the parentheses, so that it reads back as an expression. */
  private scalarBody(): Extract<FunctionBody, { kind: 'scalar' }>['expression'] {
    const start = this.here;
    return this.either(
      startsQuery(this.tokens, 0) && !this.tokens.sees('<end>', this.tokens.sees('(') ? this.tokens.closing(0) + 1 : 0),
      () => {
        const { tree: query, text } = this.written(() => this.query());
        return { tree: this.node(start, { kind: 'ScalarSubquery', query }), text: `(${text})` };
      },
      () => this.written(() => this.expression()),
    );
  }

  private traits(): Traits {
    const traits: Traits = {};
    const set = (fields: Traits): Traits => Object.assign(traits, fields);
    const refuse = (phrase: string) => (): never =>
      this.reject(phrase, 'INVALID_STATEMENT_OR_CLAUSE', 'Spark SQL does not have this clause for a SQL function.');
    this.inAnyOrder({
      LANGUAGE: () => this.match('LANGUAGE SQL'),
      COMMENT: () => set({ comment: this.stringAfter('COMMENT') }),
      'DETERMINISTIC|NOT': () => set({ deterministic: this.means('DETERMINISTIC', !this.accept('NOT')) }),
      'CONTAINS SQL': () => set({ dataAccess: this.means('CONTAINS SQL', 'contains sql') }),
      'READS SQL DATA': () => set({ dataAccess: this.means('READS SQL DATA', 'reads sql data') }),
      'CALLED ON NULL INPUT': () => this.match('CALLED ON NULL INPUT'),
      'SQL SECURITY DEFINER': () => this.match('SQL SECURITY DEFINER'),
      'SQL SECURITY INVOKER': refuse('SQL SECURITY INVOKER'),
      'NO|MODIFIES SQL': refuse('NO|MODIFIES SQL'),
      'RETURNS NULL': refuse('RETURNS NULL'),
      SPECIFIC: refuse('SPECIFIC'),
    });
    return traits;
  }
}
