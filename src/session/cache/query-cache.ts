import type { Settings } from '../../common/config/setting.js';
import { optimize } from '../../optimizer/optimize.js';
import { type CachedRows, CachedSource } from '../../physical/cached-source.js';
import { planPhysical } from '../../physical/planner.js';
import { canonicalText, identityOf } from '../../plan/canonical-text.js';
import { statisticsOf } from '../../plan/estimates.js';
import type { Attribute } from '../../plan/expr.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { mapInputs, outputOf, subplans } from '../../plan/plan-tree.js';
import type { Relation } from '../../plan/unresolved/query.js';
import type { BlockStore } from '../../rdd/block-store.js';
import type { Retention } from '../../rdd/rdd.js';
import { field, structType } from '../../types/data-type.js';
import { overlaps, type Sources } from '../sources.js';

interface Entry {
  readonly kind: LogicalPlan['kind'];
  /** The table or view, if it was cached by name. */
  readonly name?: string;
  /** Where its sources' data is. */
  readonly places: readonly string[];
  /** Replaced after a write. A query keeps those that it was planned with. */
  rows: CachedRows;
}

function sourceOf(
  plan: LogicalPlan,
  output: readonly Attribute[],
  { name: location = 'DataFrame', rows }: Entry,
  settings: Settings,
): CachedSource {
  const optimized = optimize(plan, settings);
  const schema = structType(output.map(({ name, type }) => field(name, type)));
  return new CachedSource({ location, schema, statistics: statisticsOf(optimized, output) }, rows, () =>
    planPhysical(optimized, settings),
  );
}

function cachedScan(plan: LogicalPlan, entry: Entry, settings: Settings): LogicalPlan {
  // A scan asks for its columns by name, so no two may share one.
  const output = outputOf(plan).map((column, index, all) =>
    all.findIndex(({ name }) => name === column.name) === index
      ? column
      : { ...column, name: `${column.name}#${column.id}` },
  );
  const known = entry.rows.source;
  const fits = known?.schema.fields.every(({ name }, index) => name === output[index].name);
  entry.rows.source = known && fits ? known : sourceOf(plan, output, entry, settings);
  return { kind: 'Scan', source: entry.rows.source, output, filters: [] };
}

/** The queries whose rows are kept, by their analyzed plans. */
export class QueryCache {
  /** The DataFrames that have been persisted, whose plans the analyzer leaves whole. */
  readonly relations = new WeakSet<Relation>();
  private readonly entries = new Map<string, Entry>();
  private readonly sources: Sources;
  private readonly store: BlockStore;

  constructor(sources: Sources, store: BlockStore) {
    this.sources = sources;
    this.store = store;
  }

  add(plan: LogicalPlan, storage: Retention['storage'], name?: string): void {
    const key = this.keyOf(plan);
    const places = subplans(plan).flatMap(
      (node) => (node.kind === 'Scan' && this.sources.originOf(node.source)?.places) || [],
    );
    if (!this.entries.has(key))
      this.entries.set(key, {
        kind: plan.kind,
        name,
        places,
        rows: { retention: { storage, name: name ?? 'DataFrame' } },
      });
  }

  has(plan: LogicalPlan): boolean {
    return this.entryFor(plan) !== undefined;
  }

  remove(plan: LogicalPlan): void {
    const found = this.entryFor(plan);
    this.removeWhere((entry) => entry === found);
  }

  /** Gives how the rows were kept, if anything was cached under the name. */
  removeNamed(name: string): Retention['storage'] | undefined {
    const found = [...this.entries.values()].find((entry) => entry.name === name);
    this.removeWhere((entry) => entry.name === name);
    return found?.rows.retention.storage;
  }

  clear(): void {
    this.removeWhere(() => true);
  }

  /** Forgets the rows that came from a place. Their queries stay cached. */
  invalidate(place: string): void {
    for (const entry of this.entries.values()) {
      if (!entry.places.some((each) => overlaps(each, place))) continue;
      this.store.forget(entry.rows.retention);
      entry.rows = { retention: { ...entry.rows.retention } };
    }
  }

  /** `plan`, with a scan of memory in place of each part that is cached. */
  substitute(plan: LogicalPlan, settings: Settings): LogicalPlan {
    if (this.entries.size === 0) return plan;
    const entry = this.entryFor(plan);
    const inner = mapInputs(plan, (input) => this.substitute(input, settings));
    return entry ? cachedScan(inner, entry, settings) : inner;
  }

  private keyOf(plan: LogicalPlan): string {
    return canonicalText(plan, (source) => this.sources.originOf(source)?.key ?? identityOf(source));
  }

  private entryFor(plan: LogicalPlan): Entry | undefined {
    const mayMatch = [...this.entries.values()].some(({ kind }) => kind === plan.kind);
    return mayMatch ? this.entries.get(this.keyOf(plan)) : undefined;
  }

  private removeWhere(test: (entry: Entry) => boolean): void {
    for (const [key, entry] of this.entries)
      if (test(entry) && this.entries.delete(key)) this.store.forget(entry.rows.retention);
  }
}
