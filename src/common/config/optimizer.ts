import { defineSetting, text } from './setting.js';

export const EXCLUDED_RULES = defineSetting(
  'spark.sql.optimizer.excludedRules',
  text,
  '',
  'Optimizer rules to turn off, separated by commas, with or without a package name. Those that a query needs still run.',
);
