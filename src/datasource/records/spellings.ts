// Numbers and dates as other countries spell them. They are ambiguous, so the user is told which option reads them.

const DECIMAL_COMMA = /^[+-]?(?:\d+|\d{1,3}(?:[. \u00a0\u202f']\d{3})+)(?:,\d+)?$/;
const DECIMAL_POINT = /^[+-]?(?:\d+|\d{1,3}(?:[, \u00a0\u202f']\d{3})+)(?:\.\d+)?$/;
const YEAR_LAST = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)( \d\d?:\d\d(:\d\d)?( [AP]M)?)?$/i;
const YEAR_FIRST = /^\d{4}([/.])\d\d?\1\d\d?( \d\d?:\d\d(:\d\d)?)?$/;

export type DecimalSeparator = ',' | '.';

/** A number without its marks between thousands and with a decimal point. Undefined when it has the other separator. */
export function plainNumber(text: string, separator: DecimalSeparator): string | undefined {
  if ((separator === ',' ? DECIMAL_COMMA : DECIMAL_POINT).test(text)) {
    return text.replace(separator === ',' ? /[^\d+,-]/g : /[^\d+.-]/g, '').replace(',', '.');
  }
  return text.includes(separator === ',' ? '.' : ',') ? undefined : text.replace(',', '.');
}

/** Spark drops every comma from a decimal, and so would read 1,5 as 15. */
export function hasDecimalComma(text: string): boolean {
  return text.includes(',') && DECIMAL_COMMA.test(text) && !DECIMAL_POINT.test(text);
}

/** What `texts`, the values of one column, look like, and the option that reads them so. */
export function numberAdvice(texts: readonly string[]): string | undefined {
  const [comma, point] = [DECIMAL_COMMA, DECIMAL_POINT].map((pattern) => texts.every((text) => pattern.test(text)));
  if (!(comma || point) || !texts.some((text) => text.includes(','))) return undefined;
  if (comma && point) return "The comma may be decimal or mark thousands: set decimalSeparator to ',' or to '.'.";
  return comma
    ? "For a decimal comma, set decimalSeparator to ','."
    : "For commas between thousands, set decimalSeparator to '.'.";
}

function formatAdvice(patterns: readonly string[], clock?: string, seconds?: string, half?: string): string {
  const time = clock ? ` ${half ? 'h' : 'H'}:mm${seconds ? ':ss' : ''}${half ? ' a' : ''}` : '';
  return `set ${clock ? 'timestampFormat' : 'dateFormat'} to ${patterns.map((each) => `'${each}${time}'`).join(' or ')}.`;
}

export function dateAdvice(texts: readonly string[]): string | undefined {
  const yearFirst = texts.every((text) => YEAR_FIRST.test(text)) && YEAR_FIRST.exec(texts[0]);
  if (yearFirst) {
    const [, mark, clock, seconds] = yearFirst;
    return `To read it as a date, ${formatAdvice([`yyyy${mark}M${mark}d`], clock, seconds)}`;
  }
  const dates = texts.map((text) => YEAR_LAST.exec(text)).filter((match) => match !== null);
  if (dates.length === 0 || dates.length < texts.length) return undefined;
  const [, , mark, , digits, ...time] = dates[0];
  const year = 'y'.repeat(digits.length);
  const fits = (day: number, month: number): boolean => dates.every((date) => +date[day] <= 31 && +date[month] <= 12);
  const [dayFirst, monthFirst] = [fits(1, 3), fits(3, 1)];
  const patterns = [dayFirst && `d${mark}M${mark}${year}`, monthFirst && `M${mark}d${mark}${year}`].filter(
    (each) => each !== false,
  );
  if (patterns.length === 0) return undefined;
  const order = patterns.length > 1 ? 'the day or the month' : dayFirst ? 'the day' : 'the month';
  return `For dates with ${order} first, ${formatAdvice(patterns, ...time)}`;
}
