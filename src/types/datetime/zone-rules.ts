// The offsets of a named region, from the tz database inside Intl.
import { DAYS_PER_ERA } from './calendar.js';
import { SECONDS_PER_DAY } from './micros.js';

/** The offsets on either side of `change`, which is infinite when the span has none. */
interface Span {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

/** About six days. No zone has changed its offset twice within that time. */
const SPAN_SECONDS = 2 ** 19;
/** Until 1800 every zone keeps its local mean time. */
const EARLIEST = Date.UTC(1800, 0) / 1000;
/** From 2100 on, only yearly rules apply, and they repeat with the calendar. */
const CYCLE_START = Date.UTC(2100, 0) / 1000;
const CYCLE_SECONDS = DAYS_PER_ERA * SECONDS_PER_DAY;
const OFFSET_TEXT = /GMT([+\-\u2212])(\d\d):(\d\d)(?::(\d\d))?/;

/** Maps seconds since the epoch to the offset in seconds. Undefined when no region has that name. */
export function regionRules(region: string): ((epochSeconds: number) => number) | undefined {
  const format = offsetFormat(region);
  if (!format) return undefined;
  const spans = new Array<Span | undefined>(Math.ceil((CYCLE_START + CYCLE_SECONDS - EARLIEST) / SPAN_SECONDS));
  return (epochSeconds) => {
    const seconds =
      epochSeconds < CYCLE_START
        ? Math.max(epochSeconds, EARLIEST)
        : CYCLE_START + ((epochSeconds - CYCLE_START) % CYCLE_SECONDS);
    const index = ((seconds - EARLIEST) / SPAN_SECONDS) | 0;
    spans[index] ??= probeSpan(format, EARLIEST + index * SPAN_SECONDS);
    const span = spans[index];
    return seconds < span.change ? span.before : span.after;
  };
}

function offsetFormat(region: string): Intl.DateTimeFormat | undefined {
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: region, timeZoneName: 'longOffset', year: 'numeric' });
    // Intl ignores case, and Java does not.
    const { timeZone } = format.resolvedOptions();
    return timeZone !== region && timeZone.toLowerCase() === region.toLowerCase() ? undefined : format;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function probe(format: Intl.DateTimeFormat, epochSeconds: number): number {
  const match = OFFSET_TEXT.exec(format.format(epochSeconds * 1000));
  if (!match) return 0;
  const size = Number(match[2]) * 3600 + Number(match[3]) * 60 + Number(match[4] ?? 0);
  return (match[1] === '+' ? size : -size) | 0;
}

function probeSpan(format: Intl.DateTimeFormat, start: number): Span {
  let low = start;
  let high = start + SPAN_SECONDS;
  const before = probe(format, low);
  const after = probe(format, high);
  if (before === after) return { before, change: Number.POSITIVE_INFINITY, after };
  while (high - low > 1) {
    const middle = (low + high) / 2;
    if (probe(format, middle) === before) low = middle;
    else high = middle;
  }
  return { before, change: high, after };
}
