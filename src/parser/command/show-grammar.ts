import type { Command } from '../../plan/unresolved/command.js';
import type { Name } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { CommandGrammar, DATABASE } from './command-grammar.js';

export class ShowGrammar extends CommandGrammar {
  readonly show: Rule<Command> = this.RULE('show', () => {
    const start = this.here;
    const nameAfter = (phrase: string): Name => this.after(phrase, () => this.objectName());
    this.match('SHOW');
    const fields = this.OR<Command>([
      {
        ALT: () => ({ kind: this.means('TABLES', 'ShowTables'), database: this.container(), pattern: this.pattern() }),
      },
      { ALT: () => ({ kind: this.means('VIEWS', 'ShowViews'), database: this.container(), pattern: this.pattern() }) },
      {
        ALT: () => ({
          kind: this.means('DATABASES|SCHEMAS|NAMESPACES', 'ShowDatabases'),
          parent: this.container(),
          pattern: this.pattern(),
        }),
      },
      { ALT: () => ({ kind: this.means('CATALOGS', 'ShowCatalogs'), pattern: this.pattern() }) },
      { ALT: () => ({ kind: this.means(`CURRENT ${DATABASE}`, 'ShowCurrentDatabase') }) },
      {
        ALT: () => ({
          kind: this.means('TABLE EXTENDED', 'ShowTableExtended'),
          database: this.container(),
          pattern: this.stringAfter('LIKE'),
          partition: this.optionalPartition(),
        }),
      },
      { ALT: () => ({ kind: 'ShowColumns', table: nameAfter('COLUMNS FROM|IN'), database: this.container() }) },
      { ALT: () => ({ kind: 'ShowPartitions', table: nameAfter('PARTITIONS'), partition: this.optionalPartition() }) },
      { ALT: () => ({ kind: 'ShowCreateTable', table: nameAfter('CREATE TABLE'), asSerde: this.accept('AS SERDE') }) },
      {
        ALT: () => ({
          kind: 'ShowTableProperties',
          table: nameAfter('TBLPROPERTIES'),
          key: this.OPTION(() => this.parenthesized(() => this.propertyKey())),
        }),
      },
      { ALT: () => this.functions('FUNCTIONS', 'all') },
      { ALT: () => this.functions('ALL FUNCTIONS', 'all') },
      { ALT: () => this.functions('USER FUNCTIONS', 'user') },
      { ALT: () => this.functions('SYSTEM FUNCTIONS', 'system') },
    ]);
    return this.node(start, { ...fields });
  });

  private container(): Name | undefined {
    return this.clause('FROM|IN', () => this.objectName());
  }

  private pattern(): string | undefined {
    return this.when(this.accept('LIKE') || this.tokens.sees('<string>'), () => this.string());
  }

  /** The pattern may also be a name, whose qualifier is the database. */
  private functions(phrase: string, scope: 'all' | 'user' | 'system'): Command {
    this.match(phrase);
    const database = this.container();
    this.accept('LIKE');
    const name = this.when(this.tokens.sees('<name>'), () => this.dottedName());
    const pattern = name ? this.ACTION(() => name.pop()) : this.pattern();
    return { kind: 'ShowFunctions', scope, database: database ?? (name?.length ? name : undefined), pattern };
  }
}
