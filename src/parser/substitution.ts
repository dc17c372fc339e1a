import type { Settings } from '../common/config/setting.js';
import { SUBSTITUTE_VARIABLES } from '../common/config/syntax.js';
import { SparkError } from '../common/errors.js';
import { checkLimit, STATEMENT_SIZE } from '../common/limits.js';

/** A name has a bound, or a long text of nothing but openings would take quadratic time. */
const REFERENCE = /\$\{(?:(\w+?):)?(\S{1,256}?)\}/g;
const SETTING_PREFIXES: ReadonlySet<string | undefined> = new Set([
  undefined,
  'spark',
  'sparkconf',
  'hivevar',
  'hiveconf',
]);

/**
 * Replaces each `${name}` or `${hivevar:name}` by that setting, and `${env:NAME}` by that environment variable, even
 * inside quotes. As in Spark, a setting that is not set gives the empty string, and other references stay as they are.
 */
export function substituteVariables(text: string, settings: Settings): string {
  const lookUp = (prefix: string | undefined, name: string): string | undefined => {
    if (prefix === 'env') return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    if (!SETTING_PREFIXES.has(prefix)) return undefined;
    const key = [`${prefix}:${name}`, name].find((each) => Object.hasOwn(settings, each));
    return key === undefined ? '' : settings[key];
  };
  // Variables that each use another several times grow exponentially.
  let length = text.length;
  const expand = (part: string, trail: readonly string[]): string =>
    part.replace(REFERENCE, (reference, prefix: string | undefined, name: string) => {
      if (trail.includes(reference)) throw new SparkError('INVALID_CONF_VALUE', `${reference} refers to itself.`);
      const value = lookUp(prefix, name);
      length += value?.length ?? 0;
      checkLimit(STATEMENT_SIZE, length, 'The statement, with its variables,');
      return value === undefined ? reference : expand(value, [...trail, reference]);
    });
  return SUBSTITUTE_VARIABLES.get(settings) ? expand(text, []) : text;
}
