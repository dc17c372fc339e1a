// The relations that the DataFrame API builds, as Spark Connect's. The other kinds come only from the SQL parser.
import type { SqlRelation } from '../backend/backend.js';
import { notImplemented, SparkError } from '../common/errors.js';
import type { Expression, JoinKind, Relation } from '../plan/unresolved/query.js';
import type { StructType } from '../types/data-type.js';
import { schemaJson } from '../types/printing/schema-json.js';
import { ExpressionWriter, nameText, planIdOf } from './expressions.js';
import { needsClosures } from './failures.js';
import type * as proto from './generated/messages.js';
import { toAggregate, withNumericCalls } from './grouping.js';
import { toLiteral } from './literals.js';
import { toNaRelation } from './missing-values.js';
import { withSidedKeys } from './self-joins.js';

type Syntax<K extends Relation['kind']> = Extract<Relation, { kind: K }>;

const JOIN_TYPES: Record<JoinKind, proto.Join_JoinType> = {
  inner: 'JOIN_TYPE_INNER',
  cross: 'JOIN_TYPE_CROSS',
  left: 'JOIN_TYPE_LEFT_OUTER',
  right: 'JOIN_TYPE_RIGHT_OUTER',
  full: 'JOIN_TYPE_FULL_OUTER',
  semi: 'JOIN_TYPE_LEFT_SEMI',
  anti: 'JOIN_TYPE_LEFT_ANTI',
};

const SET_OPERATIONS = {
  union: 'SET_OP_TYPE_UNION',
  intersect: 'SET_OP_TYPE_INTERSECT',
  except: 'SET_OP_TYPE_EXCEPT',
} as const;

function rowCount(count: Expression): number {
  const { integer } = toLiteral(count, 'A number of rows');
  if (integer !== undefined) return integer;
  throw new SparkError('INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE', 'A number of rows must be an INT.');
}

function toSql({ text, parameters }: SqlRelation, writer: ExpressionWriter): proto.SQL {
  const values = writer.all([...parameters.values()]);
  if (parameters.has(0)) return { query: text, posArguments: values };
  return {
    query: text,
    namedArguments: Object.fromEntries([...parameters.keys()].map((key, at) => [key, values[at]])),
  };
}

function toRead({ format, paths, options: given, schema }: Syntax<'Read'>): proto.Read {
  const { predicates, ...others } = given;
  const isSplit = format === 'jdbc' && predicates !== undefined;
  const options = isSplit ? { options: others, predicates: JSON.parse(predicates) } : { options: given };
  return {
    dataSource: { format, paths, ...options, schema: typeof schema === 'object' ? schemaJson(schema) : schema },
  };
}

/** A relation with one input, once that has been translated. */
function above(
  relation: Extract<Relation, { input: Relation }>,
  input: proto.Relation,
  writer: ExpressionWriter,
): proto.Relation {
  const { all } = writer;
  switch (relation.kind) {
    case 'Select':
      if (relation.having || relation.qualify) break;
      if (!relation.groupBy) return { project: { input, expressions: all(relation.items) } };
      return { aggregate: { input, ...toAggregate(relation, writer) } };
    case 'Pivot':
      return { aggregate: { input, ...toAggregate(relation, writer) } };
    case 'Filter':
      return { filter: { input, condition: writer.one(relation.condition) } };
    case 'Aliased':
      if (relation.columns || relation.alias === undefined) break;
      return { subqueryAlias: { input, alias: relation.alias } };
    case 'Distinct':
      return { deduplicate: { input, allColumnsAsKeys: true } };
    case 'Deduplicate':
      return { deduplicate: { input, columnNames: relation.columnNames } };
    case 'Sort':
      return { sort: { input, order: relation.order.map((each) => writer.ordering(each)), isGlobal: relation.global } };
    case 'Limit': {
      const { limit, offset } = relation;
      const rest = offset ? { offset: { input, offset: rowCount(offset) } } : input;
      return limit ? { limit: { input: rest, limit: rowCount(limit) } } : rest;
    }
    case 'Repartition': {
      const { by, directions, partitions: numPartitions, shuffle = true } = relation;
      if (by.length === 0) return { repartition: { input, numPartitions, shuffle } };
      const ranges = directions?.map((each, at) => ({ sortOrder: writer.ordering({ ...each, expression: by[at] }) }));
      return { repartitionByExpression: { input, partitionExprs: ranges ?? all(by), numPartitions } };
    }
    case 'Sample': {
      const { fraction: upperBound, lowerBound, withReplacement, seed, deterministicOrder } = relation;
      return { sample: { input, lowerBound, upperBound, withReplacement, seed: seed?.toString(), deterministicOrder } };
    }
    case 'Hint':
      return { hint: { input, name: relation.name, parameters: all(relation.args) } };
    case 'WithColumns': {
      const aliases = relation.columns.map(({ name, expression }) => ({ expr: writer.one(expression), name: [name] }));
      return { withColumns: { input, aliases } };
    }
    case 'Drop':
      return { drop: { input, columns: all(relation.columns), columnNames: relation.columnNames } };
    case 'WithColumnsRenamed': {
      const renames = relation.renames.map(([colName, newColName]) => ({ colName, newColName }));
      return { withColumnsRenamed: { input, renames } };
    }
    case 'WithWatermark': {
      const { eventTime, delayMillis } = relation;
      if (eventTime.kind !== 'ColumnName') break;
      return {
        withWatermark: { input, eventTime: nameText(eventTime.name), delayThreshold: `${delayMillis} milliseconds` },
      };
    }
    case 'ToDF':
      return { toDf: { input, columnNames: relation.names } };
    case 'NADrop':
    case 'NAFill':
    case 'NAReplace':
      return toNaRelation(relation, input);
    case 'StatSummary':
      return { summary: { input, statistics: relation.statistics } };
    case 'Unpivot': {
      const { ids = [], groups, nameColumn: variableColumnName, valueColumns } = relation;
      const values = groups && { values: all(groups.flatMap(({ columns }) => columns)) };
      return { unpivot: { input, ids: all(ids), values, variableColumnName, valueColumnName: valueColumns[0] } };
    }
  }
  throw notImplemented(`Sending this ${relation.kind} to a cluster`);
}

export class RelationWriter {
  /** Relations that stand for something on the server: the rows of a command, a checkpoint, or a failure. */
  private readonly outcomes = new WeakMap<Relation, () => proto.Relation>();
  private readonly translated = new WeakMap<Relation, proto.Relation>();

  constructor(private readonly schemaOf: (query: proto.Relation) => Promise<StructType>) {}

  settle(relation: Relation, outcome: () => proto.Relation): void {
    this.outcomes.set(relation, outcome);
    this.translated.delete(relation);
  }

  async write(relation: Relation): Promise<proto.Relation> {
    const known = this.translated.get(relation);
    if (known) return known;
    const writer = new ExpressionWriter();
    const root = this.outcomes.get(relation)?.() ?? (await this.body(relation, writer));
    const references = await Promise.all([...writer.subqueries].map((query) => this.write(query)));
    const whole = references.length > 0 ? { withRelations: { root, references } } : root;
    const result = { ...whole, common: { planId: planIdOf(relation) } };
    this.translated.set(relation, result);
    return result;
  }

  private async body(relation: Relation, writer: ExpressionWriter): Promise<proto.Relation> {
    switch (relation.kind) {
      case 'Sql':
        return { sql: toSql(relation, writer) };
      case 'OneRow':
        return { project: {} };
      case 'LocalRelation':
      case 'ArrowTable':
        return (await import('./arrow-streams.js')).encodeRows(relation);
      case 'ExistingRdd':
        throw needsClosures('A DataFrame made from an RDD');
      case 'Table':
        return { read: { namedTable: { unparsedIdentifier: nameText(relation.name), options: relation.options } } };
      case 'Read':
        return { read: toRead(relation) };
      case 'TableFunction':
        return {
          unresolvedTableValuedFunction: {
            functionName: nameText(relation.name),
            arguments: writer.all(relation.args),
          },
        };
      case 'Join': {
        const { left, right, joinKind, on, using, lateral } = withSidedKeys(relation);
        if (using === 'natural') throw notImplemented('Sending a natural join to a cluster');
        const sides = { left: await this.write(left), right: await this.write(right) };
        const join = { ...sides, joinType: JOIN_TYPES[joinKind], joinCondition: on && writer.one(on) };
        return lateral ? { lateralJoin: join } : { join: { ...join, usingColumns: using } };
      }
      case 'SetOperation': {
        const { operator, all: isAll, byName, allowMissingColumns } = relation;
        const sides = { leftInput: await this.write(relation.left), rightInput: await this.write(relation.right) };
        return { setOp: { ...sides, setOpType: SET_OPERATIONS[operator], isAll, byName, allowMissingColumns } };
      }
      case 'NumericAggregate':
        return this.body(
          await withNumericCalls(relation, async (query) => this.schemaOf(await this.write(query))),
          writer,
        );
      default:
        if ('input' in relation) return above(relation, await this.write(relation.input), writer);
        throw notImplemented(`Sending this ${relation.kind} to a cluster`);
    }
  }
}
