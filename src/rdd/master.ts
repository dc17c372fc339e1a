import { availableParallelism } from 'node:os';
import { MASTER, TASK_ATTEMPTS } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { notImplemented, SparkError } from '../common/errors.js';

export interface Master {
  readonly threads: number;
  readonly taskAttempts: number;
}

export function parseMaster(settings: Settings): Master {
  const url = MASTER.get(settings);
  const match = /^local(?:\[\s*(\*|[1-9]\d*)\s*(?:,\s*([1-9]\d*)\s*)?\])?$/.exec(url);
  if (/^(yarn|spark:|k8s:|local-cluster)/.test(url)) throw notImplemented(`The cluster master ${url}`);
  if (!match)
    throw new SparkError(
      'INVALID_CONF_VALUE',
      `The master must be local, local[N], local[*] or local[N,F], not '${url}'.`,
    );
  const [, threads = '1', attempts] = match;
  return {
    threads: threads === '*' ? availableParallelism() : Number(threads),
    taskAttempts: attempts ? Number(attempts) : TASK_ATTEMPTS.get(settings),
  };
}
