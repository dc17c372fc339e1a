// Settings for streams.
import { defineSetting, flag, limitOrNone, text } from './setting.js';

export const CHECKPOINT_ROOT = defineSetting(
  'spark.sql.streaming.checkpointLocation',
  text,
  '',
  'The folder in which a streaming query with no `checkpointLocation` keeps its checkpoint, under its name.',
);

export const STREAM_SCHEMA_INFERENCE = defineSetting(
  'spark.sql.streaming.schemaInference',
  flag,
  'false',
  'Lets a stream of files take its schema from those that are there at the start.',
);

export const RECEIVER_MAX_RATE = defineSetting(
  'spark.streaming.receiver.maxRate',
  limitOrNone,
  '-1',
  'The most lines a second that a DStream takes from a socket.',
);

export const KAFKA_MAX_RATE = defineSetting(
  'spark.streaming.kafka.maxRatePerPartition',
  limitOrNone,
  '-1',
  'The most records a second that a DStream takes from each Kafka partition.',
);
