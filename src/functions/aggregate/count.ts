import { LEGACY_PARAMETERLESS_COUNT } from '../../common/config/functions.js';
import { literal } from '../../plan/expr-builders.js';
import { BIGINT, VOID } from '../../types/data-type.js';
import { aggregate, defineFunction, macro } from '../define.js';
import { wrongArgumentCount } from '../errors.js';
import { ANY } from '../parameters.js';
import { Counter } from './counter.js';

export const count = defineFunction({
  name: 'count',
  usage: 'count(value, ...)',
  doc: 'The number of rows in which no argument is NULL. `count(*)` counts every row.',
  examples: [
    { sql: 'SELECT count(x), count(*), count(DISTINCT x) FROM VALUES (1), (1), (NULL) t(x)', result: '2\t3\t1' },
  ],
  overloads: [
    aggregate({ args: [ANY], rest: ANY, returns: BIGINT, nullable: false, bind: () => new Counter() }),
    macro({
      args: [],
      expand(_, site) {
        if (!LEGACY_PARAMETERLESS_COUNT.get(site.settings)) throw wrongArgumentCount(site, 'at least 1');
        return site.call('count', literal(null, VOID));
      },
    }),
  ],
});
