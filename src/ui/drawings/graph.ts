import { clipped } from '../../common/display-width.js';
import { html, type Markup } from '../html.js';

export interface Box {
  readonly title: string;
  /** Stands opposite the title. */
  readonly figure: string;
  readonly lines: readonly [string, string];
  readonly tooltip?: string;
  /** How much of the bar along the bottom is filled, from 0 to 1. */
  readonly share: number;
  /** A class of the style sheet. */
  readonly kind: string;
  readonly href: string;
}

interface Cell {
  readonly row: number;
  readonly column: number;
}

const [WIDTH, HEIGHT, COLUMN_GAP, ROW_GAP, PADDING] = [236, 60, 20, 18, 10];
/** What fits across a box. */
const [TITLE_CELLS, LINE_CELLS] = [23, 34];

const cornerOf = ({ row, column }: Cell): [number, number] => [
  1 + column * (WIDTH + COLUMN_GAP),
  1 + row * (HEIGHT + ROW_GAP),
];

/**
 * A node goes one row below the lowest that reads it, and as far left as is free without passing its reader. The
 * deeper input goes first, so a chain of joins runs straight down and the tables that it joins share one column.
 */
function arrange<Node>(roots: readonly Node[], inputsOf: (node: Node) => readonly Node[]): Map<Node, Cell> {
  const heights = new Map<Node, number>();
  const heightOf = (node: Node): number => {
    const height = heights.get(node) ?? Math.max(0, ...inputsOf(node).map(heightOf)) + 1;
    heights.set(node, height);
    return height;
  };
  roots.forEach(heightOf);
  const rows = new Map<Node, number>();
  // The map was filled inputs first, so this meets every reader before what it reads.
  for (const node of [...heights.keys()].reverse())
    for (const input of inputsOf(node)) rows.set(input, Math.max(rows.get(input) ?? 0, (rows.get(node) ?? 0) + 1));
  const cells = new Map<Node, Cell>();
  const nextColumns: number[] = [];
  const place = (nodes: readonly Node[], leftmost: number): void => {
    for (const node of nodes.toSorted((a, b) => heightOf(b) - heightOf(a))) {
      if (cells.has(node)) continue;
      const row = rows.get(node) ?? 0;
      const column = Math.max(leftmost, nextColumns[row] ?? 0);
      nextColumns[row] = column + 1;
      cells.set(node, { row, column });
      place(inputsOf(node), column);
    }
  };
  place(roots, 0);
  return cells;
}

function drawEdge(reader: Cell, input: Cell): Markup {
  const [[readerX, readerY], [inputX, inputY]] = [cornerOf(reader), cornerOf(input)];
  const [x, top] = [readerX + WIDTH / 2, readerY + HEIGHT];
  const turn = top + ROW_GAP * 0.6;
  return html`<path class="edge" d="M${inputX + WIDTH / 2} ${inputY}V${turn}H${x}V${top + 1}m-4 5l4-5l4 5"/>`;
}

function drawBox({ title, figure, lines, tooltip = lines[1], share, kind, href }: Box, cell: Cell): Markup {
  return html`<a href="${href}"><g class="box ${kind}" transform="translate(${cornerOf(cell).join(' ')})">
<title>${title}\n${tooltip}</title>
<rect width="${WIDTH}" height="${HEIGHT}" rx="6"/>
<rect class="share" x="3" y="${HEIGHT - 4}" width="${((WIDTH - 6) * (share || 0)).toFixed(1)}" height="3" rx="1.5"/>
<text class="title" x="${PADDING}" y="18">${clipped(title, TITLE_CELLS)}</text>
<text class="figure" x="${WIDTH - PADDING}" y="18">${figure}</text>
<text x="${PADDING}" y="34">${clipped(lines[0], LINE_CELLS)}</text>
<text class="detail" x="${PADDING}" y="49">${clipped(lines[1], LINE_CELLS)}</text></g></a>`;
}

/** A tree, or any graph without cycles, as boxes with the data flowing upwards. */
export function drawGraph<Node>(
  roots: readonly Node[],
  inputsOf: (node: Node) => readonly Node[],
  boxOf: (node: Node) => Box,
): Markup {
  const cells = arrange(roots, inputsOf);
  const edges = [...cells].map(([node, cell]) =>
    inputsOf(node).map((input) => drawEdge(cell, cells.get(input) ?? cell)),
  );
  const [x, y] = [0, 1].map((axis) => Math.max(0, ...[...cells.values()].map((cell) => cornerOf(cell)[axis])));
  return html`<div class="card scroll"><svg class="graph" width="${x + WIDTH + 1}" height="${y + HEIGHT + 1}">
${edges}${[...cells].map(([node, cell]) => drawBox(boxOf(node), cell))}</svg></div>`;
}
