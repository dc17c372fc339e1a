declare module 'parquetjs-lite/gen-nodejs/parquet_types.js' {
  const types: Readonly<Record<string, new () => { read(protocol: object): void; write(protocol: object): void }>>;
  export default types;
}
