// The little languages inside strings. Their seeds are the string literals of the SQL tests of each.
import { decimalFormatter } from '../../../src/functions/string/formats/decimal-pattern.js';
import { parseTemplate, readNumber, writeNumber } from '../../../src/functions/string/formats/number-template.js';
import { printf } from '../../../src/functions/string/formats/printf.js';
import {
  allMatches,
  parseReplacement,
  regexCompiler,
} from '../../../src/functions/string/patterns/regex-operations.js';
import { DOUBLE, INT, STRING } from '../../../src/types/data-type.js';
import { timestampFormatter } from '../../../src/types/datetime/pattern/formatter.js';
import { dateParser, timestampParser } from '../../../src/types/datetime/pattern/parser.js';
import { sessionZone } from '../../../src/types/datetime/zone.js';
import { mutateText } from './mutate.js';
import { SETTINGS, statementsIn, type Target } from './target.js';

function literalsIn(name: string, wanted: RegExp): string[] {
  const quoted = statementsIn(`test/sql/functions/${name}.sql`).flatMap((sql) => sql.match(/'(?:\\.|[^'\\])*'/g) ?? []);
  const texts = quoted.map((literal) => literal.slice(1, -1).replace(/\\(.)/g, '$1'));
  return [...new Set(texts)].filter((text) => wanted.test(text));
}

const INSTANTS = [0n, 1710064800123456n, -(2n ** 56n), 2n ** 63n - 1n, -(2n ** 63n)];

export const datePatterns: Target = () => {
  const seeds = literalsIn('datetime-patterns', /^\D*$/);
  const vocabulary = [...seeds, ..."GyYuDMLdQqEFahHkKmsSVzOXxZ[]'{}#"];
  const zone = sessionZone(SETTINGS);
  return (random) => {
    const settings = {
      ...SETTINGS,
      'spark.sql.legacy.timeParserPolicy': random.pick(['CORRECTED', 'EXCEPTION', 'LEGACY']),
    };
    const [pattern, instant] = [mutateText(random.pick(seeds), vocabulary, random), random.pick(INSTANTS)];
    const run = (): void => {
      const printed = timestampFormatter(pattern, zone, settings)(instant);
      const parse = random.chance(1 / 4) ? dateParser(pattern, settings) : timestampParser(pattern, zone, settings);
      parse(printed);
      parse(mutateText(printed, [...'+-:0123456789Z', 'GMT', 'PM', 'Feb', 'Asia/Tokyo'], random));
    };
    return { input: { pattern, instant, settings }, run };
  };
};

const OPERANDS = [
  { value: -42, type: INT, text: () => '-42' },
  { value: 1.5e300, type: DOUBLE, text: () => '1.5E300' },
  { value: 'né', type: STRING, text: () => 'né' },
];

/** The formats of `to_number` and `to_char`, of `format_number`, and of `printf`. */
export const numberFormats: Target = () => {
  const templates = literalsIn('number-formats', /^[09,.$SMIPRGD]+$/i);
  const decimals = ['#,##0.00', '#.###;(#)', "'#'0%", '00.0#\u2030'];
  const printfs = ['%d %.2f %s', '%,010d|%+e|%-5S', '%3$s %<b %1$x %2$g%n%%', '%c %(8.3f %h', '%#o %a'];
  return (random) => {
    const kind = random.below(4);
    const seeds = [decimals, printfs][kind] ?? templates;
    const input = mutateText(random.pick(seeds), [...random.pick(seeds), ...random.pick(seeds), 'MI', 'PR'], random);
    const run = (): unknown => {
      if (kind === 0)
        return [0, -1234.5, 1e300, Number.NaN, { unscaled: -(10n ** 37n), scale: 9 }].map(decimalFormatter(input));
      if (kind === 1) return printf(input, OPERANDS);
      const template = parseTemplate(input);
      const printed = writeNumber(random.pick([0n, -5n, 123456n, 10n ** 37n]), random.pick([0, 2, 38]), template);
      return [printed, mutateText(printed, [...'<>+-$,.019'], random)].map((text) => readNumber(text, template));
    };
    return { input, run };
  };
};

export const regexes: Target = () => {
  const seeds = literalsIn('regexp', /[\\([*+?^$]/);
  const pieces = String.raw`( ) (?: (?> (?<= (?<! (?<n> (?i) (?x) (?iu) (?U) (?-s: [ [^ ] && - * + ? *+ {2} {1,} {3,1} | \\ \1 \k<n> \Q \E \p{L} \P{Alpha} \p{IsGreek} \x{110000} \uD83D \0 \c \b \R \Z \h #`;
  const vocabulary = pieces.split(' ');
  const compile = regexCompiler('regexp');
  return (random) => {
    const pattern = mutateText(random.pick(seeds), vocabulary, random);
    const replacement = random.chance(0.2) ? mutateText('$1-\\$$0', [...'$${}\\n1'], random) : '$0';
    const run = (): void => {
      const regex = compile(pattern);
      // The text is short because a user's pattern may backtrack, in Spark too.
      allMatches(regex, 'a1\u{1f525}');
      parseReplacement(replacement, regex);
    };
    return { input: { pattern, replacement }, run };
  };
};
