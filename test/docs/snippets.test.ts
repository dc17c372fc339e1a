import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { snippetsIn } from '../../scripts/markdown.mjs';
import { parseStatement, splitStatements } from '../../src/parser/index.js';
import { typeErrors } from '../api/type-errors.js';
import { binary, environment, scratchFolder } from '../cli/commands.js';
import { PAGES } from './pages.js';

const EXTENSIONS = { js: 'mjs', ts: 'mts', sql: 'sql' };

/** What a snippet may use without making it, as `run-page.mjs` does. */
const GIVEN = `import * as firesteel from 'firesteel';
declare global {
  const spark: firesteel.SparkSession;
  const F: typeof firesteel.functions;
  const orders: firesteel.DataFrame, people: firesteel.DataFrame, df: firesteel.DataFrame;
}`;

const SNIPPETS = [...PAGES].flatMap(([page, text]) =>
  snippetsIn(text).map((snippet) => ({
    ...snippet,
    page,
    name: `${basename(page, '.md')}-${snippet.line}.${EXTENSIONS[snippet.language]}`,
  })),
);

/** Those with `npm` in them install, test or measure; `npm run check:package` follows the README's. */
const isRun = ({ language, runs, code }) =>
  runs && (language in EXTENSIONS || (language === 'sh' && !/\bnpm\b|^node /m.test(code)));

const scratch = scratchFolder();
const commands = join(scratch, 'bin');
mkdirSync(commands);
for (const name of ['spark-sql', 'spark-submit']) symlinkSync(binary(name), join(commands, name));

test.concurrent.for([...new Set(SNIPPETS.filter(isRun).map(({ page }) => page))])(
  '%s runs',
  async (page, { expect }) => {
    const cwd = join(scratch, basename(page));
    cpSync(join(import.meta.dirname, 'fixtures'), cwd, { recursive: true });
    cpSync(join(import.meta.dirname, 'run-page.mjs'), join(cwd, 'run-page.mjs'));
    writeFileSync(join(cwd, 'spark-defaults.conf'), 'spark.ui.enabled false');
    const env = environment(cwd, { PATH: commands + delimiter + process.env.PATH, SPARK_CONF_DIR: cwd });
    const shell = async (script: string) => {
      const running = promisify(execFile)('sh', ['-ec', script], { cwd, env });
      running.child.stdin.end();
      const { stdout, stderr } = await running;
      expect(stderr).not.toContain('Warning');
      return stdout;
    };

    const own = SNIPPETS.filter((snippet) => snippet.page === page && isRun(snippet));
    const programs = own.filter(({ language }) => language !== 'sh');
    for (const { file, name, code } of programs) writeFileSync(join(cwd, file ?? name), code);
    const files = programs.map(({ file, name }) => file ?? name);
    const printed = files.length > 0 ? await shell(`spark-submit run-page.mjs ${files.join(' ')}`) : '';
    for (const { language, code } of own) if (language === 'sh') await shell(code);

    // A block of text right after a program is what it prints.
    for (const { line, code } of programs) {
      const next = line + code.split('\n').length + 2;
      const output = SNIPPETS.find((each) => each.page === page && each.line === next && each.language === 'text');
      if (output) expect(printed).toContain(output.code);
    }
  },
);

test('the JavaScript and TypeScript compile', { timeout: 180_000 }, () => {
  const scripts = SNIPPETS.filter(({ language }) => language === 'js' || language === 'ts');
  const files = Object.fromEntries(scripts.map(({ name, code }) => [name, code]));
  expect(typeErrors({ ...files, 'given.mts': GIVEN }, { checkJs: true, noImplicitAny: false })).toBe('');
});

test('the SQL that needs a service parses', () => {
  const scripts = SNIPPETS.filter(({ language, runs }) => language === 'sql' && !runs);
  const statements = scripts.flatMap(({ code }) => splitStatements(code).statements);
  expect(statements).not.toEqual([]);
  for (const { text } of statements) parseStatement(text, {});
});
