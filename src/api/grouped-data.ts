import type { Expression, Relation } from '../plan/unresolved/query.js';
import { type Column, columnExpression, invoke } from './column.js';

/** Rows in groups, waiting for their aggregates. The result has the keys first. */
export class GroupedData<Frame> {
  private readonly input: Relation;
  private readonly keys: readonly Expression[];
  private readonly derive: (relation: Relation) => Frame;

  /** @internal */
  constructor(input: Relation, keys: readonly Expression[], derive: (relation: Relation) => Frame) {
    this.input = input;
    this.keys = keys;
    this.derive = derive;
  }

  agg(...aggregates: Column[]): Frame {
    const groupBy = this.keys.map((expression) => ({ kind: 'expression', expression }) as const);
    return this.derive({
      kind: 'Select',
      input: this.input,
      items: aggregates.map(columnExpression),
      groupBy,
      includesGroups: true,
    });
  }

  /** The number of rows in each group, in a column named `count`. */
  count(): Frame {
    return this.agg(invoke('count', 1).as('count'));
  }
}
