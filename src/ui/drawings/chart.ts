import { html, type Markup } from '../html.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Axes {
  xText(x: number): string;
  yText(y: number): string;
}

const [TOP, PLOT_HEIGHT, AXIS_HEIGHT] = [8, 120, 20];

/** A line over an axis from zero. The points are in the order of `x`. */
export function drawChart(points: readonly Point[], { xText, yText }: Axes): Markup {
  const [first, last] = [points[0]?.x ?? 0, points.at(-1)?.x ?? 0];
  const highest = Math.max(...points.map(({ y }) => y), 1);
  const unit = 10 ** Math.floor(Math.log10(highest));
  const ceiling = unit * ([1, 2, 4, 6, 8].find((factor) => unit * factor >= highest) ?? 10);
  const heightOf = (y: number): number => PLOT_HEIGHT * (1 - y / ceiling);
  const line = points.map(
    ({ x, y }) => `${((1000 * (x - first)) / (last - first || 1)).toFixed(1)},${heightOf(y).toFixed(1)}`,
  );
  const levels = [0, ceiling / 2, ceiling];
  const height = TOP + PLOT_HEIGHT + AXIS_HEIGHT;
  return html`<div class="card timeline"><svg width="100%" height="${height}">
${levels.map((y) => html`<text class="detail" y="${TOP + heightOf(y) + 4}">${yText(y)}</text>`)}</svg>
<svg width="100%" height="${height}">
${levels.map((y) => html`<line class="tick" x2="100%" y1="${TOP + heightOf(y)}" y2="${TOP + heightOf(y)}"/>`)}
<svg y="${TOP}" width="100%" height="${PLOT_HEIGHT}" viewBox="0 0 1000 ${PLOT_HEIGHT}" preserveAspectRatio="none" overflow="visible"><polyline class="series" points="${line.join(' ')}"/></svg>
<text class="detail" y="${height - 3}">${xText(first)}</text>
<text class="detail figure" x="100%" y="${height - 3}">${xText(last)}</text></svg></div>`;
}
