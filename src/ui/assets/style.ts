/** A status sets `--tone`, which colours a badge, a box of a graph and a bar of a timeline alike. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --line: #dde1e6; --text: #1c2128; --muted: #656d78;
  --blue: #1864c4; --green: #1f7f45; --red: #c92a2a; --orange: #d9480f; --amber: #9a6700; --violet: #7048c8;
  --tone: var(--muted);
  --code: 12.5px/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --card: #1d2128; --line: #353b45; --text: #e4e8ee; --muted: #98a1ae;
    --blue: #6cb0ff; --green: #56c987; --red: #ff7b72; --orange: #ff9250; --amber: #e3b341; --violet: #b597ff;
  }
}
.succeeded, .live { --tone: var(--green); }
.running { --tone: var(--blue); }
.failed, .error { --tone: var(--red); }
.slowest { --tone: var(--orange); }
.skewed, .unfinished, .incomplete, .notice { --tone: var(--amber); }
.spilled { --tone: var(--violet); }

* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.45 system-ui, "Liberation Sans", sans-serif; }
a { color: var(--blue); text-decoration: none; }
a:hover { text-decoration: underline; }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 0 12px; min-height: 49px; padding: 0 24px; background: var(--card); border-bottom: 1px solid var(--line); }
.brand { display: flex; align-items: center; gap: 8px; margin-right: 16px; color: inherit; font-size: 16px; font-weight: 700; }
.brand img { width: 20px; }
nav { display: flex; flex: 1; }
nav a { padding: 14px 14px 12px; border-bottom: 2px solid transparent; color: var(--muted); }
nav a[aria-current=page] { border-color: var(--orange); color: var(--text); }
main { max-width: 1480px; margin: auto; padding: 0 24px 40px; }
h1 { margin: 20px 0 12px; font-size: 21px; }
h2 { margin: 20px 0 8px; font-size: 15px; }
.muted, .application, dt, th { color: var(--muted); }
.code, pre { font: var(--code); }

.card { margin: 0 0 12px; padding: 12px 16px; background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
.flush { padding: 0; }
.scroll { overflow: auto; }
.sql { max-height: 200px; tab-size: 4; white-space: pre-wrap; overflow-wrap: anywhere; }
.error, .notice { border-color: var(--tone); color: var(--tone); white-space: pre-wrap; overflow-wrap: anywhere; }
.facts { display: flex; flex-wrap: wrap; gap: 8px 40px; }
dt, th { font-size: 12px; font-weight: 400; }
dd { margin: 2px 0 0; font-size: 15px; }
.beside { display: grid; grid-template-columns: minmax(0, auto) minmax(420px, 1fr); gap: 0 20px; }
.beside .sql { max-height: 640px; }
@media (max-width: 900px) { .beside { display: block; } }

table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 8px 14px; text-align: left; vertical-align: baseline; white-space: nowrap; }
td { border-top: 1px solid var(--line); }
tr:has(:target) { background: color-mix(in srgb, var(--amber) 15%, var(--card)); }
.number { text-align: right; }
.wide { width: 100%; min-width: 160px; max-width: 0; overflow: hidden; text-overflow: ellipsis; }
.wrap { width: 58%; white-space: normal; overflow-wrap: anywhere; }
.badge { padding: 2px 9px; border-radius: 10px; background: color-mix(in srgb, var(--tone) 14%, var(--card)); color: var(--tone); font-size: 12px; }
.legend { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; margin: 8px 0 0; font-size: 12px; }
progress { appearance: none; width: 80px; height: 6px; overflow: hidden; border: 0; border-radius: 3px; background: var(--line); vertical-align: middle; }
progress::-webkit-progress-bar { background: var(--line); }
progress::-webkit-progress-value { background: var(--blue); }
progress::-moz-progress-bar { background: var(--blue); }

svg { display: block; }
.graph { margin: auto; }
svg a:hover { text-decoration: none; }
svg text { fill: var(--text); font-size: 12px; }
svg .title { font-weight: 700; }
svg .figure { text-anchor: end; }
svg .detail { fill: var(--muted); font: var(--code); font-size: 10.5px; }
.timeline { display: grid; grid-template-columns: 68px 1fr; }
.edge { fill: none; stroke: var(--muted); stroke-linejoin: round; }
.series { fill: none; stroke: var(--blue); stroke-width: 1.5; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.tick { stroke: var(--line); }
.box rect { fill: color-mix(in srgb, var(--tone) 7%, var(--card)); stroke: color-mix(in srgb, var(--tone) 50%, var(--card)); }
.box.slowest rect, a:hover .box rect { stroke: var(--tone); stroke-width: 2; }
.box rect.share, a:hover .box rect.share { fill: var(--tone); stroke: none; }
.bar rect { fill: color-mix(in srgb, var(--tone) 28%, var(--card)); stroke: var(--tone); stroke-width: 0.7; }
`;
