import { asBytes } from '../../../columnar/gather.js';
import { unionNulls } from '../../../columnar/nulls.js';
import { valueReader } from '../../../columnar/reader.js';
import { int32Vector } from '../../../columnar/vector.js';
import { SparkError } from '../../../common/errors.js';
import type { Expr } from '../../../plan/expr.js';
import { and, or } from '../../../plan/expr-builders.js';
import { BOOLEAN, STRING } from '../../../types/data-type.js';
import { defineFunction, macro, vectorized } from '../../define.js';
import type { BoundCall, CallSite, FunctionDefinition, VectorKernel } from '../../definition.js';
import { optional } from '../../parameters.js';
import { rememberingLast } from '../../remember.js';
import { LikePattern } from './like-pattern.js';

function checkEscape(site: CallSite): readonly Expr[] {
  const written = site.args.at(2);
  if (!written || (written.kind === 'Literal' && typeof written.value === 'string' && written.value.length === 1))
    return site.args;
  throw new SparkError('INVALID_ESCAPE_CHAR', 'The escape must be a string literal of one character.');
}

function likeKernel(call: BoundCall): VectorKernel {
  const escapeCharacter = String(call.constant(2) ?? '\\');
  const compile = rememberingLast((pattern) => new LikePattern(pattern, escapeCharacter));
  const fixed = call.constant(1);
  const fixedPattern = typeof fixed === 'string' ? compile(fixed) : undefined;
  return ([texts, patterns], { length }) => {
    const strings = asBytes(texts);
    if (fixedPattern) return int32Vector(fixedPattern.matchAll(strings));
    const { data, starts, ends } = strings;
    const out = new Int32Array(length);
    const patternAt = valueReader(patterns, STRING);
    const nulls = unionNulls(texts.nulls, patterns.nulls);
    for (let row = 0; row < length; row++) {
      if (!nulls?.[row] && compile(String(patternAt(row))).matches(data, starts[row], ends[row])) out[row] = 1;
    }
    return int32Vector(out);
  };
}

export const like = defineFunction({
  name: 'like',
  usage: 'text LIKE pattern [ESCAPE character]',
  doc: 'Whether all of `text` matches `pattern`, in which `_` is any one character and `%` any run of them.',
  examples: [{ sql: "'firesteel' LIKE 'f_re%l'", result: 'true' }],
  coerce: checkEscape,
  display: ([text, pattern, character = '\\']) =>
    `${text} LIKE ${pattern}${character === '\\' ? '' : ` ESCAPE '${character}'`}`,
  overloads: [vectorized({ args: [STRING, STRING, optional(STRING)], returns: BOOLEAN, bind: likeKernel })],
});

export const ilike = defineFunction({
  name: 'ilike',
  usage: 'text ILIKE pattern [ESCAPE character]',
  doc: 'LIKE, ignoring case.',
  examples: [{ sql: "'Flint' ILIKE 'fL%'", result: 'true' }],
  display: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  overloads: [
    macro({
      args: [STRING, STRING, optional(STRING)],
      expand: ([text, pattern, ...rest], site) =>
        site.call('like', site.call('lower', text), site.call('lower', pattern), ...rest),
    }),
  ],
});

function quantified(quantifier: 'ANY' | 'ALL', negated: boolean, result: string): FunctionDefinition {
  const operator = `${negated ? 'NOT ' : ''}LIKE ${quantifier}`;
  const name = operator.replaceAll(' ', '').toLowerCase();
  const expand = ([text, ...patterns]: readonly Expr[], site: CallSite): Expr => {
    const tests = patterns.map((pattern) => site.call('like', text, pattern));
    return (quantifier === 'ANY' ? or : and)(negated ? tests.map((test) => site.call('not', test)) : tests);
  };
  return defineFunction({
    name,
    internal: true,
    usage: `text ${operator} (pattern, ...)`,
    doc: `Whether \`text\` ${negated ? 'fails to match' : 'matches'} ${quantifier === 'ANY' ? 'some' : 'every'} pattern.`,
    examples: [{ sql: `'flint' ${operator} ('f%', 's%')`, result }],
    display: ([text]) => `${name}(${text})`,
    overloads: [macro({ args: [STRING, STRING], rest: STRING, expand })],
  });
}

export const likeAny = quantified('ANY', false, 'true');
export const likeAll = quantified('ALL', false, 'false');
export const notLikeAny = quantified('ANY', true, 'true');
export const notLikeAll = quantified('ALL', true, 'false');
