import type { TestProject } from 'vitest/node';
import { startMariaDb } from '../../../scripts/mariadb.mjs';

declare module 'vitest' {
  interface ProvidedContext {
    mariadb: { host: string; port: number; user: string; password: string };
  }
}

/** One server for the whole run. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const { login, stop } = await startMariaDb();
  project.provide('mariadb', login);
  return stop;
}
