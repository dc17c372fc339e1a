// The session's side of analysis. The analyzer is synchronous and pure; the I/O that it needs happens here, between runs.

import { analyze, type Parameters } from '../analyzer/analyze.js';
import type { AnalyzerHost } from '../analyzer/host.js';
import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import { warn } from '../common/warn.js';
import type { FunctionDefinition } from '../functions/definition.js';
import { parseDataType, parseExpression, parseName, parseQuery, parseSchema } from '../parser/index.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import type { TableSource } from '../plan/table-source.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { openData } from './bridges.js';
import { findRelation, type Lookup } from './catalog-relations.js';
import { runPlan } from './engine.js';
import { currentPlan } from './freshness.js';
import { loadModuleFunction } from './routines/module-functions.js';
import type { SessionState } from './session-state.js';
import { type Origin, originOf } from './sources.js';

/** Thrown through the analyzer when it needs something that takes I/O or a job. */
class Pending {
  readonly fetch: () => Promise<unknown>;

  constructor(fetch: () => Promise<unknown>) {
    this.fetch = fetch;
  }
}

/** What `known` has under `key`. If it has nothing yet, analysis stops, and starts again once `fetch` is done. */
function fetched<K, V>(
  known: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  fetch: () => Promise<V>,
): V {
  const value = known.get(key);
  if (value !== undefined) return value;
  throw new Pending(async () => known.get(key) ?? known.set(key, await fetch()));
}

function mapTogether<T, U>(items: readonly T[], resolve: (item: T) => U): U[] {
  const results: U[] = [];
  const waiting: Pending[] = [];
  for (const item of items) {
    try {
      results.push(resolve(item));
    } catch (thrown) {
      if (thrown instanceof Pending) waiting.push(thrown);
      // An earlier item may yet fail, and its error comes first.
      else if (waiting.length > 0) break;
      else throw thrown;
    }
  }
  if (waiting.length === 0) return results;
  throw new Pending(async () => {
    for (const each of waiting) await each.fetch();
  });
}

const openedData = new WeakMap<Relation, AnalyzedQuery>();
const foundRows = new WeakMap<object, Value[][]>();

async function collectRows(state: SessionState, plan: LogicalPlan): Promise<Value[][]> {
  const types = outputOf(plan).map(({ type }) => type);
  const parts: Value[][][] = [];
  for await (const batch of runPlan(await currentPlan(state, plan), state.scheduler, state.configuration.current))
    parts.push(batch.toRows(types));
  return parts.flat();
}

export function parseTypeOrSchema(text: string, settings: Settings): DataType {
  try {
    return parseDataType(text, settings);
  } catch (error) {
    if (!(error instanceof SparkError) || /^\s*\w+\s*(<|\(|$)/.test(text)) throw error;
    try {
      return parseSchema(text, settings);
    } catch (second) {
      // In a schema given as text, Spark calls an unknown type a syntax error.
      if (!(second instanceof SparkError) || second.errorClass !== 'UNSUPPORTED_DATATYPE') throw second;
      throw new SparkError('PARSE_SYNTAX_ERROR', second.reason, { span: second.span });
    }
  }
}

/** Runs `resolve` with a host, again and again until every source that it asks for is open. */
export async function withHost<T>(
  state: SessionState,
  resolve: (host: AnalyzerHost) => T,
  onUse?: Lookup['onUse'],
): Promise<T> {
  const { catalog, readers, submissions } = state;
  const settings = state.configuration.current;
  const opened = new Map<string, TableSource>();
  const warnings = new Set<string>();
  const loaded = new Map<string, FunctionDefinition>();
  const open = (origin: Origin): TableSource => fetched(opened, origin.key, () => state.sources.open(origin, settings));
  const host: AnalyzerHost = {
    settings,
    now: BigInt(Date.now()) * 1000n,
    database: catalog.database,
    routines: state.routines,
    warn: (message) => warnings.add(message),
    parseType: (text) => parseTypeOrSchema(text, settings),
    parseExpression: (text, own = settings) => parseExpression(text, own),
    parseQuery,
    parseName,
    mapTogether,
    findRelation: (name, database) => findRelation(name, database, { catalog, host, views: [], open, onUse }),
    findStoredFunction(name, database) {
      const found = catalog.findFunction(catalog.tableName(name, database));
      if (!found || 'body' in found) return found;
      const fullName = found.name.join('.');
      return fetched(loaded, fullName, () => loadModuleFunction(fullName, found));
    },
    isPersisted: (relation) => state.cache.relations.has(relation),
    rowsOf: (plan, key) => fetched(foundRows, key, () => collectRows(state, plan)),
    openData: (data) => fetched(openedData, data, () => openData(state, data, host.parseType)),
    relationNames: () => catalog.names(),
    openSource(request) {
      const source = (request.reader && readers.get(request.reader)) ?? open(originOf(request));
      if (request.reader) readers.set(request.reader, source);
      return source;
    },
    boundQuery(relation) {
      const submission = submissions.get(relation);
      if (!submission)
        throw new SparkError('INVALID_OPERATION', 'A DataFrame of another session cannot be used in this one.');
      return submission.outcome();
    },
  };
  for (;;) {
    try {
      const result = resolve(host);
      for (const message of warnings) warn(message);
      return result;
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.fetch();
    }
  }
}

export function analyzeQuery(state: SessionState, query: Relation, parameters?: Parameters): Promise<AnalyzedQuery> {
  return withHost(state, (host) => analyze(query, host, parameters));
}
