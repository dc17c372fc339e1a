import { createRequire } from 'node:module';
import type { Document } from '@xmldom/xmldom';

/** A kernel cannot await, so the library is loaded with `require`. It reads no external entity. */
export function documentParser(): (text: string) => Document | undefined {
  const { DOMParser, ParseError }: typeof import('@xmldom/xmldom') = createRequire(import.meta.url)('@xmldom/xmldom');
  const parser = new DOMParser({
    locator: false,
    onError(_level, message) {
      // It recovers from what XML forbids, such as an attribute without quotes, unless stopped. U+FFFD is allowed.
      if (!message.includes('replacement character')) throw new ParseError(message);
    },
  });
  return (text) => {
    try {
      return parser.parseFromString(text, 'text/xml');
    } catch (error) {
      if (error instanceof ParseError) return undefined;
      throw error;
    }
  };
}
