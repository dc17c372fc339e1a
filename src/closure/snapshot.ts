// A copy of some functions and of everything that they can reach, as plain data that can go to another thread.

/** A primitive stands for itself. Anything else is the index of its node. */
export type Slot = string | number | boolean | bigint | null | undefined | readonly [node: number];

export type Property = { readonly key: Slot; readonly enumerable: boolean } & (
  | { readonly value: Slot }
  | { readonly get: Slot; readonly set: Slot }
);

export interface ModuleName {
  readonly loader: 'import' | 'require';
  readonly specifier: string;
  /** The URL that the specifier is relative to. */
  readonly parent: string;
}

/** A module, or with `name` one of its exports. */
export interface ExportName {
  readonly module: ModuleName;
  readonly name?: string;
}

export interface FunctionCode {
  /** An expression whose value is the function. For a method, it is the method's text alone. */
  readonly text: string;
  readonly form: 'function' | 'method' | 'class';
  readonly isStrict: boolean;
  /** The outer variables that it uses. */
  readonly variables: readonly string[];
  /** Those of them that a class reads while it is being defined. */
  readonly needed: readonly string[];
  /** Where it was written, counting from zero, so that a stack trace points there. */
  readonly url: string;
  readonly line: number;
  readonly column: number;
}

export interface ObjectNode {
  readonly kind: 'object' | 'array' | 'map' | 'set';
  /** A map's keys and values alternate. */
  readonly items: readonly Slot[];
  readonly properties: readonly Property[];
  /** Undefined for the usual one. */
  readonly prototype: Slot;
}

/** A date, a regular expression, an error or binary data, which a structured clone copies. */
export interface ClonedNode extends Pick<ObjectNode, 'properties' | 'prototype'> {
  readonly kind: 'cloned';
  readonly value: object;
}

export interface FunctionNode {
  readonly kind: 'function';
  readonly name: string;
  readonly code: FunctionCode;
  /** One for each of the code's variables. */
  readonly values: readonly Slot[];
  readonly statics: readonly Property[];
  /** What was assigned to its prototype. */
  readonly members: readonly Property[];
}

export type SnapshotNode =
  | ObjectNode
  | ClonedNode
  | FunctionNode
  | { readonly kind: 'prototype'; readonly of: Slot }
  | { readonly kind: 'bound'; readonly target: Slot; readonly args: readonly Slot[] }
  | { readonly kind: 'export'; readonly source: ExportName }
  | { readonly kind: 'loader'; readonly loader: ModuleName['loader']; readonly parent: string }
  | { readonly kind: 'global'; readonly path: readonly string[] }
  | { readonly kind: 'symbol'; readonly key: string }
  | { readonly kind: 'shared'; readonly name: string }
  | { readonly kind: 'broadcast'; readonly id: number; readonly bytes: Uint8Array };

export interface Snapshot {
  readonly nodes: readonly SnapshotNode[];
  /** The node of each class, by the key that encoded instances carry. */
  readonly classes: ReadonlyMap<string, number>;
  /** The node of each accumulator's empty copy, by the accumulator's id. */
  readonly accumulators: ReadonlyMap<number, number>;
}
