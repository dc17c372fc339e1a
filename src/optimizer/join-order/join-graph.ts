import { call, isCall } from '../../functions/calls.js';
import { estimateRows } from '../../plan/estimates.js';
import type { Expr } from '../../plan/expr.js';
import { exprKey } from '../../plan/expr-key.js';
import { referencesOf } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { filter } from '../../plan/plan-builders.js';
import { outputOf } from '../../plan/plan-tree.js';
import { partition } from '../../plan/transform.js';

/** A set of a graph's relations, with a bit for each. */
export type RelationSet = number;

export const MAX_RELATIONS = 30;

interface Term {
  readonly expr: Expr;
  readonly reads: RelationSet;
}

/** Terms that are all equal in the result, each on a different relation. */
interface EquivalenceClass {
  readonly members: readonly Term[];
  readonly reads: RelationSet;
}

/** How two sets of relations can be joined: by hashing, by testing every pair, or with no condition at all. */
export type Link = 'keys' | 'condition' | 'none';

const isOneRelation = (set: RelationSet): boolean => set !== 0 && (set & (set - 1)) === 0;
const unionOf = (terms: readonly Term[]): RelationSet => terms.reduce((set, { reads }) => set | reads, 0);
const spans = (reads: RelationSet, a: RelationSet, b: RelationSet): boolean => (reads & a) !== 0 && (reads & b) !== 0;
const becomesTestable = ({ reads }: Term, a: RelationSet, b: RelationSet): boolean =>
  spans(reads, a, b) && (reads & ~(a | b)) === 0;

function equivalents(equalities: readonly (readonly Term[])[]): Term[][] {
  let classes: Map<string, Term>[] = [];
  for (const terms of equalities) {
    const entries = terms.map((term) => [exprKey(term.expr), term] as const);
    const [touched, others] = partition(classes, (members) => entries.some(([key]) => members.has(key)));
    classes = [...others, new Map([...touched.flatMap((members) => [...members]), ...entries])];
  }
  return classes.map((members) => [...members.values()]);
}

/**
 * The relations of a cluster of inner joins, and the conditions between them. Equalities form classes, so that any two
 * members can be joined, and a join tests one pair per class: within each of its sides, the members are equal already.
 */
export class JoinGraph {
  /** Each is filtered by the conditions that read no other. */
  readonly relations: readonly LogicalPlan[];
  private readonly classes: readonly EquivalenceClass[];
  private readonly others: readonly Term[];

  constructor(relations: readonly LogicalPlan[], conditions: readonly Expr[]) {
    const owners = new Map(relations.flatMap((plan, index) => outputOf(plan).map(({ id }) => [id, 1 << index])));
    const term = (expr: Expr): Term => ({
      expr,
      reads: referencesOf([expr]).reduce((set, { id }) => set | (owners.get(id) ?? 0), 0),
    });
    const equalities: Term[][] = [];
    const others: Term[] = [];
    for (const condition of conditions) {
      const sides = isCall(condition, '=') ? condition.args.map(term) : [];
      const isEdge = sides.every(({ reads }) => isOneRelation(reads)) && sides[0]?.reads !== sides[1]?.reads;
      if (isEdge) equalities.push(sides);
      else others.push(term(condition));
    }
    this.classes = equivalents(equalities).map((terms) => {
      const members: Term[] = [];
      for (const each of terms) {
        const twin = members.find(({ reads }) => reads === each.reads);
        if (twin) others.push(term(call('=', twin.expr, each.expr)));
        else members.push(each);
      }
      return { members, reads: unionOf(members) };
    });
    this.others = others;
    // A condition that reads no relation goes with the first.
    const filtersOf = (index: number): Expr[] =>
      others.filter(({ reads }) => (reads || 1) === 1 << index).map(({ expr }) => expr);
    this.relations = relations.map((plan, index) => filter(plan, filtersOf(index)));
  }

  link(a: RelationSet, b: RelationSet): Link {
    if (this.classes.some(({ reads }) => spans(reads, a, b))) return 'keys';
    const tests = this.others.filter((each) => becomesTestable(each, a, b));
    if (tests.length === 0) return 'none';
    return tests.some(({ expr }) => isCall(expr, '=', '<=>')) ? 'keys' : 'condition';
  }

  conditionsBetween(left: RelationSet, right: RelationSet): Expr[] {
    const keys = this.classes.filter(({ reads }) => spans(reads, left, right));
    const tests = this.others.filter((each) => becomesTestable(each, left, right));
    return [...keys.map((each) => this.equalityFor(each, left, right)), ...tests.map(({ expr }) => expr)];
  }

  /** Prefers two relations that share a composite key, which estimation must see whole, and then the smallest. */
  private equalityFor({ members }: EquivalenceClass, left: RelationSet, right: RelationSet): Expr {
    const within = (set: RelationSet): Term[] => members.filter(({ reads }) => (reads & set) !== 0);
    const rowsOf = ({ reads }: Term): number => estimateRows(this.relations[Math.log2(reads)]);
    const pairs = within(left).flatMap((a) =>
      within(right).map((b) => {
        const sharedKeys = this.classes.filter(({ reads }) => spans(reads, a.reads, b.reads)).length;
        return { a, b, sharedKeys, rows: rowsOf(a) + rowsOf(b) };
      }),
    );
    const [{ a, b }] = pairs.sort((x, y) => y.sharedKeys - x.sharedKeys || x.rows - y.rows);
    return call('=', a.expr, b.expr);
  }
}
