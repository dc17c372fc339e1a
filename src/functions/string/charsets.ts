import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { asBuffer } from '../../columnar/bytes.js';
import { invalidParameter } from '../errors.js';

/** Both directions put a substitute in place of what they cannot convert. */
export interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
  canEncode(text: string): boolean;
  canDecode(bytes: Uint8Array): boolean;
}

const REPLACEMENT = '\ufffd';
const BYTE_ORDER_MARK = '\ufeff';
const always = (): boolean => true;

function singleByte(outside: RegExp): Charset {
  const latin1 = (bytes: Uint8Array): string => asBuffer(bytes).toString('latin1');
  return {
    encode: (text) => Buffer.from(text.replace(outside, '?'), 'latin1'),
    decode: (bytes) => latin1(bytes).replace(outside, REPLACEMENT),
    canEncode: (text) => text.search(outside) < 0,
    canDecode: (bytes) => latin1(bytes).search(outside) < 0,
  };
}

/** Units of two or four bytes. With the order `marked`, a byte order mark decides, and without one it is big-endian. */
function wide(size: 2 | 4, order: 'big' | 'little' | 'marked'): Charset {
  const read = (bytes: Uint8Array): string => {
    const buffer = asBuffer(bytes);
    const isLittle = order === 'little' || (order === 'marked' && bytes[0] === 0xff && bytes[1] === 0xfe);
    let text = '';
    for (let at = 0; at < bytes.length; at += size) {
      const unit =
        at + size > bytes.length ? Number.NaN : isLittle ? buffer.readUIntLE(at, size) : buffer.readUIntBE(at, size);
      // A lone surrogate marks what is malformed.
      text += unit <= 0x10ffff ? String.fromCodePoint(unit) : '\ud800';
    }
    return order === 'marked' && text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  };
  return {
    encode(text) {
      const units =
        size === 4 ? [...text] : (order === 'marked' && text !== '' ? BYTE_ORDER_MARK + text : text).split('');
      const bytes = Buffer.alloc(units.length * size);
      for (const [index, unit] of units.entries()) bytes.writeUIntBE(unit.codePointAt(0) ?? 0, index * size, size);
      return order === 'little' ? bytes.swap16() : bytes;
    },
    decode: (bytes) => read(bytes).replace(/\p{Surrogate}/gu, REPLACEMENT),
    canEncode: always,
    canDecode: (bytes) => !/\p{Surrogate}/u.test(read(bytes)),
  };
}

const CHARSETS = new Map<string, Charset>([
  ['us-ascii', singleByte(/\P{ASCII}/gu)],
  ['iso-8859-1', singleByte(/[\u0100-\u{10ffff}]/gu)],
  [
    'utf-8',
    {
      encode: (text) => Buffer.from(text),
      decode: (bytes) => asBuffer(bytes).toString(),
      canEncode: always,
      canDecode: isUtf8,
    },
  ],
  ['utf-16be', wide(2, 'big')],
  ['utf-16le', wide(2, 'little')],
  ['utf-16', wide(2, 'marked')],
  ['utf-32', wide(4, 'marked')],
]);

let iconv: typeof import('iconv-lite') | undefined;

/** A kernel cannot await, so the library is loaded with `require`. */
function otherCharset(name: string): Charset | undefined {
  const library: NonNullable<typeof iconv> = iconv ?? createRequire(import.meta.url)('iconv-lite');
  iconv = library;
  if (!library.encodingExists(name)) return undefined;
  const encode = (text: string): Buffer => library.encode(text, name);
  const decode = (bytes: Uint8Array): string => library.decode(asBuffer(bytes), name);
  return {
    encode,
    decode,
    canEncode: (text) => decode(encode(text)) === text,
    canDecode: (bytes) => !decode(bytes).includes(REPLACEMENT),
  };
}

export function charsetNamed(name: string, functionName: string, allowsOthers: boolean): Charset {
  const charset = CHARSETS.get(name.toLowerCase()) ?? (allowsOthers ? otherCharset(name) : undefined);
  if (charset) return charset;
  if (allowsOthers) throw invalidParameter(functionName, 'CHARSET', `there is no charset named '${name}'`);
  throw invalidParameter(
    functionName,
    'CHARSET',
    `the charset must be one of ${[...CHARSETS.keys()].join(', ')}, not '${name}'`,
  );
}
