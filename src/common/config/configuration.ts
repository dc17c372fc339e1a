import * as catalog from './catalog.js';
import * as cli from './cli.js';
import * as connect from './connect.js';
import * as datetime from './datetime.js';
import * as dialect from './dialect.js';
import * as execution from './execution.js';
import * as files from './files.js';
import * as functions from './functions.js';
import * as optimizer from './optimizer.js';
import * as printing from './printing.js';
import * as rows from './rows.js';
import type { Setting, Settings } from './setting.js';
import * as streaming from './streaming.js';
import * as syntax from './syntax.js';
import * as ui from './ui.js';

/** Every setting that Firesteel reads, by key. */
export const KNOWN_SETTINGS: ReadonlyMap<string, Setting<unknown>> = new Map(
  [
    catalog,
    cli,
    connect,
    datetime,
    dialect,
    execution,
    files,
    functions,
    optimizer,
    printing,
    rows,
    streaming,
    syntax,
    ui,
  ]
    .flatMap((group) => Object.values<Setting<unknown>>(group))
    .map((setting) => [setting.key, setting]),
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
