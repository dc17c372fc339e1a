import { asBytes } from '../../columnar/gather.js';
import { bytesVector, expectLayout } from '../../columnar/vector.js';
import { caseWhen, literal } from '../../plan/expr-builders.js';
import { BINARY, INT, STRING } from '../../types/data-type.js';
import { defineFunction, macro, typeOfArgument, vectorized } from '../define.js';
import type { BoundCall, VectorKernel } from '../definition.js';
import { withDefaults } from '../display.js';
import { differingTypes } from '../errors.js';
import { exactly, optional } from '../parameters.js';
import { countCodePoints, skipCodePoints } from './utf8.js';

const TO_THE_END = 2 ** 31 - 1;
const TEXT_OR_BYTES = [STRING, exactly(BINARY)] as const;
const int = (value: number) => literal(value, INT);

const countBytes = (_: Uint8Array, start: number, end: number): number => end - start;
const skipBytes = (_: Uint8Array, start: number, end: number, count: number): number =>
  Math.min(start + Math.max(count, 0), end);

function substringKernel({ type }: BoundCall): VectorKernel {
  const [count, skip] = type.kind === 'binary' ? [countBytes, skipBytes] : [countCodePoints, skipCodePoints];
  return ([texts, ...numbers], { length }) => {
    const { data, starts, ends } = asBytes(texts);
    const [positions, sizes] = numbers.map((vector) => expectLayout(vector, 'int32').values);
    const newStarts = new Int32Array(length);
    const newEnds = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      const position = positions[row];
      const first = position < 0 ? count(data, starts[row], ends[row]) + position : Math.max(position - 1, 0);
      // What lies before the start of the text still counts towards the size.
      const size = (sizes ? sizes[row] : TO_THE_END) + Math.min(first, 0);
      newStarts[row] = skip(data, starts[row], ends[row], first);
      newEnds[row] = size >= ends[row] - newStarts[row] ? ends[row] : skip(data, newStarts[row], ends[row], size);
    }
    return bytesVector(data, newStarts, newEnds);
  };
}

export const substring = defineFunction({
  name: 'substring',
  aliases: ['substr'],
  usage: 'substring(text, position[, length])',
  doc: 'The characters, or bytes of a binary, from `position` on. It counts from 1, or from the end when negative.',
  examples: [
    { sql: "substring('firesteel', 5, 3)", result: 'ste' },
    { sql: "substr('añejo', -4)", result: 'ñejo' },
  ],
  display: withDefaults(2, String(TO_THE_END)),
  overloads: TEXT_OR_BYTES.map((type) =>
    vectorized({ args: [type, INT, optional(INT)], returns: typeOfArgument(0), bind: substringKernel }),
  ),
});

export const left = defineFunction({
  name: 'left',
  usage: 'left(text, count)',
  doc: 'The first `count` characters, or bytes of a binary.',
  examples: [{ sql: "left('firesteel', 4)", result: 'fire' }],
  overloads: TEXT_OR_BYTES.map((type) =>
    macro({ args: [type, INT], expand: ([text, count], site) => site.call('substring', text, int(1), count) }),
  ),
});

export const right = defineFunction({
  name: 'right',
  usage: 'right(text, count)',
  doc: 'The last `count` characters.',
  examples: [{ sql: "right('firesteel', 5)", result: 'steel' }],
  overloads: [
    macro({
      args: [STRING, INT],
      expand: ([text, count], { call }) =>
        caseWhen(
          [[call('<=', count, int(0)), call('substring', text, int(1), int(0))]],
          call('substring', text, call('-', int(0), count)),
        ),
    }),
  ],
});

export const overlay = defineFunction({
  name: 'overlay',
  usage: 'overlay(text, replacement, position[, length])',
  doc: 'Puts `replacement` in place of `length` characters from `position` on: by default, as many as it has itself.',
  examples: [{ sql: "overlay('firesteel' PLACING 'wood' FROM 5 FOR 5)", result: 'firewood' }],
  display: withDefaults(3, '-1'),
  coerce(site) {
    const texts = site.types.slice(0, 2);
    const has = (kind: string): boolean => texts.some((type) => type.kind === kind);
    if (has('binary') && has('string')) throw differingTypes(site, texts);
    return site.args;
  },
  overloads: TEXT_OR_BYTES.map((type) =>
    macro({
      args: [type, type, INT, optional(INT)],
      expand([text, replacement, position, size = int(-1)], { call }) {
        const replaced = caseWhen([[call('<', size, int(0)), call('length', replacement)]], size);
        const before = call('substring', text, int(1), call('-', position, int(1)));
        return call('concat', before, replacement, call('substring', text, call('+', position, replaced)));
      },
    }),
  ),
});
