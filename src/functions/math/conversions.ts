// The functions that are named after a type and cast to it.
import type { Settings } from '../../common/config/setting.js';
import * as types from '../../types/data-type.js';
import { defaultTimestampType } from '../../types/literals.js';
import { defineFunction, macro } from '../define.js';
import type { FunctionDefinition } from '../definition.js';
import { ANY } from '../parameters.js';

function conversion(
  type: types.DataType,
  argument: string,
  result: string,
  typeIn = (_: Settings): types.DataType => type,
): FunctionDefinition {
  const name = type.kind;
  return defineFunction({
    name,
    usage: `${name}(value)`,
    doc: `\`CAST(value AS ${types.typeSql(type)})\`.`,
    examples: [{ sql: `${name}(${argument})`, result }],
    display: ([value]) => value,
    overloads: [macro({ args: [ANY], expand: ([value], site) => site.cast(value, typeIn(site.settings)) })],
  });
}

export const asBoolean = conversion(types.BOOLEAN, "'yes'", 'true');
export const asTinyint = conversion(types.TINYINT, '1.9', '1');
export const asSmallint = conversion(types.SMALLINT, '-1.9', '-1');
export const asInt = conversion(types.INT, "' 12 '", '12');
export const asBigint = conversion(types.BIGINT, '1e10', '10000000000');
export const asFloat = conversion(types.FLOAT, '1 / 3', '0.33333334');
export const asDouble = conversion(types.DOUBLE, "'-inf'", '-Infinity');
export const asDecimal = conversion(types.decimalType(10, 0), '2.5', '3');
export const asString = conversion(types.STRING, 'array(1, 2)', '[1, 2]');
export const asBinary = conversion(types.BINARY, "'ab'", 'ab');
export const asDate = conversion(types.DATE, "'2024-2'", '2024-02-01');
export const asTimestamp = conversion(
  types.TIMESTAMP,
  "'2024-02-29T13:45'",
  '2024-02-29 13:45:00',
  defaultTimestampType,
);
