import { hideSecrets } from '../common/secrets.js';
import type { CachedData } from '../rdd/block-store.js';
import type { PlanOutline, SchedulerEvent } from '../rdd/events.js';

export interface ApplicationInfo {
  readonly id: string;
  readonly name: string;
  readonly threads: number;
  readonly memoryBytes: number;
  readonly startTime: number;
}

export interface ShownSetting {
  readonly key: string;
  readonly value: string;
  readonly isDefault: boolean;
}

export type StreamHappening =
  | {
      readonly kind: 'streamBatch';
      readonly runId: string;
      readonly name: string;
      readonly batchId: number;
      readonly inputRows: number;
      readonly ms: number;
    }
  | { readonly kind: 'streamEnd'; readonly runId: string; readonly hasFailed: boolean };

export type SessionHappening =
  | StreamHappening
  /** These two give the whole state, whenever it has changed. */
  | { readonly kind: 'settings'; readonly settings: readonly ShownSetting[] }
  | { readonly kind: 'storage'; readonly cached: readonly CachedData[] }
  | { readonly kind: 'applicationEnd' };

/** All that the pages know, and all that the event log holds. */
export type ApplicationEvent = SchedulerEvent | (SessionHappening & { readonly time: number });

/** Generated SQL can run to megabytes, and a thousand jobs are kept. */
const LONGEST_TEXT = 100_000;

/** Secrets go before an event is kept anywhere, so no page has to remember to hide them. */
export function withoutSecrets(event: SchedulerEvent, known: readonly string[]): SchedulerEvent {
  const hide = (text: string): string => {
    const hidden = hideSecrets(text, known);
    return hidden.length > LONGEST_TEXT ? `${hidden.slice(0, LONGEST_TEXT)}…` : hidden;
  };
  const hideIn = (plan: PlanOutline): PlanOutline => ({
    ...plan,
    details: plan.details.map(([label, value]) => [label, hide(value)]),
    inputs: plan.inputs.map(hideIn),
  });
  switch (event.kind) {
    case 'jobStart':
      return { ...event, description: event.description && hide(event.description) };
    case 'plan':
      return { ...event, plan: hideIn(event.plan) };
    case 'jobEnd':
      return { ...event, error: event.error && hide(event.error) };
    case 'taskFailure':
      return { ...event, error: hide(event.error) };
    default:
      return event;
  }
}
