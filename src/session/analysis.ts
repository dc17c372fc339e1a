// The session's side of analysis. The analyzer is synchronous and pure; the I/O that it needs happens here, between runs.
import { analyze, type Parameters } from '../analyzer/analyze.js';
import type { AnalyzerHost } from '../analyzer/host.js';
import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import { warn } from '../common/warn.js';
import { parseDataType, parseExpression, parseName, parseQuery, parseSchema } from '../parser/index.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { TableSource } from '../plan/table-source.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { DataType } from '../types/data-type.js';
import { findRelation, type Lookup } from './catalog-relations.js';
import type { SessionState } from './session-state.js';
import { type Origin, originOf } from './sources.js';

/** Thrown through the analyzer when it needs a source that is not open yet. */
class SourceNeeded {
  readonly origin: Origin;

  constructor(origin: Origin) {
    this.origin = origin;
  }
}

function parseTypeOrSchema(text: string, settings: Settings): DataType {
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
  const open = (origin: Origin): TableSource => {
    const source = opened.get(origin.key);
    if (!source) throw new SourceNeeded(origin);
    return source;
  };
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
    findRelation: (name, database) => findRelation(name, database, { catalog, host, views: [], open, onUse }),
    findStoredFunction: (name, database) => catalog.findFunction(catalog.tableName(name, database)),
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
      if (!(thrown instanceof SourceNeeded)) throw thrown;
      opened.set(thrown.origin.key, await state.sources.open(thrown.origin, settings));
    }
  }
}

export function analyzeQuery(state: SessionState, query: Relation, parameters?: Parameters): Promise<AnalyzedQuery> {
  return withHost(state, (host) => analyze(query, host, parameters));
}
