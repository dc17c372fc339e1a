import type { Settings } from '../../common/config/setting.js';
import type { Options } from '../../datasource/options.js';
import { type DatetimeOptions, datetimeOptions } from '../../datasource/records/datetime-text.js';
import { type MalformedOptions, malformedOptions } from '../../datasource/records/malformed.js';

export interface XmlOptions extends DatetimeOptions, MalformedOptions {
  readonly rowTag: string;
  /** Marks the fields that are attributes. */
  readonly attributePrefix: string;
  /** The field for the text of an element that also has attributes or children. */
  readonly valueTag: string;
  readonly arrayElementName: string;
  readonly nullValue?: string;
  readonly indent: string;
  readonly excludeAttribute: boolean;
  readonly ignoreNamespace: boolean;
  readonly ignoreSurroundingSpaces: boolean;
}

export function xmlOptions(options: Options, settings: Settings): XmlOptions {
  return {
    ...datetimeOptions(options, settings),
    ...malformedOptions(options, settings),
    rowTag: options.text('rowTag') ?? 'ROW',
    attributePrefix: options.text('attributePrefix') ?? '_',
    valueTag: options.text('valueTag') ?? '_VALUE',
    arrayElementName: options.text('arrayElementName') ?? 'item',
    nullValue: options.text('nullValue'),
    indent: options.text('indent') ?? '    ',
    excludeAttribute: options.flag('excludeAttribute') ?? false,
    ignoreNamespace: options.flag('ignoreNamespace') ?? false,
    ignoreSurroundingSpaces: options.flag('ignoreSurroundingSpaces') ?? true,
  };
}
