import { RESERVED_WORDS, wordSet } from '../../parser/keywords.js';
import { endOf, NumberLiteral, StringLiteral, tokenize, Unclosed, Word } from '../../parser/lexer.js';
import type { Style } from './palette.js';

/** The words that people type as keywords. Spark has many more, but those are mostly typed as names. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...RESERVED_WORDS,
  ...wordSet(`ADD ALTER ANALYZE ANTI ASC BETWEEN BIGINT BINARY BOOLEAN BY CACHE CASCADE CLEAR CLUSTER CODEGEN COLUMNS
  COMMENT CUBE CURRENT DATABASE DATABASES DATE DECIMAL DECLARE DEFAULT DESC DESCRIBE DISTRIBUTE DOUBLE DROP EXISTS
  EXPLAIN EXTENDED EXTERNAL FLOAT FOLLOWING FORMATTED FUNCTION FUNCTIONS GLOBAL GROUPING IF ILIKE IMMEDIATE INSERT INT
  INTERVAL LIKE LIMIT LOCATION NULLS OPTIONS OVER OVERWRITE PARTITION PARTITIONED PARTITIONS PIVOT PRECEDING QUALIFY
  REFRESH RENAME REPLACE RESET RETURN RETURNS RLIKE ROLLUP ROW ROWS SCHEMA SEMI SET SETS SHOW SMALLINT SORT STRING TABLES
  TABLESAMPLE TBLPROPERTIES TEMP TEMPORARY TIMESTAMP TINYINT TRUE TRUNCATE UNBOUNDED UNCACHE UNPIVOT USE VALUES VARIABLE
  VIEW VIEWS WINDOW`),
]);

/** The style of each UTF-16 unit of some SQL. What lies between the tokens is a comment or blank. */
export function highlight(text: string): (Style | undefined)[] {
  const styles = new Array<Style | undefined>(text.length).fill('dim');
  const tokens = tokenize(text);
  for (const [index, token] of tokens.entries()) {
    const { tokenType: type, image } = token;
    const isName = type === Word && (tokens[index - 1]?.image === '.' || !KEYWORDS.has(image.toUpperCase()));
    let style: Style | undefined;
    if (type === StringLiteral || type === Unclosed) style = 'yellow';
    else if (type === NumberLiteral) style = 'magenta';
    else if (isName && text[endOf(token)] === '(') style = 'cyan';
    else if (type === Word && !isName) style = 'green';
    styles.fill(style, token.startOffset, endOf(token));
  }
  return styles;
}
