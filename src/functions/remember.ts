/** `prepare`, run again only when its text changes: patterns and formats are nearly always the same for every row. */
export function rememberingLast<T>(prepare: (text: string) => T): (text: string) => T {
  let last: { text: string; prepared: T } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, prepared: prepare(text) };
    return last.prepared;
  };
}
