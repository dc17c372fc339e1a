import { type StructType, structType } from '../types/data-type.js';
import { OptionHolder } from './options.js';

/** What the readers of tables and of streams are both told. */
export abstract class SourceOptions extends OptionHolder {
  protected formatName = 'parquet';
  protected givenSchema?: StructType | string;

  format(name: string): this {
    this.formatName = name;
    return this;
  }

  /** The columns, as text such as `id INT, name STRING`, or as another DataFrame's schema. */
  schema(schema: StructType | string): this {
    this.givenSchema = typeof schema === 'string' ? schema : structType(schema.fields);
    return this;
  }
}
