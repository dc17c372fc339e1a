/** SQL as a tree, which knows just enough of itself to be shrunk. */
export interface Fragment {
  readonly parts: readonly Part[];
  /** Fragments of one kind can stand in for each other: `query`, or the family of an expression. */
  readonly kind?: string;
  /** Makes the parts a list, which may lose items until `least` are left. */
  readonly list?: { readonly separator: string; readonly least: number };
  /** For a column, the item of a FROM clause that it belongs to. */
  readonly source?: Fragment;
}

export type Part = string | Fragment;

export function sql(texts: TemplateStringsArray, ...holes: Part[]): Fragment {
  return { parts: texts.flatMap((text, i) => (i < holes.length ? [text, holes[i]] : [text])) };
}

export const list = (parts: readonly Part[], separator = ', '): Fragment => ({ parts, list: { separator, least: 1 } });

export const optional = (part: Part): Fragment => ({ parts: [part], list: { separator: '', least: 0 } });

export const render = (part: Part): string =>
  typeof part === 'string' ? part : part.parts.map(render).join(part.list?.separator ?? '');

/** The fragments inside one, outermost first. */
export function* descendants(fragment: Fragment): Generator<Fragment> {
  for (const part of fragment.parts) {
    if (typeof part === 'string') continue;
    yield part;
    yield* descendants(part);
  }
}
