import { availableParallelism, tmpdir, totalmem } from 'node:os';
import { DRIVER_MEMORY, LOCAL_DIR, MASTER, SCHEDULER_MODE, TASK_ATTEMPTS } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';

/** What a scheduler has to work with. It is fixed when the session starts. */
export interface Master {
  readonly threads: number;
  readonly taskAttempts: number;
  readonly isFair: boolean;
  readonly memoryBytes: number;
  readonly spillFolder: string;
}

export const MASTER_SETTINGS = [MASTER, TASK_ATTEMPTS, SCHEDULER_MODE, DRIVER_MEMORY, LOCAL_DIR];

/** Half of the budget is for running tasks, each of which may have a few operators that hold data at once. */
const SHARES_PER_THREAD = 8;

/** What one operator of a task may hold. */
export const operatorBytes = ({ memoryBytes, threads }: Master): number => memoryBytes / threads / SHARES_PER_THREAD;

export function parseMaster(settings: Settings): Master {
  const url = MASTER.get(settings);
  const match = /^local(?:\[\s*(\*|[1-9]\d*)\s*(?:,\s*([1-9]\d*)\s*)?\])?$/.exec(url);
  if (/^(yarn|spark:|k8s:|local-cluster)/.test(url)) {
    const feature = `The cluster master ${url}`;
    const advice = 'Use local[*] for this machine, or --remote sc://HOST to reach a cluster through Spark Connect.';
    throw new SparkError('NOT_IMPLEMENTED', `${feature} is not implemented. ${advice}`, { parameters: { feature } });
  }
  if (!match)
    throw new SparkError(
      'INVALID_CONF_VALUE',
      `The master must be local, local[N], local[*] or local[N,F], not '${url}'.`,
    );
  const [, threads = '1', attempts] = match;
  return {
    threads: threads === '*' ? availableParallelism() : Number(threads),
    taskAttempts: attempts ? Number(attempts) : TASK_ATTEMPTS.get(settings),
    isFair: SCHEDULER_MODE.get(settings) === 'FAIR',
    memoryBytes: DRIVER_MEMORY.get(settings) || Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2,
    spillFolder: LOCAL_DIR.get(settings) || tmpdir(),
  };
}
