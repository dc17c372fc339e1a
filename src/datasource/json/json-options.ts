import type { Settings } from '../../common/config/setting.js';
import type { Options } from '../options.js';
import { type DatetimeOptions, datetimeOptions } from '../records/datetime-text.js';
import { type MalformedOptions, malformedOptions } from '../records/malformed.js';
import { type TextOptions, textOptions } from '../records/text-blocks.js';

const FLAG_DEFAULTS = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: true,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: true,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
  primitivesAsString: false,
  prefersDecimal: false,
  inferTimestamp: false,
  dropFieldIfAllNull: false,
  ignoreNullFields: true,
  sortKeys: false,
  pretty: false,
};

type Flags = Readonly<typeof FLAG_DEFAULTS>;

/** Plain data. */
export interface JsonOptions extends TextOptions, DatetimeOptions, MalformedOptions, Flags {
  /** Whether a file is one document. With `detect`, it is when its first line leaves one open. */
  readonly multiLine: boolean | 'detect';
}

export function jsonOptions(options: Options, settings: Settings): JsonOptions {
  const text = textOptions(options, settings);
  const flags = Object.entries(FLAG_DEFAULTS).map(([name, unset]) => [name, options.flag(name) ?? unset] as const);
  return {
    ...text,
    ...datetimeOptions(options, settings),
    ...malformedOptions(options, settings),
    ...FLAG_DEFAULTS,
    ...Object.fromEntries(flags),
    detectsCharset: options.flag('multiLine'),
    multiLine: options.flag('multiLine') ?? (text.detect && 'detect'),
  };
}
