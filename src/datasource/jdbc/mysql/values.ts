// Values as mysql2 gives and takes them. Exact numbers and times travel as text, so that none passes through a double.
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { type DecimalType, type StructField, typeSql } from '../../../types/data-type.js';
import { formatDate, formatTimestamp, formatTimestampNtz } from '../../../types/datetime/format.js';
import { parseDate, parseTimestampNtz } from '../../../types/datetime/parse.js';
import { toInstant, zoneOf } from '../../../types/datetime/zone.js';
import { fitsPrecision, formatDecimal, parseDecimal, rescale } from '../../../types/decimal.js';
import { formatFloat } from '../../../types/printing/numbers.js';
import type { Value } from '../../../types/value.js';
import type { Parameter } from '../dialect.js';
import type { MySqlColumn } from './column-types.js';
import type { MySqlLogin } from './login.js';

/** A value that is not NULL. */
export type Cell = string | number | Buffer;
type Decoder = (cell: Cell) => Value | undefined;

const ZERO_DATE = '0000-00-00';

function decimalDecoder({ precision, scale }: DecimalType): Decoder {
  return (cell) => {
    const parsed = parseDecimal(String(cell));
    const unscaled = parsed && rescale(parsed.unscaled, parsed.scale, scale);
    return unscaled !== undefined && fitsPrecision(unscaled, precision) ? unscaled : undefined;
  };
}

function datetimeDecoder({ type, stored }: MySqlColumn, login: MySqlLogin): Decoder {
  const zone = zoneOf(login.zone);
  const parse = (text: string): Value | undefined => {
    if (type.kind === 'date') return parseDate(text);
    const wall = parseTimestampNtz(text);
    return wall !== undefined && type.kind === 'timestamp' ? toInstant(wall, zone) : wall;
  };
  const decode = (text: string): Value | undefined => {
    if (login.zeroDates === 'exception' || !text.startsWith(ZERO_DATE)) return parse(text);
    return login.zeroDates === 'null' ? null : parse('0001-01-01');
  };
  if (stored === 'time') return (cell) => (String(cell).startsWith('-') ? undefined : parse(`1970-01-01 ${cell}`));
  if (stored === 'year') return (cell) => decode(cell === 0 ? ZERO_DATE : `${cell}-01-01`);
  return (cell) => decode(String(cell));
}

function presentDecoder(column: MySqlColumn, login: MySqlLogin): Decoder {
  const { type, stored } = column;
  switch (type.kind) {
    case 'boolean':
      // Connector/J takes -1 for true, and the other negative numbers for false.
      return (cell) => (Buffer.isBuffer(cell) ? cell[0] !== 0 : Number(cell) > 0 || cell === -1);
    case 'bigint':
      return (cell) => BigInt(Buffer.isBuffer(cell) ? cell.toString() : cell);
    case 'decimal':
      return decimalDecoder(type);
    case 'double':
      return stored === 'float' ? (cell) => Number(formatFloat(Number(cell))) : Number;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return datetimeDecoder(column, login);
    case 'string':
      return String;
    default:
      return (cell) => cell;
  }
}

export function decoderFor(column: MySqlColumn, login: MySqlLogin): (cell: Cell) => Value {
  const decode = presentDecoder(column, login);
  return (cell) => {
    const value = decode(cell);
    if (value !== undefined) return value;
    const isZero = String(cell).startsWith(ZERO_DATE);
    const advice = isZero ? 'Add zeroDateTimeBehavior=convertToNull to the URL.' : 'Cast it in the option query.';
    const reason = `The column ${quoteName(column.name)} holds ${cell}, which is not a valid ${typeSql(column.type)}.`;
    throw new SparkError('FAILED_JDBC.UNCLASSIFIED', `${reason} ${advice}`);
  };
}

export function encoderFor({ name, type }: StructField, login: MySqlLogin): (value: Value) => Parameter {
  const zone = zoneOf(login.zone);
  return (value) => {
    if (typeof value === 'bigint') {
      if (type.kind === 'timestamp') return formatTimestamp(value, zone);
      if (type.kind === 'timestamp_ntz') return formatTimestampNtz(value);
      return type.kind === 'decimal' ? formatDecimal(value, type.scale) : String(value);
    }
    if (typeof value === 'string') return value;
    if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
    const number = Number(value);
    if (Number.isFinite(number)) return type.kind === 'date' ? formatDate(number) : number;
    throw new SparkError(
      'FAILED_JDBC.UNCLASSIFIED',
      `The column ${quoteName(name)} holds ${number}, which MySQL lacks.`,
    );
  };
}
