import type {
  Backend,
  ExplainMode,
  ProgressListener,
  QueryResult,
  SqlRelation,
  TableCreation,
  ViewCreation,
  WriteOperation,
} from '../backend/backend.js';
import { Turns } from '../backend/turns.js';
import type { Batch } from '../columnar/batch.js';
import type { Configuration } from '../common/config/configuration.js';
import { internalError } from '../common/errors.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { UserFunction } from '../plan/user-function.js';
import { BOOLEAN, type StructType } from '../types/data-type.js';
import type { Address } from './address.js';
import { Client } from './client.js';
import { toExplainMode, toStorageLevel, toWrite } from './commands.js';
import { fromProtoSchema, toProtoType } from './data-types.js';
import { Executions } from './executions.js';
import { needsClosures } from './failures.js';
import type * as proto from './generated/messages.js';
import { RelationWriter } from './relations.js';
import { SettingsMirror } from './settings-mirror.js';
import { isQuery, layoutOf } from './statement-kind.js';

type Responses = AsyncGenerator<proto.ExecutePlanResponse>;

const ignore = (): void => undefined;

/** The server sends it before any rows, once it has bound the query's names. */
async function resultSchema(responses: Responses): Promise<StructType> {
  try {
    for (let next = await responses.next(); !next.done; next = await responses.next())
      if (next.value.schema) return fromProtoSchema(next.value.schema);
    throw internalError('The server sent a result without a schema.');
  } catch (error) {
    await responses.return(undefined);
    throw error;
  }
}

async function* batchesIn(responses: Responses): AsyncGenerator<Batch> {
  for await (const { arrowBatch } of responses)
    if (arrowBatch?.data) yield* (await import('./arrow-streams.js')).decodeBatches(arrowBatch.data);
}

/** Runs plans on a Spark cluster. Commands and name binding take turns; queries, once bound, run side by side. */
export class ConnectBackend implements Backend {
  private readonly client: Client;
  private readonly mirror: SettingsMirror;
  private readonly relations = new RelationWriter((root) => this.schemaOf(root));
  private readonly turns: Turns;
  private readonly executions: Executions;
  /** Those of this session and the ones that share its turns, which all stop together. */
  private readonly clients: Client[];

  constructor(
    readonly configuration: Configuration,
    address: Address,
    parent?: ConnectBackend,
  ) {
    this.client = new Client(address);
    this.mirror = new SettingsMirror(configuration, this.client);
    this.turns = parent?.turns ?? new Turns();
    this.executions = parent?.executions ?? new Executions();
    this.clients = parent?.clients ?? [];
    this.clients.push(this.client);
  }

  submit(statement: SqlRelation): Promise<void> {
    const isCommand = !isQuery(statement.text);
    const done: Promise<void> = this.turns
      .take(async () => {
        try {
          await this.mirror.push();
          const responses = await this.execute({ sqlCommand: { input: await this.relations.write(statement) } });
          // For a command these are its rows, so that reading them does not run it again.
          const relation = responses.find((each) => each.sqlCommandResult)?.sqlCommandResult?.relation;
          if (!relation) throw internalError('The server sent no result for a statement.');
          if (relation.localRelation || relation.cachedRemoteRelation) this.relations.settle(statement, () => relation);
          if (isCommand) await this.mirror.pull();
        } catch (error) {
          this.relations.settle(statement, () => {
            done.catch(ignore);
            throw error;
          });
          throw error;
        }
      })
      .then(ignore);
    // A failed query has done nothing, and its error waits for an action. A failed command cannot pass unnoticed.
    if (!isCommand) done.catch(ignore);
    return done;
  }

  schema(query: Relation): Promise<StructType> {
    return this.about(query, (root) => this.schemaOf(root));
  }

  explain(query: Relation, mode: ExplainMode): Promise<string> {
    return this.about(query, async (root) => {
      const { explain } = await this.analyze({ explain: { plan: { root }, explainMode: toExplainMode(mode) } });
      return explain?.explainString ?? '';
    });
  }

  run(query: Relation, signal?: AbortSignal): Promise<QueryResult> {
    return this.about(query, async (root) => {
      const settings = this.configuration.current;
      const responses = this.executions.run(this.client, { root }, signal);
      const schema = await resultSchema(responses);
      const layout = query.kind === 'Sql' ? layoutOf(query.text, schema) : undefined;
      return { schema, settings, layout, batches: batchesIn(responses) };
    });
  }

  async write(operation: WriteOperation, signal?: AbortSignal): Promise<void> {
    await this.about(operation.input, (input) => this.execute({ writeOperation: toWrite(operation, input) }, signal));
  }

  async createTable({ name: tableName, schema: given, source, description, options }: TableCreation): Promise<void> {
    await this.inTurn(async () => {
      const schema =
        typeof given === 'string'
          ? (await this.analyze({ ddlParse: { ddlString: given } })).ddlParse?.parsed
          : given && toProtoType(given);
      // The answer is the whole table, of which no row is wanted.
      const input = { catalog: { createTable: { tableName, source, description, schema, options } } };
      await this.completed({ root: { limit: { input, limit: 0 } } });
    });
  }

  async createTemporaryView({ input: query, name, isGlobal, replace }: ViewCreation): Promise<void> {
    await this.about(query, (input) => this.execute({ createDataframeView: { input, name, isGlobal, replace } }));
  }

  dropTemporaryView(viewName: string, isGlobal: boolean): Promise<boolean> {
    const catalog = isGlobal ? { dropGlobalTempView: { viewName } } : { dropTempView: { viewName } };
    return this.inTurn(async () => {
      let wasDropped = false;
      for await (const batch of batchesIn(this.executions.run(this.client, { root: { catalog } })))
        wasDropped = batch.toRows([BOOLEAN])[0][0] === true;
      return wasDropped;
    });
  }

  async persist(query: Relation, level: string): Promise<void> {
    await this.about(query, (relation) => this.analyze({ persist: { relation, storageLevel: toStorageLevel(level) } }));
  }

  async unpersist(query: Relation): Promise<void> {
    await this.about(query, (relation) => this.analyze({ unpersist: { relation } }));
  }

  isCached(query: Relation): Promise<boolean> {
    return this.about(query, async (relation) => {
      const level = (await this.analyze({ getStorageLevel: { relation } })).getStorageLevel?.storageLevel;
      return Boolean(level?.useMemory || level?.useDisk);
    });
  }

  checkpoint(query: Relation, how: { local: boolean; eager: boolean }, signal?: AbortSignal): Promise<Relation> {
    return this.about(query, async (relation) => {
      const responses = await this.execute(
        { checkpointCommand: { relation, local: how.local, eager: how.eager } },
        signal,
      );
      const relationId = responses.find((each) => each.checkpointCommandResult)?.checkpointCommandResult?.relation
        ?.relationId;
      const saved: Relation = { kind: 'Aliased', input: query };
      this.relations.settle(saved, () => ({ cachedRemoteRelation: { relationId } }));
      return saved;
    });
  }

  closureDriver(feature: string): never {
    throw needsClosures(feature);
  }

  elementsOf(): never {
    throw needsClosures('An RDD');
  }

  registerFunction({ name }: UserFunction): never {
    throw needsClosures(`The function ${name}`);
  }

  newSession(): Backend {
    return new ConnectBackend(this.configuration.fresh(), { ...this.client.address, sessionId: undefined }, this);
  }

  watchProgress(listener: ProgressListener): void {
    this.executions.watch(listener);
  }

  interrupt(): void {
    this.executions.interrupt();
  }

  async uiWebUrl(): Promise<undefined> {
    return undefined;
  }

  stop(): Promise<void> {
    return this.turns.finish(async () => {
      this.interrupt();
      await Promise.all(this.clients.map((client) => client.close()));
    });
  }

  private async schemaOf(root: proto.Relation): Promise<StructType> {
    return fromProtoSchema((await this.analyze({ schema: { plan: { root } } })).schema?.schema);
  }

  private analyze(request: proto.AnalyzePlanRequest): Promise<proto.AnalyzePlanResponse> {
    return this.client.call('AnalyzePlan', request);
  }

  private execute(command: proto.Command, signal?: AbortSignal): Promise<proto.ExecutePlanResponse[]> {
    return this.completed({ command }, signal);
  }

  private async completed(plan: proto.Plan, signal?: AbortSignal): Promise<proto.ExecutePlanResponse[]> {
    const results: proto.ExecutePlanResponse[] = [];
    for await (const response of this.executions.run(this.client, plan, signal))
      if (!response.executionProgress) results.push(response);
    return results;
  }

  private about<T>(query: Relation, action: (relation: proto.Relation) => Promise<T>): Promise<T> {
    return this.inTurn(async () => action(await this.relations.write(query)));
  }

  /** The promise is the caller's own, so that a failure that nobody awaits does not pass unnoticed. */
  private async inTurn<T>(action: () => Promise<T>): Promise<T> {
    return await this.turns.take(async () => {
      await this.mirror.push();
      return action();
    });
  }
}
