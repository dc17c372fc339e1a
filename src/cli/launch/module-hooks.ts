// Node's module hooks for a user's program. They run on a thread of their own, so they are bundled apart.
import { readFileSync, statSync } from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileTypeScript } from './typescript.js';

const isTypeScript = (url: string): boolean => url.startsWith('file:') && /\.[cm]?ts$/.test(new URL(url).pathname);
const isFile = (url: URL): boolean => statSync(url, { throwIfNoEntry: false })?.isFile() === true;

/** TypeScript names `./a.ts` as `./a.js` or as `./a`, and `./a/index.ts` as `./a`. */
function sourceOf(specifier: string, parent: string): URL | undefined {
  const guesses = [
    specifier,
    specifier.replace(/\.([cm]?)js$/, '.$1ts'),
    ...['.ts', '.js', '/index.ts', '/index.js'].map((ending) => specifier + ending),
  ];
  for (const url of guesses.map((guess) => new URL(guess, parent))) if (isFile(url)) return url;
  return undefined;
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier === 'firesteel') return next(new URL('index.mjs', import.meta.url).href, context);
  const { parentURL = '' } = context;
  const source = specifier.startsWith('.') && isTypeScript(parentURL) ? sourceOf(specifier, parentURL) : undefined;
  return next(source?.href ?? specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const path = fileURLToPath(url);
  // Without a source, Node hands the file to `require`.
  if (path.endsWith('.cts')) return { format: 'commonjs', shortCircuit: true };
  return {
    format: 'module',
    source: compileTypeScript(readFileSync(path, 'utf8'), path, 'module'),
    shortCircuit: true,
  };
};
