import { DataFrame } from './dataframe.js';
import type { OptionMap, OptionValue } from './options.js';
import { SourceOptions } from './source-options.js';

type Bound = number | bigint | string;
type JdbcPartitioning = [
  column: string,
  lowerBound: Bound,
  upperBound: Bound,
  numPartitions: number,
  properties?: OptionMap,
];

const PARTITIONING_OPTIONS = ['partitionColumn', 'lowerBound', 'upperBound', 'numPartitions'];

/** Describes files or a table to read. They are first opened when the DataFrame's schema or rows are asked for. */
export class DataFrameReader extends SourceOptions {
  /** Each path is a file, a folder or a glob. */
  load(...paths: string[]): DataFrame {
    const options = this.givenOptions();
    return new DataFrame(this.backend, {
      kind: 'Read',
      format: this.formatName,
      paths,
      options,
      schema: this.givenSchema,
    });
  }

  csv(...paths: string[]): DataFrame {
    return this.format('csv').load(...paths);
  }
  json(...paths: string[]): DataFrame {
    return this.format('json').load(...paths);
  }
  parquet(...paths: string[]): DataFrame {
    return this.format('parquet').load(...paths);
  }
  text(...paths: string[]): DataFrame {
    return this.format('text').load(...paths);
  }

  /** A table of MySQL or MariaDB. It is read in parts by a column's values, by a condition for each part, or in one. */
  jdbc(url: string, table: string, properties?: OptionMap): DataFrame;
  jdbc(url: string, table: string, predicates: readonly string[], properties?: OptionMap): DataFrame;
  jdbc(url: string, table: string, ...partitioning: JdbcPartitioning): DataFrame;
  jdbc(
    url: string,
    table: string,
    ...rest: readonly (OptionValue | OptionMap | readonly string[] | undefined)[]
  ): DataFrame {
    rest.forEach((argument, index) => {
      if (Array.isArray(argument)) this.option('predicates', JSON.stringify(argument));
      // Array.isArray does not narrow away a readonly array.
      else if (typeof argument === 'object') this.options(argument as OptionMap);
      else if (argument !== undefined) this.option(PARTITIONING_OPTIONS[index], argument);
    });
    return this.format('jdbc').options({ url, dbtable: table }).load();
  }
}
