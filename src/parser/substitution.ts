import type { Settings } from '../common/config/setting.js';
import { SUBSTITUTE_VARIABLES } from '../common/config/syntax.js';
import { SparkError } from '../common/errors.js';

const REFERENCE = /\$\{(?:(\w+?):)?(\S+?)\}/g;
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
  const expand = (part: string, trail: readonly string[]): string =>
    part.replace(REFERENCE, (reference, prefix: string | undefined, name: string) => {
      if (trail.includes(reference)) throw new SparkError('INVALID_CONF_VALUE', `${reference} refers to itself.`);
      const value = lookUp(prefix, name);
      return value === undefined ? reference : expand(value, [...trail, reference]);
    });
  return SUBSTITUTE_VARIABLES.get(settings) ? expand(text, []) : text;
}
