import { quoteIfNeeded } from '../common/identifiers.js';

export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';
type SimpleKind =
  IntegralKind | 'void' | 'boolean' | 'float' | 'double' | 'binary' | 'date' | TimestampKind | 'interval';
type TimestampKind = 'timestamp' | 'timestamp_ntz';
type Simple<K extends SimpleKind> = K extends unknown ? { readonly kind: K } : never;

export type IntegralType = Simple<IntegralKind>;
export type TimestampType = Simple<TimestampKind>;
export type NumericType = IntegralType | Simple<'float' | 'double'> | DecimalType;
export type YearMonthUnit = 'year' | 'month';
export type DayTimeUnit = 'day' | 'hour' | 'minute' | 'second';

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export interface StringType {
  readonly kind: 'string';
  /** CHAR(n) or VARCHAR(n). It stands only in declared schemas: inside a query every string is a plain STRING. */
  readonly bound?: { readonly name: 'char' | 'varchar'; readonly length: number };
}

export interface YearMonthIntervalType {
  readonly kind: 'year_month_interval';
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;
}

export interface DayTimeIntervalType {
  readonly kind: 'day_time_interval';
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructField {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly comment?: string;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly StructField[];
}

/** A SQL type as plain data. The kind `interval` is Spark's calendar interval of months, days and microseconds. */
export type DataType =
  | Simple<SimpleKind>
  | DecimalType
  | StringType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType
  | MapType
  | StructType;

export const VOID = { kind: 'void' } as const;
export const BOOLEAN = { kind: 'boolean' } as const;
export const TINYINT = { kind: 'tinyint' } as const;
export const SMALLINT = { kind: 'smallint' } as const;
export const INT = { kind: 'int' } as const;
export const BIGINT = { kind: 'bigint' } as const;
export const FLOAT = { kind: 'float' } as const;
export const DOUBLE = { kind: 'double' } as const;
export const STRING = { kind: 'string' } as const;
export const BINARY = { kind: 'binary' } as const;
export const DATE = { kind: 'date' } as const;
export const TIMESTAMP = { kind: 'timestamp' } as const;
export const TIMESTAMP_NTZ = { kind: 'timestamp_ntz' } as const;
export const CALENDAR_INTERVAL = { kind: 'interval' } as const;
export const YEAR_MONTH_INTERVAL: YearMonthIntervalType = { kind: 'year_month_interval', start: 'year', end: 'month' };
export const DAY_TIME_INTERVAL: DayTimeIntervalType = { kind: 'day_time_interval', start: 'day', end: 'second' };

export const MAX_PRECISION = 38;

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function arrayType(element: DataType, containsNull = true): ArrayType {
  return { kind: 'array', element, containsNull };
}

export function mapType(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return { kind: 'map', key, value, valueContainsNull };
}

export function structType(fields: readonly StructField[]): StructType {
  return { kind: 'struct', fields };
}

export function field(name: string, type: DataType, nullable = true): StructField {
  return { name, type, nullable };
}

export function isIntegral(type: DataType): type is IntegralType {
  return type.kind === 'int' || type.kind === 'bigint' || type.kind === 'smallint' || type.kind === 'tinyint';
}

export function isFloating(type: DataType): type is Simple<'float' | 'double'> {
  return type.kind === 'double' || type.kind === 'float';
}

export function isNumeric(type: DataType): type is NumericType {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isTimestamp(type: DataType): type is TimestampType {
  return type.kind === 'timestamp' || type.kind === 'timestamp_ntz';
}

export function isDatetime(type: DataType): type is TimestampType | Simple<'date'> {
  return type.kind === 'date' || isTimestamp(type);
}

export function isAnsiInterval(type: DataType): type is YearMonthIntervalType | DayTimeIntervalType {
  return type.kind === 'year_month_interval' || type.kind === 'day_time_interval';
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct';
}

/** The types directly inside a nested type. */
export function innerTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'struct' ? type.fields.map((each) => each.type) : [];
}

export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || innerTypes(type).some((inner) => containsType(inner, test));
}

export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === 'map' || kind === 'interval');
}

/** Equality that ignores nullability and comments. */
export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && catalogString(a) === catalogString(b));
}

/** Of two types that are the same, `a` with room for a NULL wherever either has it. */
export function withNullsOf(a: DataType, b: DataType): DataType {
  if (a === b) return a;
  if (a.kind === 'array' && b.kind === 'array')
    return arrayType(withNullsOf(a.element, b.element), a.containsNull || b.containsNull);
  if (a.kind === 'map' && b.kind === 'map')
    return mapType(
      withNullsOf(a.key, b.key),
      withNullsOf(a.value, b.value),
      a.valueContainsNull || b.valueContainsNull,
    );
  if (a.kind !== 'struct' || b.kind !== 'struct') return a;
  return structType(
    a.fields.map((own, index) => {
      const { type, nullable } = b.fields[index];
      return { ...own, type: withNullsOf(own.type, type), nullable: own.nullable || nullable };
    }),
  );
}

/** The type as schemas show it: `struct<a:int,b:array<string>>`. */
export function catalogString(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'string':
      return type.bound ? `${type.bound.name}(${type.bound.length})` : 'string';
    case 'year_month_interval':
    case 'day_time_interval':
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case 'array':
      return `array<${catalogString(type.element)}>`;
    case 'map':
      return `map<${catalogString(type.key)},${catalogString(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((each) => `${each.name}:${catalogString(each.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

/** The type as SQL text and error messages show it: `STRUCT<a: INT, b: ARRAY<STRING>>`. */
export function typeSql(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `ARRAY<${typeSql(type.element)}>`;
    case 'map':
      return `MAP<${typeSql(type.key)}, ${typeSql(type.value)}>`;
    case 'struct': {
      const fieldSql = (each: StructField): string =>
        `${quoteIfNeeded(each.name)}: ${typeSql(each.type)}${each.nullable ? '' : ' NOT NULL'}`;
      return `STRUCT<${type.fields.map(fieldSql).join(', ')}>`;
    }
    default:
      return catalogString(type).toUpperCase();
  }
}
