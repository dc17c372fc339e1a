import type { ErrorClass } from '../../common/errors.js';
import type { ColumnDefinition, PartitionSpec, ViewSchemaMode, Written } from '../../plan/unresolved/command.js';
import { isDefaultKeyword } from '../../plan/unresolved/command.js';
import type { Expression, Name, Relation } from '../../plan/unresolved/query.js';
import type { DataType } from '../../types/data-type.js';
import { DataTypeGrammar } from '../data-type-grammar.js';
import { startsQuery } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';

export const DATABASE = 'DATABASE|SCHEMA|NAMESPACE';
export const DATABASE_PROPERTIES = 'DBPROPERTIES|PROPERTIES';

/** An object whose fields are filled in as their clauses turn up. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** The pieces that several commands share. */
export abstract class CommandGrammar extends SqlGrammar {
  protected ifExists(): boolean {
    return this.accept('IF EXISTS');
  }

  protected ifNotExists(): boolean {
    return this.accept('IF NOT|! EXISTS');
  }

  protected type(): DataType {
    return this.call(DataTypeGrammar, (g) => g.dataType);
  }

  protected stringAfter(phrase: string): string {
    return this.after(phrase, () => this.string());
  }

  protected written<T>(read: () => T): Written<T> {
    const start = this.here;
    return { tree: read(), text: this.tokens.textFrom(start) };
  }

  /** The query that may end a statement, with or without AS. */
  protected optionalQuery(): Written<Relation> | undefined {
    return this.when(this.accept('AS') || startsQuery(this.tokens, 0), () => this.written(() => this.query()));
  }

  /** A temporary object belongs to no database. The session checks a name that IDENTIFIER gives. */
  protected checkUnqualified(start: number, name: Name, errorClass: ErrorClass, noun: string): void {
    const isValid = (): boolean => 'identifier' in name || name.length === 1;
    this.check(start, isValid, errorClass, `The name of a temporary ${noun} has no database.`);
  }

  /** A spec in which a column may lack its value. */
  protected dynamicPartition(): PartitionSpec {
    const start = this.here;
    this.match('PARTITION');
    const spec = this.parenthesizedList(() => ({
      column: this.identifier(),
      value: this.clause('=|==', () => this.value()),
    }));
    const values = spec.map(({ value }) => value);
    this.checkDistinct(
      start,
      spec.map(({ column }) => column),
      'DUPLICATE_KEY',
      'partition column',
    );
    this.check(
      start,
      () => !values.some(isDefaultKeyword),
      'REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION',
      'A partition value cannot be DEFAULT.',
    );
    const isConstant = (value: Expression | undefined): boolean =>
      !value || /Literal$|Interval$|^Parameter$/.test(value.kind);
    this.check(start, () => values.every(isConstant), 'PARSE_SYNTAX_ERROR', 'A partition value is a literal.');
    return spec;
  }

  protected partition(): PartitionSpec {
    const start = this.here;
    const spec = this.dynamicPartition();
    this.check(
      start,
      () => spec.every(({ value }) => value),
      'INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE',
      'Each partition column needs a value.',
    );
    return spec;
  }

  protected optionalPartition(): PartitionSpec | undefined {
    return this.when(this.tokens.expects('PARTITION ('), () => this.partition());
  }

  /** What follows a column's name where it is defined. */
  protected columnDefinition(name: string): ColumnDefinition {
    const column: Draft<ColumnDefinition> = { name, type: this.type(), nullable: true };
    this.inAnyOrder(
      {
        'NOT NULL': () => {
          column.nullable = this.means('NOT NULL', false);
        },
        DEFAULT: () => {
          column.defaultValue = this.after('DEFAULT', () => this.written(() => this.expression()));
        },
        COMMENT: () => {
          column.comment = this.stringAfter('COMMENT');
        },
      },
      'CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE',
    );
    this.lacksClause('GENERATED', 'A generated column');
    this.lacksClause('CONSTRAINT|CHECK|PRIMARY|UNIQUE|REFERENCES', 'A constraint');
    return column;
  }

  protected schemaMode(): ViewSchemaMode {
    this.match('WITH SCHEMA');
    if (this.accept('TYPE EVOLUTION')) return 'type evolution';
    const word = this.match('BINDING|COMPENSATION|EVOLUTION');
    return word === 'BINDING' ? 'binding' : word === 'EVOLUTION' ? 'evolution' : 'compensation';
  }
}
