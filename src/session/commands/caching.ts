import { nameParts } from '../../analyzer/expressions/names.js';
import { requireRoutine } from '../../analyzer/routines/lookup.js';
import { padCharComparisons } from '../../analyzer/storage/char-comparison.js';
import { nameOf } from '../../catalog/catalog.js';
import { storageOf } from '../../common/storage-level.js';
import { warn } from '../../common/warn.js';
import { Options } from '../../datasource/options.js';
import { localPath } from '../../io/local-path.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { subplans } from '../../plan/plan-tree.js';
import type { Relation } from '../../plan/unresolved/query.js';
import { analyzeQuery } from '../analysis.js';
import { runPlan } from '../engine.js';
import { currentPlan, dataChanged } from '../freshness.js';
import { withContext } from '../routines/evaluation.js';
import type { CommandOf, Invocation } from './invocation.js';
import { declaredColumns } from './tables/columns.js';
import { quotedName, resolveEntry, resolveName } from './targets.js';
import { addTemporaryView } from './views.js';
import { tableChanged } from './writes/table-files.js';

/** A relation's plan as it stands inside a larger query, which is where the cache has to recognize it. */
export function planToCache(relation: Relation, invocation: Invocation): Promise<LogicalPlan> {
  return withContext(invocation, (context) => padCharComparisons(context.resolveRelation(relation, context).plan));
}

export async function cacheTable(
  { name, lazy, options, query }: CommandOf<'CacheTable'>,
  invocation: Invocation,
): Promise<void> {
  const { state } = invocation;
  const given = new Options(options);
  const storage = storageOf(given.text('storageLevel') ?? 'MEMORY_AND_DISK');
  given.reportUnused('cache', warn);
  if (query) {
    const analyzed = await analyzeQuery(state, query.tree, invocation.parameters);
    const view = { name, scope: 'temporary', replace: false } as const;
    await addTemporaryView(view, declaredColumns(analyzed, state), { kind: 'analyzed', query: analyzed }, invocation);
  }
  const entry = await resolveEntry(name, invocation);
  if (!storage) return;
  const plan = await planToCache({ kind: 'Table', name }, invocation);
  state.cache.add(plan, storage, quotedName(entry));
  if (lazy) return;
  try {
    const everyRow = await currentPlan(state, { kind: 'Project', child: plan, bindings: [] });
    // Only computing them matters.
    for await (const _ of runPlan(everyRow, state.scheduler, state.configuration.current, invocation));
  } catch (error) {
    state.cache.remove(plan);
    throw error;
  }
}

export async function uncacheTable(
  { name, ifExists }: CommandOf<'UncacheTable'>,
  invocation: Invocation,
): Promise<void> {
  const { catalog, cache } = invocation.state;
  if (ifExists && !catalog.find(await resolveName(name, invocation))) return;
  const entry = await resolveEntry(name, invocation);
  if (!cache.removeNamed(quotedName(entry))) cache.remove(await planToCache({ kind: 'Table', name }, invocation));
}

/** Makes later queries list and read the files again. */
export async function refresh(command: CommandOf<'Refresh' | 'RefreshPath'>, invocation: Invocation): Promise<void> {
  const { state } = invocation;
  if (command.kind === 'RefreshPath') return dataChanged(state, [localPath(command.path)]);
  if (command.target === 'function') {
    await withContext(invocation, (context) => requireRoutine(nameParts(command.name, context), context));
    return;
  }
  const entry = await resolveEntry(command.name, invocation);
  if (entry.kind === 'table') return tableChanged(state, entry);
  for (const node of subplans(await planToCache({ kind: 'Table', name: nameOf(entry) }, invocation)))
    if (node.kind === 'Scan') dataChanged(state, state.sources.originOf(node.source)?.places ?? []);
}
