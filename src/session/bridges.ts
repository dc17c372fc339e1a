// Queries as RDDs, and the program's own data as queries.
import { scan } from '../analyzer/relations/tables/table.js';
import { firstElements } from '../dataflow/driver.js';
import { RddNode } from '../dataflow/node.js';
import { optimize } from '../optimizer/optimize.js';
import { toElements } from '../physical/bridges/conversions.js';
import { RddSource } from '../physical/bridges/rdd-source.js';
import { lower } from '../physical/lowering.js';
import { planPhysical } from '../physical/planner.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import { newAttribute } from '../plan/expr-builders.js';
import type { ProgramData } from '../plan/unresolved/query.js';
import { mapPartitions, type Rdd } from '../rdd/rdd.js';
import type { DataType } from '../types/data-type.js';
import { declaredLayout, inferredLayout, type LaidOut } from '../types/javascript/layout.js';
import { classesIn, type Encoder } from '../types/javascript/shapes.js';
import { currentPlan } from './freshness.js';
import type { SessionState } from './session-state.js';

/** How many of an RDD's first elements decide its schema. */
const SAMPLE_SIZE = 1000;

/** The first job lowers the query, and later ones use the same RDD, so that its partitions stay the same. */
export function queryNode(state: SessionState, analyzed: Promise<AnalyzedQuery>, encoder: Encoder): RddNode {
  let lowered: Rdd<unknown[]> | undefined;
  return new RddNode({
    name: 'query',
    parents: [],
    code: [],
    async plan({ job, settings }) {
      const { plan, schema } = await analyzed;
      if (!lowered) {
        const physical = planPhysical(optimize(await currentPlan(state, plan), settings), settings);
        const batches = await lower(physical, job, settings);
        const classes = classesIn(encoder.shape);
        lowered ??= mapPartitions(batches, toElements, { classes, fields: schema.fields, settings, encoder });
      }
      job.shipment.add(classesIn(encoder.shape));
      return { rdd: lowered };
    },
  });
}

type Syntax<K extends ProgramData['kind']> = Extract<ProgramData, { kind: K }>;

async function layOut(
  { driver }: SessionState,
  node: RddNode,
  { schema }: Syntax<'ExistingRdd'>,
  parseType: (text: string) => DataType,
): Promise<LaidOut> {
  if (typeof schema === 'string') return declaredLayout(parseType(schema));
  if (schema && 'kind' in schema) return declaredLayout(schema);
  const sample = await driver.run(node, {}, ({ rdd }, planner) => firstElements(rdd, SAMPLE_SIZE, planner));
  return inferredLayout(sample, schema);
}

async function openArrow({ table }: Syntax<'ArrowTable'>): Promise<AnalyzedQuery> {
  const { fromArrowBatch, fromArrowSchema } = await import('../columnar/arrow/index.js');
  // `createDataFrame` has seen that it is a table.
  const { schema: arrowSchema, batches } = table as import('apache-arrow').Table;
  const schema = fromArrowSchema(arrowSchema);
  const output = schema.fields.map(({ name, type, nullable }) => newAttribute(name, type, nullable));
  const rows = batches.flatMap((batch) => fromArrowBatch(batch).toRows(output.map(({ type }) => type)));
  return { plan: { kind: 'LocalRelation', output, rows }, schema };
}

export async function openData(
  state: SessionState,
  data: ProgramData,
  parseType: (text: string) => DataType,
): Promise<AnalyzedQuery> {
  if (data.kind === 'Prepared') return data.open();
  if (data.kind === 'ArrowTable') return openArrow(data);
  // The API made the relation from a node, for which a plan has no type.
  const node = data.node as RddNode;
  const { layout, schema, shape } = await layOut(state, node, data, parseType);
  data.encoder.shape = shape;
  return { plan: scan(new RddSource(node, layout)).plan, schema };
}
