import { basename, dirname, sep } from 'node:path';
import { SparkError } from '../../common/errors.js';
import { settleCommits } from '../../io/commit-journal.js';
import { globMatcher } from '../../io/glob.js';
import { type ListedFile, listFiles } from '../../io/listing.js';
import { localPath } from '../../io/local-path.js';
import { readingFile } from '../../io/read-file.js';
import { parseTimestamp } from '../../types/datetime/parse.js';
import { sessionZone, zoneOf } from '../../types/datetime/zone.js';
import type { OpenRequest } from '../data-format.js';
import { invalidOption, type Options } from '../options.js';
import { listedPartitioning } from './listed-partitions.js';
import { discoverPartitions, type Partitioning, partitionFolders, unpartitioned } from './partition-discovery.js';
import { committedFiles } from './stream-log.js';

interface FoundFiles {
  readonly location: string;
  readonly partitioning: Partitioning;
  readonly hasEmptyFiles?: boolean;
}

/** The options that choose among the listed files. */
function fileFilter(options: Options, { settings }: OpenRequest): (file: ListedFile) => boolean {
  const glob = options.text('pathGlobFilter');
  const nameMatches = glob === undefined ? undefined : globMatcher(glob);
  const zoneId = options.text('timeZone');
  const [after = -Infinity, before = Infinity] = ['modifiedAfter', 'modifiedBefore'].map((name) => {
    const text = options.text(name);
    if (text === undefined) return undefined;
    const micros = parseTimestamp(text, zoneId === undefined ? sessionZone(settings) : zoneOf(zoneId));
    if (micros === undefined) throw invalidOption(name, text, 'a timestamp such as 2024-01-31T13:00:00');
    return Number(micros) / 1000;
  });
  return ({ path, modifiedMillis }) =>
    modifiedMillis > after && modifiedMillis < before && (nameMatches?.(basename(path)) ?? true);
}

function underBasePath(files: readonly ListedFile[], basePath: string): ListedFile[] {
  const root = localPath(basePath);
  const outside = files.find(({ path }) => !path.startsWith(root + sep));
  if (outside) throw invalidOption('basePath', basePath, `a folder above ${outside.path}`);
  return files.map((file) => ({ ...file, root }));
}

function partition(listed: readonly ListedFile[], basePath: string | undefined, request: OpenRequest): Partitioning {
  const rooted = basePath === undefined ? listed : underBasePath(listed, basePath);
  const partitioned = rooted.filter((file) => partitionFolders(file).length > 0);
  const roots = new Set(partitioned.map((file) => file.root));
  if (roots.size > 1) {
    const reason = `The partitions lie under several folders: ${[...roots].join(', ')}. Set basePath, or read each apart.`;
    throw new SparkError('CONFLICTING_DIRECTORY_STRUCTURES', reason);
  }
  const files = partitioned.length > 0 ? partitioned : listed.filter(({ path, root }) => dirname(path) === root);
  if (files.length < listed.length) {
    const kept = new Set(files.map((file) => file.path));
    const example = listed.find((file) => !kept.has(file.path))?.path;
    request.warn(`Files such as ${example} lie outside the table's layout and are skipped. See recursiveFileLookup.`);
  }
  return partitioned.length > 0 ? discoverPartitions(files, request.schema, request.settings) : unpartitioned(files);
}

/** The files that a request names, but for the empty ones. */
export function findFiles(request: OpenRequest, options: Options): FoundFiles {
  const pathOption = options.text('path');
  const paths =
    pathOption === undefined || request.paths.includes(pathOption) ? request.paths : [pathOption, ...request.paths];
  const location = paths.map(localPath).join(', ');
  for (const path of paths.map(localPath)) readingFile(path, () => settleCommits(path));
  const isChosen = fileFilter(options, request);
  const hasData = ({ size }: ListedFile): boolean => size > 0;
  if (request.partitions) {
    options.accept('basePath', 'recursiveFileLookup');
    const keeps = (file: ListedFile): boolean => isChosen(file) && hasData(file);
    return { location, partitioning: listedPartitioning(request.partitions, keeps, request.settings) };
  }
  const chosen = paths.flatMap((path) => committedFiles(localPath(path), listFiles(path))).filter(isChosen);
  const listed = chosen.filter(hasData);
  const basePath = options.text('basePath');
  return {
    location,
    hasEmptyFiles: listed.length < chosen.length,
    partitioning: options.flag('recursiveFileLookup') ? unpartitioned(listed) : partition(listed, basePath, request),
  };
}
