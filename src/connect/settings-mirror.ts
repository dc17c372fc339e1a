import type { Configuration } from '../common/config/configuration.js';
import { TIME_ZONE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import { hideSecrets } from '../common/secrets.js';
import { warn } from '../common/warn.js';
import type { Client } from './client.js';
import type * as proto from './generated/messages.js';

/** These describe this process, and not the session on the server. */
const CLIENT_KEY = /^spark\.(remote$|master$|app\.name$|ui\.)/;

/** The keys whose values differ, with the value in `after`. */
function changes(before: Settings, after: Settings): [key: string, value: string | undefined][] {
  const [old, next] = [before, after].map((settings) => new Map(Object.entries(settings)));
  return [...new Set([...old.keys(), ...next.keys()])]
    .filter((key) => old.get(key) !== next.get(key) && !CLIENT_KEY.test(key))
    .map((key) => [key, next.get(key)]);
}

/** Keeps a `Configuration`, which programs read and write without waiting, equal to the settings on the server. */
export class SettingsMirror {
  /** The server's, when it was last asked. */
  private agreed?: Settings;

  constructor(
    private readonly configuration: Configuration,
    private readonly client: Client,
  ) {}

  /** Sends what the program has changed. A change that the server refuses fails once, and is undone. */
  async push(): Promise<void> {
    const sent = this.configuration.current;
    const changed = changes(this.agreed ?? {}, sent);
    if (this.agreed && changed.length === 0) return;
    const keys = changed.flatMap(([key, value]) => (value === undefined ? [key] : []));
    const pairs = changed.flatMap(([key, value]) => (value === undefined ? [] : [{ key, value }]));
    // A builder often has settings that only a starting cluster can take. As in Spark, those draw a warning.
    const silent = !this.agreed;
    try {
      if (pairs.length > 0) await this.ask({ set: { pairs, silent } });
      if (keys.length > 0) await this.ask({ unset: { keys } });
    } catch (error) {
      if (this.agreed) await this.pull(sent);
      throw error;
    }
    await this.pull(sent);
  }

  /** Takes the server's settings, and keeps on top of them what the program has changed since it had `base`. */
  async pull(base = this.agreed ?? {}): Promise<void> {
    // The first answer lacks defaults, and the server's time zone decides how timestamps print.
    const pairs = [...(await this.ask({ getAll: {} })), ...(await this.ask({ get: { keys: [TIME_ZONE.key] } }))];
    const theirs = pairs.flatMap(({ key = '', value = '' }) => (CLIENT_KEY.test(key) ? [] : [[key, value] as const]));
    const { current } = this.configuration;
    const merged = new Map([...theirs, ...Object.entries(current).filter(([key]) => CLIENT_KEY.test(key))]);
    for (const [key, value] of changes(base, current)) {
      if (value === undefined) merged.delete(key);
      else merged.set(key, value);
    }
    this.agreed = Object.fromEntries(theirs);
    this.configuration.current = Object.fromEntries(merged);
  }

  private async ask(operation: proto.ConfigRequest_Operation): Promise<readonly proto.KeyValue[]> {
    const { pairs = [], warnings = [] } = await this.client.call('Config', { operation });
    if (operation.set) for (const warning of warnings) warn(hideSecrets(warning));
    return pairs;
  }
}
