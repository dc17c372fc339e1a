import { countText } from '../../common/figures.js';
import { html, type Markup } from '../html.js';

/** Times are in milliseconds from the timeline's start. */
export interface Bar {
  readonly start: number;
  readonly length: number;
  readonly lane: string;
  readonly label: string;
  readonly tooltip: string;
  /** A class of the style sheet. */
  readonly kind: string;
  readonly href: string;
}

const [LANE_HEIGHT, BAR_HEIGHT, AXIS_HEIGHT] = [26, 22, 20];
const MOST_TICKS = 10;
const MOST_BARS = 2000;
/** The share of the width that a character of a label needs. */
const CHARACTER_SHARE = 0.008;

/** Round times, 1, 2 or 5 units apart, that leave room for their labels. */
function ticksOver(span: number): number[] {
  const unit = 10 ** Math.floor(Math.log10(span / MOST_TICKS));
  const step = unit * ([1, 2, 5].find((factor) => span / (unit * factor) <= MOST_TICKS) ?? 10);
  return Array.from({ length: Math.ceil((0.95 * span) / step) }, (_, index) => index * step);
}

export function drawTimeline(bars: readonly Bar[], duration: number): Markup {
  const span = Math.max(duration, 1);
  const percent = (ms: number): string => `${((100 * ms) / span).toFixed(3)}%`;
  const lanes = [...new Set(bars.map(({ lane }) => lane))].sort(new Intl.Collator('en', { numeric: true }).compare);
  const topOf = (lane: string): number => AXIS_HEIGHT + lanes.indexOf(lane) * LANE_HEIGHT;
  const shown = bars.toSorted((a, b) => b.length - a.length).slice(0, MOST_BARS);
  const height = AXIS_HEIGHT + lanes.length * LANE_HEIGHT;
  const [scale, unit] = span < 2000 ? [1, 'ms'] : [1000, 's'];
  const ticks = ticksOver(span).map(
    (time) => html`<line class="tick" x1="${percent(time)}" x2="${percent(time)}" y2="${height}"/>
<text class="detail" x="${percent(time)}" dx="4" y="11">${Number((time / scale).toPrecision(6))} ${unit}</text>`,
  );
  const drawn = shown.map(({ start, length, lane, label, tooltip, kind, href }) => {
    const y = topOf(lane);
    const fits = length / span > (label.length + 1) * CHARACTER_SHARE;
    return html`<a href="${href}" class="bar ${kind}"><title>${tooltip}</title>
<rect x="${percent(start)}" y="${y}" width="${percent(Math.max(length, span / 1000))}" height="${BAR_HEIGHT}" rx="3"/>
${fits && html`<text x="${percent(start)}" dx="5" y="${y + 15}">${label}</text>`}</a>`;
  });
  const names = lanes.map((lane) => html`<text class="detail" y="${topOf(lane) + 15}">${lane}</text>`);
  return html`<div class="timeline"><svg width="100%" height="${height}">${names}</svg>
<svg width="100%" height="${height}">${ticks}${drawn}</svg></div>
${bars.length > MOST_BARS && html`<p class="muted">Only the ${countText(MOST_BARS)} longest are drawn.</p>`}`;
}
