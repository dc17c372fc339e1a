import type { Random } from '../random.js';
import { drawValue, FAMILIES, type Family, nullOf, typeOf } from './values.js';

export interface Table {
  readonly name: string;
  /** Every table also has a unique `id`. */
  readonly columns: readonly Column[];
  /** Literals. The large table has none: its rows are computed. */
  readonly rows?: readonly { readonly id: number; readonly values: readonly string[] }[];
}

interface Column {
  readonly name: string;
  readonly family: Family;
  /** Computes it from `id` in the large table, and gives it a type in an empty one. */
  readonly definition: string;
}

/** More than one batch. */
const LARGE_ROWS = 10_000;

const COLUMNS = [
  ...FAMILIES.map((family) => ({ name: `${family}1`, family })),
  ...(['integer', 'string', 'decimal', 'double'] as const).map((family) => ({ name: `${family}2`, family })),
];

function columnDraws(random: Random) {
  return COLUMNS.map(({ family }) => {
    const type = typeOf(random, family);
    const odds = { nulls: random.pick([0, 0.15, 0.15, 0.3, 0.6]), awkward: random.pick([0.1, 0.5, 0.8]) };
    return { type, draw: () => drawValue(random, type, odds) };
  });
}

export function smallTable(random: Random, name: string, rowCount: number): Table {
  const draws = columnDraws(random);
  const columns = draws.map(({ type }, i) => ({ ...COLUMNS[i], definition: nullOf(type) }));
  const rows = Array.from({ length: rowCount }, (_, id) => ({ id, values: draws.map(({ draw }) => draw()) }));
  return { name, columns, rows };
}

/** Columns with thousands of values, so that hash tables grow and dictionaries overflow. */
const VARIED: Record<string, string> = {
  integer2: 'nullif(pmod(hash(id), 6000) - 5, 7)',
  string2: "nullif(concat(repeat('😀', int(id % 3)), pmod(hash(id), 7000)), '2')",
};

/** Some columns come in runs, so that the statistics of a row group can rule it out; the others are scattered. */
export function largeTable(random: Random): Table {
  const columns = columnDraws(random).map(({ draw }, i) => {
    const values = random.several(8, 8, draw).join(', ');
    const index = random.chance(0.3) ? `id DIV ${LARGE_ROWS / 8}` : `pmod(hash(id, ${i}), 8)`;
    return { ...COLUMNS[i], definition: VARIED[COLUMNS[i].name] ?? `array(${values})[${index}]` };
  });
  return { name: 'large', columns };
}

/** The query that gives a table's rows, with the columns that `isWanted` picks. */
export function tableQuery({ columns, rows }: Table, isWanted = (_name: string) => true): string {
  const wanted = <T>(items: readonly T[]): T[] => items.filter((_, i) => isWanted(columns[i].name));
  if (!rows) {
    const items = wanted(columns).map(({ name, definition }) => `${definition} AS ${name}`);
    return `SELECT ${['int(id) AS id', ...items].join(', ')} FROM range(0, ${LARGE_ROWS}, 1, 3)`;
  }
  const shown = rows.length > 0 ? rows : [{ id: 0, values: columns.map(({ definition }) => definition) }];
  const tuples = shown.map(({ id, values }) => `(${[id, ...wanted(values)].join(', ')})`);
  const names = ['id', ...wanted(columns).map(({ name }) => name)];
  return `SELECT * FROM VALUES ${tuples.join(', ')} AS t(${names.join(', ')})${rows.length > 0 ? '' : ' WHERE id > 0'}`;
}
