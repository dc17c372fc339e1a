// Writes docs/functions.md and src/api/functions/generated/ from the definitions in src/functions.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import { generatedFiles } from './functions/generated-files.mjs';

const FOLDER = 'src/api/functions/generated';

const { outputFiles } = buildSync({
  entryPoints: ['src/functions/documentation.ts'],
  bundle: true,
  platform: 'node',
  write: false,
  define: { 'import.meta.url': JSON.stringify(import.meta.url) },
  external: Object.keys(createRequire(import.meta.url)('../package.json').dependencies),
});
const bundle = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(bundle, createRequire(import.meta.url));

const files = generatedFiles(bundle.exports);
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [path, text] of files) writeFileSync(path, text);
