import { BINARY, STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** The bits of `digits`, cut into digits of another size. The last may be short, and is then filled with zeros. */
function regroup(digits: Iterable<number>, from: number, to: number): { whole: number[]; last?: number } {
  const whole: number[] = [];
  let [pending, bits] = [0, 0];
  for (const digit of digits) {
    pending = (pending << from) | digit;
    for (bits += from; bits >= to; pending &= (1 << bits) - 1) {
      bits -= to;
      whole.push(pending >> bits);
    }
  }
  return { whole, last: bits > 0 ? pending << (to - bits) : undefined };
}

function encode(bytes: Uint8Array): string {
  const { whole, last } = regroup(bytes, 8, 5);
  const text = (last === undefined ? whole : [...whole, last]).map((digit) => ALPHABET[digit]).join('');
  return text.padEnd(Math.ceil(text.length / 8) * 8, '=');
}

function decode(text: string): Uint8Array {
  const letters = text.split('=')[0].match(/[a-z2-7]/gi) ?? [];
  const digits = letters.map((letter) => ALPHABET.indexOf(letter.toUpperCase()));
  return Uint8Array.from(regroup(digits, 5, 8).whole);
}

export const toBase32 = defineFunction({
  name: 'to_base32',
  usage: 'to_base32(bytes)',
  doc: 'The bytes in Base32, with padding.',
  examples: [{ sql: "to_base32('foob')", result: 'MZXW6YQ=' }],
  overloads: [scalar({ args: [BINARY], returns: STRING, kernel: encode })],
});

export const fromBase32 = defineFunction({
  name: 'from_base32',
  usage: 'from_base32(text)',
  doc: 'The bytes that Base32 text stands for. Characters outside its alphabet are skipped.',
  examples: [{ sql: "from_base32('MZXW6YQ=')", result: 'foob' }],
  overloads: [scalar({ args: [STRING], returns: BINARY, kernel: decode })],
});
