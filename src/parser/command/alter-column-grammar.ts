import type { Alteration, ColumnChange, ColumnPosition } from '../../plan/unresolved/command.js';
import type { Rule } from '../grammar.js';
import { CommandGrammar } from './command-grammar.js';

type NewColumn = Extract<Alteration, { kind: 'AddColumns' }>['columns'][number];

/** The forms of ALTER TABLE that change columns. */
export class AlterColumnGrammar extends CommandGrammar {
  readonly columnChange: Rule<Alteration> = this.RULE('columnChange', () =>
    this.OR<Alteration>([
      {
        ALT: () => ({
          kind: this.means('ADD COLUMN|COLUMNS', 'AddColumns'),
          columns: this.looseList(() => this.newColumn()),
        }),
      },
      {
        ALT: () => ({
          kind: this.means('DROP COLUMN|COLUMNS', 'DropColumns'),
          ifExists: this.ifExists(),
          columns: this.looseList(() => this.dottedName()),
        }),
      },
      {
        ALT: () => ({
          kind: this.means('REPLACE COLUMNS', 'ReplaceColumns'),
          columns: this.parenthesizedList(() => this.columnDefinition(this.plainName())),
        }),
      },
      {
        ALT: () => ({
          kind: this.means('RENAME COLUMN', 'RenameColumn'),
          column: this.dottedName(),
          to: this.after('TO', () => this.plainName()),
        }),
      },
      {
        ALT: () => {
          this.match('ALTER|CHANGE');
          this.accept('COLUMN');
          return { kind: 'ChangeColumns', changes: this.list(() => this.SUBRULE(this.change)) };
        },
      },
    ]),
  );

  private readonly change: Rule<ColumnChange> = this.RULE('change', () => {
    const { tokens, here: start } = this;
    const column = this.dottedName();
    this.check(
      start,
      () => !tokens.sees('<end>|,'),
      'INVALID_STATEMENT_OR_CLAUSE',
      'Say what to change: TYPE, SET, DROP, COMMENT, FIRST or AFTER.',
    );
    return this.OR<ColumnChange>([
      { ALT: () => ({ column, type: this.after('TYPE', () => this.type()) }) },
      { ALT: () => ({ column, nullable: this.match('SET|DROP NOT NULL') === 'DROP' }) },
      { ALT: () => ({ column, defaultValue: this.after('SET DEFAULT', () => this.written(() => this.expression())) }) },
      { ALT: () => ({ column, defaultValue: this.means('DROP DEFAULT', 'drop') }) },
      { GATE: () => tokens.sees('<string>', 1), ALT: () => ({ column, comment: this.stringAfter('COMMENT') }) },
      {
        GATE: () => tokens.sees('FIRST <end>|,') || tokens.sees('AFTER <name> <end>|,'),
        ALT: () => ({ column, position: this.position() }),
      },
      {
        ALT: () => {
          const { name: newName, nullable, ...rest } = this.columnDefinition(this.plainName());
          return { column, newName, ...rest, nullable: nullable ? undefined : false, position: this.position() };
        },
      },
    ]);
  });

  private newColumn(): NewColumn {
    const path = this.dottedName();
    return { parent: path.slice(0, -1), ...this.columnDefinition(path[path.length - 1]), position: this.position() };
  }

  private position(): ColumnPosition | undefined {
    return this.accept('FIRST') ? 'first' : this.clause('AFTER', () => ({ after: this.plainName() }));
  }

  /** A list whose parentheses are optional. */
  private looseList<T>(item: () => T): T[] {
    return this.either(
      this.tokens.sees('('),
      () => this.parenthesizedList(item),
      () => this.list(item),
    );
  }
}
