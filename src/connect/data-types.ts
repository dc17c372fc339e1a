// SQL types as Spark Connect's, and back.
import { notImplemented } from '../common/errors.js';
import * as sql from '../types/data-type.js';
import { DAY_TIME_UNITS, YEAR_MONTH_UNITS } from '../types/interval/units.js';
import type * as proto from './generated/messages.js';

const PLAIN_TYPES = [
  ['null', sql.VOID],
  ['boolean', sql.BOOLEAN],
  ['byte', sql.TINYINT],
  ['short', sql.SMALLINT],
  ['integer', sql.INT],
  ['long', sql.BIGINT],
  ['float', sql.FLOAT],
  ['double', sql.DOUBLE],
  ['string', sql.STRING],
  ['binary', sql.BINARY],
  ['date', sql.DATE],
  ['timestamp', sql.TIMESTAMP],
  ['timestampNtz', sql.TIMESTAMP_NTZ],
  ['calendarInterval', sql.CALENDAR_INTERVAL],
] as const;

const MISSING_TYPES = ['variant', 'time', 'geometry', 'geography'] as const;

const fieldsOf = <Unit>(units: readonly Unit[], { start, end }: { start: Unit; end: Unit }) => ({
  startField: units.indexOf(start),
  endField: units.indexOf(end),
});

function unitsOf<Unit>(
  units: readonly Unit[],
  { startField = 0, endField = units.length - 1 },
): { start: Unit; end: Unit } {
  return { start: units[startField], end: units[endField] };
}

export function toProtoType(type: sql.DataType): proto.DataType {
  if (type.kind === 'string' && type.bound)
    return { [type.bound.name === 'char' ? 'char' : 'varChar']: { length: type.bound.length } };
  switch (type.kind) {
    case 'decimal':
      return { decimal: { precision: type.precision, scale: type.scale } };
    case 'year_month_interval':
      return { yearMonthInterval: fieldsOf(YEAR_MONTH_UNITS, type) };
    case 'day_time_interval':
      return { dayTimeInterval: fieldsOf(DAY_TIME_UNITS, type) };
    case 'array':
      return { array: { elementType: toProtoType(type.element), containsNull: type.containsNull } };
    case 'map': {
      const { key, value, valueContainsNull } = type;
      return { map: { keyType: toProtoType(key), valueType: toProtoType(value), valueContainsNull } };
    }
    case 'struct': {
      const fields = type.fields.map(({ name, type: inner, nullable, comment }) => ({
        name,
        dataType: toProtoType(inner),
        nullable,
        metadata: comment === undefined ? undefined : JSON.stringify({ comment }),
      }));
      return { struct: { fields } };
    }
    default:
      return Object.fromEntries(PLAIN_TYPES.filter(([, { kind }]) => kind === type.kind).map(([name]) => [name, {}]));
  }
}

function fromProtoType(type: proto.DataType = {}): sql.DataType {
  const plain = PLAIN_TYPES.find(([name]) => type[name]);
  if (plain) return plain[1];
  const { decimal, yearMonthInterval, dayTimeInterval, array, map, udt } = type;
  if (type.char || type.varChar) return sql.STRING;
  if (decimal) return sql.decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (yearMonthInterval) return { kind: 'year_month_interval', ...unitsOf(YEAR_MONTH_UNITS, yearMonthInterval) };
  if (dayTimeInterval) return { kind: 'day_time_interval', ...unitsOf(DAY_TIME_UNITS, dayTimeInterval) };
  if (array) return sql.arrayType(fromProtoType(array.elementType), array.containsNull ?? false);
  if (map) return sql.mapType(fromProtoType(map.keyType), fromProtoType(map.valueType), map.valueContainsNull ?? false);
  if (type.struct) return fromProtoSchema(type);
  if (udt?.sqlType) return fromProtoType(udt.sqlType);
  const name = MISSING_TYPES.find((each) => type[each])?.toUpperCase() ?? 'this';
  throw notImplemented(`Fetching a column of ${name} type (cast it to STRING)`);
}

export function fromProtoSchema({ struct }: proto.DataType = {}): sql.StructType {
  return sql.structType(
    (struct?.fields ?? []).map(({ name = '', dataType, nullable = false, metadata }) => {
      const { comment } = JSON.parse(metadata || '{}');
      return { ...sql.field(name, fromProtoType(dataType), nullable), ...(comment !== undefined && { comment }) };
    }),
  );
}
