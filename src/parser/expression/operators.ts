import type { Span } from '../../common/span.js';
import type { Expression, FunctionCall } from '../../plan/unresolved/query.js';

export interface BinaryOperator {
  /** Higher binds tighter. All of them associate to the left. */
  readonly precedence: number;
  readonly name: string;
  readonly negated?: boolean;
}

export const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = new Map([
  ['=', { precedence: 1, name: '=' }],
  ['==', { precedence: 1, name: '=' }],
  ['<>', { precedence: 1, name: '=', negated: true }],
  ['!=', { precedence: 1, name: '=', negated: true }],
  ['<=>', { precedence: 1, name: '<=>' }],
  ['<', { precedence: 1, name: '<' }],
  ['<=', { precedence: 1, name: '<=' }],
  ['!>', { precedence: 1, name: '<=' }],
  ['>', { precedence: 1, name: '>' }],
  ['>=', { precedence: 1, name: '>=' }],
  ['!<', { precedence: 1, name: '>=' }],
  ['|', { precedence: 2, name: '|' }],
  ['^', { precedence: 3, name: '^' }],
  ['&', { precedence: 4, name: '&' }],
  ['<<', { precedence: 5, name: '<<' }],
  ['>>', { precedence: 5, name: '>>' }],
  ['>>>', { precedence: 5, name: '>>>' }],
  ['+', { precedence: 6, name: '+' }],
  ['-', { precedence: 6, name: '-' }],
  ['||', { precedence: 6, name: 'concat' }],
  ['*', { precedence: 7, name: '*' }],
  ['/', { precedence: 7, name: '/' }],
  ['%', { precedence: 7, name: '%' }],
  ['DIV', { precedence: 7, name: 'div' }],
]);

export function operation(name: string, args: readonly Expression[], span: Span): FunctionCall {
  return { kind: 'FunctionCall', name: [name], args, span };
}

export function negatedIf(negated: boolean | undefined, condition: Expression, span: Span): Expression {
  return negated ? operation('not', [condition], span) : condition;
}

export function junction(operator: 'and' | 'or', operands: readonly Expression[], span: Span): Expression {
  return operands.length === 1 ? operands[0] : { kind: 'Junction', operator, operands, span };
}

/** The values in `(a, b)` or `struct(a, b)`. Any other expression is a row of one value. */
export function rowValues(row: Expression): readonly Expression[] {
  if (row.kind !== 'FunctionCall' || 'identifier' in row.name || row.name.join('.').toLowerCase() !== 'struct')
    return [row];
  return row.args.map((value) => (value.kind === 'Alias' ? value.child : value));
}
