import { asBytes } from '../../columnar/gather.js';
import { bytesVector } from '../../columnar/vector.js';
import { STRING } from '../../types/data-type.js';
import { defineFunction, macro, scalar, vectorized } from '../define.js';
import type { FunctionDefinition, VectorKernel } from '../definition.js';
import { optional } from '../parameters.js';

type Side = 'BOTH' | 'LEADING' | 'TRAILING';

function trimmed(text: string, unwanted: string, side: Side): string {
  const characters = [...text];
  const isKept = (character: string): boolean => !unwanted.includes(character);
  const start = side === 'TRAILING' ? 0 : characters.findIndex(isKept);
  const end = side === 'LEADING' ? characters.length : characters.findLastIndex(isKept) + 1;
  return start < 0 ? '' : characters.slice(start, end).join('');
}

const SPACE = 0x20;

function withoutSpaces(side: Side): VectorKernel {
  return ([texts], { length }) => {
    const { data, ...ranges } = asBytes(texts);
    const [starts, ends] = [ranges.starts.slice(), ranges.ends.slice()];
    for (let row = 0; row < length; row++) {
      if (side !== 'TRAILING') while (starts[row] < ends[row] && data[starts[row]] === SPACE) starts[row]++;
      if (side !== 'LEADING') while (starts[row] < ends[row] && data[ends[row] - 1] === SPACE) ends[row]--;
    }
    return bytesVector(data, starts, ends);
  };
}

function trimming(side: Side): Pick<FunctionDefinition, 'display' | 'overloads'> {
  return {
    display: ([first, second], { name }) =>
      second === undefined ? `${name}(${first})` : `TRIM(${side} ${first} FROM ${second})`,
    overloads: [
      vectorized({ args: [STRING], returns: STRING, bind: () => withoutSpaces(side) }),
      scalar({ args: [STRING, STRING], returns: STRING, kernel: (unwanted, text) => trimmed(text, unwanted, side) }),
    ],
  };
}

export const trim = defineFunction({
  name: 'trim',
  usage: 'trim([characters, ]text)',
  doc: 'Drops spaces, or any of `characters`, from both ends.',
  examples: [{ sql: "trim(BOTH '*-' FROM '*-a-b-')", result: 'a-b' }],
  ...trimming('BOTH'),
});

export const ltrim = defineFunction({
  name: 'ltrim',
  usage: 'ltrim([characters, ]text)',
  doc: 'Drops spaces, or any of `characters`, from the start.',
  examples: [{ sql: "ltrim('  a b')", result: 'a b' }],
  ...trimming('LEADING'),
});

export const rtrim = defineFunction({
  name: 'rtrim',
  usage: 'rtrim([characters, ]text)',
  doc: 'Drops spaces, or any of `characters`, from the end.',
  examples: [{ sql: "rtrim('0', '1.500')", result: '1.5' }],
  ...trimming('TRAILING'),
});

export const btrim = defineFunction({
  name: 'btrim',
  usage: 'btrim(text[, characters])',
  doc: '`trim`, with the characters last.',
  examples: [{ sql: "btrim('0150', '0')", result: '15' }],
  overloads: [
    macro({ args: [STRING, optional(STRING)], expand: (args, site) => site.call('trim', ...args.toReversed()) }),
  ],
});
