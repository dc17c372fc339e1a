// Settings that change how a query runs, and never what it answers.
import { byteSize, defineSetting, flag, oneOf, positiveInteger, text } from './setting.js';

export const MASTER = defineSetting(
  'spark.master',
  text,
  'local[*]',
  'The worker threads: `local`, `local[N]`, `local[*]`, or `local[N,F]` to try each task F times.',
);

export const TASK_ATTEMPTS = defineSetting(
  'spark.task.maxFailures',
  positiveInteger,
  '1',
  'How many times a task may fail before its job does, unless the master says.',
);

export const INLINE_STAGES = defineSetting(
  'firesteel.scheduler.inline',
  flag,
  'true',
  'Stages with little input run on the calling thread. When false, every stage goes to a worker.',
);

export const SHUFFLE_PARTITIONS = defineSetting(
  'spark.sql.shuffle.partitions',
  positiveInteger,
  '200',
  'The most partitions that a shuffle has. The real sizes decide how many it uses.',
);

export const BROADCAST_THRESHOLD = defineSetting(
  'spark.sql.autoBroadcastJoinThreshold',
  byteSize,
  '10MB',
  'A join side estimated at this size or less is broadcast. With -1, only a hint broadcasts.',
);

export const ADAPTIVE_BROADCAST_THRESHOLD = defineSetting(
  'spark.sql.adaptive.autoBroadcastJoinThreshold',
  byteSize,
  '128MB',
  'A shuffled join becomes a broadcast join when its build side turns out to be this size or less.',
);

export const DRIVER_MEMORY = defineSetting(
  'spark.driver.memory',
  byteSize,
  '0',
  'The memory for shuffles, caches, hash tables and sorts, past which they spill to disk. With 0, half of what the machine or container has.',
);

export const LOCAL_DIR = defineSetting(
  'spark.local.dir',
  text,
  '',
  "The folder for spilled data. By default, the system's temporary folder.",
);

export const SCHEDULER_MODE = defineSetting(
  'spark.scheduler.mode',
  oneOf('FIFO', 'FAIR'),
  'FIFO',
  'Whose task a free thread takes: with FIFO that of the oldest job, and with FAIR that of the job with the fewest running.',
);

export const DEFAULT_PARALLELISM = defineSetting(
  'spark.default.parallelism',
  positiveInteger,
  '1',
  'The partitions of an RDD that was given no number. Unless it is set, the threads decide, or the parent RDDs.',
);

export const CHECKPOINT_DIR = defineSetting(
  'spark.checkpoint.dir',
  text,
  '',
  'The folder for checkpoints, unless `setCheckpointDir` names one.',
);

export const EXCLUDED_RULES = defineSetting(
  'spark.sql.optimizer.excludedRules',
  text,
  '',
  'Optimizer rules to turn off, separated by commas, with or without a package name. Those that a query needs still run.',
);

export const REMOTE = defineSetting(
  'spark.remote',
  text,
  '',
  'The Spark Connect server to run on, as `sc://host:port`. By default `SPARK_REMOTE`, and without that, this machine.',
);
