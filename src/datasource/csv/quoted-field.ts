import type { CsvOptions } from './csv-options.js';
import type { CsvSyntax } from './syntax.js';

/** Without the multiLine option, quotes that hold a line break must close within this many bytes. */
export const MAX_DETECTED_SPAN = 256 * 1024;
/** The block ended inside the quotes. */
export const INCOMPLETE = -1;
const UNCLOSED = -2;

/** Reads a field that starts with a quote. The fields of this object describe the last one read. */
export class QuotedField {
  start = 0;
  end = 0;
  /** The byte that escapes others between `start` and `end`, if any does. */
  escape: number | undefined;
  hasStrayQuote = false;
  private readonly syntax: CsvSyntax;
  private readonly multiLine: CsvOptions['multiLine'];
  /** The ways of escaping a quote, to be tried in turn. */
  private readonly escapes: readonly number[];

  constructor(syntax: CsvSyntax, { multiLine, detectsDoubledQuotes }: CsvOptions) {
    this.syntax = syntax;
    this.multiLine = multiLine;
    this.escapes = detectsDoubledQuotes ? [syntax.escape, syntax.quote] : [syntax.escape];
  }

  /** Returns where the field ends, or INCOMPLETE. */
  read(data: Uint8Array, open: number, isLast: boolean): number {
    const { syntax, escapes, multiLine } = this;
    this.start = open + 1;
    this.hasStrayQuote = false;
    const reach = multiLine === true ? data.length : multiLine ? Math.min(open + MAX_DETECTED_SPAN, data.length) : open;
    for (let i = 0; i < escapes.length; i++) {
      const close = this.findClose(data, escapes[i], reach);
      if (close === UNCLOSED) {
        if (reach === data.length && !isLast) return INCOMPLETE;
        continue;
      }
      const next = syntax.skipBlanks(data, close + 1);
      this.end = close;
      if (syntax.endsField(data, next)) return next;
    }
    return this.readIrregular(data, open, multiLine === true ? data.length : open);
  }

  /** The first quote that is not escaped. A line break ends the search unless it comes before `reach`. */
  private findClose(data: Uint8Array, escapeByte: number, reach: number): number {
    const { quote, lf, cr } = this.syntax;
    this.escape = undefined;
    for (let at = this.start; at < data.length; at++) {
      const byte = data[at];
      if (byte === escapeByte && (data[at + 1] === quote || data[at + 1] === escapeByte)) {
        this.escape = escapeByte;
        at++;
      } else if (byte === quote) return at;
      else if ((byte === lf || byte === cr) && at >= reach) break;
    }
    return UNCLOSED;
  }

  /** As Spark does, unclosed quotes run to the end of the line, and a stray quote makes the field an unquoted one. */
  private readIrregular(data: Uint8Array, open: number, reach: number): number {
    const { syntax } = this;
    let close = this.findClose(data, syntax.escape, reach);
    if (close === UNCLOSED) {
      this.end = reach > open ? data.length - 1 : syntax.lineEnd(data, open);
      return this.end;
    }
    this.hasStrayQuote = true;
    while (data[close + 1] === syntax.quote) close++;
    const next = syntax.fieldEnd(data, close + 1);
    if (next > close + 1) this.start = open;
    this.end = next > close + 1 ? next : close;
    return next;
  }

  /** Writes the field without its escapes at the same place in `target`, and returns where it now ends. */
  unescapeInto(data: Uint8Array, target: Uint8Array): number {
    let to = this.start;
    for (let at = this.start; at < this.end; at++) {
      const isEscape = data[at] === this.escape && (data[at + 1] === this.syntax.quote || data[at + 1] === this.escape);
      target[to++] = data[isEscape && at + 1 < this.end ? ++at : at];
    }
    return to;
  }
}
