import type { Configuration } from '../common/config/configuration.js';
import { SparkError } from '../common/errors.js';
import { changeSetting, effectiveSetting } from '../session/settings.js';
import type { OptionValue } from './options.js';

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

  set(key: string, value: OptionValue): void {
    changeSetting(this.configuration, key, String(value));
  }

  unset(key: string): void {
    this.configuration.unset(key);
  }
}
