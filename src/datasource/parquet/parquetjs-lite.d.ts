declare module 'parquetjs-lite/gen-nodejs/parquet_types.js' {
  const types: Readonly<Record<string, new (fields?: object) => object>>;
  export default types;
}

declare module 'parquetjs-lite/lib/util.js' {
  const util: {
    decodeThrift(target: object, bytes: Buffer): number;
    serializeThrift(source: object): Buffer;
  };
  export default util;
}
