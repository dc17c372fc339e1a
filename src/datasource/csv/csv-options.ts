import { type Settings, wholeNumber } from '../../common/config/setting.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import type { Options } from '../options.js';
import { type DatetimeOptions, datetimeOptions } from '../records/datetime-text.js';
import { type MalformedOptions, malformedOptions } from '../records/malformed.js';
import type { DecimalSeparator } from '../records/spellings.js';
import { type TextOptions, textOptions } from '../records/text-blocks.js';

/** Plain data. An empty string turns `quote`, `escape` or `comment` off. Where absent, reading and writing differ. */
export interface CsvOptions extends TextOptions, DatetimeOptions, MalformedOptions {
  readonly sep: string;
  /** `sep` is unset, so each file shows its own. */
  readonly detectsSeparator: boolean;
  /** Lines at the start of each file that are not part of the table. */
  readonly skipRows: number;
  /** Whether records of separators alone are dropped. Unset, they are kept, with a warning if they end a file. */
  readonly skipsEmptyRows?: boolean;
  readonly decimalSeparator?: DecimalSeparator;
  /** Whether written strings that a spreadsheet would run as formulas get an apostrophe in front. */
  readonly escapesFormulas: boolean;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  /** A doubled quote inside quotes is one quote, although `escape` is another character. */
  readonly detectsDoubledQuotes: boolean;
  /** Whether quotes may hold a line break. With `detect`, they may when they close properly and soon. */
  readonly multiLine: boolean | 'detect';
  readonly refusesStrayQuotes: boolean;
  readonly header: boolean;
  /** `header` is to be settled from the first file. */
  readonly detectsHeader: boolean;
  readonly enforceSchema: boolean;
  readonly inferSchema: boolean;
  readonly preferDate: boolean;
  readonly trimsLeading?: boolean;
  readonly trimsTrailing?: boolean;
  readonly nullValue: string;
  readonly emptyValue?: string;
  readonly nanValue: string;
  readonly positiveInf: string;
  readonly negativeInf: string;
  readonly quoteAll: boolean;
  readonly escapeQuotes: boolean;
  readonly extension: string;
}

const ESCAPES = new Map(
  Object.entries({ t: '\t', r: '\r', b: '\b', f: '\f', '"': '"', "'": "'", '\\': '\\', u0000: '\0' }),
);

function separator(text: string): string {
  const invalid = (subclass: string, reason: string): SparkError =>
    new SparkError(`INVALID_DELIMITER_VALUE.${subclass}`, reason, { parameters: { str: text } });
  if (text === '') throw invalid('EMPTY_STRING', 'The separator cannot be empty.');
  if (text === '\\') throw invalid('SINGLE_BACKSLASH', 'Write a backslash as a separator twice.');
  return text.replace(/\\(u0000|.)/gs, (sequence, name: string) => {
    const char = ESCAPES.get(name);
    if (char === undefined) throw invalid('UNSUPPORTED_SPECIAL_CHARACTER', `A separator cannot hold ${sequence}.`);
    return char;
  });
}

function character(options: Options, name: string): string | undefined {
  const text = options.text(name);
  if (text !== undefined && text.length > 1) {
    throw new SparkError(
      'OPTION_VALUE_EXCEEDS_ONE_CHARACTER',
      `The option ${name} must be one character, not '${text}'.`,
      {
        parameters: { paramName: name },
      },
    );
  }
  if (text !== undefined && text > '\x7f') throw notImplemented(`A CSV ${name} outside ASCII`);
  return text === '\0' ? '' : text;
}

export function csvOptions(options: Options, settings: Settings): CsvOptions {
  const text = textOptions(options, settings);
  if (text.lineSep !== undefined && text.lineSep !== '\r\n') character(options, 'lineSep');
  const escapeChar = character(options, 'escape');
  const strayQuotes = options.text('unescapedQuoteHandling')?.toUpperCase() ?? 'STOP_AT_DELIMITER';
  if (strayQuotes !== 'STOP_AT_DELIMITER' && strayQuotes !== 'RAISE_ERROR') {
    throw notImplemented(`The unescapedQuoteHandling ${strayQuotes}`);
  }
  const sep = options.text('sep', 'delimiter');
  const detectsHeader = options.text('header')?.toLowerCase() === 'auto';
  return {
    ...text,
    ...datetimeOptions(options, settings),
    ...malformedOptions(options, settings),
    sep: separator(sep ?? ','),
    detectsSeparator: text.detect && sep === undefined,
    skipRows: options.parsed('skipRows', wholeNumber) ?? 0,
    skipsEmptyRows: options.flag('skipEmptyRows'),
    decimalSeparator: options.choice('decimalSeparator', ',', '.'),
    escapesFormulas: options.flag('escapeFormulas') ?? false,
    quote: character(options, 'quote') ?? '"',
    escape: escapeChar ?? '\\',
    comment: character(options, 'comment') ?? '',
    detectsDoubledQuotes: text.detect && escapeChar === undefined,
    multiLine: options.flag('multiLine') ?? (text.detect && 'detect'),
    refusesStrayQuotes: strayQuotes === 'RAISE_ERROR',
    header: detectsHeader || (options.flag('header') ?? false),
    detectsHeader,
    enforceSchema: options.flag('enforceSchema') ?? true,
    inferSchema: options.flag('inferSchema') ?? false,
    preferDate: options.flag('preferDate') ?? true,
    trimsLeading: options.flag('ignoreLeadingWhiteSpace'),
    trimsTrailing: options.flag('ignoreTrailingWhiteSpace'),
    nullValue: options.text('nullValue') ?? '',
    emptyValue: options.text('emptyValue'),
    nanValue: options.text('nanValue') ?? 'NaN',
    positiveInf: options.text('positiveInf') ?? 'Inf',
    negativeInf: options.text('negativeInf') ?? '-Inf',
    quoteAll: options.flag('quoteAll') ?? false,
    escapeQuotes: options.flag('escapeQuotes') ?? true,
    extension: options.text('extension') ?? 'csv',
  };
}
