import { Catalog } from '../catalog/catalog.js';
import { Routines } from '../catalog/routines.js';
import type { Configuration } from '../common/config/configuration.js';
import { SparkError, toSparkError } from '../common/errors.js';
import { storageOf } from '../common/storage-level.js';
import { Driver } from '../dataflow/driver.js';
import { parseStatement, substituteVariables } from '../parser/index.js';
import { isCommand, type Statement } from '../plan/unresolved/command.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { StructType } from '../types/data-type.js';
import { analyzeQuery } from './analysis.js';
import type {
  Backend,
  ExplainMode,
  Layout,
  QueryResult,
  SqlRelation,
  TableCreation,
  ViewCreation,
  WriteOperation,
} from './backend.js';
import { QueryCache } from './cache/query-cache.js';
import { planToCache } from './commands/caching.js';
import { dropEntry } from './commands/drop.js';
import type { Invocation } from './commands/invocation.js';
import { runCommand } from './commands/run-command.js';
import { createDataFrameView } from './commands/views.js';
import { runTableCreation, runWrite } from './commands/write-operation.js';
import { createScheduler, runPlan } from './engine.js';
import { explain } from './explain.js';
import { currentPlan } from './freshness.js';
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

/** Runs plans in this process. Commands and name binding take turns; queries, once bound, run side by side. */
export class LocalBackend implements Backend {
  readonly configuration: Configuration;
  readonly state: SessionState;
  private readonly driver: Driver;
  private lastTurn: Promise<void> = Promise.resolve();
  private isStopped = false;

  constructor(configuration: Configuration) {
    this.configuration = configuration;
    const scheduler = createScheduler(configuration.current);
    const sources = new Sources();
    this.driver = new Driver(scheduler, configuration);
    this.state = {
      configuration,
      catalog: new Catalog(configuration),
      sources,
      cache: new QueryCache(sources, scheduler.store),
      routines: new Routines(),
      scheduler,
      submissions: new WeakMap(),
      readers: new WeakMap(),
    };
  }

  submit(relation: SqlRelation): Promise<void> {
    const { state } = this;
    const { text, parameters } = relation;
    // `inTurn` handles its own promise. This one is the caller's, so that a failed command cannot pass unnoticed.
    const done: Promise<void> = this.inTurn(async () => {
      try {
        const settings = this.configuration.current;
        const statement = parseStatement(substituteVariables(text, settings), settings);
        const parsed = isCommand(statement) ? undefined : statement;
        // A failed query has done nothing, and its error waits for an action.
        if (parsed) done.catch(ignore);
        const result = await (isCommand(statement)
          ? runCommand(statement, { state, parameters })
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

  schema(query: Relation): Promise<StructType> {
    return this.inTurn(async () => (await analyzeQuery(this.state, query)).schema);
  }

  explain(query: Relation, mode: ExplainMode): Promise<string> {
    return this.inTurn(async () => {
      const analyzed = await analyzeQuery(this.state, query);
      return explain(
        this.state.submissions.get(query)?.parsed ?? query,
        analyzed,
        await currentPlan(this.state, analyzed.plan),
        mode,
        this.configuration.current,
      );
    });
  }

  run(query: Relation, signal?: AbortSignal): Promise<QueryResult> {
    return this.inTurn(async () => {
      const settings = this.configuration.current;
      const { plan, schema } = await analyzeQuery(this.state, query);
      return {
        schema,
        settings,
        layout: this.state.submissions.get(query)?.layout,
        batches: runPlan(await currentPlan(this.state, plan), this.state.scheduler, settings, signal),
      };
    });
  }

  write(operation: WriteOperation, signal?: AbortSignal): Promise<void> {
    return this.command((invocation) => runWrite(operation, { ...invocation, signal }));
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
    return this.driver;
  }

  stop(): Promise<void> {
    if (this.isStopped) return Promise.resolve();
    return this.inTurn(() => {
      this.isStopped = true;
      return this.state.scheduler.stop();
    });
  }

  /** The promise is the caller's own, so that a failure that nobody awaits does not pass unnoticed. */
  private async command<T>(run: (invocation: Invocation) => Promise<T>): Promise<T> {
    return await this.inTurn(() => run({ state: this.state, parameters: new Map() }));
  }

  private inTurn<T>(action: () => Promise<T>): Promise<T> {
    const turn = this.lastTurn.then(async () => {
      if (this.isStopped) throw new SparkError('INVALID_OPERATION', 'This session has been stopped.');
      try {
        return await action();
      } catch (error) {
        throw toSparkError(error);
      }
    });
    this.lastTurn = turn.then(ignore, ignore);
    return turn;
  }
}
