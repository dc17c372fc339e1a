import { CR, LF } from '../records/text-blocks.js';
import type { CsvOptions } from './csv-options.js';

export const NO_BYTE = -1;
export const SPACE = 0x20;

function byteOf(char: string): number {
  return char === '' ? NO_BYTE : char.charCodeAt(0);
}

/** The bytes that give a CSV file its structure. */
export class CsvSyntax {
  readonly sep: Uint8Array;
  readonly quote: number;
  readonly escape: number;
  readonly comment: number;
  /** Both are the one line separator where the user has named it. */
  readonly lf: number;
  readonly cr: number;
  /** By byte: 1 where an unquoted field may end. */
  readonly stops = new Uint8Array(256);

  constructor({ sep, quote, escape: escapeChar, comment, lineSep }: CsvOptions) {
    this.sep = new Uint8Array(Buffer.from(sep));
    this.quote = byteOf(quote);
    this.escape = byteOf(escapeChar);
    this.comment = byteOf(comment);
    [this.lf, this.cr] = lineSep?.length === 1 ? [byteOf(lineSep), byteOf(lineSep)] : [LF, CR];
    for (const byte of [this.sep[0], this.lf, this.cr]) this.stops[byte] = 1;
  }

  isLineEnd(byte: number): boolean {
    return byte === this.lf || byte === this.cr;
  }

  endsField(data: Uint8Array, at: number): boolean {
    const { sep } = this;
    if (data[at] !== sep[0]) return this.isLineEnd(data[at]);
    for (let i = 1; i < sep.length; i++) if (data[at + i] !== sep[i]) return false;
    return true;
  }

  /** Where an unquoted field that goes on at `from` ends. */
  fieldEnd(data: Uint8Array, from: number): number {
    const { stops } = this;
    for (let at = from; ; at++) {
      while (stops[data[at]] === 0) at++;
      if (this.sep.length === 1 || this.endsField(data, at)) return at;
    }
  }

  lineEnd(data: Uint8Array, from: number): number {
    let at = from;
    while (!this.isLineEnd(data[at])) at++;
    return at;
  }

  skipSeparators(data: Uint8Array, from: number): number {
    let at = from;
    while (!this.isLineEnd(data[at]) && this.endsField(data, at)) at += this.sep.length;
    return at;
  }

  skipBlanks(data: Uint8Array, from: number): number {
    let at = from;
    while (data[at] <= SPACE && this.stops[data[at]] === 0) at++;
    return at;
  }
}
