// Whole numbers in other bases.
import { BIGINT, BINARY, INT, STRING } from '../../types/data-type.js';
import { formatHex } from '../../types/printing/binary.js';
import { defineFunction, macro, scalar } from '../define.js';
import { arithmeticOverflow } from '../errors.js';

const ALL_ONES = 2n ** 64n - 1n;

export const bin = defineFunction({
  name: 'bin',
  usage: 'bin(number)',
  doc: "A BIGINT in binary digits, as two's complement.",
  examples: [{ sql: 'bin(10)', result: '1010' }],
  overloads: [scalar({ args: [BIGINT], returns: STRING, kernel: (number) => BigInt.asUintN(64, number).toString(2) })],
});

export const hex = defineFunction({
  name: 'hex',
  usage: 'hex(value)',
  doc: 'A BIGINT, or the bytes of a string or a binary value, in hexadecimal digits.',
  examples: [
    { sql: 'hex(255)', result: 'FF' },
    { sql: "hex('é')", result: 'C3A9' },
  ],
  overloads: [
    scalar({
      args: [BIGINT],
      returns: STRING,
      kernel: (number) => BigInt.asUintN(64, number).toString(16).toUpperCase(),
    }),
    scalar({ args: [BINARY], returns: STRING, kernel: formatHex }),
    macro({ args: [STRING], expand: ([text], site) => site.call('hex', site.cast(text, BINARY)) }),
  ],
});

/** An odd count of digits has a zero put in front. */
export function parseHex(digits: string): Uint8Array | null {
  return /^[\da-f]*$/i.test(digits) ? Buffer.from(digits.length % 2 ? `0${digits}` : digits, 'hex') : null;
}

export const unhex = defineFunction({
  name: 'unhex',
  usage: 'unhex(digits)',
  doc: 'The bytes that hexadecimal digits spell, or NULL if any character is not one.',
  examples: [{ sql: "unhex('4869')", result: 'Hi' }],
  overloads: [scalar({ args: [STRING], returns: BINARY, nullable: true, kernel: parseHex })],
});

/** Reads as many digits as are valid. Undefined past 64 bits. */
function readUnsigned(digits: string, base: number): bigint | undefined {
  let value = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > ALL_ONES) return undefined;
  }
  return value;
}

function convertBase(input: string, fromBase: number, toBase: number, ansi: boolean): string | null {
  const text = input.replace(/^ +| +$/g, '');
  if (text === '' || [fromBase, Math.abs(toBase)].some((base) => base < 2 || base > 36)) return null;
  const hasMinus = text.startsWith('-');
  const bits =
    readUnsigned(hasMinus ? text.slice(1) : text, fromBase) ?? (ansi ? arithmeticOverflow(BIGINT) : ALL_ONES);
  const hasTopBit = BigInt.asIntN(64, bits) < 0n;
  const write = (value: bigint): string => BigInt.asUintN(64, value).toString(Math.abs(toBase)).toUpperCase();
  if (toBase < 0) return (hasMinus || hasTopBit ? '-' : '') + write(hasTopBit ? -bits : bits);
  if (!hasMinus) return write(bits);
  return write(hasTopBit ? ALL_ONES : -bits);
}

export const conv = defineFunction({
  name: 'conv',
  usage: 'conv(num, from_base, to_base)',
  doc: 'A 64-bit number written in another base from 2 to 36. The result is unsigned, unless `to_base` is negative.',
  examples: [{ sql: "conv('zz', 36, 10)", result: '1295' }],
  overloads: [
    scalar({
      args: [STRING, INT, INT],
      returns: STRING,
      nullable: true,
      bind:
        ({ ansi }) =>
        (text, fromBase, toBase) =>
          convertBase(text, fromBase, toBase, ansi),
    }),
  ],
});
