// The statements that differ between Spark SQL, which Firesteel shares, and DuckDB: those that name files.

export const duckString = (text) => `'${text.replaceAll("'", "''")}'`;
const sparkString = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** A text file's `columns` are given, by name and type, so that no engine spends time inferring them. */
export function duckSource({ format, path, columns = {} }) {
  const types = Object.entries(columns).map(([name, type]) => `${name}: '${type}'`);
  const options = {
    parquet: '',
    csv: `, columns = {${types}}, header = true, auto_detect = false, quote = '"'`,
    json: `, columns = {${types}}, format = 'newline_delimited'`,
  };
  return `read_${format}(${duckString(path)}${options[format]})`;
}

const formatOptions = (format) => (format === 'csv' ? ["header 'true'"] : []);

function sparkView(name, { format, path, columns }) {
  const schema = columns ? `(${Object.entries(columns).map((column) => column.join(' '))})` : '';
  return `CREATE TEMPORARY VIEW ${name} ${schema} USING ${format} OPTIONS (${[`path ${sparkString(path)}`, ...formatOptions(format)]})`;
}

/** The statements that give a Spark or Firesteel session the suite's tables. */
export function setUpStatements({ tables, settings = {}, isCached }) {
  return [
    ...Object.entries(settings).map(([key, value]) => `SET ${key}=${value}`),
    ...Object.entries(tables).map(([name, table]) => sparkView(name, table)),
    ...(isCached ? Object.keys(tables).map((name) => `CACHE TABLE ${name}`) : []),
  ];
}

export function duckSetUpStatements({ tables, isCached }) {
  return [
    "SET default_null_order = 'nulls_first_on_asc_last_on_desc'",
    // Firesteel reads a view's footers once, too. Neither engine keeps any data from one query to the next.
    'SET parquet_metadata_cache = true',
    'SET enable_external_file_cache = false',
    ...Object.entries(tables).map(
      ([name, table]) => `CREATE ${isCached ? 'TABLE' : 'VIEW'} ${name} AS FROM ${duckSource(table)}`,
    ),
  ];
}

/** Writes the rows of `sql` into `folder`, in as many files as the engine likes. */
export function writeStatement(engine, sql, format, folder) {
  if (engine === 'duckdb')
    return `COPY (${sql}) TO ${duckString(folder)} (FORMAT ${format}, PER_THREAD_OUTPUT, OVERWRITE)`;
  const options = formatOptions(format).map((option) => `OPTIONS (${option})`);
  return `INSERT OVERWRITE DIRECTORY ${sparkString(folder)} USING ${format} ${options} ${sql}`;
}
