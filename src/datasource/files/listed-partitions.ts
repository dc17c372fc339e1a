import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Settings } from '../../common/config/setting.js';
import { type ListedFile, listFiles } from '../../io/listing.js';
import type { ListedPartitions } from '../data-format.js';
import { type Partitioning, valueParser } from './partition-discovery.js';

/** The files of the partitions that a catalog lists. A partition whose folder is gone is empty. */
export function listedPartitioning(
  { fields, folders }: ListedPartitions,
  keeps: (file: ListedFile) => boolean,
  settings: Settings,
): Partitioning {
  const parsers = fields.map((field) => valueParser(field, settings));
  const files = folders.flatMap(({ path, values: texts }) => {
    const values = texts.map((text, index) => parsers[index](text));
    const listed = existsSync(path) ? listFiles(path) : [];
    return listed.filter((file) => dirname(file.path) === file.root && keeps(file)).map((file) => ({ file, values }));
  });
  return { fields, files };
}
