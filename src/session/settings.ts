import { type Configuration, KNOWN_SETTINGS } from '../common/config/configuration.js';
import { TIME_ZONE } from '../common/config/dialect.js';
import { REMOTE } from '../common/config/execution.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/identifiers.js';
import { warn } from '../common/warn.js';
import { findZone, sessionZone } from '../types/datetime/zone.js';

/** Keys under these are meant for the engine. Any other key is a script's own variable. */
const ENGINE_KEY = /^(spark|firesteel)\./;
/** Read by others than the engine, or by nothing at all in Spark either. */
const INFORMATIVE_KEYS = ['spark.app.name'];

/** Sets a key after checking its value, and says so when it names a setting that does nothing here. */
export function changeSetting(configuration: Configuration, key: string, value: string): void {
  if (key === REMOTE.key)
    throw new SparkError('CANNOT_MODIFY_CONFIG', `${key} is fixed when a session is built. Use builder().remote().`);
  if (key === TIME_ZONE.key && !findZone(value.trim())) {
    throw new SparkError(
      'INVALID_CONF_VALUE.TIME_ZONE',
      `'${value}' is not a time zone. Use a region such as Asia/Shanghai, or an offset such as +08:00.`,
    );
  }
  if (
    ENGINE_KEY.test(key) &&
    // A cluster has many more settings than we do.
    !(key.startsWith('spark.') && REMOTE.get(configuration.current)) &&
    !KNOWN_SETTINGS.has(key) &&
    !INFORMATIVE_KEYS.includes(key) &&
    configuration.explicit(key) === undefined
  ) {
    warn(`The setting ${key} has no effect in Firesteel.${didYouMean(key, KNOWN_SETTINGS.keys())}`);
  }
  configuration.set(key, value);
}

/** The value that was set, or else the default. */
export function effectiveSetting(configuration: Configuration, key: string): string | undefined {
  const defaultText = (): string | undefined =>
    key === TIME_ZONE.key ? sessionZone({}).id : KNOWN_SETTINGS.get(key)?.defaultText;
  return configuration.explicit(key) ?? defaultText();
}
