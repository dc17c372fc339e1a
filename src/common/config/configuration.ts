import * as catalog from './catalog.js';
import * as cli from './cli.js';
import * as dialect from './dialect.js';
import * as execution from './execution.js';
import * as files from './files.js';
import * as functions from './functions.js';
import * as limits from './limits.js';
import * as results from './results.js';
import type { Setting, Settings } from './setting.js';
import * as streaming from './streaming.js';
import * as syntax from './syntax.js';
import * as ui from './ui.js';

/** Every setting that Firesteel reads, under its heading in the manual. */
export const SETTING_GROUPS: Readonly<Record<string, readonly Setting<unknown>[]>> = {
  Execution: Object.values(execution),
  'The dialect': Object.values(dialect),
  Syntax: Object.values(syntax),
  Functions: Object.values(functions),
  Results: Object.values(results),
  Files: Object.values(files),
  Limits: Object.values(limits),
  'Tables and writes': Object.values(catalog),
  Streams: Object.values(streaming),
  'The commands': Object.values(cli),
  'The web UI and event logs': Object.values(ui),
};

export const KNOWN_SETTINGS: ReadonlyMap<string, Setting<unknown>> = new Map(
  Object.values(SETTING_GROUPS).flatMap((group) => group.map((setting) => [setting.key, setting])),
);

/** A session's settings. Any key may be set, since scripts use their own as variables. */
export class Configuration {
  /** Replaced on each change and never altered, so a plan can keep it. */
  current: Settings = {};
  private initial: Settings = {};

  set(key: string, value: string): void {
    const changed = { ...this.current, [key]: value };
    KNOWN_SETTINGS.get(key)?.get(changed);
    this.current = changed;
  }

  /** The value that was set, if any. */
  explicit(key: string): string | undefined {
    return Object.hasOwn(this.current, key) ? this.current[key] : undefined;
  }

  /** Makes the present values those that `reset` goes back to. */
  markInitial(): void {
    this.initial = this.current;
  }

  /** A configuration of its own, with the values that this one started with. */
  fresh(): Configuration {
    const copy = new Configuration();
    copy.current = this.initial;
    copy.markInitial();
    return copy;
  }

  reset(key: string): void {
    if (Object.hasOwn(this.initial, key)) this.set(key, this.initial[key]);
    else this.unset(key);
  }

  unset(key: string): void {
    this.current = Object.fromEntries(Object.entries(this.current).filter(([each]) => each !== key));
  }
}
