import { vectorFrom } from '../columnar/builder.js';
import { KeyIndex } from '../columnar/hash/key-index.js';
import { unionNulls } from '../columnar/nulls.js';
import { int32Vector } from '../columnar/vector.js';
import { call } from '../functions/calls.js';
import type { Expr } from '../plan/expr.js';
import { or } from '../plan/expr-builders.js';
import type { Compiler, Evaluator } from './evaluator.js';
import { oncePerEntry } from './per-entry.js';

/** A list of literals becomes a hash set. Any other list is the OR of equalities that it stands for. */
export function compileInList([value, ...list]: readonly Expr[], compiler: Compiler): Evaluator {
  if (!list.every((item) => item.kind === 'Literal'))
    return compiler.compile(or(list.map((item) => call('=', value, item))));

  const members = list.map((item) => item.value).filter((member) => member !== null);
  const set = new KeyIndex([value.type]);
  set.insert([vectorFrom(value.type, members)], members.length);
  const evaluate = compiler.compile(value);
  const test = oncePerEntry((vector) => {
    const found = set.lookup([vector], vector.length);
    for (let i = 0; i < found.length; i++) found[i] = ~found[i] >>> 31;
    const unknown = members.length < list.length ? Uint8Array.from(found, (isFound) => isFound ^ 1) : null;
    return int32Vector(found, unionNulls(vector.nulls, unknown));
  });
  return (batch) => test(evaluate(batch));
}
