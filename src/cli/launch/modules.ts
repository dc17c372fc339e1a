import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileTypeScript } from './typescript.js';

/**
 * Lets a user's program load TypeScript, and gives it this copy of Firesteel as `firesteel`, whether or not it has one
 * installed. Only this copy knows the command's settings.
 */
export function installModuleHooks(): void {
  // This file runs only in the bundle, in dist/. Before Node 20.6, a JavaScript program still runs without the hooks.
  Module.register?.(pathToFileURL(join(__dirname, 'module-hooks.mjs')));
  // Node 20 has no public hooks for `require`. These two are what every loader uses.
  const resolveFilename: (request: string, ...rest: unknown[]) => string = Reflect.get(Module, '_resolveFilename');
  Reflect.set(Module, '_resolveFilename', (request: string, ...rest: unknown[]) =>
    resolveFilename.call(Module, request === 'firesteel' ? join(__dirname, 'index.cjs') : request, ...rest),
  );
  const { extensions } = createRequire(import.meta.url);
  for (const extension of ['.ts', '.cts']) {
    extensions[extension] = (module, path) => {
      const code = compileTypeScript(readFileSync(path, 'utf8'), path, 'commonjs');
      Reflect.get(module, '_compile').call(module, code, path);
    };
  }
}
