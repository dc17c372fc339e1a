// Bundles the library, the commands and the worker into dist/. With --types, also writes the type declarations.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const manifest = require('../package.json');
const ENTRIES = { index: 'src/index.ts', cli: 'src/cli/main.ts', worker: 'src/worker/main.ts' };

// One bundle serves every entry, so that a closure that imports the library gets the classes that its worker has.
// An entry evaluates only the modules that it needs.
const contents = Object.entries(ENTRIES).map(([name, path]) => `exports.${name} = () => require('./${path}');`);

// Dependencies load on first use and stay outside. What is needed at start-up is a dev dependency, and is bundled.
const { metafile } = await build({
  stdin: { contents: contents.join('\n'), resolveDir: '.' },
  outfile: 'dist/firesteel.cjs',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  external: Object.keys(manifest.dependencies),
  define: { 'import.meta.url': '__filename' },
  // `require` loads a package several times faster than `import()` does.
  supported: { 'dynamic-import': false },
  metafile: true,
  logLevel: 'warning',
});

// esbuild escapes strings, but not regular expressions or tagged templates. One such character slows start-up by 4%.
for (const line of readFileSync('dist/firesteel.cjs', 'utf8').split('\n'))
  if (/\P{ASCII}/u.test(line)) console.warn(`Write this with an escape, so that the bundle is ASCII: ${line.trim()}`);

await build({
  entryPoints: ['src/cli/launch/module-hooks.ts'],
  outfile: 'dist/module-hooks.mjs',
  bundle: true,
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
});

for (const name of Object.keys(ENTRIES))
  writeFileSync(`dist/${name}.cjs`, `module.exports = require('./firesteel.cjs').${name}();\n`);
writeFileSync('dist/import.cjs', 'module.exports = (url) => import(url);\n');

// ES modules get the same classes as CommonJS, so that `instanceof` holds across the two.
const names = Object.keys(require('../dist/index.cjs'));
writeFileSync(
  'dist/index.mjs',
  `import library from './index.cjs';\n\nexport const { ${names.join(', ')} } = library;\n`,
);
// Node finds the names that `import` may take from a CommonJS file by reading its text, so they are spelled out.
appendFileSync('dist/index.cjs', `0 && (module.exports = { ${names.join(', ')} });\n`);

const bundledPackages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...bundledPackages].sort().map((folder) => {
  const license = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, license), 'utf8')}`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n`));

if (process.argv.includes('--types')) {
  rmSync('dist/types', { recursive: true, force: true });
  const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin', 'tsc');
  const flags = ['--declaration', '--emitDeclarationOnly', '--stripInternal', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  writeFileSync('dist/index.d.mts', "export * from './types/index.js';\n");
}
