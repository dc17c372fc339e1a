import { SparkError } from '../../common/errors.js';
import { nullOnError } from '../../plan/expr-builders.js';
import { STRING } from '../../types/data-type.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { Overload } from '../definition.js';
import { optional } from '../parameters.js';

/** The generic syntax of RFC 2396. Unlike `URL`, it leaves every part as it was written. */
const URI = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/i;
const FORBIDDEN = /[\p{Cc}\p{Z}"<>\\^`{|}]|%(?![\da-f]{2})/iu;
const LABEL = '[a-z\\d](?:[a-z\\d-]*[a-z\\d])?';
const SERVER = new RegExp(
  `^(?:([^@]*)@)?(\\[[\\da-f:.]+\\]|\\d+(?:\\.\\d+){3}|(?:(?:${LABEL}\\.)+(?=[a-z]))?${LABEL}\\.?)(?::\\d*)?$`,
  'i',
);

/** Undefined when Java's URI would refuse the text. */
function partsOf(url: string): Map<string, string | undefined> | undefined {
  const match = FORBIDDEN.test(url) ? null : URI.exec(url);
  if (!match) return undefined;
  const [, scheme, authority, path, query, fragment] = match;
  const parts = new Map<string, string | undefined>([
    ['PROTOCOL', scheme],
    ['REF', fragment],
  ]);
  if (authority === undefined && !path.startsWith('/')) {
    if (scheme) return path || query !== undefined ? parts : undefined;
    if (/^[^/]*:/.test(path)) return undefined;
  }
  if (/[[\]]/.test(path)) return undefined;
  const [, userInfo, host] = SERVER.exec(authority ?? '') ?? [];
  const file = query === undefined ? path : `${path}?${query}`;
  return parts
    .set('AUTHORITY', authority || undefined)
    .set('USERINFO', userInfo)
    .set('HOST', host)
    .set('PATH', path)
    .set('QUERY', query)
    .set('FILE', file);
}

function urlPart(url: string, part: string, key: string | undefined, isStrict: boolean): string | null {
  if (key !== undefined && part !== 'QUERY') return null;
  const parts = partsOf(url);
  if (!parts && isStrict)
    throw new SparkError('INVALID_URL', `'${url}' is not a valid URL. To get NULL instead, use try_parse_url.`);
  const value = parts?.get(part);
  if (key === undefined) return value ?? null;
  return (
    value
      ?.split('&')
      .find((pair) => pair.startsWith(`${key}=`))
      ?.slice(key.length + 1) ?? null
  );
}

function parsing(mayFail: boolean): Overload {
  return scalar({
    args: [STRING, STRING, optional(STRING)],
    returns: STRING,
    nullable: true,
    bind:
      ({ ansi }) =>
      (url, part, key) =>
        urlPart(url, part, key, mayFail && ansi),
  });
}

function formEncoded(text: string): string {
  const percent = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text)
    .replace(/[!'()~]/g, percent)
    .replaceAll('%20', '+');
}

function formDecoded(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text))
    throw new SparkError('CANNOT_DECODE_URL', `In '${text}', a % lacks its two hexadecimal digits.`);
  return text
    .replaceAll('+', ' ')
    .replace(/(?:%..)+/g, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

export const parseUrl = defineFunction({
  name: 'parse_url',
  usage: 'parse_url(url, part[, key])',
  doc: 'The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL. `key` picks one parameter of the QUERY.',
  examples: [{ sql: "parse_url('https://example.com/a?x=4&y=6', 'QUERY', 'y')", result: '6' }],
  overloads: [parsing(true)],
});

export const tryParseUrl = defineFunction({
  name: 'try_parse_url',
  usage: 'try_parse_url(url, part[, key])',
  doc: 'As `parse_url`, but NULL when the URL is invalid.',
  examples: [{ sql: "try_parse_url('not a url', 'HOST')", result: 'NULL' }],
  overloads: [parsing(false)],
});

export const urlEncode = defineFunction({
  name: 'url_encode',
  usage: 'url_encode(text)',
  doc: 'The text encoded as in an HTML form.',
  examples: [{ sql: "url_encode('a b/ñ')", result: 'a+b%2F%C3%B1' }],
  overloads: [scalar({ args: [STRING], returns: STRING, kernel: formEncoded })],
});

export const urlDecode = defineFunction({
  name: 'url_decode',
  usage: 'url_decode(text)',
  doc: 'The inverse of `url_encode`.',
  examples: [{ sql: "url_decode('a+b%2F%C3%B1')", result: 'a b/ñ' }],
  overloads: [scalar({ args: [STRING], returns: STRING, kernel: formDecoded })],
});

export const tryUrlDecode = defineFunction({
  name: 'try_url_decode',
  usage: 'try_url_decode(text)',
  doc: 'As `url_decode`, but NULL when the text is invalid.',
  examples: [{ sql: "try_url_decode('100%')", result: 'NULL' }],
  overloads: [macro({ args: [STRING], expand: ([text], site) => nullOnError(site.call('url_decode', text)) })],
});
