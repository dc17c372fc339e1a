import { decodeUtf8, sameBytes, viewOf } from '../../columnar/bytes.js';
import { JSON_NESTING, overLimitText } from '../../common/limits.js';
import type { JsonOptions } from './json-options.js';

export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

/** Text that is not JSON. Whole files of it are common enough that it must not cost a stack trace. */
export class JsonSyntaxError {
  /** Follows "the record", when there is more to say than that it is not valid. */
  readonly problem?: string;

  constructor(problem?: string) {
    this.problem = problem;
  }
}

const [QUOTE, APOSTROPHE, BACKSLASH, COMMA, COLON, SLASH, STAR, PLUS, MINUS, POINT] = Buffer.from(`"'\\,:/*+-.`);
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY, SPACE, ZERO, NINE] = Buffer.from('{}[] 09');
const [LOWER_E, LOWER_F, LOWER_N, LOWER_T] = Buffer.from('efnt');
const [TAB, NEWLINE, RETURN] = Buffer.from('\t\n\r');
const END = -1;
const MAX_DEPTH = JSON_NESTING.max;
const ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', '/': '/' }),
);
const NUMBER_WORDS = ['NaN', 'Infinity', '+Infinity', '-Infinity', '+INF', '-INF'];

const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB || byte === NEWLINE || byte === RETURN;

/** Skips, four at a time, the bytes of a string that are not a quote, a backslash or a control character. */
function afterOrdinaryBytes(view: DataView, from: number, end: number): number {
  let at = from;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    // Subtracting sets the top bit of the first byte that was too small, and a byte that XOR has zeroed is too small.
    const borrows = ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | (word - 0x20202020);
    const found = borrows & ~word & (0x80808080 | 0);
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
  return at;
}

/** A cursor over JSON in UTF-8. After a string or a number, `start` and `stop` say where its text is. */
export class JsonScanner {
  data: Buffer = Buffer.alloc(0);
  position = 0;
  start = 0;
  stop = 0;
  hasEscape = false;
  isInteger = false;
  /** Of a number that has no exponent, the digits before its point. Otherwise zero. */
  wholeDigits = 0;
  private view = viewOf(this.data);
  private end = 0;
  private depth = 0;
  private readonly options: JsonOptions;

  constructor(options: JsonOptions) {
    this.options = options;
  }

  reset(data: Buffer, start: number, end: number): void {
    if (data !== this.data) this.view = viewOf(data);
    this.data = data;
    this.position = start;
    this.end = end;
    this.depth = 0;
  }

  atEnd(): boolean {
    return this.peek() === END;
  }

  /** Whether an object or an array comes next. */
  atContainer(): boolean {
    return this.peek() === OPEN_OBJECT || this.peek() === OPEN_ARRAY;
  }

  /** What the next value is, if it is one at all. */
  kind(): JsonKind {
    const byte = this.peek();
    if (byte === QUOTE || (byte === APOSTROPHE && this.options.allowSingleQuotes)) return 'string';
    if (byte === OPEN_OBJECT) return 'object';
    if (byte === OPEN_ARRAY) return 'array';
    if (byte === LOWER_T || byte === LOWER_F) return 'boolean';
    return byte === LOWER_N ? 'null' : 'number';
  }

  /** Steps into an object or an array, and says whether it has a first member. */
  enter(): boolean {
    const close = this.data[this.position++] === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
    if (++this.depth > MAX_DEPTH) throw new JsonSyntaxError(overLimitText(JSON_NESTING));
    if (this.peek() !== close) return true;
    this.position++;
    this.depth--;
    return false;
  }

  nextField(): boolean {
    return this.next(CLOSE_OBJECT);
  }

  nextElement(): boolean {
    return this.next(CLOSE_ARRAY);
  }

  /** Steps over the `length` bytes of `text`, if they come next. */
  skipIfNext(text: DataView, length: number): boolean {
    this.peek();
    const isNext = this.position + length <= this.end && sameBytes(this.view, this.position, text, 0, length);
    if (isNext) this.position += length;
    return isNext;
  }

  /** Scans a field's name and the colon after it. */
  scanName(): void {
    if (this.kind() === 'string') this.scanString();
    else this.scanBareName();
    if (this.peek() !== COLON) throw new JsonSyntaxError();
    this.position++;
  }

  scanString(): void {
    const { data, end } = this;
    const quote = data[this.position];
    let at = this.position + 1;
    this.start = at;
    this.hasEscape = false;
    if (quote === QUOTE) at = afterOrdinaryBytes(this.view, at, end);
    for (; at < end && data[at] !== quote; at++) {
      if (data[at] === BACKSLASH) {
        this.hasEscape = true;
        at++;
      } else if (data[at] < SPACE && !this.options.allowUnquotedControlChars) throw new JsonSyntaxError();
    }
    if (at >= end) throw new JsonSyntaxError();
    this.stop = at;
    this.position = at + 1;
  }

  scanNumber(): void {
    const { data } = this;
    this.start = this.position;
    this.hasEscape = false;
    const first = this.position + (data[this.position] === MINUS ? 1 : 0);
    const whole = this.digitsEnd(first);
    let at = whole;
    this.wholeDigits = whole - first;
    if (whole === first) {
      const word = this.options.allowNonNumericNumbers && NUMBER_WORDS.find((each) => this.comesNext(each));
      if (!word) throw new JsonSyntaxError();
      at = this.position + word.length;
    } else {
      if (data[first] === ZERO && whole > first + 1 && !this.options.allowNumericLeadingZeros)
        throw new JsonSyntaxError();
      if (data[at] === POINT) at = this.someDigits(at + 1);
      if ((data[at] | SPACE) === LOWER_E) {
        at = this.someDigits(at + (data[at + 1] === PLUS || data[at + 1] === MINUS ? 2 : 1));
        this.wholeDigits = 0;
      }
    }
    this.isInteger = at === whole;
    this.stop = at;
    this.position = at;
  }

  /** Reads `true`, `false` or `null`. */
  readWord(): boolean | null {
    const first = this.data[this.position];
    const word = first === LOWER_T ? 'true' : first === LOWER_F ? 'false' : 'null';
    if (!this.comesNext(word)) throw new JsonSyntaxError();
    this.position += word.length;
    return first === LOWER_N ? null : first === LOWER_T;
  }

  /** The string, name or number that was scanned last. */
  text(): string {
    const text = decodeUtf8(this.data, this.start, this.stop);
    if (!this.hasEscape) return text;
    const unescaped = text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) => {
      if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
      const isLiteral =
        this.options.allowBackslashEscapingAnyCharacter || (code === "'" && this.options.allowSingleQuotes);
      const char = ESCAPES.get(code) ?? (isLiteral ? code : undefined);
      if (char === undefined) throw new JsonSyntaxError();
      return char;
    });
    // Half of a surrogate pair has no UTF-8, and Java writes a question mark for it.
    return unescaped.replace(/\p{Surrogate}/gu, '?');
  }

  skipValue(): void {
    const kind = this.kind();
    if (kind === 'string') this.scanString();
    else if (kind === 'number') this.scanNumber();
    else if (kind === 'array') for (let more = this.enter(); more; more = this.nextElement()) this.skipValue();
    else if (kind !== 'object') this.readWord();
    else {
      for (let more = this.enter(); more; more = this.nextField()) {
        this.scanName();
        this.skipValue();
      }
    }
  }

  /** The next value as it is written. */
  readSource(): string {
    this.peek();
    const start = this.position;
    this.skipValue();
    return decodeUtf8(this.data, start, this.position);
  }

  private peek(): number {
    const byte = this.position < this.end ? this.data[this.position] : END;
    return byte > SPACE && byte !== SLASH ? byte : this.peekPastBlanks();
  }

  private peekPastBlanks(): number {
    const { data, end } = this;
    for (; this.position < end; this.position++) {
      const byte = data[this.position];
      if (byte === SLASH && this.options.allowComments) this.skipComment();
      else if (!isBlank(byte)) return byte;
    }
    return END;
  }

  /** Stops on the comment's last byte. */
  private skipComment(): void {
    const second = this.data[this.position + 1];
    const found = this.data.subarray(0, this.end).indexOf(second === STAR ? '*/' : '\n', this.position + 2);
    if (second === STAR ? found < 0 : second !== SLASH) throw new JsonSyntaxError();
    this.position = found < 0 ? this.end : found + (second === STAR ? 1 : 0);
  }

  private next(close: number): boolean {
    const byte = this.peek();
    this.position++;
    if (byte === COMMA) return true;
    if (byte !== close) throw new JsonSyntaxError();
    this.depth--;
    return false;
  }

  private scanBareName(): void {
    this.start = this.position;
    this.hasEscape = false;
    const isNameByte = (byte: number): boolean => /[\w$@#*+\x80-\xff-]/.test(String.fromCharCode(byte));
    while (this.position < this.end && isNameByte(this.data[this.position])) this.position++;
    this.stop = this.position;
    if (this.stop === this.start || !this.options.allowUnquotedFieldNames) throw new JsonSyntaxError();
  }

  private comesNext(word: string): boolean {
    for (let i = 0; i < word.length; i++) if (this.data[this.position + i] !== word.charCodeAt(i)) return false;
    return this.position + word.length <= this.end;
  }

  private digitsEnd(from: number): number {
    const { data, end } = this;
    let at = from;
    while (at < end && data[at] >= ZERO && data[at] <= NINE) at++;
    return at;
  }

  private someDigits(from: number): number {
    const at = this.digitsEnd(from);
    if (at === from) throw new JsonSyntaxError();
    return at;
  }
}
