// A format for logs of `name=value` pairs. Each file is one task.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

/** @type {import('firesteel').DataSource<string>} */
export default {
  schema: () => 'at TIMESTAMP, level STRING, millis INT, message STRING',
  partitions: ({ paths }) => paths,
  async *read(path) {
    for await (const line of createInterface(createReadStream(path))) {
      const pairs = line.matchAll(/(\w+)=(?:"([^"]*)"|(\S*))/g);
      const row = Object.fromEntries(Array.from(pairs, ([, name, quoted, bare]) => [name, quoted ?? bare]));
      yield { ...row, millis: row.millis && Number(row.millis) };
    }
  },
};
