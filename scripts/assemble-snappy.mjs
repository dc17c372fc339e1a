// Assembles src/io/snappy.wat into src/io/snappy-wasm.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const source = new URL('../src/io/snappy.wat', import.meta.url);
const { buffer } = (await loadWabt()).parseWat('snappy.wat', readFileSync(source, 'utf8')).toBinary({});
writeFileSync(
  new URL('snappy-wasm.ts', source),
  `// Generated from snappy.wat by scripts/assemble-snappy.mjs.
export const SNAPPY_WASM =
  '${Buffer.from(buffer).toString('base64')}';
`,
);
