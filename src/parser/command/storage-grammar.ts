import type { Buckets, Properties, Storage, TableDefinition } from '../../plan/unresolved/command.js';
import type { Rule } from '../grammar.js';
import { CommandGrammar, type Draft } from './command-grammar.js';

type HiveFormat = NonNullable<Storage['hive']>;
export type TableClauses = Omit<TableDefinition, 'external'>;

/** The parts of ROW FORMAT DELIMITED in their order, with the serde property that each one sets. */
const DELIMITERS = [
  ['FIELDS TERMINATED BY', 'field.delim'],
  ['ESCAPED BY', 'escape.delim'],
  // The misspelling is Hive's.
  ['COLLECTION ITEMS TERMINATED BY', 'colelction.delim'],
  ['MAP KEYS TERMINATED BY', 'mapkey.delim'],
  ['LINES TERMINATED BY', 'line.delim'],
  ['NULL DEFINED AS', 'serialization.null.format'],
] as const;

/** The clauses that say how a table is laid out and where it is kept. */
export class StorageGrammar extends CommandGrammar {
  /** `columns` in the result are those that PARTITIONED BY declares. */
  readonly clauses: Rule<TableClauses> = this.RULE('clauses', () => {
    const start = this.here;
    const table: Draft<TableClauses> = { columns: [], partitionBy: [], options: {}, properties: {} };
    const set = (fields: Partial<TableClauses>): void => {
      Object.assign(table, fields);
    };
    const setHive = (fields: Partial<HiveFormat>): void =>
      set({ hive: { serdeProperties: {}, ...table.hive, ...fields } });
    this.inAnyOrder({
      USING: () => set({ format: this.after('USING', () => this.dottedName().join('.')) }),
      OPTIONS: () => set({ options: this.after('OPTIONS', () => this.properties()) }),
      'PARTITIONED BY': () => set(this.partitioning()),
      'CLUSTERED BY': () => set({ buckets: this.buckets() }),
      'CLUSTER BY': () => set({ clusterBy: this.after('CLUSTER BY', () => this.nameList()) }),
      'ROW FORMAT': () => setHive(this.rowFormat()),
      'STORED AS': () => setHive(this.fileFormat()),
      LOCATION: () => set({ location: this.stringAfter('LOCATION') }),
      COMMENT: () => set({ comment: this.stringAfter('COMMENT') }),
      TBLPROPERTIES: () => set({ properties: this.after('TBLPROPERTIES', () => this.properties()) }),
      'SKEWED|STORED BY': () =>
        this.reject('SKEWED|STORED BY', 'INVALID_STATEMENT_OR_CLAUSE', 'Spark SQL does not have this clause.'),
      'DEFAULT COLLATION': () => this.lacks('DEFAULT COLLATION', 'A default collation'),
    });
    this.check(
      start,
      () => !(table.format && table.hive),
      'INVALID_STATEMENT_OR_CLAUSE',
      'USING cannot go with ROW FORMAT or STORED AS.',
    );
    this.check(
      start,
      () => !(table.clusterBy && table.buckets),
      'SPECIFY_CLUSTER_BY_WITH_BUCKETING_IS_NOT_ALLOWED',
      'CLUSTER BY cannot go with buckets.',
    );
    this.check(
      start,
      () => !(table.clusterBy && table.partitionBy.length > 0),
      'SPECIFY_CLUSTER_BY_WITH_PARTITIONED_BY_IS_NOT_ALLOWED',
      'CLUSTER BY cannot go with PARTITIONED BY.',
    );
    return table;
  });

  private partitioning(): Pick<TableClauses, 'columns' | 'partitionBy'> {
    const start = this.here;
    this.match('PARTITIONED BY');
    const fields = this.parenthesizedList(() => {
      this.lacksClause('<name> (', 'A partition transform');
      const name = this.plainName();
      return { name, column: this.when(!this.tokens.sees(',|)'), () => this.columnDefinition(name)) };
    });
    const columns = fields.flatMap(({ column }) => column ?? []);
    const isUniform = columns.length === 0 || columns.length === fields.length;
    this.check(
      start,
      () => isUniform,
      'INVALID_STATEMENT_OR_CLAUSE',
      'Give a type to every partition column, or to none.',
    );
    return { columns, partitionBy: fields.map(({ name }) => name) };
  }

  private buckets(): Buckets {
    const columns = this.after('CLUSTERED BY', () => this.nameList());
    const sortColumn = (): string => {
      const name = this.plainName();
      this.check(
        this.here,
        () => !this.tokens.sees('DESC'),
        'INVALID_STATEMENT_OR_CLAUSE',
        'Buckets are sorted ascending.',
      );
      this.accept('ASC');
      return name;
    };
    const sortColumns = this.clause('SORTED BY', () => this.parenthesizedList(sortColumn)) ?? [];
    const count = this.after('INTO', () => this.integer());
    this.match('BUCKETS');
    return { columns, sortColumns, count };
  }

  private rowFormat(): Partial<HiveFormat> {
    const start = this.here;
    this.match('ROW FORMAT');
    if (this.accept('SERDE')) {
      return {
        serde: this.string(),
        serdeProperties: this.clause('WITH SERDEPROPERTIES', () => this.properties()) ?? {},
      };
    }
    this.match('DELIMITED');
    const entries = DELIMITERS.flatMap(([phrase, key]) => (this.accept(phrase) ? [[key, this.string()]] : []));
    const serdeProperties: Properties = Object.fromEntries(entries);
    const endsInNewline = (serdeProperties['line.delim'] ?? '\n') === '\n';
    this.check(start, () => endsInNewline, 'INVALID_STATEMENT_OR_CLAUSE', "LINES TERMINATED BY takes only '\\n'.");
    return { serdeProperties };
  }

  private fileFormat(): Partial<HiveFormat> {
    this.match('STORED AS');
    if (!this.accept('INPUTFORMAT')) return { storedAs: this.identifier().toLowerCase() };
    return { inputFormat: this.string(), outputFormat: this.stringAfter('OUTPUTFORMAT') };
  }
}
