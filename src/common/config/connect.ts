// Settings for running on a cluster.
import { defineSetting, text } from './setting.js';

export const REMOTE = defineSetting(
  'spark.remote',
  text,
  '',
  'The Spark Connect server to run on, as `sc://host:port`. By default `SPARK_REMOTE`, and without that, this machine.',
);
