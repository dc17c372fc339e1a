import type { ColumnDefinition, Command, ViewScope } from '../../plan/unresolved/command.js';
import { structType } from '../../types/data-type.js';
import { DataTypeGrammar } from '../data-type-grammar.js';
import type { Rule } from '../grammar.js';
import { startsSubquery } from '../predictions.js';
import { CommandGrammar, DATABASE, DATABASE_PROPERTIES, type Draft } from './command-grammar.js';
import { FunctionGrammar } from './function-grammar.js';
import { StorageGrammar } from './storage-grammar.js';

type CommandOf<Kind> = Extract<Command, { kind: Kind }>;
type CreateRule = Rule<Command, [scope: ViewScope, replace: boolean]>;
type ViewClauses = Pick<CommandOf<'CreateView'>, 'columns' | 'comment' | 'properties' | 'schemaMode'>;

export class CreateGrammar extends CommandGrammar {
  readonly create: Rule<Command> = this.RULE('create', () => {
    const { tokens, here: start } = this;
    this.match('CREATE');
    const replace = this.accept('OR REPLACE');
    const scope = this.accept('GLOBAL TEMPORARY|TEMP')
      ? 'global'
      : this.accept('TEMPORARY|TEMP')
        ? 'temporary'
        : 'permanent';
    const fields = this.OR<Command>([
      { GATE: () => scope === 'permanent' && !replace, ALT: () => this.SUBRULE(this.database) },
      { ALT: () => this.SUBRULE(this.view, { ARGS: [scope, replace] }) },
      {
        GATE: () => scope !== 'global' && tokens.expects('TABLE|EXTERNAL'),
        ALT: () => this.SUBRULE(this.table, { ARGS: [scope, replace] }),
      },
      {
        GATE: () => scope !== 'global' && tokens.expects('FUNCTION'),
        ALT: () => this.call(FunctionGrammar, (g) => g.definition, scope === 'temporary', replace),
      },
    ]);
    return this.node(start, { ...fields });
  });

  private readonly database: Rule<Command> = this.RULE('database', () => {
    const database: Draft<CommandOf<'CreateDatabase'>> = {
      kind: this.means(DATABASE, 'CreateDatabase'),
      ifNotExists: this.ifNotExists(),
      name: this.objectName(),
      properties: {},
    };
    this.inAnyOrder({
      COMMENT: () => Object.assign(database, { comment: this.stringAfter('COMMENT') }),
      LOCATION: () => Object.assign(database, { location: this.stringAfter('LOCATION') }),
      WITH: () =>
        Object.assign(database, { properties: this.after(`WITH ${DATABASE_PROPERTIES}`, () => this.properties()) }),
      'DEFAULT COLLATION': () => this.lacks('DEFAULT COLLATION', 'A default collation'),
    });
    return database;
  });

  private readonly table: CreateRule = this.RULE('table', (scope: ViewScope, replace: boolean): Command => {
    const { tokens, here: start } = this;
    const external = this.accept('EXTERNAL');
    this.match('TABLE');
    const ifNotExists = this.ifNotExists();
    const name = this.objectName();
    const source = this.clause('LIKE', () => this.objectName());
    const hasColumns =
      !source &&
      tokens.sees('(') &&
      (!startsSubquery(tokens) || (tokens.sees('( <name> <name> ,|)') && !tokens.sees('( SELECT|TABLE')));
    const declared = this.when(hasColumns, () => this.columns());
    const clauses = this.call(StorageGrammar, (g) => g.clauses);
    const query = this.when(!source, () => this.optionalQuery()?.tree);

    return this.compute(start, (): Command => {
      const { format, options, hive, location, properties } = clauses;
      const columns = [...(declared ?? []), ...clauses.columns];
      if (scope === 'temporary') {
        const reason = 'A temporary table needs USING and takes no query. Use CREATE TEMPORARY VIEW.';
        if (format === undefined || query || source || ifNotExists)
          this.fail(start, 'INVALID_STATEMENT_OR_CLAUSE', reason);
        const schema = declared && structType(declared);
        const path = location === undefined ? undefined : { path: location };
        return { kind: 'CreateViewUsing', name, scope, replace, schema, format, options: { ...options, ...path } };
      }
      if (source) {
        const isPlain = clauses.partitionBy.length === 0 && !(clauses.buckets ?? clauses.clusterBy ?? clauses.comment);
        this.check(
          start,
          () => isPlain && !replace,
          'PARSE_SYNTAX_ERROR',
          'LIKE goes only with a format, a location and properties.',
        );
        return {
          kind: 'CreateTableLike',
          name,
          ifNotExists,
          source,
          storage: { format, options, hive, location },
          properties,
        };
      }
      this.check(
        start,
        () => !query || columns.length === 0,
        'INVALID_STATEMENT_OR_CLAUSE',
        'A table made from a query takes its columns from it.',
      );
      return { kind: 'CreateTable', name, ifNotExists, replace, definition: { ...clauses, columns, external }, query };
    });
  });

  private readonly view: CreateRule = this.RULE('view', (scope: ViewScope, replace: boolean) => {
    const { tokens, here: start } = this;
    this.match('VIEW');
    const ifNotExists = this.ifNotExists();
    const name = this.objectName();
    if (scope !== 'permanent') this.checkUnqualified(start, name, 'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', 'view');
    this.check(
      start,
      () => !(ifNotExists && replace),
      'CREATE_VIEW_WITH_IF_NOT_EXISTS_AND_REPLACE',
      'OR REPLACE cannot go with IF NOT EXISTS.',
    );
    this.check(
      start,
      () => !ifNotExists || scope === 'permanent',
      'INVALID_STATEMENT_OR_CLAUSE',
      'A temporary view takes no IF NOT EXISTS.',
    );
    return this.either(
      scope !== 'permanent' && tokens.sees('USING', tokens.sees('(') ? tokens.closing(0) + 1 : 0),
      (): Command => ({
        kind: 'CreateViewUsing',
        name,
        scope: scope === 'global' ? 'global' : 'temporary',
        replace,
        schema: this.OPTION(() => this.parenthesized(() => this.call(DataTypeGrammar, (g) => g.fields))),
        format: this.after('USING', () => this.dottedName().join('.')),
        options: this.clause('OPTIONS', () => this.properties()) ?? {},
      }),
      (): Command => {
        const clauses = this.viewClauses(scope);
        const query = this.after('AS', () => this.written(() => this.query()));
        return { kind: 'CreateView', name, scope, replace, ifNotExists, ...clauses, query };
      },
    );
  });

  private viewClauses(scope: ViewScope): ViewClauses {
    const start = this.here;
    const columns = this.when(this.tokens.sees('('), () =>
      this.parenthesizedList(() => ({ name: this.plainName(), comment: this.clause('COMMENT', () => this.string()) })),
    );
    const view: ViewClauses = { columns, properties: {} };
    this.inAnyOrder({
      COMMENT: () => Object.assign(view, { comment: this.stringAfter('COMMENT') }),
      TBLPROPERTIES: () => Object.assign(view, { properties: this.after('TBLPROPERTIES', () => this.properties()) }),
      'WITH SCHEMA': () => Object.assign(view, { schemaMode: this.schemaMode() }),
      'PARTITIONED ON': () => this.reject('PARTITIONED ON', 'INVALID_STATEMENT_OR_CLAUSE', 'A view has no partitions.'),
      'DEFAULT COLLATION': () => this.lacks('DEFAULT COLLATION', 'A default collation'),
    });
    const isPlain = !view.schemaMode && Object.keys(view.properties).length === 0;
    this.check(
      start,
      () => scope === 'permanent' || isPlain,
      'INVALID_STATEMENT_OR_CLAUSE',
      'A temporary view takes neither TBLPROPERTIES nor WITH SCHEMA.',
    );
    return view;
  }

  private columns(): ColumnDefinition[] {
    return this.parenthesizedList(() => {
      this.lacksClause('PRIMARY|FOREIGN KEY', 'A constraint');
      this.lacksClause('CHECK|UNIQUE (', 'A constraint');
      this.lacksClause('CONSTRAINT <name> PRIMARY|FOREIGN|CHECK|UNIQUE', 'A constraint');
      return this.columnDefinition(this.plainName());
    });
  }
}
