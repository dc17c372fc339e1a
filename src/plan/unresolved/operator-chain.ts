import type { Expression, FunctionCall } from './query.js';

function isBinaryOperator(node: Expression): node is FunctionCall {
  if (node.kind !== 'FunctionCall' || node.args.length !== 2 || node.user || node.over) return false;
  return !('identifier' in node.name) && node.name.length === 1 && /^(\W+|concat|div)$/.test(node.name[0]);
}

/**
 * The operators of `a + b - c ...`, innermost first: each is the left operand of the next. Such a tree is as deep as
 * its text is long, so whatever walks it must do so in a loop.
 */
export function operatorChain(last: Expression): FunctionCall[] {
  const links: FunctionCall[] = [];
  for (let node = last; isBinaryOperator(node); node = node.args[0]) links.push(node);
  return links.reverse();
}
