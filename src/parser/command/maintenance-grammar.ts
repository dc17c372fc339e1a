import type { Command } from '../../plan/unresolved/command.js';
import type { Name } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { CommandGrammar, DATABASE } from './command-grammar.js';

/** The commands that drop, load, repair, measure or cache what already exists. */
export class MaintenanceGrammar extends CommandGrammar {
  readonly command: Rule<Command> = this.RULE('command', () => {
    const start = this.here;
    const fields = this.OR<Command>([
      { ALT: () => this.SUBRULE(this.drop) },
      {
        ALT: () => ({ kind: 'Truncate', table: this.nameAfter('TRUNCATE TABLE'), partition: this.optionalPartition() }),
      },
      {
        ALT: () => ({
          kind: this.means('LOAD DATA', 'LoadData'),
          local: this.accept('LOCAL'),
          path: this.stringAfter('INPATH'),
          overwrite: this.accept('OVERWRITE'),
          table: this.nameAfter('INTO TABLE'),
          partition: this.optionalPartition(),
        }),
      },
      { ALT: () => this.repair('MSCK REPAIR TABLE') },
      { ALT: () => this.repair('REPAIR TABLE') },
      { ALT: () => this.SUBRULE(this.analyze) },
      { ALT: () => this.comment('COMMENT ON TABLE', 'table') },
      { ALT: () => this.comment(`COMMENT ON ${DATABASE}`, 'database') },
      { ALT: () => ({ kind: 'Refresh', target: 'table', name: this.nameAfter('REFRESH TABLE') }) },
      { ALT: () => ({ kind: 'Refresh', target: 'function', name: this.nameAfter('REFRESH FUNCTION') }) },
      { ALT: () => ({ kind: this.means('REFRESH', 'RefreshPath'), path: this.path() }) },
      { ALT: () => this.SUBRULE(this.cache) },
      {
        ALT: () => ({
          kind: this.means('UNCACHE TABLE', 'UncacheTable'),
          ifExists: this.ifExists(),
          name: this.objectName(),
        }),
      },
      { ALT: () => ({ kind: this.means('CLEAR CACHE', 'ClearCache') }) },
    ]);
    return this.node(start, { ...fields });
  });

  private readonly drop: Rule<Command> = this.RULE('drop', () => {
    const subject = (phrase: string): { ifExists: boolean; name: Name } =>
      this.after(phrase, () => ({ ifExists: this.ifExists(), name: this.objectName() }));
    this.match('DROP');
    return this.OR<Command>([
      { ALT: () => ({ kind: 'Drop', target: 'table', ...subject('TABLE'), purge: this.accept('PURGE') }) },
      { ALT: () => ({ kind: 'Drop', target: 'view', ...subject('VIEW'), purge: false }) },
      {
        ALT: () => ({
          kind: 'DropDatabase',
          ...subject(DATABASE),
          cascade: !this.accept('RESTRICT') && this.accept('CASCADE'),
        }),
      },
      { ALT: () => ({ kind: 'DropFunction', temporary: false, ...subject('FUNCTION') }) },
      { ALT: () => ({ kind: 'DropFunction', temporary: true, ...subject('TEMPORARY|TEMP FUNCTION') }) },
      { ALT: () => ({ kind: 'DropVariable', ...subject('TEMPORARY|TEMP VARIABLE|VAR') }) },
    ]);
  });

  private readonly analyze: Rule<Command> = this.RULE('analyze', () =>
    this.OR<Command>([
      {
        ALT: () => ({
          kind: this.means('ANALYZE TABLES', 'AnalyzeTables'),
          database: this.clause('FROM|IN', () => this.objectName()),
          noScan: this.noScan(),
        }),
      },
      {
        ALT: () => ({
          kind: 'AnalyzeTable',
          table: this.nameAfter('ANALYZE TABLE'),
          partition: this.OPTION(() => this.dynamicPartition()),
          noScan: this.noScan(),
          columns: this.accept('FOR ALL COLUMNS')
            ? 'all'
            : this.clause('FOR COLUMNS', () => this.list(() => this.plainName())),
        }),
      },
    ]),
  );

  private readonly cache: Rule<Command> = this.RULE('cache', (): Command => {
    const start = this.here;
    this.match('CACHE');
    const lazy = this.accept('LAZY');
    const name = this.nameAfter('TABLE');
    const options = this.clause('OPTIONS', () => this.properties()) ?? {};
    const query = this.optionalQuery();
    if (query) this.checkUnqualified(start, name, 'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', 'view');
    return { kind: 'CacheTable', name, lazy, options, query };
  });

  private repair(phrase: string): Command {
    const table = this.nameAfter(phrase);
    const action =
      this.when(this.tokens.expects('ADD|DROP|SYNC'), () => this.match('ADD|DROP|SYNC PARTITIONS')) ?? 'ADD';
    return { kind: 'RepairTable', table, addPartitions: action !== 'DROP', dropPartitions: action !== 'ADD' };
  }

  private comment(phrase: string, target: 'table' | 'database'): Command {
    const name = this.nameAfter(phrase);
    return { kind: 'Comment', target, name, comment: this.accept('IS NULL') ? null : this.stringAfter('IS') };
  }

  private noScan(): boolean {
    this.match('COMPUTE STATISTICS');
    if (this.accept('NOSCAN')) return true;
    const isEnd = (): boolean => !this.tokens.sees('<name> <end>');
    this.check(this.here, isEnd, 'INVALID_SQL_SYNTAX.ANALYZE_TABLE_UNEXPECTED_NOSCAN', 'Expected NOSCAN or nothing.');
    return false;
  }

  private path(): string {
    const start = this.here;
    const isQuoted = this.tokens.sees('<string>');
    const path = this.either(
      isQuoted,
      () => this.string(),
      () => this.embed(() => this.tokens.takeRest()),
    );
    this.check(
      start,
      () => isQuoted || /^\S+$/.test(path),
      'INVALID_SQL_SYNTAX',
      'REFRESH takes TABLE, FUNCTION or a path.',
    );
    return path;
  }

  private nameAfter(phrase: string): Name {
    return this.after(phrase, () => this.objectName());
  }
}
