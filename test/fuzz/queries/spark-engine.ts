import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { startSpark } from '../../../scripts/spark-oracle.mjs';
import { type Answer, type Engine, errorOf, setUpStatements } from './engine.js';
import type { Database } from './scenario.js';
import type { Table } from './tables.js';

/** On tables this small, generating code, replanning, compressing and large pages cost far more than they save. */
const TUNING = {
  'spark.sql.codegen.wholeStage': 'false',
  'spark.sql.codegen.factoryMode': 'NO_CODEGEN',
  'spark.sql.adaptive.enabled': 'false',
  'spark.sql.autoBroadcastJoinThreshold': '-1',
  'spark.sql.constraintPropagation.enabled': 'false',
  'spark.sql.legacy.storeAnalyzedPlanForView': 'true',
  'spark.sql.leafNodeDefaultParallelism': '1',
  'spark.broadcast.compress': 'false',
  'spark.broadcast.blockSize': '64k',
  'spark.shuffle.compress': 'false',
  'spark.buffer.pageSize': '64k',
};

/** Spark computes a projection of VALUES without a job. Any other query is quickest on one partition, with no shuffle. */
function withoutShuffles(query: string): string {
  const needsShuffle = /\b(JOIN|GROUP BY|OVER|DISTINCT|UNION|INTERSECT|EXCEPT|count)\b|\(SELECT/.test(
    query.replaceAll('DISTINCT FROM', ''),
  );
  return needsShuffle ? query.replace(/\b(t\d|large)(?= a\d)/g, 'whole_$1') : query;
}

const wholeView = ({ name }: Table): string =>
  `CREATE OR REPLACE TEMP VIEW whole_${name} AS SELECT /*+ COALESCE(1) */ * FROM ${name}`;

/** Real Spark. Answers are added to the file `journal`, if there is one, and Spark is asked only for those that it lacks. */
export class SparkEngine implements Engine {
  readonly name = 'Spark';
  private spark?: ReturnType<typeof startSpark>;
  private current?: Database;
  private readonly known: Map<string, Answer>;

  constructor(private readonly journal?: string) {
    const lines = journal && existsSync(journal) ? readFileSync(journal, 'utf8').split('\n').slice(0, -1) : [];
    this.known = new Map(lines.map((line) => JSON.parse(line)));
  }

  async answer(database: Database, query: string): Promise<Answer> {
    const key = createHash('sha1').update(setUpStatements(database).join()).update(query).digest('base64');
    const known = this.known.get(key);
    if (known) return known;

    this.spark ??= startSpark(TUNING);
    const answers = await this.spark.ask([...this.changesFor(database), withoutShuffles(query)], {
      newSession: !this.current,
    });
    this.current = database;
    const answer = answers.pop();
    if (answers.some(errorOf)) throw new Error(`Spark refused the tables: ${answers.find(errorOf)}`);
    if (this.journal) appendFileSync(this.journal, `${JSON.stringify([key, answer])}\n`);
    return answer;
  }

  private changesFor(database: Database): string[] {
    if (database === this.current) return [];
    const tables = database.tables.filter((table) => !this.current?.tables.includes(table));
    return [...setUpStatements({ ...database, tables }), ...tables.map(wholeView)];
  }

  async stop(): Promise<void> {
    await this.spark?.stop();
  }
}
