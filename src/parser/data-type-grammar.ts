import { TIMESTAMP_TYPE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import { notImplemented, SparkError } from '../common/errors.js';
import { didYouMean } from '../common/identifiers.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  mapType,
  SMALLINT,
  STRING,
  type StructField,
  type StructType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VOID,
} from '../types/data-type.js';
import { DAY_TIME_UNITS, YEAR_MONTH_UNITS } from '../types/interval/units.js';
import { checkedDecimalType } from './expression/literals.js';
import type { Rule } from './grammar.js';
import { SqlGrammar } from './sql-grammar.js';

const PLAIN_TYPES: ReadonlyMap<string, DataType> = new Map(
  Object.entries({
    BOOLEAN,
    TINYINT,
    BYTE: TINYINT,
    SMALLINT,
    SHORT: SMALLINT,
    INT,
    INTEGER: INT,
    BIGINT,
    LONG: BIGINT,
    FLOAT,
    REAL: FLOAT,
    DOUBLE,
    DATE,
    TIMESTAMP_LTZ: TIMESTAMP,
    TIMESTAMP_NTZ,
    STRING,
    BINARY,
    VOID,
    INTERVAL: CALENDAR_INTERVAL,
  }),
);

const UNIT_WORD = 'YEAR|MONTH|DAY|HOUR|MINUTE|SECOND';

/** Whether `INTERVAL from TO to` is a type. */
export function isIntervalRange(from: string, to: string): boolean {
  return [YEAR_MONTH_UNITS, DAY_TIME_UNITS].some(
    (units: readonly string[]) => units.includes(from) && units.indexOf(from) < units.indexOf(to),
  );
}

function intervalType(from: string, to: string | undefined): DataType {
  if (to === undefined || isIntervalRange(from, to)) {
    const pick = <Unit>(units: readonly Unit[]): (Unit | undefined)[] =>
      [from, to ?? from].map((word) => units.find((unit) => unit === word));
    const [first, last] = pick(YEAR_MONTH_UNITS);
    if (first && last) return { kind: 'year_month_interval', start: first, end: last };
    const [start, end] = pick(DAY_TIME_UNITS);
    if (start && end) return { kind: 'day_time_interval', start, end };
  }
  throw new SparkError(
    'INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION',
    `No interval runs from ${from} to ${to}.`,
  );
}

function namedType(name: string, sizes: readonly number[], settings: Settings): DataType {
  const plain = PLAIN_TYPES.get(name);
  if (plain && sizes.length === 0) return plain;
  switch (name) {
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_NTZ':
      if (sizes.length > 0) throw notImplemented('A timestamp type with a precision');
      return TIMESTAMP_TYPE.get(settings) === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
    case 'DECIMAL':
    case 'DEC':
    case 'NUMERIC':
      if (sizes.length <= 2) return checkedDecimalType(sizes[0] ?? 10, sizes[1] ?? 0);
      break;
    case 'CHAR':
    case 'CHARACTER':
    case 'VARCHAR':
      if (sizes.length === 0)
        throw new SparkError('DATATYPE_MISSING_SIZE', `${name} needs a length, as in ${name}(10).`);
      if (sizes.length > 1) break;
      return { kind: 'string', bound: { name: name === 'VARCHAR' ? 'varchar' : 'char', length: sizes[0] } };
    case 'ARRAY':
    case 'MAP':
    case 'STRUCT':
      throw new SparkError(`INCOMPLETE_TYPE_DEFINITION.${name}`, `${name} needs its inner types, in angle brackets.`);
    case 'VARIANT':
    case 'TIME':
    case 'GEOMETRY':
    case 'GEOGRAPHY':
      throw notImplemented(`The ${name} type`);
  }
  const typeName = sizes.length > 0 ? `${name}(${sizes.join(',')})` : name;
  const hint = plain ? '' : didYouMean(name, [...PLAIN_TYPES.keys(), 'TIMESTAMP', 'DECIMAL', 'VARCHAR']);
  throw new SparkError('UNSUPPORTED_DATATYPE', `There is no type ${typeName}.${hint}`, { parameters: { typeName } });
}

export class DataTypeGrammar extends SqlGrammar {
  readonly dataType: Rule<DataType> = this.RULE('dataType', () => {
    const start = this.here;
    const inner = (): DataType => this.SUBRULE(this.dataType);
    const unit = (): string => this.match(UNIT_WORD).toLowerCase();
    return this.OR<DataType>([
      { ALT: () => this.angled('ARRAY <', () => arrayType(inner())) },
      { ALT: () => this.angled('MAP <', () => mapType(inner(), this.after(',', inner))) },
      { ALT: () => this.means('STRUCT <>', structType([])) },
      {
        ALT: () =>
          this.angled(
            'STRUCT <',
            () => this.when(!this.tokens.sees('>|>>|>>>'), () => this.SUBRULE(this.fields)) ?? structType([]),
          ),
      },
      { ALT: () => this.means('TIMESTAMP WITHOUT TIME ZONE', TIMESTAMP_NTZ) },
      { ALT: () => this.means('TIMESTAMP WITH LOCAL TIME ZONE', TIMESTAMP) },
      {
        GATE: () => this.tokens.sees(UNIT_WORD, 1),
        ALT: () => {
          const from = this.after('INTERVAL', unit);
          const to = this.clause('TO', unit);
          return this.compute(start, () => intervalType(from, to));
        },
      },
      {
        ALT: () => {
          const name = this.identifier('<word>|<name>').toUpperCase();
          const sizes =
            this.when(this.tokens.sees('( <number>'), () => this.parenthesizedList(() => this.integer())) ?? [];
          const type = this.compute(start, () => namedType(name, sizes, this.tokens.settings));
          if (type.kind === 'string' && !this.accept('COLLATE UTF8_BINARY')) {
            this.lacksClause('COLLATE <name>', 'A collation other than UTF8_BINARY');
          }
          return type;
        },
      },
    ]);
  });

  /** `a INT, b STRING`, or `STRUCT<a: INT, b: STRING>`. */
  readonly schema: Rule<StructType> = this.RULE('schema', () =>
    this.either(
      this.tokens.sees('STRUCT <|<>'),
      () => {
        const type = this.SUBRULE(this.dataType);
        return structType(type.kind === 'struct' ? type.fields : []);
      },
      () => this.SUBRULE(this.fields),
    ),
  );

  readonly fields: Rule<StructType> = this.RULE('fields', () =>
    structType(
      this.list((): StructField => {
        const name = this.plainName();
        this.accept(':');
        const type = this.SUBRULE(this.dataType);
        const nullable = !this.accept('NOT NULL');
        const comment = this.clause('COMMENT', () => this.string());
        return { name, type, nullable, ...(comment !== undefined && { comment }) };
      }),
    ),
  );

  private angled(opening: string, body: () => DataType): DataType {
    const type = this.after(opening, body);
    this.ACTION(() => this.tokens.splitAngleBracket());
    this.match('>');
    return type;
  }
}
