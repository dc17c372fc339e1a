import type { Backend } from '../backend/backend.js';
import { DEFAULT_FORMAT } from '../common/config/catalog.js';
import { type StructType, structType } from '../types/data-type.js';
import { OptionHolder } from './options.js';

/** What `spark.read` and `spark.readStream` share. */
export abstract class SourceOptions extends OptionHolder {
  /** @internal */
  protected readonly backend: Backend;
  /** @internal */
  protected formatName: string;
  /** @internal */
  protected givenSchema?: StructType | string;

  /** @internal */
  constructor(backend: Backend) {
    super();
    this.backend = backend;
    this.formatName = DEFAULT_FORMAT.get(backend.configuration.current);
  }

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
