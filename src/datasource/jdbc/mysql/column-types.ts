// MySQL's types as Spark maps them, in both directions.
import type { FieldPacket } from 'mysql2';
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import * as sql from '../../../types/data-type.js';
import type { RemoteColumn } from '../dialect.js';
import type { MySqlLogin } from './login.js';

/** How the server holds a column, where its SQL type does not say. `plain` values are the SQL type's own. */
export type Stored = 'plain' | 'flag' | 'float' | 'rounded' | 'year' | 'time' | 'json' | 'geometry';
export type MySqlColumn = RemoteColumn<Stored>;

/** The protocol's numbers for types. */
const CODES = {
  tiny: 1,
  short: 2,
  long: 3,
  float: 4,
  double: 5,
  null: 6,
  timestamp: 7,
  longLong: 8,
  int24: 9,
  date: 10,
  time: 11,
  datetime: 12,
  year: 13,
  bit: 16,
  json: 245,
  decimal: 246,
  geometry: 255,
};
const STRING_CODES = [15, 247, 248, 249, 250, 251, 252, 253, 254];
const UNSIGNED_FLAG = 32;
const BINARY_CHARSET = 63;

/** A decimal beyond 38 digits gives up its fraction first. */
function decimalOf({ columnLength = 0, decimals }: FieldPacket, isUnsigned: boolean): [sql.DataType, Stored] {
  const precision = Math.max(columnLength - (decimals > 0 ? 1 : 0) - (isUnsigned ? 0 : 1), decimals, 1);
  const surplus = precision - sql.MAX_PRECISION;
  if (surplus <= 0) return [sql.decimalType(precision, decimals), 'plain'];
  return [sql.decimalType(sql.MAX_PRECISION, Math.max(decimals - surplus, 0)), 'rounded'];
}

function typeOf(field: FieldPacket, login: MySqlLogin): [sql.DataType, Stored?] {
  const { columnType = -1, columnLength } = field;
  const isUnsigned = (Number(field.flags) & UNSIGNED_FLAG) !== 0;
  const clockType = login.prefersNtz ? sql.TIMESTAMP_NTZ : sql.TIMESTAMP;
  switch (columnType) {
    case CODES.tiny:
      if (isUnsigned) return [sql.SMALLINT];
      return columnLength === 1 && login.tinyIntIsBoolean ? [sql.BOOLEAN, 'flag'] : [sql.TINYINT];
    case CODES.short:
      return [isUnsigned ? sql.INT : sql.SMALLINT];
    case CODES.int24:
      return [sql.INT];
    case CODES.long:
      return [isUnsigned ? sql.BIGINT : sql.INT];
    case CODES.longLong:
      return [isUnsigned ? sql.decimalType(20, 0) : sql.BIGINT];
    case CODES.float:
      return [isUnsigned ? sql.DOUBLE : sql.FLOAT, 'float'];
    case CODES.double:
      return [sql.DOUBLE];
    case CODES.decimal:
      return decimalOf(field, isUnsigned);
    case CODES.bit:
      return [columnLength === 1 ? sql.BOOLEAN : sql.BINARY];
    case CODES.date:
      return [sql.DATE];
    case CODES.timestamp:
      return [sql.TIMESTAMP];
    case CODES.datetime:
      return [clockType];
    case CODES.time:
      return [clockType, 'time'];
    case CODES.year:
      return [login.yearIsDate ? sql.DATE : sql.INT, 'year'];
    case CODES.json:
      return [sql.STRING, 'json'];
    case CODES.geometry:
      return [sql.BINARY, 'geometry'];
    case CODES.null:
      return [sql.BINARY];
  }
  if (STRING_CODES.includes(columnType)) return [field.characterSet === BINARY_CHARSET ? sql.BINARY : sql.STRING];
  const reason = `The column ${quoteName(field.name)} has MySQL's type ${columnType}, which has no SQL type. Cast it in a query.`;
  throw new SparkError('UNRECOGNIZED_SQL_TYPE', reason);
}

export function describeColumn(field: FieldPacket, login: MySqlLogin): MySqlColumn {
  const [type, stored = 'plain'] = typeOf(field, login);
  return { name: field.name, type, nullable: true, stored };
}

/** Spark's, except that its timestamps drop the fraction of a second and its BLOB stops at 64 kB. */
const WRITTEN_TYPES: Partial<Record<sql.DataType['kind'], string>> = {
  boolean: 'BIT(1)',
  tinyint: 'TINYINT',
  smallint: 'SMALLINT',
  int: 'INTEGER',
  bigint: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  string: 'LONGTEXT',
  binary: 'LONGBLOB',
  date: 'DATE',
  timestamp: 'TIMESTAMP(6)',
  timestamp_ntz: 'DATETIME(6)',
};

export function columnType(type: sql.DataType): string | undefined {
  return type.kind === 'decimal' || (type.kind === 'string' && type.bound)
    ? sql.typeSql(type)
    : WRITTEN_TYPES[type.kind];
}
