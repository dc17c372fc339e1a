import { type Configuration, KNOWN_SETTINGS } from '../common/config/configuration.js';
import type { Settings } from '../common/config/setting.js';
import { secretsAmong, secretsIn, shownSettings } from '../common/secrets.js';
import type { SchedulerEvent } from '../rdd/events.js';
import type { Scheduler } from '../rdd/scheduler.js';
import { type ApplicationEvent, type ApplicationInfo, type SessionHappening, withoutSecrets } from '../ui/events.js';
import type { Outlet } from '../ui/live.js';
import { effectiveSetting } from './settings.js';

const now = (): number => performance.timeOrigin + performance.now();

/** Turns what a session does into events for the web UI and the event log. */
export class Monitor {
  /** The web UI's address, once it listens. */
  readonly url: Promise<string | undefined>;
  private readonly outlets: Outlet[] = [];
  /** What has happened while the outlets open, which jobs do not wait for. */
  private backlog?: ApplicationEvent[] = [];
  /** The values to hide in each running job's plan and errors. */
  private readonly secrets = new Map<number, readonly string[]>();
  private hasEnded = false;
  private lastSettings?: Settings;
  private lastStorage = '[]';

  constructor(
    private readonly scheduler: Scheduler,
    private readonly configuration: Configuration,
  ) {
    const { threads, memoryBytes } = scheduler.master;
    const id = `local-${Date.now()}-${crypto.randomUUID().slice(0, 8)}`;
    const name = configuration.explicit('spark.app.name') ?? id;
    this.url = this.open({ id, name, threads, memoryBytes, startTime: now() });
    this.refresh();
    scheduler.listen((event) => this.relay(event));
    process.on('exit', this.end);
  }

  async stop(): Promise<void> {
    await this.url;
    this.end();
  }

  private readonly end = (): void => {
    this.refresh();
    this.announce({ kind: 'applicationEnd' });
    this.hasEnded = true;
    for (const outlet of this.outlets) outlet.close();
    process.off('exit', this.end);
  };

  private async open(info: ApplicationInfo): Promise<string | undefined> {
    const settings = this.configuration.current;
    const { openOutlets } = await import('../ui/live.js');
    await openOutlets(info, settings, this.refresh, (outlet) => {
      for (const event of this.backlog ?? []) outlet.take(event);
      this.outlets.push(outlet);
    });
    this.backlog = undefined;
    return this.outlets.find(({ url }) => url)?.url;
  }

  private relay(event: SchedulerEvent): void {
    const { kind, jobId } = event;
    if (kind === 'jobStart' || kind === 'jobEnd') this.refresh();
    if (kind === 'jobStart')
      this.secrets.set(jobId, [...secretsAmong(this.configuration.current), ...secretsIn(event.description ?? '')]);
    this.publish(withoutSecrets(event, this.secrets.get(jobId) ?? []));
    if (kind === 'jobEnd') this.secrets.delete(jobId);
  }

  /** Settings and caches change without an event, so they are looked at around each job and before each page. */
  private readonly refresh = (): void => {
    const { configuration } = this;
    if (configuration.current !== this.lastSettings) {
      this.lastSettings = configuration.current;
      const given = shownSettings(configuration.current).map(([key, value]) => ({ key, value, isDefault: false }));
      const defaults = [...KNOWN_SETTINGS.keys()]
        .filter((key) => configuration.explicit(key) === undefined)
        .sort()
        .map((key) => ({ key, value: effectiveSetting(configuration, key) ?? '', isDefault: true }));
      this.announce({ kind: 'settings', settings: [...given, ...defaults] });
    }
    const cached = this.scheduler.store.cachedData();
    const storage = JSON.stringify(cached);
    if (storage !== this.lastStorage) this.announce({ kind: 'storage', cached });
    this.lastStorage = storage;
  };

  announce(happening: SessionHappening): void {
    this.publish({ ...happening, time: now() });
  }

  private publish(event: ApplicationEvent): void {
    if (this.hasEnded) return;
    this.backlog?.push(event);
    for (const outlet of this.outlets) outlet.take(event);
  }
}
