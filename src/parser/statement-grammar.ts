import type { Statement } from '../plan/unresolved/command.js';
import { AlterGrammar } from './command/alter-grammar.js';
import { CreateGrammar } from './command/create-grammar.js';
import { DescribeGrammar } from './command/describe-grammar.js';
import { InsertGrammar, startsInsert } from './command/insert-grammar.js';
import { MaintenanceGrammar } from './command/maintenance-grammar.js';
import { SessionGrammar } from './command/session-grammar.js';
import { ShowGrammar } from './command/show-grammar.js';
import type { Rule } from './grammar.js';
import { SqlGrammar } from './sql-grammar.js';

/** Statements that Spark runs and we lack, by their leading phrase. */
const MISSING: readonly (readonly [phrase: string, feature: string])[] = [
  ['BEGIN', 'SQL scripting (BEGIN ... END)'],
  ['<name> : BEGIN', 'SQL scripting (BEGIN ... END)'],
  ['CALL <name>', 'Calling a stored procedure'],
  ['ADD|LIST FILE|FILES|JAR|JARS|ARCHIVE|ARCHIVES', 'Adding and listing resources'],
  ['CREATE|DROP INDEX', 'An index'],
  ['CREATE MATERIALIZED|STREAMING|FLOW', 'A declarative pipeline'],
  ['COMMENT ON COLUMN', 'COMMENT ON COLUMN'],
  ['SHOW COLLATIONS', 'SHOW COLLATIONS'],
  ['SHOW PROCEDURES', 'SHOW PROCEDURES'],
];

/** Spark runs these only on the tables of a catalog plug-in, and refuses them on the kinds of table that we have. */
const PLUG_IN_ONLY = ['MERGE INTO|WITH', 'UPDATE <name>', 'DELETE FROM', 'REPLACE TABLE'];

/** Hive's statements that Spark knows and refuses. */
const HIVE_ONLY = [
  'GRANT|REVOKE|COMMIT|ROLLBACK|DFS',
  'START TRANSACTION',
  'EXPORT|IMPORT|LOCK|UNLOCK TABLE|DATABASE',
  'CREATE|DROP|SET ROLE',
  'CREATE|DROP TEMPORARY MACRO',
  'SHOW GRANT|ROLE|ROLES|PRINCIPALS|COMPACTIONS|TRANSACTIONS|INDEXES|LOCKS',
];

/** Hands a statement to the grammar of its topic, so that only that one is built. */
export class StatementGrammar extends SqlGrammar {
  readonly anyStatement: Rule<Statement> = this.RULE('anyStatement', () => {
    const { tokens } = this;
    const startsWith = (phrase: string) => (): boolean => tokens.expects(phrase);
    this.ACTION(() => this.refuseUnsupported());
    return this.OR<Statement>([
      { GATE: startsWith('CREATE'), ALT: () => this.call(CreateGrammar, (g) => g.create) },
      { GATE: startsWith('ALTER'), ALT: () => this.call(AlterGrammar, (g) => g.alter) },
      { GATE: startsWith('SHOW'), ALT: () => this.call(ShowGrammar, (g) => g.show) },
      { GATE: startsWith('DESCRIBE|DESC'), ALT: () => this.call(DescribeGrammar, (g) => g.describe) },
      {
        GATE: startsWith('SET|RESET|USE|EXPLAIN|DECLARE|EXECUTE'),
        ALT: () => this.call(SessionGrammar, (g) => g.command),
      },
      {
        GATE: startsWith('DROP|TRUNCATE|LOAD|MSCK|REPAIR|ANALYZE|COMMENT|REFRESH|CACHE|UNCACHE|CLEAR'),
        ALT: () => this.call(MaintenanceGrammar, (g) => g.command),
      },
      { GATE: () => startsInsert(tokens), ALT: () => this.call(InsertGrammar, (g) => g.insertStatement) },
      { ALT: () => this.query() },
    ]);
  });

  private refuseUnsupported(): void {
    const missing = MISSING.find(([phrase]) => this.tokens.sees(phrase));
    if (missing) this.lacks(...missing);
    const plugInOnly = PLUG_IN_ONLY.find((phrase) => this.tokens.sees(phrase));
    if (plugInOnly)
      this.reject(
        plugInOnly,
        'UNSUPPORTED_FEATURE.TABLE_OPERATION',
        'As in Spark, these tables cannot be changed in place. Use INSERT OVERWRITE.',
      );
    const hiveOnly = HIVE_ONLY.find((phrase) => this.tokens.sees(phrase));
    if (hiveOnly) this.reject(hiveOnly, 'INVALID_STATEMENT_OR_CLAUSE', 'Spark SQL does not have this statement.');
  }
}
