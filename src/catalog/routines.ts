import type { Settings } from '../common/config/setting.js';
import type { FunctionDefinition } from '../functions/definition.js';
import type { Expression } from '../plan/unresolved/query.js';
import type { DataType, StructField } from '../types/data-type.js';
import type { Value } from '../types/value.js';

export interface Variable {
  readonly name: string;
  readonly type: DataType;
  readonly value: Value;
  /** Evaluated anew by each `SET VAR name = DEFAULT`. */
  readonly defaultValue: Expression;
}

export interface SqlParameter extends StructField {
  /** SQL text. */
  readonly defaultValue?: string;
}

/** What `CREATE FUNCTION ... RETURN` defines. It holds text rather than trees, so that it can be stored. */
export interface SqlFunction {
  readonly parameters: readonly SqlParameter[];
  /** A table function has a list of columns. */
  readonly returns: DataType | readonly StructField[];
  /** An expression, or a table function's query. */
  readonly body: string;
  /** The body is parsed and resolved under these, whatever the caller's are. */
  readonly settings: Settings;
  readonly comment?: string;
  readonly deterministic: boolean;
  readonly dataAccess: 'contains sql' | 'reads sql data';
  /** Milliseconds since the epoch. */
  readonly createdAt: number;
}

export interface NamedSqlFunction extends SqlFunction {
  /** One part for a temporary function, and three for a stored one. */
  readonly name: readonly string[];
}

/** What `CREATE FUNCTION ... AS 'export' USING FILE 'module.js'` defines. */
export interface ModuleFunction {
  /** An absolute path. */
  readonly module: string;
  readonly export: string;
}

export type StoredFunction = SqlFunction | ModuleFunction;
export type SessionFunction = SqlFunction | FunctionDefinition;

export const isSqlFunction = (routine: SessionFunction): routine is SqlFunction => 'body' in routine;

/** Things by name, whatever its case. */
class Namespace<T> {
  private readonly entries = new Map<string, T>();

  find(name: string): T | undefined {
    return this.entries.get(name.toLowerCase());
  }

  set(name: string, entry: T): void {
    this.entries.set(name.toLowerCase(), entry);
  }

  /** False when there was none. */
  drop(name: string): boolean {
    return this.entries.delete(name.toLowerCase());
  }

  names(): string[] {
    return [...this.entries.keys()];
  }
}

/** What a session keeps in `system.session`: its variables and its temporary functions. */
export class Routines {
  readonly variables = new Namespace<Variable>();
  /** A `FunctionDefinition` here hides the built-in function of its name. A SQL function does not. */
  readonly functions = new Namespace<SessionFunction>();
}

/** The last part of `name`, when the parts before it are none, `schema` or `system.schema`. */
export function nameInSystem(schema: 'session' | 'builtin', name: readonly string[]): string | undefined {
  const qualifier = name.slice(0, -1).reverse();
  const expected = [schema, 'system'];
  return qualifier.every((part, index) => part.toLowerCase() === expected[index]) ? name.at(-1) : undefined;
}
