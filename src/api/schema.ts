import { catalogString, type StructField, type StructType } from '../types/data-type.js';
import { schemaTree } from '../types/printing/schema-tree.js';

/** The columns of a DataFrame. It can be given back wherever a schema is asked for. */
export interface Schema extends StructType {
  readonly fields: readonly StructField[];
  /** `struct<a:int,b:string>`. */
  readonly catalogString: string;
  /** What `printSchema` prints. */
  readonly treeString: string;
}

export function toSchema(type: StructType): Schema {
  return { ...type, catalogString: catalogString(type), treeString: schemaTree(type) };
}
