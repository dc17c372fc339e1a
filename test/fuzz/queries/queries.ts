import type { Random } from '../random.js';
import { MOMENTS } from './aggregate-templates.js';
import { aggregateCall, aggregation } from './aggregates.js';
import { aliased, combined, joined, ordered, type Query, type Source, selectFrom } from './clauses.js';
import { condition, link } from './conditions.js';
import type { Expressions, Term } from './expressions.js';
import { type Fragment, list, optional, type Part, sql } from './fragment.js';
import type { Table } from './tables.js';
import { INEXACT, WORDS } from './templates.js';
import { FAMILIES, type Family } from './values.js';
import { windowCall } from './windows.js';

const JOIN_TYPES = ['INNER', 'INNER', 'LEFT', 'LEFT', 'RIGHT', 'FULL', 'LEFT SEMI', 'LEFT ANTI'];
const SET_OPERATORS = ['UNION', 'UNION ALL', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];

/** Draws one query, whose rows are the same under any plan: every LIMIT and row number has an order without ties. */
export class QueryGenerator {
  private readonly random: Random;
  private aliasCount = 0;
  /** A large table is read once, so that no join multiplies it by itself. */
  private unread?: Table;

  constructor(
    private readonly expressions: Expressions,
    private readonly tables: readonly Table[],
  ) {
    this.random = expressions.random;
    this.unread = tables.find(({ rows }) => !rows);
  }

  /** Deep expressions over one table. Some have no alias, to try the names that Spark gives them. */
  projection(): Fragment {
    const { random, expressions } = this;
    const source = this.table();
    const items = random.several(1, 4, () => {
      if (random.chance(0.04)) return expressions.from(INEXACT, 'double', source.columns, 2);
      const common: Family[] = ['boolean', 'integer', 'string', expressions.familyAmong(source.columns)];
      return expressions.any(random.pick(random.chance(0.5) ? FAMILIES : common), source.columns, random.between(1, 3));
    });
    return random.chance(0.85) ? selectFrom(source, items, '').text : sql`SELECT ${list(items)} FROM ${source.text}`;
  }

  relational(): Fragment {
    const query = this.query(this.random.pick([1, 1, 2]), true);
    return (this.random.chance(0.2) ? ordered(this.random, query) : query).text;
  }

  private query(depth: number, isOutermost = false): Query {
    return this.random.weighted(
      [5, () => this.select(depth)],
      [4, () => this.grouped(depth, isOutermost)],
      [2, () => this.windowed(depth)],
      [depth > 0 ? 1.5 : 0, () => this.setOperation(depth)],
    );
  }

  private select(depth: number, families?: readonly Family[]): Query {
    const { random, expressions } = this;
    const source = this.source(depth);
    const { columns } = source;
    const item = (): Term => (depth > 0 && random.chance(0.12) ? this.subquery(columns) : expressions.term(columns));
    const items = families?.map((family) => expressions.term(columns, family)) ?? random.several(1, 4, item);
    return selectFrom(source, items, this.where(columns, depth), random.chance(0.15));
  }

  private grouped(depth: number, isOutermost: boolean): Query {
    const source = this.source(depth);
    const { items, clauses } = aggregation(this.expressions, source.columns);
    if (isOutermost && this.random.chance(0.1)) items.push(this.expressions.from(MOMENTS, 'double', source.columns, 1));
    return selectFrom(source, items, sql`${this.where(source.columns, depth - 1)}${clauses}`);
  }

  private windowed(depth: number): Query {
    const source = this.source(depth);
    const { columns, identity } = source;
    const calls = this.random.several(1, 2, () => windowCall(this.expressions, columns, identity));
    return selectFrom(source, [this.random.pick(identity), ...calls], this.where(columns, 0));
  }

  private setOperation(depth: number): Query {
    const left = this.query(depth - 1);
    return combined(left, this.random.pick(SET_OPERATORS), this.select(0, left.families));
  }

  private where(columns: readonly Term[], depth: number): Part {
    const { random } = this;
    const conditions = random.chance(0.35) ? [condition(this.expressions, columns)] : [];
    if (depth > 0 && random.chance(0.35)) conditions.push(this.subqueryTest(columns));
    return conditions.length > 0 ? optional(sql` WHERE ${list(conditions, random.pick([' AND ', ' OR ']))}`) : '';
  }

  /** One column, in a query that mostly refers to `outer`. */
  private correlated(outer: readonly Term[], family: Family | undefined, shape: 'one row' | 'any rows'): Query {
    const { random, expressions } = this;
    const inner = this.source(random.chance(0.15) ? 1 : 0);
    const { columns } = inner;
    const where = random.chance(0.75)
      ? optional(sql` WHERE ${link(expressions, outer, columns)}`)
      : this.where(columns, random.pick([0, 0, 1]));
    const plain = (isDistinct = false): Query =>
      selectFrom(inner, [expressions.term(columns, family)], where, isDistinct);
    const aggregated = (clauses: (call: Term) => Part = () => ''): Query => {
      const call = aggregateCall(expressions, columns, family);
      const neverNull: Term = { ...sql`coalesce(${call}, ${expressions.literal(call.kind)})`, kind: call.kind };
      return selectFrom(inner, [random.chance(0.2) ? neverNull : call], sql`${where}${optional(clauses(call))}`);
    };
    const many = shape === 'any rows' ? 1 : 0;
    return random.weighted(
      [many ? 2 : 8, () => aggregated()],
      [1, () => aggregated((call) => sql` HAVING ${condition(expressions, [call])}`)],
      [1, () => this.firstRows(outer, inner, family, many ? 2 : 1)],
      [many * 8, () => plain(random.chance(0.15))],
      [many, () => aggregated(() => sql` GROUP BY ${expressions.column(columns)}`)],
      [family ? many : 0, () => combined(plain(), random.pick(SET_OPERATORS), this.correlated(outer, family, shape))],
    );
  }

  /** Spark misplaces the LIMIT when the correlation has a cast, so this one compares strings. */
  private firstRows(outer: readonly Term[], inner: Source, family: Family | undefined, count: number): Query {
    const [left, right] = [outer, inner.columns].map((columns) => columns.find(({ kind }) => kind === 'string'));
    const where = left && right ? optional(sql` WHERE ${left} = ${right}`) : '';
    const query = selectFrom(inner, [this.expressions.term(inner.columns, family)], where);
    return ordered(this.random, query, ` LIMIT ${count}`);
  }

  private subquery(outer: readonly Term[]): Term {
    if (this.random.chance(0.3)) return this.subqueryTest(outer);
    const { text, families } = this.correlated(outer, undefined, 'one row');
    return { ...sql`(${text})`, kind: families[0] };
  }

  private subqueryTest(outer: readonly Term[]): Term {
    const { random } = this;
    const operand = this.expressions.term(outer);
    const not = random.pick(['', 'NOT ']);
    const rows = (): Fragment => this.correlated(outer, operand.kind, 'any rows').text;
    const text = random.weighted(
      [1, () => sql`(${not}EXISTS (${rows()}))`],
      [1, () => sql`(${operand} ${not}IN (${rows()}))`],
      [
        1,
        () => sql`(${operand} ${random.pick(WORDS.compare)} (${this.correlated(outer, operand.kind, 'one row').text}))`,
      ],
    );
    return { ...text, kind: 'boolean' };
  }

  private newAlias(): string {
    return `a${this.aliasCount++}`;
  }

  /** The tables of fewer than three rows come up less often. */
  private table(): Source {
    const usual = this.random.chance(0.75) ? 3 : 0;
    const { name, columns } =
      this.unread ?? this.random.pick(this.tables.filter(({ rows }) => rows && rows.length >= usual));
    this.unread = undefined;
    return aliased(name, this.newAlias(), [{ name: 'id', family: 'integer' }, ...columns], 1);
  }

  private derived({ text, families }: Query, prefix = ''): Source {
    const columns = families.map((family, i) => ({ name: `c${i}`, family }));
    return aliased(sql`${prefix}(${text})`, this.newAlias(), columns);
  }

  private source(depth: number): Source {
    const { random } = this;
    const primary = (): Source => {
      if (depth <= 0 || random.chance(0.65)) return this.table();
      const query = this.query(depth - 1);
      return this.derived(random.chance(0.2) ? ordered(random, query) : query);
    };
    let source = primary();
    for (let joins = depth > 0 ? random.pick([0, 0, 1, 1, 1, 2]) : 0; joins > 0; joins--) {
      const right = random.chance(0.12) ? undefined : primary();
      source = right
        ? joined(source, random.pick(JOIN_TYPES), right, link(this.expressions, source.columns, right.columns))
        : this.lateral(source);
    }
    return source;
  }

  private lateral(left: Source): Source {
    const { random } = this;
    if (random.chance(0.6)) {
      const right = this.derived(this.correlated(left.columns, undefined, 'any rows'), 'LATERAL ');
      return joined(left, random.pick(['INNER', 'LEFT']), right);
    }
    const call = sql`LATERAL ${random.pick(['explode', 'explode_outer'])}(${this.expressions.term(left.columns, 'integers')})`;
    return joined(left, 'INNER', aliased(call, this.newAlias(), [{ name: 'col', family: 'integer' }]));
  }
}
