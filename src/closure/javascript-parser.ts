import { createRequire } from 'node:module';

interface JavaScriptParser {
  readonly acorn: typeof import('acorn');
  readonly walk: typeof import('acorn-walk');
  readonly scope: typeof import('eslint-scope');
}

/** Loaded on first use, and synchronously, because closures are copied at the very call of an action. */
export function javaScriptParser(): JavaScriptParser {
  const load = createRequire(import.meta.url);
  return { acorn: load('acorn'), walk: load('acorn-walk'), scope: load('eslint-scope') };
}
