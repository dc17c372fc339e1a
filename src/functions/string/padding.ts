import { constants } from 'node:buffer';
import { SparkError } from '../../common/errors.js';
import { BINARY, INT, STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';
import type { FunctionDefinition } from '../definition.js';
import { withDefaults } from '../display.js';
import { exactly, optional } from '../parameters.js';

function checkedLength(length: number): number {
  if (length <= constants.MAX_STRING_LENGTH) return Math.max(length, 0);
  throw new SparkError('EXCEED_LIMIT_LENGTH', `A string cannot have ${length} characters.`);
}

const repeated = (text: string, count: number): string =>
  checkedLength(text.length * count) === 0 ? '' : text.repeat(count);

function padded<T>(items: readonly T[], length: number, pad: readonly T[], atStart: boolean): T[] {
  const kept = items.slice(0, checkedLength(length));
  const filler = Array.from(
    { length: pad.length === 0 ? 0 : length - kept.length },
    (_, index) => pad[index % pad.length],
  );
  return atStart ? filler.concat(kept) : kept.concat(filler);
}

function padding(atStart: boolean): Pick<FunctionDefinition, 'display' | 'overloads'> {
  return {
    display: (args, site) => withDefaults(2, site.types[0].kind === 'binary' ? "X'00'" : ' ')(args, site),
    overloads: [
      scalar({
        args: [STRING, INT, optional(STRING)],
        returns: STRING,
        kernel: (text, length, pad = ' ') => padded([...text], length, [...pad], atStart).join(''),
      }),
      scalar({
        args: [exactly(BINARY), INT, optional(exactly(BINARY))],
        returns: BINARY,
        kernel: (bytes, length, pad) => Uint8Array.from(padded([...bytes], length, [...(pad ?? [0])], atStart)),
      }),
    ],
  };
}

export const lpad = defineFunction({
  name: 'lpad',
  usage: 'lpad(text, length[, pad])',
  doc: 'Fills a string or binary on the left up to `length`, or cuts it to that length.',
  examples: [{ sql: "lpad('7', 4, 'ab')", result: 'aba7' }],
  ...padding(true),
});

export const rpad = defineFunction({
  name: 'rpad',
  usage: 'rpad(text, length[, pad])',
  doc: 'Fills a string or binary on the right up to `length`, or cuts it to that length.',
  examples: [{ sql: "rpad('7', 4, 'ab')", result: '7aba' }],
  ...padding(false),
});

export const repeat = defineFunction({
  name: 'repeat',
  usage: 'repeat(text, count)',
  doc: 'Joins `count` copies of `text`. A count below one gives the empty string.',
  examples: [{ sql: "repeat('ab', 3)", result: 'ababab' }],
  overloads: [scalar({ args: [STRING, INT], returns: STRING, kernel: repeated })],
});

export const space = defineFunction({
  name: 'space',
  usage: 'space(count)',
  doc: 'A string of `count` spaces.',
  examples: [{ sql: "'a' || space(2) || 'b'", result: 'a  b' }],
  overloads: [scalar({ args: [INT], returns: STRING, kernel: (count) => repeated(' ', count) })],
});
