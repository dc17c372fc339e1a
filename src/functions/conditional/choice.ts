import { caseWhen, coalesce as firstPresent } from '../../plan/expr-builders.js';
import { BOOLEAN } from '../../types/data-type.js';
import { unify } from '../coercion.js';
import { defineFunction, macro } from '../define.js';
import { ANY, exactly } from '../parameters.js';

export const coalesce = defineFunction({
  name: 'coalesce',
  usage: 'coalesce(value, ...)',
  doc: 'The first argument that is not NULL. Later ones are not evaluated.',
  examples: [{ sql: 'coalesce(NULL, 1, 1 / 0)', result: '1.0' }],
  coerce: (site) => unify(site),
  overloads: [macro({ args: [ANY], rest: ANY, expand: firstPresent })],
});

export const ifThenElse = defineFunction({
  name: 'if',
  usage: 'if(condition, a, b)',
  doc: '`a` when `condition` is true, and `b` when it is false or NULL.',
  examples: [{ sql: "if(1 < 2, 'yes', 'no')", result: 'yes' }],
  coerce: (site) => [site.args[0], ...unify(site, site.args.slice(1))],
  display: (args) => `(IF(${args.join(', ')}))`,
  overloads: [
    macro({ args: [exactly(BOOLEAN), ANY, ANY], expand: ([condition, a, b]) => caseWhen([[condition, a]], b) }),
  ],
});
