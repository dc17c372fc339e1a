import { readRange } from '../../io/read-file.js';
import { nextLineStart, type RecordFinder } from '../records/text-pieces.js';
import type { CsvOptions } from './csv-options.js';
import { MAX_DETECTED_SPAN } from './quoted-field.js';
import { CsvSyntax } from './syntax.js';

/** The first quote after the start of `window` that might close a field, unless one that cannot comes before it. */
function possibleClose(window: Buffer, syntax: CsvSyntax): number | undefined {
  for (let first = window.indexOf(syntax.quote); first >= 0; ) {
    let end = first;
    while (window[end] === syntax.quote) end++;
    if (window[first - 1] === syntax.escape) return first;
    if ((end - first) % 2 === 1) return syntax.endsField(window, syntax.skipBlanks(window, end)) ? first : undefined;
    first = window.indexOf(syntax.quote, end);
  }
  return undefined;
}

/**
 * Finds a line that surely starts a record. Quotes may hold a line break only when they close at the end of a field
 * within a fixed span, so a line is outside them if the next quote, doubled ones aside, is not at the end of a field.
 */
export function recordFinder(options: CsvOptions): RecordFinder {
  if (options.multiLine === false || options.quote === '') return nextLineStart;
  const syntax = new CsvSyntax(options);
  return (path, offset) => {
    let start = nextLineStart(path, offset);
    for (;;) {
      // The short look settles nearly every line of a file that has quotes.
      const close =
        possibleClose(readRange(path, start, 1024), syntax) ??
        possibleClose(readRange(path, start, 2 * MAX_DETECTED_SPAN), syntax);
      if (close === undefined) return start;
      start = nextLineStart(path, start + close + 1);
    }
  };
}
