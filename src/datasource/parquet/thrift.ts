// The only door to parquetjs-lite, whose generated classes read and write Parquet's Thrift structures.
import { CompactProtocol } from './compact-protocol.js';

export interface Thrift {
  /** The structure of this name at the start of `bytes`. A field that is absent is null. */
  decode(name: string, bytes: Buffer): unknown;
  create(name: string, fields?: object): object;
  encode(structure: object): Buffer;
}

export async function loadThrift(): Promise<Thrift> {
  const { default: types } = await import('parquetjs-lite/gen-nodejs/parquet_types.js');
  const { default: util } = await import('parquetjs-lite/lib/util.js');
  return {
    decode(name, bytes) {
      const structure = new types[name]();
      structure.read(new CompactProtocol(bytes));
      return structure;
    },
    create: (name, fields) => Object.assign(new types[name](), fields),
    encode: (structure) => util.serializeThrift(structure),
  };
}
