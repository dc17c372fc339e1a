// Loads the modules that closures name, once per thread.
import { createRequire } from 'node:module';
import { noteExportedClasses } from './classes.js';
import type { ModuleName, Snapshot } from './snapshot.js';

const loaded = new Map<string, unknown>();
const keyOf = ({ loader, specifier, parent }: ModuleName): string => `${loader} ${specifier} ${parent}`;

/** `import(specifier)`, as if it were written in the module at `parent`. */
export async function importFrom(specifier: string, parent: string): Promise<unknown> {
  const { resolve } = await import('import-meta-resolve');
  // The bundle turns every `import()` of its own into `require`, so the real one is in a file apart.
  return createRequire(import.meta.url)('#import')(resolve(specifier, parent));
}

export async function loadModules({ nodes }: Snapshot): Promise<void> {
  for (const node of nodes) {
    if (node.kind !== 'export' || loaded.has(keyOf(node.source.module))) continue;
    const { module } = node.source;
    const { loader, specifier, parent } = module;
    const exported = loader === 'import' ? await importFrom(specifier, parent) : createRequire(parent)(specifier);
    loaded.set(keyOf(module), exported);
    noteExportedClasses(specifier, exported);
  }
}

export const loadedModule = (module: ModuleName): unknown => loaded.get(keyOf(module));
