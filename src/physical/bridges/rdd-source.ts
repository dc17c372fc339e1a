import type { Batch } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import { internalError } from '../../common/errors.js';
import { lineageOf, Planner, type RddNode } from '../../dataflow/node.js';
import type { Attribute } from '../../plan/expr.js';
import type { TableSource, TableStatistics } from '../../plan/table-source.js';
import type { Job } from '../../rdd/job.js';
import { mapPartitions, type Rdd } from '../../rdd/rdd.js';
import { field, type StructType, structType } from '../../types/data-type.js';
import type { RowLayout } from '../../types/javascript/layout.js';
import { toBatches } from './conversions.js';

/** Nothing is known of an RDD's size, so it is taken to be too large to broadcast until a shuffle has measured it. */
const UNKNOWN_SIZE: TableStatistics = { sizeInBytes: 2 ** 32, rowCount: 2 ** 26, columns: new Map() };

/** A user's RDD as a table. It is lowered straight to an RDD, and has no scan to plan. */
export class RddSource implements TableSource {
  readonly format = 'ExistingRDD';
  readonly location: string;
  readonly schema: StructType;
  readonly statistics = UNKNOWN_SIZE;
  private readonly node: RddNode;
  private readonly layout: RowLayout;

  constructor(node: RddNode, layout: RowLayout) {
    this.node = node;
    this.layout = layout;
    this.location = `RDD ${node.id}`;
    // A scan asks for its columns by name, so no two may share one.
    this.schema = structType(
      layout.columns.fields.map(({ name, type, nullable }, index, all) =>
        field(all.findIndex((each) => each.name === name) === index ? name : `${name}#${index}`, type, nullable),
      ),
    );
  }

  pushdown(): 'unsupported' {
    return 'unsupported';
  }

  planScan(): never {
    throw internalError('An RDD has no splits to plan.');
  }

  async rdd(columns: readonly Attribute[], job: Job, settings: Settings): Promise<Rdd<Batch>> {
    job.shipment.add([...lineageOf(this.node)].flatMap(({ recipe }) => recipe.code));
    const { rdd } = await new Planner(job, settings, true).plan(this.node);
    const positions = columns.map((column) => this.schema.fields.findIndex(({ name }) => name === column.name));
    return mapPartitions(rdd, toBatches, { layout: this.layout, settings, positions });
  }
}
