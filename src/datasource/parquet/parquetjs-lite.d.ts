declare module 'parquetjs-lite/gen-nodejs/parquet_types.js' {
  const types: Readonly<Record<string, new (fields?: object) => { read(protocol: object): void }>>;
  export default types;
}

declare module 'parquetjs-lite/lib/util.js' {
  const util: {
    serializeThrift(source: object): Buffer;
  };
  export default util;
}
