import { ANSI_MODE } from '../common/config/dialect.js';
import { catalogString } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { Expr } from './expr.js';
import { operandsIn } from './expr-tree.js';

const keys = new WeakMap<Expr, string>();

function valueKey(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(valueKey)}]`;
  if (value instanceof Uint8Array) return `x(${value})`;
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

const overloadKey = ({ name, overload, user }: Extract<Expr, { overload: number }>): string =>
  `${name}/${user?.id ?? overload}`;

/** What tells `expr` from another node with the same operands. */
export function headOf(expr: Expr): string {
  switch (expr.kind) {
    case 'Literal':
      return `${valueKey(expr.value)}:${catalogString(expr.type)}`;
    case 'Attribute':
      return `#${expr.id}`;
    case 'Call':
    case 'GeneratorCall':
      return `${overloadKey(expr)}/${ANSI_MODE.get(expr.settings)}:${catalogString(expr.type)}`;
    case 'AggregateCall':
      return `${overloadKey(expr)}/${expr.args.length}/${expr.distinct}`;
    case 'WindowCall': {
      const { partitionBy, orderBy, unit, start, end } = expr.window;
      const order = orderBy.map((key) => `${key.descending}/${key.nullsFirst}`);
      const edges = [start, end].map((edge) => (typeof edge === 'string' ? edge : 'offset'));
      return `${overloadKey(expr)} over ${partitionBy.length}/${order}/${unit}/${edges}`;
    }
    case 'Cast':
      return `cast/${expr.mode}:${catalogString(expr.type)}`;
    case 'Field':
      return `.${expr.index}`;
    case 'Subquery':
      return `subquery ${expr.id}`;
    default:
      return expr.kind;
  }
}

/** Text that is equal for expressions that compute the same thing, whatever their names and positions. */
export function exprKey(expr: Expr): string {
  let key = keys.get(expr);
  if (key === undefined) {
    key = `${headOf(expr)}(${operandsIn(expr).map(exprKey)})`;
    // A lambda's parameters get new ids each time it is resolved, so they count by position.
    if (expr.kind === 'Lambda') {
      for (const [index, { id }] of expr.parameters.entries())
        key = key.replaceAll(`#${id}()`, `λ${key.split('Lambda').length}.${index}`);
    }
    keys.set(expr, key);
  }
  return key;
}

export function sameExpr(a: Expr, b: Expr): boolean {
  return a === b || exprKey(a) === exprKey(b);
}

export function distinctExprs<E extends Expr>(exprs: readonly E[]): E[] {
  return [...new Map(exprs.map((expr) => [exprKey(expr), expr])).values()];
}
