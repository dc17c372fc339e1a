// The only door to parquetjs-lite, whose generated classes know the layout of Parquet's Thrift structures.
import { CompactReader } from './compact-reader.js';
import { CompactWriter } from './compact-writer.js';

export interface Thrift {
  /** The structure of this name at the start of `bytes`. A field that is absent is null. */
  decode(name: string, bytes: Uint8Array): unknown;
  /** A structure to be the field of another. */
  create(name: string, fields?: object): object;
  encode(name: string, fields: object): Uint8Array;
}

export async function loadThrift(): Promise<Thrift> {
  const { default: types } = await import('parquetjs-lite/gen-nodejs/parquet_types.js');
  return {
    decode(name, bytes) {
      const structure = new types[name]();
      structure.read(new CompactReader(bytes));
      return structure;
    },
    create: (name, fields) => Object.assign(new types[name](), fields),
    encode(name, fields) {
      const writer = new CompactWriter();
      Object.assign(new types[name](), fields).write(writer);
      return writer.output.finish();
    },
  };
}
