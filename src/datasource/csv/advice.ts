import type { Options } from '../options.js';

/** What the first record of a file suggests about options that the user has left unset and probably needs. */
export function adviceFor(first: readonly (string | null)[], path: string, options: Options): string | undefined {
  const isUnset = (...names: string[]): boolean => options.text(...names) === undefined;
  const start = `The first line of ${path}`;
  if (/^sep=.?$/.test(first[0] ?? '')) {
    return `${start} is a spreadsheet's note of the separator, and is read as a record. Remove it, and set the option sep.`;
  }
  const separator = first.length === 1 ? /[;\t|]/.exec(first[0] ?? '')?.[0] : undefined;
  if (separator !== undefined && isUnset('sep', 'delimiter')) {
    return `${start} has no comma, so it is one column. Set the option sep to '${separator.replace('\t', '\\t')}' to split it.`;
  }
  if (first.length > 1 && first.slice(1).every((text) => text?.startsWith(' ')) && isUnset('ignoreLeadingWhiteSpace')) {
    return `${start} has a space after each separator, which is read as part of the value. See ignoreLeadingWhiteSpace.`;
  }
  if (!options.flag('header')) return undefined;
  if (first.some((name) => name?.endsWith(' ')) && isUnset('ignoreTrailingWhiteSpace')) {
    return `${start} has column names that end with a space. See ignoreTrailingWhiteSpace.`;
  }
  // One blank name is usual: an index column, or a separator at the end of each line.
  const blanks = first.filter((name) => name === null).length;
  return blanks > 1
    ? `${start} leaves ${blanks} columns without a name. It may be a title and not the header.`
    : undefined;
}
