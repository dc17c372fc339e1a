import { asBytes } from '../../columnar/gather.js';
import { int32Vector } from '../../columnar/vector.js';
import { BINARY, BOOLEAN, STRING } from '../../types/data-type.js';
import { defineFunction, vectorized } from '../define.js';
import type { BoundCall, Overload, VectorKernel } from '../definition.js';
import { exactly } from '../parameters.js';
import { hasBytesAt, Needle } from './needle.js';
import { toUtf8 } from './utf8.js';

/** Tries the second argument at each position that `side` allows within the first. */
function occursAt(side: 'start' | 'end' | 'anywhere'): VectorKernel {
  return (args, { length }) => {
    const [whole, part] = args.map(asBytes);
    const out = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      const earliest = whole.starts[row];
      const latest = whole.ends[row] - (part.ends[row] - part.starts[row]);
      if (latest < earliest) continue;
      const last = side === 'start' ? earliest : latest;
      for (let at = side === 'end' ? latest : earliest; at <= last && out[row] === 0; at++) {
        if (hasBytesAt(whole.data, at, part.data, part.starts[row], part.ends[row])) out[row] = 1;
      }
    }
    return int32Vector(out);
  };
}

function containsKernel(call: BoundCall): VectorKernel {
  const fixed = call.constant(1);
  if (typeof fixed !== 'string') return occursAt('anywhere');
  const needle = new Needle(toUtf8(fixed));
  return ([texts], { length }) => {
    const { data, starts, ends } = asBytes(texts);
    const out = new Int32Array(length);
    for (let row = 0; row < length; row++) out[row] = needle.endOfFirst(data, starts[row], ends[row]) >= 0 ? 1 : 0;
    return int32Vector(out);
  };
}

function onTextOrBytes(bind: (call: BoundCall) => VectorKernel): Overload[] {
  return [STRING, exactly(BINARY)].map((type) => vectorized({ args: [type, type], returns: BOOLEAN, bind }));
}

export const startsWith = defineFunction({
  name: 'startswith',
  usage: 'startswith(text, prefix)',
  doc: 'Whether a string or binary begins with `prefix`.',
  examples: [{ sql: "startswith('firesteel', 'fire')", result: 'true' }],
  overloads: onTextOrBytes(() => occursAt('start')),
});

export const endsWith = defineFunction({
  name: 'endswith',
  usage: 'endswith(text, suffix)',
  doc: 'Whether a string or binary ends with `suffix`.',
  examples: [{ sql: "endswith('firesteel', 'fire')", result: 'false' }],
  overloads: onTextOrBytes(() => occursAt('end')),
});

export const contains = defineFunction({
  name: 'contains',
  usage: 'contains(text, part)',
  doc: 'Whether `part` occurs in a string or binary.',
  examples: [{ sql: "contains('firesteel', 'rest')", result: 'true' }],
  overloads: onTextOrBytes(containsKernel),
});
