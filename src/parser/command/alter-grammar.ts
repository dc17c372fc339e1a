import type { Alteration, Command, PartitionSpec, Properties } from '../../plan/unresolved/command.js';
import type { Rule } from '../grammar.js';
import { AlterColumnGrammar } from './alter-column-grammar.js';
import { CommandGrammar, DATABASE, DATABASE_PROPERTIES } from './command-grammar.js';

type AlterationOf<Kind> = Extract<Alteration, { kind: Kind }>;
type DatabaseChange = Extract<Command, { kind: 'AlterDatabase' }>['change'];

export class AlterGrammar extends CommandGrammar {
  readonly alter: Rule<Command> = this.RULE('alter', () => {
    const start = this.here;
    this.match('ALTER');
    const fields = this.OR<Command>([
      {
        ALT: () => ({
          kind: this.means(DATABASE, 'AlterDatabase'),
          name: this.objectName(),
          change: this.SUBRULE(this.databaseChange),
        }),
      },
      {
        ALT: () => {
          const target = this.match('TABLE|VIEW') === 'VIEW' ? 'view' : 'table';
          const name = this.objectName();
          const change = this.node(this.here, { ...this.SUBRULE(this.change, { ARGS: [target === 'view'] }) });
          return { kind: 'Alter', target, name, change };
        },
      },
    ]);
    return this.node(start, { ...fields });
  });

  private readonly databaseChange: Rule<DatabaseChange> = this.RULE('databaseChange', () =>
    this.OR<DatabaseChange>([
      { ALT: () => this.setProperties(`SET ${DATABASE_PROPERTIES}`) },
      { ALT: () => this.unsetProperties(`UNSET ${DATABASE_PROPERTIES}`) },
      { ALT: () => ({ kind: 'SetLocation', location: this.stringAfter('SET LOCATION') }) },
    ]),
  );

  private readonly change: Rule<Alteration, [isView: boolean]> = this.RULE('change', (isView: boolean) =>
    this.OR<Alteration>([
      { ALT: () => ({ kind: this.means('RENAME TO', 'Rename'), to: this.objectName() }) },
      { ALT: () => this.setProperties('SET TBLPROPERTIES') },
      { ALT: () => this.unsetProperties('UNSET TBLPROPERTIES') },
      { GATE: () => isView, ALT: () => ({ kind: 'SetSchemaMode', mode: this.schemaMode() }) },
      {
        GATE: () => isView,
        ALT: () => {
          this.accept('AS');
          return { kind: 'SetQuery', query: this.written(() => this.query()) };
        },
      },
      { ALT: () => ({ kind: this.means('RECOVER PARTITIONS', 'RecoverPartitions') }) },
      { ALT: () => this.lacks('ADD|DROP CONSTRAINT', 'A constraint') },
      { ALT: () => this.lacks('CLUSTER BY', 'ALTER TABLE ... CLUSTER BY') },
      { ALT: () => this.lacks('DEFAULT COLLATION', 'A default collation') },
      { GATE: () => this.tokens.sees('IF|PARTITION', 1), ALT: () => this.addPartitions() },
      {
        GATE: () => this.tokens.sees('IF|PARTITION', 1),
        ALT: () => ({
          kind: this.means('DROP', 'DropPartitions'),
          ifExists: this.ifExists(),
          partitions: this.list(() => this.partition()),
          purge: this.accept('PURGE'),
        }),
      },
      { GATE: () => this.tokens.expects('SET|PARTITION'), ALT: () => this.SUBRULE(this.storageChange) },
      { ALT: () => this.call(AlterColumnGrammar, (g) => g.columnChange) },
    ]),
  );

  private readonly storageChange: Rule<Alteration> = this.RULE('storageChange', () => {
    const partition = this.optionalPartition();
    const serdeProperties = (phrase: string): Properties => this.after(phrase, () => this.properties());
    return this.OR<Alteration>([
      { ALT: () => ({ kind: 'SetLocation', partition, location: this.stringAfter('SET LOCATION') }) },
      { ALT: () => ({ kind: 'SetSerde', partition, properties: serdeProperties('SET SERDEPROPERTIES') }) },
      {
        ALT: () => ({
          kind: 'SetSerde',
          partition,
          serde: this.stringAfter('SET SERDE'),
          properties: this.OPTION(() => serdeProperties('WITH SERDEPROPERTIES')) ?? {},
        }),
      },
      {
        ALT: () => ({ kind: this.means('RENAME TO', 'RenamePartition'), from: partition ?? [], to: this.partition() }),
      },
      {
        ALT: () =>
          this.reject('CHANGE|REPLACE', 'INVALID_STATEMENT_OR_CLAUSE', 'A partition has the columns of its table.'),
      },
    ]);
  });

  private addPartitions(): Alteration {
    this.match('ADD');
    const ifNotExists = this.ifNotExists();
    const located = (): { spec: PartitionSpec; location?: string } => ({
      spec: this.partition(),
      location: this.clause('LOCATION', () => this.string()),
    });
    const partitions = [located()];
    this.whileSeeing('PARTITION', () => partitions.push(located()));
    return { kind: 'AddPartitions', partitions, ifNotExists };
  }

  private setProperties(phrase: string): AlterationOf<'SetProperties'> {
    return { kind: this.means(phrase, 'SetProperties'), properties: this.properties() };
  }

  private unsetProperties(phrase: string): AlterationOf<'UnsetProperties'> {
    return {
      kind: this.means(phrase, 'UnsetProperties'),
      ifExists: this.ifExists(),
      keys: this.parenthesizedList(() => this.propertyKey()),
    };
  }
}
