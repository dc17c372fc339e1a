// Assembles each NAME.wat under src/ into NAME-wasm.ts beside it. With --check, it fails if one of those is stale.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import loadWabt from 'wabt';

const wabt = await loadWabt();
for (const file of readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.wat'))) {
  const name = basename(file, '.wat');
  const { buffer } = wabt.parseWat(file, readFileSync(join('src', file), 'utf8')).toBinary({});
  const target = join('src', file.replace(/\.wat$/, '-wasm.ts'));
  const text = `// Generated from ${name}.wat by scripts/assemble-wasm.mjs.
export const ${name.toUpperCase().replaceAll('-', '_')}_WASM =
  '${Buffer.from(buffer).toString('base64')}';
`;
  if (!process.argv.includes('--check')) writeFileSync(target, text);
  else if (readFileSync(target, 'utf8') !== text) throw new Error(`${target} is stale. Run scripts/assemble-wasm.mjs.`);
}
