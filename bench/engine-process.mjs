// Runs one engine in a process of its own, so that its peak memory is its own. It times each query that it is sent.
const { engine, threads, setUp } = JSON.parse(process.argv[2]);

/** Each gives a function that runs a query to its last row, and one that turns that result into cells of text. */
const ENGINES = {
  async firesteel() {
    const { SparkSession } = await import('../dist/index.mjs');
    const spark = SparkSession.builder().master(`local[${threads}]`).getOrCreate();
    return { run: (sql) => spark.sql(sql).collectLines(), cells: (lines) => lines.map((line) => line.split('\t')) };
  },
  async duckdb() {
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const connection = await (await DuckDBInstance.create(':memory:', { threads: String(threads) })).connect();
    const cell = (value) => (typeof value === 'number' ? value : String(value ?? 'NULL'));
    return {
      run: (sql) => connection.runAndReadAll(sql),
      cells: (result) => result.getRows().map((row) => row.map(cell)),
    };
  },
};

const { run, cells } = await ENGINES[engine]();
for (const sql of setUp) await run(sql);

process.on('message', async (sql) => {
  try {
    const start = performance.now();
    const result = await run(sql);
    const ms = performance.now() - start;
    process.send({ ms, rows: cells(result), peakBytes: process.resourceUsage().maxRSS * 1024 });
  } catch (error) {
    process.send({ error: error.message });
  }
});
process.send({});
