import type { Backend, ExplainMode } from '../../backend/backend.js';
import { DRIVER_ONLY } from '../../closure/shared.js';
import { SparkError } from '../../common/errors.js';
import { readsStream } from '../../plan/plan-tree.js';
import type { Relation } from '../../plan/unresolved/query.js';
import { LocalBackend } from '../../session/local-backend.js';
import { catalogString } from '../../types/data-type.js';
import { Column } from '../column.js';
import { type Schema, toSchema } from '../schema.js';
import { DataFrameWriter } from '../writer.js';

const EXPLAIN_MODES: readonly ExplainMode[] = ['simple', 'extended', 'formatted', 'codegen', 'cost', 'analyze'];

/** A Dataset of any type: the methods that concern its plan, and not its rows. */
export abstract class Query {
  /** @internal */
  readonly backend: Backend;
  /** @internal */
  readonly relation: Relation;
  /** @internal */
  readonly [DRIVER_ONLY] = 'a DataFrame';

  /** @internal */
  constructor(backend: Backend, relation: Relation) {
    this.backend = backend;
    this.relation = relation;
  }

  async schema(): Promise<Schema> {
    return toSchema(await this.backend.schema(this.relation));
  }

  /** The names of the columns. */
  async columns(): Promise<string[]> {
    return (await this.schema()).fields.map(({ name }) => name);
  }

  /** Each column's name and type. */
  async dtypes(): Promise<[name: string, type: string][]> {
    return (await this.schema()).fields.map(({ name, type }) => [name, catalogString(type)]);
  }

  async printSchema(): Promise<void> {
    console.log((await this.schema()).treeString);
  }

  /** The plan, as EXPLAIN shows it. `true` means `extended`. */
  async explainString(mode: ExplainMode | boolean = 'simple'): Promise<string> {
    const chosen = typeof mode === 'boolean' ? EXPLAIN_MODES[Number(mode)] : mode;
    if (EXPLAIN_MODES.includes(chosen)) return this.backend.explain(this.relation, chosen);
    throw new SparkError(
      'INVALID_OPERATION',
      `The explain mode must be one of ${EXPLAIN_MODES.join(', ')}, not ${mode}.`,
    );
  }

  /** Prints `explainString`. */
  async explain(mode?: ExplainMode | boolean): Promise<void> {
    console.log(await this.explainString(mode));
  }

  /** Lets SQL select from this DataFrame by `name`, until the session ends. */
  createOrReplaceTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: false, replace: true });
  }

  /** `createOrReplaceTempView`, except that it fails if the name is taken. */
  createTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: false, replace: false });
  }

  /** A temporary view that SQL knows as `global_temp.name`. */
  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: true, replace: true });
  }

  createGlobalTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: true, replace: false });
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.backend, this.relation);
  }

  /** Whether it reads a stream, and so runs only through `writeStream`. */
  async isStreaming(): Promise<boolean> {
    return this.backend instanceof LocalBackend && readsStream((await this.backend.analyze(this.relation)).plan);
  }

  /** This query's one value, as a subquery in another's expression. */
  scalar(): Column {
    return new Column({ kind: 'ScalarSubquery', query: this.relation });
  }

  /** Whether this query has a row, as a subquery in another's expression. */
  exists(): Column {
    return new Column({ kind: 'Exists', query: this.relation });
  }
}
