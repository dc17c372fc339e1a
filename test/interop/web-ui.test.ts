import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { loadSuite, setUpStatements } from '../../bench/suites.mjs';
import { testSession } from '../session.js';
import { launchChromium } from './services/chromium.js';

const spark = testSession({ 'spark.ui.enabled': 'true', 'spark.ui.port': '0' });
let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** A tab in which a script error, a breach of the security policy or a request elsewhere fails the test. */
async function openUi(): Promise<Page> {
  const url = await spark.uiWebUrl();
  const page = await browser.newPage();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

test('a running TPC-H query can be followed from job to stage to plan, and is seen to finish', async () => {
  const suite = await loadSuite('tpch', 0.02);
  for (const statement of setUpStatements(suite)) await spark.sql(statement);
  const page = await openUi();
  // A job lasts until its last row has been asked for.
  const rows = spark.sql(suite.queries.find(({ number }) => number === 3).sql).toLocalIterator();
  await rows.next();

  await page.getByRole('row', { name: 'running' }).getByRole('link', { name: 'l_orderkey' }).click();
  await page.locator('.graph .box', { hasText: 'Scan parquet' }).first().click();
  await page.getByRole('heading', { name: /^Stage \d+$/ }).waitFor();
  expect(await page.locator('.timeline .bar').count()).toBeGreaterThan(0);
  await page.getByRole('link', { name: /^Query \d+$/ }).click();
  await page.locator('.facts .running').waitFor();
  const boxes = page.locator('.graph .box');
  expect(await boxes.filter({ hasText: 'Scan parquet' }).count()).toBe(3);
  expect(await boxes.filter({ hasText: 'slowest' }).count()).toBe(1);

  for await (const _ of rows);
  await page.locator('.facts .succeeded').waitFor();
  expect(await boxes.first().textContent()).toContain('10 rows');
});

test('markup in a query shows as text', async () => {
  const markup = '</pre></title><script>alert(1)</script><img src=x>';
  const page = await openUi();
  await spark.sql(`SELECT concat('${markup}', id) FROM range(1)`).collect();
  await page.getByRole('link', { name: markup }).click();
  await page.getByRole('link', { name: /^Query \d+$/ }).click();
  expect(await page.locator('.sql').textContent()).toContain(markup);
  expect(await page.locator('td', { hasText: markup }).count()).toBeGreaterThan(0);
  expect(await page.locator('main script, main img').count()).toBe(0);
});
