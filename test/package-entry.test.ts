import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test.each(['index.mjs', 'index.cjs'])('import finds the named exports of %s', (file) => {
  const program = `import { SparkSession } from '${new URL(`../dist/${file}`, import.meta.url)}'; console.log(typeof SparkSession.builder);`;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' })).toBe(
    'function\n',
  );
});
