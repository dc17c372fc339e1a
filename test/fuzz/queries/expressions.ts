import type { Random } from '../random.js';
import type { Fragment, Part } from './fragment.js';
import { ANY_FAMILY, ORDERED_FAMILY, templatesOf, WORDS } from './templates.js';
import { drawValue, FAMILIES, type Family, isFamily, orderedFamily, typeOf } from './values.js';

/** An expression, and the family that it gives. */
export interface Term extends Fragment {
  readonly kind: Family;
}

/** How far expressions go toward failing. */
export interface Daring {
  /** Templates that start with this mark are left out. */
  readonly bannedMark?: '!' | '!!';
  /** The share of arguments that are of any type, to try implicit casts. */
  readonly wrongTypes: number;
}

const GROUPS: Record<string, readonly Family[]> = {
  number: ['integer', 'decimal', 'double'],
  time: ['date', 'timestamp', 'timestamp', 'ntz'],
};

const TEMPLATES = new Map(FAMILIES.map((family) => [family, templatesOf(family)]));

/** Splits at a separator, or around each `{...}`, but never inside braces. */
function splitOutsideBraces(text: string, separator?: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const character of text) {
    if (character === '{' && depth++ === 0 && !separator) pieces.push('');
    if (character === separator && depth === 0) pieces.push('');
    else pieces[pieces.length - 1] += character;
    if (character === '}' && --depth === 0 && !separator) pieces.push('');
  }
  return pieces;
}

/** Draws typed expressions over some columns. */
export class Expressions {
  constructor(
    readonly random: Random,
    private readonly daring: Daring,
  ) {}

  literal(family: Family): Term {
    const text = drawValue(this.random, typeOf(this.random, family), { nulls: 0.06, awkward: 0.4 });
    return { kind: family, parts: [text.startsWith('-') ? `(${text})` : text] };
  }

  leaf(family: Family, columns: readonly Term[]): Term {
    const fitting = columns.filter(({ kind }) => kind === family);
    return fitting.length > 0 && this.random.chance(0.8) ? this.random.pick(fitting) : this.literal(family);
  }

  any(family: Family, columns: readonly Term[], depth: number): Term {
    if (depth <= 0) return this.leaf(family, columns);
    const generic = family === 'map' ? ANY_FAMILY : [...ANY_FAMILY, ...ORDERED_FAMILY];
    const templates = this.random.chance(0.15) ? generic : (TEMPLATES.get(family) ?? generic);
    return this.from(templates, family, columns, depth);
  }

  /** Mostly a column, and never deep. */
  term(columns: readonly Term[], family = this.familyAmong(columns)): Term {
    return this.any(family, columns, this.random.pick([0, 0, 0, 1, 1, 2]));
  }

  /** One that can be compared. */
  column(columns: readonly Term[]): Term {
    const family = this.familyAmong(columns);
    return this.random.pick(columns.filter(({ kind }) => kind === family));
  }

  from(templates: readonly string[], family: Family, columns: readonly Term[], depth: number): Term {
    const { random } = this;
    const { bannedMark } = this.daring;
    const allowed = templates.filter((template) => !bannedMark || !template.startsWith(bannedMark));
    const other = this.familyAmong(columns);
    const fill = (text: string): Part[] =>
      splitOutsideBraces(text).flatMap((piece) => {
        if (!piece.startsWith('{')) return [piece];
        const hole = piece.slice(1, -1);
        if (hole in WORDS) return fill(random.pick(WORDS[hole]));
        const wanted = hole in GROUPS ? random.pick(GROUPS[hole]) : ({ T: family, U: other }[hole] ?? hole);
        if (isFamily(wanted)) return [this.any(this.perhapsWrong(wanted), columns, random.between(0, depth - 1))];
        return fill(random.pick(splitOutsideBraces(hole, ';')));
      });
    return { kind: family, parts: fill(random.pick(allowed).replace(/^!+/, '')) };
  }

  private perhapsWrong(family: Family): Family {
    return this.random.chance(this.daring.wrongTypes) ? orderedFamily(this.random) : family;
  }

  /** A family that can be compared, and if possible one that some column has. */
  familyAmong(columns: readonly Term[]): Family {
    const family = orderedFamily(this.random);
    const ordered = columns.filter(({ kind }) => kind !== 'map');
    return ordered.length === 0 || ordered.some(({ kind }) => kind === family)
      ? family
      : this.random.pick(ordered).kind;
  }
}
