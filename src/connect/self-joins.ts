import type { Expression, Relation } from '../plan/unresolved/query.js';
import { BOOLEAN } from '../types/data-type.js';

type Join = Extract<Relation, { kind: 'Join' }>;

function comesFrom(relation: Relation, origin: Relation): boolean {
  if (relation === origin) return true;
  if ('left' in relation) return comesFrom(relation.left, origin) || comesFrom(relation.right, origin);
  if (relation.kind === 'NumericAggregate') return comesFrom(relation.aggregate, origin);
  return 'input' in relation && comesFrom(relation.input, origin);
}

/** The same rows, under a plan id of their own. */
const renewed = (input: Relation): Relation => ({
  kind: 'Filter',
  input,
  condition: { kind: 'Literal', value: true, type: BOOLEAN },
});

/**
 * In `a.join(a, a.col('id').equalTo(a.col('id')))`, classic Spark takes one operand from each side, and so do we. A
 * Connect server fails, or compares a column with itself, so it is told the sides.
 */
export function withSidedKeys(join: Join): Join {
  const sides = [join.left, join.right].map(renewed);
  let isSelfJoin = false;
  function sided(condition: Expression): Expression {
    if (condition.kind === 'Junction') return { ...condition, operands: condition.operands.map(sided) };
    if (condition.kind !== 'FunctionCall') return condition;
    const [a, b] = condition.args;
    const isEquality = ['=', '<=>'].includes(String(condition.name));
    if (!isEquality || a?.kind !== 'ColumnName' || b?.kind !== 'ColumnName')
      return { ...condition, args: condition.args.map(sided) };
    const { origin } = a;
    const isOneColumn = origin && origin === b.origin && String(a.name) === String(b.name);
    if (!isOneColumn || !sides.every((side) => comesFrom(side, origin))) return condition;
    isSelfJoin = true;
    return { ...condition, args: sides.map((side) => ({ ...a, origin: side })) };
  }
  const on = join.on && sided(join.on);
  return isSelfJoin ? { ...join, left: sides[0], right: sides[1], on } : join;
}
