export const HELP = `End a statement with a semicolon. It may span lines.

  SHOW TABLES;                     List the tables and views
  DESCRIBE name;                   List a table's columns
  SELECT * FROM csv.\`file.csv\`;    Query a file (also json, parquet, text)
  DESCRIBE FUNCTION name;          Say what a function does
  EXPLAIN ANALYZE query;           Run a query, and show where its time went
  SET firesteel.cli.maxRows=100;   Show more rows of each result

  Tab          Complete a keyword, function, table, column or path
  Up, Down     Move between lines, and then through the history
  Ctrl-R       Recall an entry that contains what is typed; again for older
  Alt-Enter    Add a line without running
  Ctrl-C       Cancel the query, or discard what is typed
  Ctrl-D       Leave, as exit and quit do`;
