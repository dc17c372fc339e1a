import { isAbsolute, sep } from 'node:path';
import type { SourceRequest } from '../analyzer/host.js';
import type { Settings } from '../common/config/setting.js';
import { warn } from '../common/warn.js';
import type { OpenRequest } from '../datasource/data-format.js';
import { Options } from '../datasource/options.js';
import { findFormat } from '../datasource/registry.js';
import { withoutGlob } from '../io/glob.js';
import { localPath } from '../io/local-path.js';
import { parseSchema } from '../parser/index.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { rewritePlanUp, subplans } from '../plan/plan-tree.js';
import type { TableSource } from '../plan/table-source.js';
import type { StructField } from '../types/data-type.js';

/** How a source came to be. */
export interface Origin {
  /** Equal for sources that give the same rows. It may hold a password, and is never shown. */
  readonly key: string;
  /** As they were declared, with their comments and their CHAR and VARCHAR types. */
  readonly columns?: readonly StructField[];
  /** The request as it would be made now: a table may have gained partitions. */
  request(): SourceRequest;
}

interface Opened extends Origin {
  readonly places: readonly string[];
  readonly settings: Settings;
  /** The number of changes that had been made when it was opened. */
  readonly time: number;
  successor?: TableSource;
}

/** What sources and sinks need from the session. */
export function sourceServices(settings: Settings): Pick<OpenRequest, 'settings' | 'warn' | 'parseSchema'> {
  return { settings, warn, parseSchema: (text) => parseSchema(text, settings) };
}

export function originOf(request: SourceRequest): Origin {
  const { format, paths, options, schema } = request;
  return { key: JSON.stringify([format, paths, options, schema]), columns: schema?.fields, request: () => request };
}

/** Where a request's data is: its files and folders or, if it has none, anywhere in its format. */
export function placesOf({ format, paths, options, partitions }: SourceRequest): string[] {
  const all = [
    ...paths,
    ...(partitions?.folders.map(({ path }) => path) ?? []),
    new Options(options).text('path') ?? '',
  ];
  const places = all.filter(Boolean).map((path) => withoutGlob(localPath(path)));
  return places.length > 0 ? places : [`${format.toLowerCase()}:`];
}

const isWithin = (path: string, folder: string): boolean =>
  (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep);

export const overlaps = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

/** Opens sources. One lists its files when it is opened, so those that the session has since written to are opened again. */
export class Sources {
  private readonly opened = new WeakMap<TableSource, Opened>();
  private readonly changes = new Map<string, number>();
  private time = 0;

  async open(origin: Origin, settings: Settings, request = origin.request()): Promise<TableSource> {
    const { time } = this;
    const source = await (await findFormat(request.format)).open({ ...request, ...sourceServices(settings) });
    this.opened.set(source, { ...origin, successor: undefined, places: placesOf(request), settings, time });
    return source;
  }

  originOf(source: TableSource): (Origin & Pick<Opened, 'places'>) | undefined {
    return this.opened.get(source);
  }

  /** Records that the data at a place is no longer what it was. */
  changed(place: string): void {
    this.changes.set(place, ++this.time);
  }

  /** `plan`, over the data as it is now. */
  async refreshed(plan: LogicalPlan): Promise<LogicalPlan> {
    if (this.time === 0) return plan;
    const latest = new Map<TableSource, TableSource>();
    for (const node of subplans(plan))
      if (node.kind === 'Scan') latest.set(node.source, await this.latest(node.source));
    return rewritePlanUp(plan, (node) => {
      if (node.kind !== 'Scan') return node;
      const source = latest.get(node.source) ?? node.source;
      return source === node.source ? node : { ...node, source };
    });
  }

  private async latest(first: TableSource): Promise<TableSource> {
    const opened = this.opened.get(first);
    if (!opened) return first;
    const source = opened.successor ?? first;
    const { time, places } = this.opened.get(source) ?? opened;
    const isStale = [...this.changes].some(([place, at]) => at > time && places.some((each) => overlaps(each, place)));
    if (!isStale) return source;
    // The plan was analyzed with the columns that the files had at first.
    const schema = places.some(isAbsolute) ? { schema: first.schema } : undefined;
    opened.successor = await this.open(opened, opened.settings, { ...opened.request(), ...schema });
    return opened.successor;
  }
}
