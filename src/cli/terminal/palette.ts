const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 };

export type Style = keyof typeof CODES;
export type Palette = Readonly<Record<Style, (text: string) => string>>;

/** Node decides whether a terminal has colours, by NO_COLOR, FORCE_COLOR and TERM. */
export function paletteFor(stream: NodeJS.WriteStream): Palette {
  const hasColors = stream.isTTY && stream.hasColors();
  const painter = (code: number) => (text: string) => (hasColors ? `\x1b[${code}m${text}\x1b[0m` : text);
  // It has an entry for each style.
  return Object.fromEntries(Object.entries(CODES).map(([style, code]) => [style, painter(code)])) as Palette;
}
