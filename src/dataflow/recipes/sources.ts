// RDDs that come from outside: arrays, ranges and files.

import { recordingClasses } from '../../closure/classes.js';
import { encode } from '../../closure/codec.js';
import { DETECT_FILES } from '../../common/config/files.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { recordSize } from '../../common/limits.js';
import type { TextOptions } from '../../datasource/records/text-blocks.js';
import { textPiece } from '../../datasource/records/text-pieces.js';
import { type ListedFile, listFiles } from '../../io/listing.js';
import type { Lineage } from '../../rdd/rdd.js';
import { byteCount } from '../../rdd/spill-file.js';
import type { Recipe } from '../node.js';
import { nameOf, type Transform, transformed } from '../transform.js';
import { objectFile } from '../transforms/files.js';
import { parallelize, range, textFile, wholeTextFiles } from '../transforms/sources.js';

/** Hadoop's block size on a local disk, and how much longer than the others it lets a file's last split be. */
const BLOCK_BYTES = 32 << 20;
const SPLIT_SLOP = 1.1;
const BYTES_PER_NUMBER = 8;

/** `describe` is called by the first job, so files are listed once and no sooner than they are needed. */
function source<T, Args, Split>(
  transform: Transform<never, Args, T[], Split>,
  describe: (settings: Settings) => Lineage<never[], Split> & { args: Args },
  code: readonly unknown[] = [],
): Recipe<T> {
  let found: ReturnType<typeof describe> | undefined;
  return {
    name: nameOf(transform),
    parents: [],
    code,
    async plan({ settings }) {
      found ??= describe(settings);
      return { rdd: transformed(transform, found.args, found) };
    },
  };
}

/** Where each of `count` even slices of `length` things starts and ends. */
function slices(length: number, count: number): [start: number, end: number][] {
  const cut = (index: number): number => Math.floor((index * length) / count);
  return Array.from({ length: count }, (_, index) => [cut(index), cut(index + 1)]);
}

export function arrayRecipe<T>(elements: readonly T[], count: number): Recipe<T> {
  const used = new Set<unknown>();
  const splits = slices(elements.length, count).map((slice) =>
    encode(elements.slice(...slice), recordingClasses(used)),
  );
  const classes = [...used];
  return source(parallelize<T>, () => ({ args: classes, splits, sourceBytes: byteCount(splits) }), [classes]);
}

export function rangeRecipe(start: number, end: number, step: number, count: number): Recipe<number> {
  if (step === 0 || ![start, end, step].every(Number.isSafeInteger))
    throw new SparkError('INVALID_OPERATION', 'A range needs whole numbers, and a step that is not zero.');
  const length = Math.max(Math.ceil((end - start) / step), 0);
  const splits = slices(length, count).map(([from, to]) => [start + from * step, to - from] as const);
  return source(range, () => ({ args: step, splits, sourceBytes: length * BYTES_PER_NUMBER }));
}

/** As in Hadoop, commas separate paths, except inside a glob's braces. */
function listAll(paths: string): { files: ListedFile[]; sourceBytes: number } {
  const files = paths.split(/,(?![^{]*})/).flatMap(listFiles);
  return { files, sourceBytes: files.reduce((sum, { size }) => sum + size, 0) };
}

function textOptionsOf(settings: Settings, encoding?: string): TextOptions {
  return { encoding, detect: DETECT_FILES.get(settings), compression: 'none', recordLimit: recordSize(settings) };
}

export function textFileRecipe(paths: string, minPartitions: number, encoding?: string): Recipe<string> {
  return source(textFile, (settings) => {
    const { files, sourceBytes } = listAll(paths);
    const args = textOptionsOf(settings, encoding);
    const splitBytes = Math.max(1, Math.min(Math.floor(sourceBytes / minPartitions), BLOCK_BYTES));
    const pieces = files.map((file) => ({ path: file.path, size: file.size, piece: textPiece(file, args, () => 0) }));
    const splits = pieces.flatMap(({ path, size, piece }) => {
      const count = Math.max(1, Math.ceil(size / splitBytes - (SPLIT_SLOP - 1)));
      const isDivisible = count > 1 && (piece.divide?.(2).length ?? 1) > 1;
      const end = (index: number): number => (index === count - 1 ? size : (index + 1) * splitBytes);
      return isDivisible
        ? Array.from({ length: count }, (_, i) => ({ path, start: i * splitBytes, end: end(i) }))
        : [{ path, start: 0, end: size }];
    });
    return { args, splits, sourceBytes: pieces.reduce((sum, { piece }) => sum + piece.bytes, 0) };
  });
}

export function wholeTextFilesRecipe(
  paths: string,
  minPartitions: number,
  encoding?: string,
): Recipe<[string, string]> {
  return source(wholeTextFiles, (settings) => {
    const { files, sourceBytes } = listAll(paths);
    const count = Math.min(files.length, Math.max(minPartitions, Math.ceil(sourceBytes / BLOCK_BYTES)));
    const splits = slices(files.length, count).map((slice) => files.slice(...slice).map(({ path }) => path));
    return { args: textOptionsOf(settings, encoding), splits, sourceBytes };
  });
}

export function objectFileRecipe<T>(
  list: () => readonly ListedFile[],
  classes: readonly unknown[],
  isCheckpoint: boolean,
): Recipe<T> {
  const describe = (): Lineage<never[], string> => {
    const files = list();
    return { splits: files.map(({ path }) => path), sourceBytes: files.reduce((sum, { size }) => sum + size, 0) };
  };
  return source(objectFile<T>, () => ({ args: { classes, isCheckpoint }, ...describe() }), [classes]);
}

export const listPaths = (paths: string): ListedFile[] => listAll(paths).files;
