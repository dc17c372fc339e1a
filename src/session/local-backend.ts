import { Catalog } from '../catalog/catalog.js';
import { Routines } from '../catalog/routines.js';
import type { Configuration } from '../common/config/configuration.js';
import { SparkError, toSparkError } from '../common/errors.js';
import { parseName, parseStatement, substituteVariables } from '../parser/index.js';
import { isCommand } from '../plan/unresolved/command.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { StructType } from '../types/data-type.js';
import { analyzeQuery } from './analysis.js';
import type { Backend, ExplainMode, QueryResult, SqlRelation } from './backend.js';
import { declaredColumns } from './commands/columns.js';
import { runCommand } from './commands/run-command.js';
import { addTemporaryView } from './commands/views.js';
import { createScheduler, runPlan } from './engine.js';
import { explain } from './explain.js';
import { currentPlan } from './freshness.js';
import type { SessionState } from './session-state.js';
import { Sources } from './sources.js';

const ignore = (): void => undefined;

/** Runs plans in this process. Commands and name binding take turns; queries, once bound, run side by side. */
export class LocalBackend implements Backend {
  readonly configuration: Configuration;
  readonly state: SessionState;
  private lastTurn: Promise<void> = Promise.resolve();
  private isStopped = false;

  constructor(configuration: Configuration) {
    this.configuration = configuration;
    const scheduler = createScheduler(configuration.current);
    this.state = {
      configuration,
      catalog: new Catalog(configuration),
      sources: new Sources(),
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
        state.submissions.set(relation, { parsed, outcome: () => result });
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
      return explain(this.state.submissions.get(query)?.parsed ?? query, analyzed, mode, this.configuration.current);
    });
  }

  run(query: Relation, signal?: AbortSignal): Promise<QueryResult> {
    return this.inTurn(async () => {
      const settings = this.configuration.current;
      const { plan, schema } = await analyzeQuery(this.state, query);
      return {
        schema,
        settings,
        batches: runPlan(await currentPlan(this.state, plan), this.state.scheduler, settings, signal),
      };
    });
  }

  createTemporaryView(name: string, query: Relation, replace: boolean): Promise<void> {
    return this.inTurn(async () => {
      const { state } = this;
      const analyzed = await analyzeQuery(state, query);
      const view = { name: parseName(name), scope: 'temporary', replace } as const;
      await addTemporaryView(
        view,
        declaredColumns(analyzed, state),
        { kind: 'analyzed', query: analyzed },
        { state, parameters: new Map() },
      );
    }).then(ignore);
  }

  stop(): Promise<void> {
    if (this.isStopped) return Promise.resolve();
    return this.inTurn(() => {
      this.isStopped = true;
      return this.state.scheduler.stop();
    });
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
