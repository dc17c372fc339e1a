import type { ListedFile } from '../../../io/listing.js';
import { readingFile } from '../../../io/read-file.js';
import type { SourceFilter } from '../../../plan/table-source.js';
import type { StructField } from '../../../types/data-type.js';
import type { Piece } from '../../files/file-format.js';
import { exactBounds, mayMatch } from '../../filter-bounds.js';
import { fileSchema, type StructNode } from '../file-schema.js';
import { type Footer, SPARK_VERSION_KEY } from '../metadata.js';
import type { Thrift } from '../thrift.js';
import { chunkBounds } from './chunk-bounds.js';
import { type ColumnPlan, type PlanContext, planColumn, plannedLeaves } from './column-plan.js';
import type { OldCalendar } from './conversion.js';
import { readFooter } from './footer.js';
import type { CalendarMode } from './old-calendar.js';
import type { RowGroupPart } from './row-group.js';

/** A file from Spark says which calendar it is in. For any other, the user does. */
function calendarOf({ properties }: Footer, fallback: OldCalendar): OldCalendar {
  const version = properties.get(SPARK_VERSION_KEY);
  if (version === undefined) return fallback;
  const mode = (since: number, key: string): CalendarMode =>
    Number.parseFloat(version) < since || properties.has(key) ? 'LEGACY' : 'CORRECTED';
  return {
    datetime: mode(3, 'org.apache.spark.legacyDateTime'),
    int96: mode(3.1, 'org.apache.spark.legacyINT96'),
    zone: properties.get('org.apache.spark.timeZone') ?? fallback.zone,
  };
}

/** Each piece of a row group decodes its dictionaries anew, so the pieces stay this large. */
const LEAST_PIECE_ROWS = 128 * 1024;

/** A nested column is decoded a whole row group at a time, so only flat ones gain from being divided. */
function divideRowGroup({ part, bytes }: Piece<RowGroupPart>, wanted: number): Piece<RowGroupPart>[] {
  const isFlat = part.columns.every(({ kind }) => kind === 'leaf' || kind === 'missing');
  const count = isFlat ? Math.max(Math.min(wanted, Math.floor(part.rowCount / LEAST_PIECE_ROWS)), 1) : 1;
  const cut = (index: number): number => Math.floor((part.rowCount * index) / count);
  return Array.from({ length: count }, (_, i) => ({
    part: { ...part, rows: [cut(i), cut(i + 1)] },
    bytes: bytes / count,
  }));
}

/** A file whose footer has been read. */
export class ParquetFile {
  readonly path: string;
  readonly footer: Footer;
  readonly root: StructNode;
  private readonly context: PlanContext;

  constructor(file: ListedFile, thrift: Thrift, { fold, oldCalendar }: Omit<PlanContext, 'path'>) {
    this.path = file.path;
    this.footer = readFooter(file, thrift);
    this.root = readingFile(file.path, () => fileSchema(this.footer.elements));
    this.context = { path: file.path, fold, oldCalendar: calendarOf(this.footer, oldCalendar) };
  }

  plan(field: StructField): ColumnPlan {
    return planColumn(this.root, field, this.context);
  }

  /** The row groups that may hold a row that passes the filters, which read `filtered`. */
  pieces(
    fields: readonly StructField[],
    filters: readonly SourceFilter[],
    filtered: readonly StructField[],
  ): Piece<RowGroupPart>[] {
    const columns = fields.map((field) => this.plan(field));
    const leaves = columns.flatMap(plannedLeaves).map((plan) => plan.leaf.index);
    const filterPlans = new Map(filtered.map((field) => [field.name, this.plan(field)]));
    const groups = this.footer.rowGroups.filter((group) =>
      mayMatch(filters, (column) => {
        const plan = filterPlans.get(column);
        if (plan?.kind === 'missing') return exactBounds(plan.type, null);
        return plan?.kind === 'leaf' ? chunkBounds(plan, group) : undefined;
      }),
    );
    return groups.map(({ rowCount, chunks }) => {
      const locations = Object.fromEntries(leaves.map((leaf) => [leaf, chunks[leaf].location]));
      // Work follows the rows, however well they compress, so each value weighs at least two bytes.
      const bytes = leaves.reduce((sum, leaf) => sum + Math.max(chunks[leaf].location.length, 2 * rowCount), 0);
      const whole: Piece<RowGroupPart> = { part: { rowCount, rows: [0, rowCount], columns, chunks: locations }, bytes };
      return { ...whole, divide: (count) => divideRowGroup(whole, count) };
    });
  }
}
