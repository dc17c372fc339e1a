import type { TestProject } from 'vitest/node';
import { startSparkCluster } from '../../../scripts/spark-cluster.mjs';

declare module 'vitest' {
  interface ProvidedContext {
    connectPort: number;
  }
}

/** One cluster for the whole run. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const { port, stop } = await startSparkCluster();
  project.provide('connectPort', port);
  return stop;
}
