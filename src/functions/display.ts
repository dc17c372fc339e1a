// Pieces for a definition's `display`.
import type { CallSite } from './definition.js';

type Display = (args: readonly string[], site: CallSite) => string;

/** Spark shows the arguments that were left out. `defaults` are those of the parameters from position `first` on. */
export function withDefaults(first: number, ...defaults: string[]): Display {
  return (args, { name }) => `${name}(${[...args, ...defaults.slice(Math.max(args.length - first, 0))].join(', ')})`;
}

/** The same name, whichever alias was written. */
export function alwaysNamed(name: string): Display {
  return (args) => `${name}(${args.join(', ')})`;
}
