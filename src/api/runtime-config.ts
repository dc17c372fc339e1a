import { type Configuration, KNOWN_SETTINGS } from '../common/config/configuration.js';
import { SparkError } from '../common/errors.js';
import { changeSetting, effectiveSetting } from '../session/settings.js';
import type { OptionValue } from './options.js';

/** The scheduler reads these once. */
const FIXED_AT_START = /^spark\.(master|remote|driver|task|scheduler|local)\b/;

/** A session's settings, which `SET` also changes. */
export class RuntimeConfig {
  private readonly configuration: Configuration;

  /** @internal */
  constructor(configuration: Configuration) {
    this.configuration = configuration;
  }

  /** The value that was set; or else `fallback`; or else the setting's default. */
  get(key: string, fallback?: string): string {
    const value = this.configuration.explicit(key) ?? fallback ?? effectiveSetting(this.configuration, key);
    if (value === undefined) throw new SparkError('SQL_CONF_NOT_FOUND', `The setting ${key} is not set.`);
    return value;
  }

  /** The values that have been set. */
  getAll(): Record<string, string> {
    return { ...this.configuration.current };
  }

  /** Whether the engine reads this setting, and a change takes effect in a running session. */
  isModifiable(key: string): boolean {
    return KNOWN_SETTINGS.has(key) && !FIXED_AT_START.test(key);
  }

  set(key: string, value: OptionValue): void {
    changeSetting(this.configuration, key, String(value));
  }

  unset(key: string): void {
    this.configuration.unset(key);
  }
}
