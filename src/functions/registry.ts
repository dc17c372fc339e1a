import { internalError } from '../common/errors.js';
import type { Call } from '../plan/expr.js';
import * as aggregate from './aggregate/index.js';
import * as collection from './collection/index.js';
import * as conditional from './conditional/index.js';
import * as csv from './csv/index.js';
import * as datetime from './datetime/index.js';
import { isFunctionDefinition } from './define.js';
import type { FunctionDefinition, Overload } from './definition.js';
import * as encryption from './encryption/index.js';
import * as environment from './environment/index.js';
import * as generator from './generator/index.js';
import * as hashing from './hashing/index.js';
import * as interval from './interval/index.js';
import * as json from './json/index.js';
import * as math from './math/index.js';
import * as operators from './operators/index.js';
import * as sketch from './sketch/index.js';
import * as string from './string/index.js';
import { userOverload } from './user/definition.js';
import * as window from './window/index.js';
import * as xml from './xml/index.js';

const FOLDERS = {
  operators,
  conditional,
  math,
  string,
  datetime,
  interval,
  collection,
  json,
  csv,
  xml,
  hashing,
  encryption,
  environment,
  aggregate,
  sketch,
  window,
  generator,
};

/** The built-in functions, under the folder that defines them. Whatever a folder's index exports is found. */
export const FUNCTION_FAMILIES: ReadonlyMap<string, readonly FunctionDefinition[]> = new Map(
  Object.entries(FOLDERS).map(([name, exported]) => [
    name,
    Object.values<unknown>(exported).filter(isFunctionDefinition),
  ]),
);

const BY_NAME = new Map<string, FunctionDefinition>();
for (const definition of [...FUNCTION_FAMILIES.values()].flat()) {
  for (const name of [definition.name, ...(definition.aliases ?? [])]) {
    if (BY_NAME.has(name)) throw internalError(`The function ${name} is defined twice.`);
    BY_NAME.set(name, definition);
  }
}

export function findFunction(name: string): FunctionDefinition | undefined {
  return BY_NAME.get(name.toLowerCase());
}

export function functionNames(): string[] {
  return [...BY_NAME.keys()].sort();
}

/** The overload that a resolved call names. */
export function overloadOf({ name, overload, user }: Pick<Call, 'name' | 'overload' | 'user'>): Overload {
  if (user) return userOverload(user);
  const found = BY_NAME.get(name)?.overloads[overload];
  if (!found) throw internalError(`The function ${name} has no overload ${overload}.`);
  return found;
}
