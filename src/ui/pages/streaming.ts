import { countText, durationText } from '../../common/figures.js';
import type { Application } from '../application.js';
import { drawChart } from '../drawings/chart.js';
import { html, type Markup } from '../html.js';
import type { StreamRecord } from '../streams.js';
import type { View } from './layout.js';
import { badge, facts, section, timeText } from './parts.js';

const rateText = (rate: number): string => (rate < 10 ? String(Number(rate.toFixed(1))) : countText(Math.round(rate)));

function streamSection({ name, batches, inputRows, outcome }: StreamRecord, { isLive }: Application): Markup {
  const rates = batches.slice(1).map(({ time, inputRows }, index) => ({
    x: time,
    y: (1000 * inputRows) / Math.max(time - batches[index].time, 1),
  }));
  const durations = batches.map(({ time, ms }) => ({ x: time, y: ms }));
  const summary = facts({
    Status: badge(outcome ?? (isLive ? 'running' : 'unfinished')),
    'Last batch': batches.at(-1)?.batchId,
    'Input rows': countText(inputRows),
    'Mean batch time': durationText(batches.reduce((sum, { ms }) => sum + ms, 0) / batches.length),
  });
  return section(
    name,
    html`${summary}${rates.length > 0 && html`<p class="muted">Input rate, in rows a second</p>${drawChart(rates, { xText: timeText, yText: rateText })}`}
<p class="muted">Batch time</p>${drawChart(durations, { xText: timeText, yText: durationText })}`,
  );
}

export function streamingPage(application: Application): View {
  const sections = [...application.streams.values()].reverse().map((stream) => streamSection(stream, application));
  return {
    title: 'Streaming',
    body: sections.length > 0 ? sections : html`<p class="card muted">No stream has run a batch yet.</p>`,
  };
}
