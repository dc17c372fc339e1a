import { test } from 'vitest';
import { propagateEmptyRelations } from '../../../src/optimizer/rules/propagate-empty-relations.js';
import { expectRewrite } from '../plan-assertions.js';

test('empties an inner join and what is above it', () => {
  expectRewrite(
    propagateEmptyRelations,
    'SELECT * FROM t JOIN (TABLE u LIMIT 0) ON a = c ORDER BY b',
    `
    LocalRelation <empty>, [a, b, c, d]`,
  );
});

test('pads an outer join', () => {
  expectRewrite(
    propagateEmptyRelations,
    'SELECT * FROM t LEFT JOIN (SELECT * FROM u WHERE false) ON a = c',
    `
    Project [a, b, null AS c, null AS d]
    +- t`,
  );
});

test('keeps every row of an anti join', () => {
  expectRewrite(propagateEmptyRelations, 'SELECT * FROM t ANTI JOIN (TABLE u LIMIT 0) ON a = c', 'TABLE t');
});

test('drops an empty input of a union', () => {
  expectRewrite(
    propagateEmptyRelations,
    '(TABLE t LIMIT 0) UNION ALL TABLE u',
    `
    Project [c AS a, d AS b]
    +- u`,
  );
});

test('keeps the one row of an aggregate without groups', () => {
  expectRewrite(
    propagateEmptyRelations,
    'SELECT max(a) FROM t WHERE false',
    `
    Aggregate [], [max(a) AS max(a)]
    +- LocalRelation <empty>, [a, b]`,
  );
});
