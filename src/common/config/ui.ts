// Settings of the web UI and the event log. They are read when the session starts.
import { defineSetting, flag, positiveInteger, type SettingType, text } from './setting.js';

const port: SettingType<number> = {
  expected: 'a port from 0 to 65535',
  parse: (value) => (/^\d+$/.test(value) && Number(value) < 65536 ? Number(value) : undefined),
};

export const UI_ENABLED = defineSetting(
  'spark.ui.enabled',
  flag,
  'false',
  'Serves the web UI. The two prompts and spark-submit turn it on unless it is set.',
);

export const UI_PORT = defineSetting(
  'spark.ui.port',
  port,
  '4040',
  'The first port that the web UI tries. With 0, any free one.',
);

export const RETAINED_JOBS = defineSetting(
  'spark.ui.retainedJobs',
  positiveInteger,
  '1000',
  'How many finished jobs the web UI remembers.',
);

export const RETAINED_TASKS = defineSetting(
  'spark.ui.retainedTasks',
  positiveInteger,
  '100000',
  'How many tasks of finished jobs the web UI remembers. Past that, it forgets the oldest jobs.',
);

export const EVENT_LOG_ENABLED = defineSetting(
  'spark.eventLog.enabled',
  flag,
  'false',
  'Writes an event log, which `firesteel history` shows.',
);

export const EVENT_LOG_DIR = defineSetting(
  'spark.eventLog.dir',
  text,
  '',
  "The folder of the event logs. By default, `spark-events` in the system's temporary folder.",
);

export const HISTORY_DIR = defineSetting(
  'spark.history.fs.logDirectory',
  text,
  '',
  'The folder that `firesteel history` reads. By default, that of `spark.eventLog.dir`.',
);

export const HISTORY_PORT = defineSetting(
  'spark.history.ui.port',
  port,
  '18080',
  'The first port that `firesteel history` tries.',
);
