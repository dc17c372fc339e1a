import { isAscii } from 'node:buffer';
import { asBytes } from '../../columnar/gather.js';
import { type BytesVector, int32Vector } from '../../columnar/vector.js';
import { scratchInt32 } from '../../memory/scratch.js';
import { BINARY, INT, STRING } from '../../types/data-type.js';
import { defineFunction, vectorized } from '../define.js';
import type { Overload, VectorKernel } from '../definition.js';
import { exactly, type Parameter } from '../parameters.js';
import { countCodePoints } from './utf8.js';

/** One native pass over this many bytes costs less than counting the characters of one string. */
const CHECKED_BYTES_PER_ROW = 256;

function byteLengths({ starts, ends, length }: BytesVector, factor: number): Int32Array {
  const out = scratchInt32(length);
  for (let row = 0; row < length; row++) out[row] = (ends[row] - starts[row]) * factor;
  return out;
}

function characterCounts(texts: BytesVector): Int32Array {
  const { data, starts, ends, length } = texts;
  if (data.length <= length * CHECKED_BYTES_PER_ROW && isAscii(data)) return byteLengths(texts, 1);
  const out = scratchInt32(length);
  for (let row = 0; row < length; row++) out[row] = countCodePoints(data, starts[row], ends[row]);
  return out;
}

function measuring(type: Parameter, measure: (texts: BytesVector) => Int32Array): Overload {
  const kernel: VectorKernel = ([texts]) => int32Vector(measure(asBytes(texts)));
  return vectorized({ args: [type], returns: INT, bind: () => kernel });
}

const inBytes = (factor: number): Overload[] =>
  [STRING, exactly(BINARY)].map((type) => measuring(type, (texts) => byteLengths(texts, factor)));

export const length = defineFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  usage: 'length(text)',
  doc: 'The number of characters in a string, or of bytes in a binary.',
  examples: [{ sql: "length('añejo')", result: '5' }],
  overloads: [measuring(STRING, characterCounts), measuring(exactly(BINARY), (texts) => byteLengths(texts, 1))],
});

export const octetLength = defineFunction({
  name: 'octet_length',
  usage: 'octet_length(text)',
  doc: 'The number of bytes in a binary, or in a string as UTF-8.',
  examples: [{ sql: "octet_length('añejo')", result: '6' }],
  overloads: inBytes(1),
});

export const bitLength = defineFunction({
  name: 'bit_length',
  usage: 'bit_length(text)',
  doc: 'The number of bits in a binary, or in a string as UTF-8.',
  examples: [{ sql: "bit_length('añejo')", result: '48' }],
  overloads: inBytes(8),
});
