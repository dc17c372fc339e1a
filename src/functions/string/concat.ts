import { BytesBuilder } from '../../columnar/builder.js';
import { asBytes } from '../../columnar/gather.js';
import { CONCAT_BINARY_AS_STRING, ELT_OUTPUT_AS_STRING } from '../../common/config/functions.js';
import type { Setting } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { arrayType, BINARY, INT, isNested, STRING } from '../../types/data-type.js';
import { unify } from '../coercion.js';
import { defineFunction, scalar, typeOfArgument, vectorized } from '../define.js';
import type { CallSite, VectorKernel } from '../definition.js';
import { ANY_ARRAY, exactly, type Family, toFamily } from '../parameters.js';

const joinBytes: VectorKernel = (args, { length }) => {
  const parts = args.map(asBytes);
  const builder = new BytesBuilder(length);
  for (let row = 0; row < length; row++) {
    for (const { data, starts, ends } of parts) builder.write(data, starts[row], ends[row]);
    builder.endRow();
  }
  return builder.finish();
};

/** Binaries stay binary only when there is nothing else among them. */
function asTextUnlessAllBinary(site: CallSite, args: readonly Expr[], always: Setting<boolean>): readonly Expr[] {
  if (!always.get(site.settings) && args.every(({ type }) => type.kind === 'binary')) return args;
  return args.map((arg) => (isNested(arg.type) ? arg : site.cast(arg, STRING)));
}

export const concat = defineFunction({
  name: 'concat',
  usage: 'concat(value, ...)',
  doc: 'Joins strings, binaries or arrays end to end. Also written `a || b`.',
  examples: [
    { sql: "concat('fire', 'steel', 1)", result: 'firesteel1' },
    { sql: 'concat(array(1), array(2, 3))', result: '[1,2,3]' },
  ],
  coerce: (site) =>
    site.types.length > 0 && site.types.every((type) => type.kind === 'array')
      ? unify(site)
      : asTextUnlessAllBinary(site, site.args, CONCAT_BINARY_AS_STRING),
  overloads: [
    vectorized({ args: [], rest: STRING, returns: STRING, bind: () => joinBytes }),
    vectorized({ args: [], rest: exactly(BINARY), returns: BINARY, bind: () => joinBytes }),
    scalar({
      args: [ANY_ARRAY],
      rest: ANY_ARRAY,
      returns: ({ types }) => types.find((type) => type.kind === 'array' && type.containsNull) ?? types[0],
      kernel: (...arrays) => arrays.flat(),
    }),
  ],
});

const TEXT_OR_TEXTS: Family<string | readonly (string | null)[]> = {
  name: 'STRING or ARRAY<STRING>',
  admit: (type, ansi) => toFamily(type.kind === 'array' ? arrayType(STRING) : STRING).admit(type, ansi),
};

export const concatWs = defineFunction({
  name: 'concat_ws',
  usage: 'concat_ws(separator, text, ...)',
  doc: 'Joins strings, and the elements of arrays of strings, with `separator` between them. It skips NULLs.',
  examples: [{ sql: "concat_ws('-', 'a', NULL, array('b', 'c'))", result: 'a-b-c' }],
  overloads: [
    scalar({
      args: [STRING],
      rest: TEXT_OR_TEXTS,
      returns: STRING,
      nulls: 'accept',
      nullable: ({ args }) => args[0].nullable,
      kernel: (separator, ...parts) =>
        separator === null
          ? null
          : parts
              .flat()
              .filter((part) => part !== null)
              .join(separator),
    }),
  ],
});

export const elt = defineFunction({
  name: 'elt',
  usage: 'elt(n, text, ...)',
  doc: 'The `n`th of the later arguments, counting from 1.',
  examples: [{ sql: "elt(2, 'flint', 'steel')", result: 'steel' }],
  coerce: (site) => [site.args[0], ...asTextUnlessAllBinary(site, site.args.slice(1), ELT_OUTPUT_AS_STRING)],
  overloads: [STRING, exactly(BINARY)].map((type) =>
    scalar({
      args: [INT, type],
      rest: type,
      returns: typeOfArgument(1),
      nulls: 'accept',
      nullable: true,
      bind:
        ({ ansi }) =>
        (n, ...choices) => {
          if (n === null) return null;
          if (n >= 1 && n <= choices.length) return choices[n - 1];
          if (!ansi) return null;
          throw new SparkError('INVALID_ARRAY_INDEX', `There is no choice ${n} among ${choices.length}.`);
        },
    }),
  ),
});
