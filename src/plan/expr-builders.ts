// Constructors for the expressions that are not function calls. They take operands that already have the right types.
import { BOOLEAN, type DataType, withNullsOf } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { Attribute, Binding, Expr, Junction, Literal } from './expr.js';

let lastId = 0;

export function newAttribute(name: string, type: DataType, nullable = true): Attribute {
  return { kind: 'Attribute', type, nullable, id: ++lastId, name };
}

/** The same name and type under a new id. */
export function renewed({ name, type, nullable }: Attribute): Attribute {
  return newAttribute(name, type, nullable);
}

export function bind<E extends Expr>(name: string, expr: E): Binding<E> {
  return { attribute: newAttribute(name, expr.type, expr.nullable), expr };
}

export function passThrough(attribute: Attribute): Binding {
  return { attribute, expr: attribute };
}

export function isPassThrough({ attribute, expr }: Binding): boolean {
  return expr.kind === 'Attribute' && expr.id === attribute.id;
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: 'Literal', type, nullable: value === null, value };
}

export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

export function isLiteral(expr: Expr, value: Value): boolean {
  return expr.kind === 'Literal' && expr.value === value;
}

export const anyNullable = (exprs: readonly Expr[]): boolean => exprs.some((expr) => expr.nullable);

/** The operands of an AND or an OR, with nested ones of the same kind opened and neutral ones dropped. */
export function operandsOf(kind: Junction['kind'], expr: Expr): Expr[] {
  if (expr.kind === kind) return expr.args.flatMap((arg) => operandsOf(kind, arg));
  return isLiteral(expr, kind === 'And') ? [] : [expr];
}

export function junction(kind: Junction['kind'], operands: readonly Expr[]): Expr {
  const args = operands.flatMap((operand) => operandsOf(kind, operand));
  if (args.length > 1) return { kind, type: BOOLEAN, nullable: anyNullable(args), args };
  return args[0] ?? (kind === 'And' ? TRUE : FALSE);
}

export const conjunctsOf = (expr: Expr): Expr[] => operandsOf('And', expr);
export const and = (operands: readonly Expr[]): Expr => junction('And', operands);
export const or = (operands: readonly Expr[]): Expr => junction('Or', operands);

export type Branch = readonly [condition: Expr, result: Expr];

export function caseWhen(branches: readonly Branch[], otherwise: Expr): Expr {
  if (branches.length === 0) return otherwise;
  const nullable = otherwise.nullable || branches.some(([, result]) => result.nullable);
  const type = [...branches.map(([, result]) => result.type), otherwise.type].reduce(withNullsOf);
  return { kind: 'Case', type, nullable, args: [...branches.flat(), otherwise] };
}

export function branchesOf({ args }: Extract<Expr, { kind: 'Case' }>): { branches: Branch[]; otherwise: Expr } {
  const branches = Array.from({ length: args.length >> 1 }, (_, i): Branch => [args[2 * i], args[2 * i + 1]]);
  return { branches, otherwise: args[args.length - 1] };
}

export function coalesce(args: readonly Expr[]): Expr {
  if (args.length === 1) return args[0];
  const type = args.map((arg) => arg.type).reduce(withNullsOf);
  return { kind: 'Coalesce', type, nullable: args.every((arg) => arg.nullable), args };
}

export function inList(value: Expr, list: readonly Expr[]): Expr {
  const args = [value, ...list];
  return { kind: 'InList', type: BOOLEAN, nullable: anyNullable(args), args };
}

export function structField(struct: Expr, index: number): Expr {
  if (struct.type.kind !== 'struct') throw new TypeError(`${struct.type.kind} has no fields`);
  const { type, nullable } = struct.type.fields[index];
  return { kind: 'Field', type, nullable: nullable || struct.nullable, args: [struct], index };
}

export function nullOnError(expr: Expr): Expr {
  return { kind: 'Try', type: expr.type, nullable: true, args: [expr] };
}
