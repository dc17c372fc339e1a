// The checks that values pass on their way into and out of a table.
import { SparkError } from '../../common/errors.js';
import { STRING, VOID } from '../../types/data-type.js';
import { boundsFitter } from '../../types/string-bounds.js';
import { defineFunction, scalar } from '../define.js';
import { ANY } from '../parameters.js';

function fitting(name: string, use: 'read' | 'write', doc: string): ReturnType<typeof defineFunction> {
  return defineFunction({
    name,
    usage: `${name}(value, declaredTypeJson)`,
    doc,
    examples: [],
    internal: true,
    overloads: [
      scalar({
        args: [ANY, STRING],
        returns: ({ types }) => types[0],
        bind: (call) => boundsFitter(JSON.parse(String(call.constant(1))), use),
      }),
    ],
  });
}

export const padChars = fitting('pad_chars', 'read', 'Pads each CHAR in a value that is read from a table.');
export const fitStrings = fitting('fit_strings', 'write', 'Checks and pads each CHAR and VARCHAR in a value to store.');

export const insertOverflow = defineFunction({
  name: 'insert_overflow',
  usage: 'insert_overflow(reason)',
  doc: 'Fails an INSERT of a number that its column cannot hold.',
  examples: [],
  internal: true,
  volatile: true,
  overloads: [
    scalar({
      args: [STRING],
      returns: VOID,
      nullable: true,
      kernel(reason) {
        throw new SparkError('CAST_OVERFLOW_IN_TABLE_INSERT', reason);
      },
    }),
  ],
});
