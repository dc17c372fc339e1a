import { SparkError } from '../../common/errors.js';
import { caseWhen, literal } from '../../plan/expr-builders.js';
import { BOOLEAN, STRING, VOID } from '../../types/data-type.js';
import { defineFunction, macro, scalar } from '../define.js';
import { optional } from '../parameters.js';

function raise(message: string | null): never {
  const errorMessage = message ?? 'null';
  throw new SparkError('USER_RAISED_EXCEPTION', errorMessage, { parameters: { errorMessage } });
}

const NOTHING = literal(null, VOID);
const DEFAULT_MESSAGE = literal('The condition of assert_true is not true.', STRING);

export const raiseError = defineFunction({
  name: 'raise_error',
  usage: 'raise_error(message)',
  doc: 'Fails the query with `message`.',
  examples: [{ sql: "if(1 < 2, 'fine', raise_error('broken'))", result: 'fine' }],
  volatile: true,
  overloads: [scalar({ args: [STRING], returns: VOID, nulls: 'accept', nullable: true, kernel: raise })],
});

export const assertTrue = defineFunction({
  name: 'assert_true',
  usage: 'assert_true(condition[, message])',
  doc: 'NULL when `condition` is true, and otherwise fails the query.',
  examples: [{ sql: "assert_true(2 > 1, 'broken')", result: 'NULL' }],
  display: ([condition, message = `'${condition}' is not true!`]) => `assert_true(${condition}, ${message})`,
  overloads: [
    macro({
      args: [BOOLEAN, optional(STRING)],
      expand: ([condition, message = DEFAULT_MESSAGE], site) =>
        caseWhen([[condition, NOTHING]], site.call('raise_error', message)),
    }),
  ],
});
