import type { FoundRelation } from '../catalog/catalog-relation.js';
import type { NamedSqlFunction, Routines } from '../catalog/routines.js';
import type { Settings } from '../common/config/setting.js';
import type { OpenRequest } from '../datasource/data-format.js';
import type { FunctionDefinition, SessionFacts } from '../functions/definition.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { TableSource } from '../plan/table-source.js';
import type { Expression, ProgramData, Relation } from '../plan/unresolved/query.js';
import type { Value } from '../types/value.js';

export type SourceRequest = Pick<OpenRequest, 'paths' | 'options' | 'schema' | 'partitions'> & {
  readonly format: string /** The same reader gives the same files and schema each time, as in Spark. */;
  readonly reader?: Relation;
};

/** What the analyzer needs from the session. */
export interface AnalyzerHost extends SessionFacts {
  readonly settings: Settings;
  readonly routines: Routines;
  /** `database` is where a name without one is looked for. */
  findStoredFunction(name: readonly string[], database: string): NamedSqlFunction | FunctionDefinition | undefined;
  /** Hears of each variable and temporary function that is used, which a stored definition must refuse. */
  useTemporary?(object: string): void;
  parseExpression(text: string, settings?: Settings): Expression;
  parseQuery(text: string, settings: Settings): Relation;
  parseName(text: string): readonly string[];
  /** `database` is where a name without one is looked for. */
  findRelation(name: readonly string[], database: string): FoundRelation | undefined;
  /** For suggestions. */
  relationNames(): readonly string[];
  /** Opening takes I/O. If it is not done yet, this throws, and the session analyzes again once it is. */
  openSource(request: SourceRequest): TableSource;
  /** It may throw as `openSource` does. */
  openData(data: ProgramData): AnalyzedQuery;
  /** Runs a plan, the first time that it is asked with this `key`. It may throw as `openSource` does. */
  rowsOf(plan: LogicalPlan, key: object): readonly (readonly Value[])[];
  /** `items.map`, except that analysis starts again only once for all that the items wait for, and not once for each. */
  mapTogether<T, U>(items: readonly T[], resolve: (item: T) => U): U[];
  /** Whether `persist` has been called on this very DataFrame. */
  isPersisted(relation: Relation): boolean;
  /** The result of an earlier `spark.sql` call. */
  boundQuery(relation: Extract<Relation, { kind: 'Sql' }>): AnalyzedQuery;
}
