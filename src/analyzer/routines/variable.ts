import { nameInSystem } from '../../catalog/routines.js';
import { quoteName } from '../../common/identifiers.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { typeSql } from '../../types/data-type.js';
import { valueSql } from '../../types/printing/sql.js';
import { withoutBounds } from '../../types/string-bounds.js';
import type { Context } from '../context.js';
import { extractField } from '../expressions/extraction.js';
import { labelled } from '../labels.js';

/** A variable is the constant that it holds when the query is analyzed. The parts after its name are fields. */
export function findVariable(parts: readonly string[], context: Context): Expr | undefined {
  for (let length = Math.min(parts.length, 3); length > 0; length--) {
    const name = nameInSystem('session', parts.slice(0, length));
    const variable = name === undefined ? undefined : context.host.routines.variables.find(name);
    if (!variable) continue;
    context.host.useTemporary?.(`variable ${quoteName(variable.name)}`);
    const { value } = variable;
    const type = withoutBounds(variable.type);
    const isTypedNull = value === null && type.kind !== 'void';
    const shown = isTypedNull ? `CAST(NULL AS ${typeSql(type)})` : valueSql(value, type, context.settings);
    const constant = labelled(literal(value, type), `variablereference(system.session.${variable.name}=${shown})`);
    return parts.slice(length).reduce<Expr>((base, field) => extractField(base, field, context), constant);
  }
  return undefined;
}
