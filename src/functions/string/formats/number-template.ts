// The templates of to_number and to_char, such as `S$9,999.00`.
import { SparkError } from '../../../common/errors.js';
import { formatDecimal } from '../../../types/decimal.js';

export interface NumberTemplate {
  readonly leadingSign: string;
  readonly currency: string;
  /** The runs of digits between the thousands separators. One that starts with 0 has exactly that many. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  readonly scale: number;
  readonly precision: number;
  readonly trailingSign: string;
}

const STRUCTURE = /^(MI|S|)(\$?)([09,]*)(\.?)([09]*)(PR|MI|S|)$/;

const FAULTS: readonly (readonly [test: RegExp, subclass: string, reason: string])[] = [
  [/^$/, 'EMPTY', 'it is empty'],
  [/^[^09]*$/, 'WRONG_NUM_DIGIT', 'it has no digit'],
  [/\..*\$/, 'CUR_MUST_BEFORE_DEC', '$ comes after the point'],
  [/[09].*\$/, 'CUR_MUST_BEFORE_DIGIT', '$ comes after a digit'],
  [/\..*,/, 'THOUSANDS_SEPS_MUST_BEFORE_DEC', 'a separator comes after the point'],
  [/(?<![09]),|,(?![09])/, 'CONT_THOUSANDS_SEPS', 'a separator lacks a digit on one side'],
  [/(\.|\$|S|MI|PR).*\1/, 'WRONG_NUM_TOKEN', 'a sign, $ or point occurs twice'],
];

export function parseTemplate(format: string): NumberTemplate {
  const text = format.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const fault = FAULTS.find(([test]) => test.test(text));
  const match = STRUCTURE.exec(text);
  if (fault || !match) {
    const [, subclass = 'UNEXPECTED_TOKEN', reason = 'something in it is unknown or out of place'] = fault ?? [];
    throw new SparkError(`INVALID_FORMAT.${subclass}`, `'${format}' is not a number format: ${reason}.`);
  }
  const [, leadingSign, currency, whole, point, { length: scale }, trailingSign] = match;
  const groups = whole.split(',');
  return {
    leadingSign,
    currency,
    groups,
    hasPoint: point !== '',
    scale,
    precision: groups.join('').length + scale,
    trailingSign,
  };
}

/** The unscaled value, or undefined when the text does not fit the template. */
export function readNumber(text: string, template: NumberTemplate): bigint | undefined {
  const match = /^(<?)([+-]?)(\$?)([\d,]*)(\.?)(\d*)([+-]?)(>?)$/.exec(text.replace(/\s/g, ''));
  if (!match) return undefined;
  const [, open, before, currency, whole, point, fraction, after, close] = match;
  const allows = (token: string, sign: string): boolean =>
    sign === '' || token === 'S' || (token === 'MI' && sign === '-');
  const given = whole.split(',').reverse();
  const fits =
    allows(template.leadingSign, before) &&
    allows(template.trailingSign, after) &&
    open.length === close.length &&
    (open === '' || template.trailingSign === 'PR') &&
    currency === template.currency &&
    (point === '' || template.hasPoint) &&
    fraction.length <= template.scale &&
    /\d/.test(text) &&
    given.length <= template.groups.length &&
    template.groups.toReversed().every((group, index) => {
      const size = given.at(index)?.length ?? 0;
      return group.startsWith('0') ? size === group.length : size <= group.length;
    });
  if (!fits) return undefined;
  const magnitude = BigInt(whole.replaceAll(',', '') + fraction.padEnd(template.scale, '0'));
  return open !== '' || (before === '-') !== (after === '-') ? -magnitude : magnitude;
}

function wholePart(digits: string, groups: readonly string[]): string {
  const padded = digits.padStart(groups.join('').length);
  let at = 0;
  const filled = groups.map((group) => {
    at += group.length;
    const run = padded.slice(at - group.length, at);
    return group.startsWith('0') ? run.replaceAll(' ', '0') : run;
  });
  return filled.join(',').replace(/(?<=[ #]),|,(?= )/g, ' ');
}

/** Always as wide as the template. A number that does not fit shows # for each digit. */
export function writeNumber(unscaled: bigint, scale: number, template: NumberTemplate): string {
  const { groups, hasPoint, leadingSign, trailingSign } = template;
  const isNegative = unscaled < 0n;
  const [digits, decimals = ''] = formatDecimal(isNegative ? -unscaled : unscaled, scale).split('.');
  const [whole, fraction] = [digits.replace(/^0+/, ''), decimals.replace(/0+$/, '')];
  const room = template.precision - template.scale;
  const overflows = whole.length > room || fraction.length > template.scale;
  const hasSignBefore = leadingSign === 'S' || (isNegative && (leadingSign === 'MI' || trailingSign === 'PR'));
  // A lone zero stands before the point only where no sign has taken its place.
  const showsZero = hasPoint && room > 0 && !(hasSignBefore && template.currency === '');
  const shown = overflows ? '#'.repeat(room) : whole || (showsZero ? '0' : '');
  const tail = overflows ? '#'.repeat(template.scale) : fraction.padEnd(template.scale, '0');
  const body = template.currency + wholePart(shown, groups) + (tail === '' ? '' : `.${tail}`);
  const blankPoint = hasPoint && tail === '' ? ' ' : '';
  const sign = (token: string): string =>
    token === 'S' || token === 'MI' ? (isNegative ? '-' : token === 'S' ? '+' : ' ') : '';
  const [open, close] = trailingSign !== 'PR' ? ['', ''] : isNegative ? ['<', '>'] : ['', '  '];
  // Signs sit next to the number, inside its padding.
  return body.replace(
    /^( *)(.*?)( *)$/,
    (_, left, number, right) =>
      left + open + sign(leadingSign) + number + sign(trailingSign) + close + right + blankPoint,
  );
}
