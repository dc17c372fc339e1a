// SQL types as Arrow's, paired as Spark pairs them, and back.
import * as arrow from 'apache-arrow';
import { SparkError } from '../../common/errors.js';
import * as sql from '../../types/data-type.js';

const { DataType: Is, IntervalUnit, TimeUnit } = arrow;

/** By width in bytes, doubling. An unsigned integer takes the next one up. */
const INTEGER_TYPES = [sql.TINYINT, sql.SMALLINT, sql.INT, sql.BIGINT, sql.decimalType(20, 0)];

function toArrowType(type: sql.DataType, zone: string): arrow.DataType {
  const inner = (name: string, innerType: sql.DataType, nullable: boolean): arrow.Field =>
    new arrow.Field(name, toArrowType(innerType, zone), nullable);
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'tinyint':
      return new arrow.Int8();
    case 'smallint':
      return new arrow.Int16();
    case 'int':
      return new arrow.Int32();
    case 'bigint':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'timestamp':
      return new arrow.TimestampMicrosecond(zone);
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'year_month_interval':
      return new arrow.IntervalYearMonth();
    case 'day_time_interval':
      return new arrow.DurationMicrosecond();
    case 'interval':
      return new arrow.IntervalMonthDayNano();
    case 'array':
      return new arrow.List(inner('element', type.element, type.containsNull));
    case 'map': {
      const entry = new arrow.Struct([
        inner('key', type.key, false),
        inner('value', type.value, type.valueContainsNull),
      ]);
      return new arrow.Map_(new arrow.Field('entries', entry, false));
    }
    case 'struct':
      return new arrow.Struct(type.fields.map((field) => inner(field.name, field.type, field.nullable)));
  }
}

/** `zone` labels the timestamps, whose values are instants whatever it is. */
export function toArrowSchema(schema: sql.StructType, zone: string): arrow.Schema {
  return new arrow.Schema(toArrowType(schema, zone).children);
}

function fromArrowType(type: arrow.DataType, name: string): sql.DataType {
  if (Is.isDictionary(type)) return fromArrowType(type.dictionary, name);
  if (Is.isNull(type)) return sql.VOID;
  if (Is.isBool(type)) return sql.BOOLEAN;
  if (Is.isInt(type)) return INTEGER_TYPES[Math.log2(type.bitWidth / 8) + (type.isSigned ? 0 : 1)];
  if (Is.isFloat(type)) return type.precision === arrow.Precision.DOUBLE ? sql.DOUBLE : sql.FLOAT;
  if (Is.isDecimal(type) && type.precision <= sql.MAX_PRECISION && type.scale >= 0 && type.scale <= type.precision) {
    return sql.decimalType(type.precision, type.scale);
  }
  if ([Is.isUtf8, Is.isLargeUtf8, Is.isUtf8View].some((is) => is(type))) return sql.STRING;
  if ([Is.isBinary, Is.isLargeBinary, Is.isBinaryView, Is.isFixedSizeBinary].some((is) => is(type))) return sql.BINARY;
  if (Is.isDate(type)) return sql.DATE;
  if (Is.isTimestamp(type)) return type.timezone ? sql.TIMESTAMP : sql.TIMESTAMP_NTZ;
  if (Is.isDuration(type)) return sql.DAY_TIME_INTERVAL;
  if (Is.isInterval(type) && type.unit === IntervalUnit.YEAR_MONTH) return sql.YEAR_MONTH_INTERVAL;
  if (Is.isInterval(type) && type.unit === IntervalUnit.MONTH_DAY_NANO) return sql.CALENDAR_INTERVAL;
  if (Is.isStruct(type)) return fromArrowSchema({ fields: type.children });
  if ([Is.isList, Is.isLargeList, Is.isFixedSizeList].some((is) => is(type))) {
    const [element] = type.children;
    return sql.arrayType(fromArrowType(element.type, name), element.nullable);
  }
  if (Is.isMap(type)) {
    const [key, value] = type.children[0].type.children;
    return sql.mapType(fromArrowType(key.type, name), fromArrowType(value.type, name), value.nullable);
  }
  throw new SparkError('UNSUPPORTED_ARROWTYPE', `The Arrow column ${name} holds ${type}, which has no SQL type.`, {
    parameters: { typeName: String(type) },
  });
}

export function fromArrowSchema({ fields }: Pick<arrow.Schema, 'fields'>): sql.StructType {
  return sql.structType(fields.map(({ name, type, nullable }) => sql.field(name, fromArrowType(type, name), nullable)));
}

/** Whether reading `type` drops digits: SQL keeps time to the microsecond. */
export function holdsNanoseconds(type: arrow.DataType): boolean {
  if (Is.isTimestamp(type) || Is.isDuration(type)) return type.unit === TimeUnit.NANOSECOND;
  return type.children?.some((child) => holdsNanoseconds(child.type)) ?? false;
}
