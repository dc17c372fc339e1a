import { scan } from '../../analyzer/relations/tables/table.js';
import { positiveInteger } from '../../common/config/setting.js';
import { STREAM_SCHEMA_INFERENCE } from '../../common/config/streaming.js';
import { SparkError } from '../../common/errors.js';
import { findFiles } from '../../datasource/files/find-files.js';
import { invalidOption, Options } from '../../datasource/options.js';
import { findFormat } from '../../datasource/registry.js';
import { withoutGlob } from '../../io/glob.js';
import { localPath } from '../../io/local-path.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { keepColumns } from '../../plan/plan-builders.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { SourceRequest, StreamSource } from './stream-source.js';

/** When each file that has been taken was last changed, in the order of taking. */
type Seen = ReadonlyMap<string, number>;

const MILLIS_PER: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};
const OWN_OPTIONS = /^(path|maxFilesPerTrigger|maxFileAge)$/i;

function maxAgeOf(options: Options): number {
  const text = options.text('maxFileAge') ?? '7d';
  const match = /^(\d+)(ms|s|min|m|h|d)$/.exec(text.trim().toLowerCase());
  if (!match) throw invalidOption('maxFileAge', text, 'a time such as 12h or 7d');
  return Number(match[1]) * MILLIS_PER[match[2]];
}

/** The files that appear in a folder. Each must appear whole, by a rename, and is read once. */
export async function openFiles(request: SourceRequest, { skipsExisting = false } = {}): Promise<StreamSource<Seen>> {
  const options = new Options(request.options);
  const paths = [...request.paths, options.text('path') ?? []].flat();
  if (paths.length !== 1) throw new SparkError('INVALID_EMPTY_LOCATION', 'A stream of files needs one path.');
  if (!request.schema && request.format !== 'text' && !STREAM_SCHEMA_INFERENCE.get(request.settings))
    throw new SparkError(
      'UNABLE_TO_INFER_SCHEMA',
      `A stream of ${request.format} files needs a schema, or ${STREAM_SCHEMA_INFERENCE.key}.`,
    );
  const [maxFiles, maxAge] = [options.parsed('maxFilesPerTrigger', positiveInteger) ?? Infinity, maxAgeOf(options)];
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) request.warn(message);
    warned.add(message);
  };
  const others = Object.fromEntries(Object.entries(request.options).filter(([name]) => !OWN_OPTIONS.test(name)));
  const folder = { ...request, paths, options: others, warn };
  const format = await findFormat(request.format);
  const { schema, location } = await format.open(folder);

  /** A file that is this much older than the newest is neither taken nor remembered, which bounds the checkpoint. */
  const oldestOf = (seen: Seen): number => [...seen.values()].reduce((a, b) => Math.max(a, b), -Infinity) - maxAge;
  const added = (from: Seen, to: Seen): [string, number][] => [...to].filter(([path]) => !from.has(path));
  const extended = (from: Seen, files: readonly (readonly [string, number])[]): Seen => {
    const oldest = oldestOf(from);
    return files.length === 0 ? from : new Map([...[...from].filter(([, time]) => time >= oldest), ...files]);
  };
  async function latest(from: Seen): Promise<Seen> {
    const oldest = oldestOf(from);
    const listed = findFiles(folder, new Options(others)).partitioning.files.map(
      ({ file }) => [file.path, file.modifiedMillis] as const,
    );
    return extended(
      from,
      listed.filter(([path, time]) => time >= oldest && !from.has(path)).sort((a, b) => a[1] - b[1]),
    );
  }
  async function read(from: Seen, to: Seen): Promise<LogicalPlan> {
    const [files, root] = [added(from, to).map(([path]) => path), localPath(paths[0])];
    const basePath =
      options.text('basePath') ?? (withoutGlob(root) === root && !files.includes(root) ? root : undefined);
    const given = basePath === undefined ? others : { ...others, basePath };
    const { plan } = scan(await format.open({ ...folder, paths: files, schema, options: given }));
    // Columns that turn out to come from the folders' names are put last.
    return keepColumns(
      plan,
      schema.fields.flatMap(({ name }) =>
        outputOf(plan).filter((each) => each.name.toLowerCase() === name.toLowerCase()),
      ),
    );
  }
  return {
    format: 'files',
    location,
    schema,
    reader: () => ({
      start: async () => (skipsExisting ? latest(new Map()) : new Map()),
      latest,
      limit: (from, to) => {
        const oldest = oldestOf(from);
        // What has been taken and forgotten since `to` was listed is not new.
        return extended(
          from,
          added(from, to)
            .filter(([, time]) => time >= oldest)
            .slice(0, maxFiles),
        );
      },
      read,
      summary: (seen) => ({ files: seen.size }),
    }),
  };
}
