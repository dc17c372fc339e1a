import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PAGES, ROOT } from './pages.js';

const anchorsIn = (text: string) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each([...PAGES])('the links and paths of %s lead somewhere', (page, text) => {
  const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(PAGES.get(target) ?? '').includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
  const paths = text.match(/(?<=`)(?:src|test|scripts|examples|bench|docs)\/[\w./-]*(?=`)/g) ?? [];
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('the README lists every page', () => {
  const readme = PAGES.get('README.md');
  expect([...PAGES.keys()].filter((page) => page !== 'README.md' && !readme.includes(`](${page})`))).toEqual([]);
});
