import { asBytes } from '../../columnar/gather.js';
import { int32Vector } from '../../columnar/vector.js';
import { BINARY, INT, STRING } from '../../types/data-type.js';
import { defineFunction, vectorized } from '../define.js';
import type { Overload, VectorKernel } from '../definition.js';
import { exactly, type Parameter } from '../parameters.js';
import { countCodePoints } from './utf8.js';

function measuring(type: Parameter, measure: (data: Uint8Array, start: number, end: number) => number): Overload {
  const kernel: VectorKernel = ([texts], { length }) => {
    const { data, starts, ends } = asBytes(texts);
    const out = new Int32Array(length);
    for (let row = 0; row < length; row++) out[row] = measure(data, starts[row], ends[row]);
    return int32Vector(out);
  };
  return vectorized({ args: [type], returns: INT, bind: () => kernel });
}

const inBytes = (factor: number): Overload[] =>
  [STRING, exactly(BINARY)].map((type) => measuring(type, (_, start, end) => (end - start) * factor));

export const length = defineFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  usage: 'length(text)',
  doc: 'The number of characters in a string, or of bytes in a binary.',
  examples: [{ sql: "length('añejo')", result: '5' }],
  overloads: [measuring(STRING, countCodePoints), measuring(exactly(BINARY), (_, start, end) => end - start)],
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
