import { notImplemented } from '../common/errors.js';
import type { DataSink } from './data-sink.js';
import { findFormat } from './registry.js';

/** What writes to the format of this name: its own sink, or the one that all file formats share. */
export async function findSink(name: string): Promise<DataSink> {
  const { sink, writer } = await findFormat(name);
  if (sink) return sink;
  if (writer) return (await import('./files/write-sink.js')).fileSink(name);
  throw notImplemented(`Writing to the ${name} data source`);
}
