import { fork } from 'node:child_process';
import { once } from 'node:events';
import { duckString, setUpStatements } from './suites.mjs';

function duckSetUp({ tables }) {
  return [
    "SET default_null_order = 'nulls_first_on_asc_last_on_desc'",
    // Firesteel reads a view's footers once, too. Neither engine keeps any data from one query to the next.
    'SET parquet_metadata_cache = true',
    'SET enable_external_file_cache = false',
    ...Object.entries(tables).map(([table, path]) => `CREATE VIEW ${table} AS FROM read_parquet(${duckString(path)})`),
  ];
}

/** Starts `engine`, which is `firesteel` or `duckdb`, on the suite's files. */
export async function startEngine(engine, threads, suite) {
  const setUp = engine === 'duckdb' ? duckSetUp(suite) : setUpStatements(suite);
  const child = fork(new URL('./engine-process.mjs', import.meta.url), [JSON.stringify({ engine, threads, setUp })], {
    serialization: 'advanced',
  });
  const died = once(child, 'exit').then(([code, signal]) => [{ error: `${engine} exited with ${signal ?? code}` }]);
  const reply = async () => {
    const [message] = await Promise.race([once(child, 'message'), died]);
    if (message.error) throw new Error(message.error);
    return message;
  };
  await reply();
  return {
    peakBytes: 0,
    async run(sql) {
      child.send(sql);
      const result = await reply();
      this.peakBytes = result.peakBytes;
      return result;
    },
    stop: () => child.kill(),
  };
}
