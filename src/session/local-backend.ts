import type {
  Backend,
  ExplainMode,
  Layout,
  ProgressListener,
  QueryResult,
  SqlRelation,
  TableCreation,
  ViewCreation,
  WriteOperation,
} from '../backend/backend.js';
import { Turns } from '../backend/turns.js';
import { Catalog } from '../catalog/catalog.js';
import { Routines } from '../catalog/routines.js';
import type { Configuration } from '../common/config/configuration.js';
import { EVENT_LOG_ENABLED, UI_ENABLED } from '../common/config/ui.js';
import { internalError } from '../common/errors.js';
import { storageOf } from '../common/storage-level.js';
import { Driver } from '../dataflow/driver.js';
import type { RddNode } from '../dataflow/node.js';
import { userDefinition } from '../functions/user/definition.js';
import { bindIdentifierClauses, parseStatement, substituteVariables } from '../parser/index.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import { isCommand, type Statement } from '../plan/unresolved/command.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { UserFunction } from '../plan/user-function.js';
import type { StructType } from '../types/data-type.js';
import type { Encoder } from '../types/javascript/shapes.js';
import { analyzeQuery } from './analysis.js';
import { queryNode } from './bridges.js';
import { QueryCache } from './cache/query-cache.js';
import { planToCache } from './commands/caching.js';
import type { Invocation } from './commands/invocation.js';
import { runCommand } from './commands/run-command.js';
import { dropEntry } from './commands/tables/drop.js';
import { createDataFrameView } from './commands/views.js';
import { runTableCreation, runWrite } from './commands/writes/write-operation.js';
import { createScheduler, rowsAtHand, runPlan } from './engine.js';
import { explain } from './explain.js';
import { currentPlan } from './freshness.js';
import { Monitor } from './monitor.js';
import { progressOf } from './progress.js';
import type { SessionState } from './session-state.js';
import { Sources } from './sources.js';

const ignore = (): void => undefined;

function layoutOf(statement: Statement): Layout | undefined {
  if (statement.kind === 'ShowTables' || statement.kind === 'ShowViews') return 'names';
  return (statement.kind === 'DescribeTable' && !statement.column && !statement.asJson) ||
    statement.kind === 'DescribeQuery'
    ? 'padded'
    : undefined;
}

/** The statement that a DataFrame started from, if it started from one. */
function sqlBehind(query: Relation): string | undefined {
  let relation: Relation | undefined = query;
  while (relation && relation.kind !== 'Sql') relation = 'input' in relation ? relation.input : undefined;
  return relation?.text;
}

const owners = new WeakMap<Driver, Backend>();

/** The session that an RDD belongs to. */
export function backendOf(driver: Driver): Backend {
  const backend = owners.get(driver);
  if (backend) return backend;
  throw internalError('A driver belongs to no session.');
}

/** Runs plans in this process. Commands and name binding take turns; queries, once bound, run side by side. */
export class LocalBackend implements Backend {
  readonly configuration: Configuration;
  readonly state: SessionState;
  private readonly turns: Turns;
  readonly monitor?: Monitor;

  /** Sessions with a `parent` take turns with it, since they change one metastore and one cache. */
  constructor(configuration: Configuration, parent?: LocalBackend) {
    this.configuration = configuration;
    this.turns = parent?.turns ?? new Turns();
    const shared = parent?.state;
    const scheduler = shared?.scheduler ?? createScheduler(configuration.current);
    const sources = shared?.sources ?? new Sources();
    this.state = {
      configuration,
      catalog: new Catalog(configuration, shared?.catalog.globalViews),
      sources,
      cache: shared?.cache ?? new QueryCache(sources, scheduler.store),
      routines: new Routines(),
      scheduler,
      driver: new Driver(scheduler, configuration),
      submissions: shared?.submissions ?? new WeakMap(),
      readers: shared?.readers ?? new WeakMap(),
    };
    owners.set(this.state.driver, this);
    const isWatched = !parent && [UI_ENABLED, EVENT_LOG_ENABLED].some((setting) => setting.get(configuration.current));
    this.monitor = isWatched ? new Monitor(scheduler, configuration) : parent?.monitor;
  }

  submit(relation: SqlRelation): Promise<void> {
    const { state } = this;
    const { text, parameters } = relation;
    // `inTurn` handles its own promise. This one is the caller's, so that a failed command cannot pass unnoticed.
    const done: Promise<void> = this.inTurn(async () => {
      try {
        const settings = this.configuration.current;
        const complete = bindIdentifierClauses(substituteVariables(text, settings), parameters);
        const statement = parseStatement(complete, settings);
        const parsed = isCommand(statement) ? undefined : statement;
        // A failed query has done nothing, and its error waits for an action.
        if (parsed) done.catch(ignore);
        const result = await (isCommand(statement)
          ? runCommand(statement, { state, parameters, statement: text })
          : analyzeQuery(state, statement, parameters));
        state.submissions.set(relation, { parsed, layout: layoutOf(statement), outcome: () => result });
      } catch (error) {
        const outcome = (): never => {
          done.catch(ignore);
          throw error;
        };
        state.submissions.set(relation, { outcome });
        throw error;
      }
    }).then(ignore);
    return done;
  }

  analyze(query: Relation): Promise<AnalyzedQuery> {
    return this.inTurn(() => analyzeQuery(this.state, query));
  }

  schema(query: Relation): Promise<StructType> {
    return this.inTurn(async () => (await analyzeQuery(this.state, query)).schema);
  }

  explain(query: Relation, mode: ExplainMode): Promise<string> {
    return this.inTurn(async () => {
      const analyzed = await analyzeQuery(this.state, query);
      const parsed = this.state.submissions.get(query)?.parsed ?? query;
      return explain(parsed, analyzed, mode, this.state, { statement: sqlBehind(query) });
    });
  }

  run(query: Relation, signal?: AbortSignal): Promise<QueryResult> {
    return this.inTurn(async () => {
      const settings = this.configuration.current;
      const { plan, schema } = await analyzeQuery(this.state, query);
      const submission = this.state.submissions.get(query);
      const request = { signal, statement: sqlBehind(query) };
      const batches =
        submission && !submission.parsed && plan.kind === 'LocalRelation'
          ? rowsAtHand(plan)
          : runPlan(await currentPlan(this.state, plan), this.state.scheduler, settings, request);
      return { schema, settings, layout: submission?.layout, batches };
    });
  }

  write(operation: WriteOperation, signal?: AbortSignal): Promise<void> {
    return this.command((invocation) =>
      runWrite(operation, { ...invocation, signal, statement: sqlBehind(operation.input) }),
    );
  }

  createTable(creation: TableCreation): Promise<void> {
    return this.command((invocation) => runTableCreation(creation, invocation));
  }

  createTemporaryView(creation: ViewCreation): Promise<void> {
    return this.command((invocation) => createDataFrameView(creation, invocation));
  }

  dropTemporaryView(name: string, isGlobal: boolean): Promise<boolean> {
    return this.command(async (invocation) => {
      const view = this.state.catalog.temporaryViews(isGlobal).find(name);
      if (view) await dropEntry(view, invocation);
      return view !== undefined;
    });
  }

  persist(query: Relation, storageLevel: string): Promise<void> {
    return this.command(async (invocation) => {
      const storage = storageOf(storageLevel);
      this.state.cache.relations.add(query);
      if (storage) this.state.cache.add(await planToCache(query, invocation), storage);
    });
  }

  unpersist(query: Relation): Promise<void> {
    return this.command(async (invocation) => this.state.cache.remove(await planToCache(query, invocation)));
  }

  isCached(query: Relation): Promise<boolean> {
    return this.command(async (invocation) => this.state.cache.has(await planToCache(query, invocation)));
  }

  closureDriver(): Driver {
    return this.state.driver;
  }

  elementsOf(query: Relation, encoder: Encoder): RddNode {
    // A later turn may run a job over this RDD, and would wait for ever on a turn after its own.
    return queryNode(this.state, this.analyze(query), encoder);
  }

  registerFunction(user: UserFunction): Promise<void> {
    return this.command(async () => this.state.routines.functions.set(user.name, userDefinition(user)));
  }

  newSession(): Backend {
    return new LocalBackend(this.configuration.fresh(), this);
  }

  watchProgress(listener: ProgressListener): void {
    this.state.scheduler.listen(progressOf(listener));
  }

  interrupt(): void {
    this.state.scheduler.cancelJobs();
  }

  async uiWebUrl(): Promise<string | undefined> {
    return this.monitor?.url;
  }

  stop(): Promise<void> {
    return this.turns.finish(async () => {
      await this.state.scheduler.stop();
      await this.monitor?.stop();
    });
  }

  /** The promise is the caller's own, so that a failure that nobody awaits does not pass unnoticed. */
  private async command<T>(run: (invocation: Invocation) => Promise<T>): Promise<T> {
    return await this.inTurn(() => run({ state: this.state, parameters: new Map() }));
  }

  private inTurn<T>(action: () => Promise<T>): Promise<T> {
    return this.turns.take(action);
  }
}
