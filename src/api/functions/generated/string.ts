// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** The code point of the first character, or 0 for the empty string. */
export const ascii = (text: ColumnOrName): Column => call('ascii', named(text));

/** The bytes in base64, in lines of 76 characters. */
export const base64 = (bytes: ColumnOrName): Column => call('base64', named(bytes));

/** The number of bits in a binary, or in a string as UTF-8. */
export const bit_length = (text: ColumnOrName): Column => call('bit_length', named(text));

/** `trim`, with the characters last. */
export const btrim = (text: ColumnOrName, characters?: ColumnOrName): Column => call('btrim', named(text), named(characters));

/** The character whose code is `code` modulo 256, or the empty string when it is negative. */
export const chr = (code: ColumnOrName | number): Column => call('chr', named(code));

/** The character whose code is `code` modulo 256, or the empty string when it is negative. */
export const char = (code: ColumnOrName): Column => call('char', named(code));

/** Joins strings, binaries or arrays end to end. Also written `a || b`. */
export const concat = (...rest: ColumnOrName[]): Column => call('concat', ...rest.map(named));

/** Joins strings, and the elements of arrays of strings, with `separator` between them. It skips NULLs. */
export const concat_ws = (separator: Column | string, ...rest: ColumnOrName[]): Column => call('concat_ws', separator, ...rest.map(named));

/** Whether `part` occurs in a string or binary. */
export const contains = (text: ColumnOrName, part: ColumnOrName): Column => call('contains', named(text), named(part));

/** The text that `bytes` spell in a charset. `decode(value, search, result, ..., default)` instead gives the result of the first search that equals `value`. */
export const decode = (bytes: ColumnOrName, charset: Column | string): Column => call('decode', named(bytes), charset);

/** The `n`th of the later arguments, counting from 1. */
export const elt = (...rest: ColumnOrName[]): Column => call('elt', ...rest.map(named));

/** The bytes of `text` in US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16 or UTF-32. */
export const encode = (text: ColumnOrName, charset: Column | string): Column => call('encode', named(text), charset);

/** Whether a string or binary ends with `suffix`. */
export const endswith = (text: ColumnOrName, suffix: ColumnOrName): Column => call('endswith', named(text), named(suffix));

/** The position of `item` in a list separated by commas, from 1; or 0 when it is not there. */
export const find_in_set = (item: ColumnOrName, list: ColumnOrName): Column => call('find_in_set', named(item), named(list));

/** The number with commas between thousands and `format` decimal places, or in a pattern such as '#,##0.0#'. */
export const format_number = (number: ColumnOrName, format: Column | number): Column => call('format_number', named(number), format);

/** Fills in a format string as Java's `String.format` does. */
export const format_string = (format: Column | string, ...rest: ColumnOrName[]): Column => call('format_string', format, ...rest.map(named));

/** Fills in a format string as Java's `String.format` does. */
export const printf = (format: ColumnOrName, ...rest: ColumnOrName[]): Column => call('printf', named(format), ...rest.map(named));

/** The bytes that Base32 text stands for. Characters outside its alphabet are skipped. */
export const from_base32 = (text: ColumnOrName): Column => call('from_base32', named(text));

/** LIKE, ignoring case. */
export const ilike = (text: ColumnOrName, pattern: ColumnOrName, character?: Column): Column => call('ilike', named(text), named(pattern), named(character));

/** The text with a capital at its start and after each space, and otherwise in lower case. */
export const initcap = (text: ColumnOrName): Column => call('initcap', named(text));

/** Where `part` occurs, counting from 1; or 0 when it does not. A negative `start` searches backwards from the end. */
export const instr = (text: ColumnOrName, part: Column | string, start?: Column | number, occurrence?: Column | number): Column => call('instr', named(text), part, start, occurrence);

/** Whether the bytes are valid UTF-8. */
export const is_valid_utf8 = (text: ColumnOrName): Column => call('is_valid_utf8', named(text));

/** How alike two strings are, from 0 to 1, with extra weight on a shared prefix. */
export const jaro_winkler_similarity = (a: ColumnOrName, b: ColumnOrName): Column => call('jaro_winkler_similarity', named(a), named(b));

/** The first `count` characters, or bytes of a binary. */
export const left = (text: ColumnOrName, count: ColumnOrName): Column => call('left', named(text), named(count));

/** The number of characters in a string, or of bytes in a binary. */
export const length = (text: ColumnOrName): Column => call('length', named(text));

/** The number of characters in a string, or of bytes in a binary. */
export const len = (text: ColumnOrName): Column => call('len', named(text));

/** The number of characters in a string, or of bytes in a binary. */
export const char_length = (text: ColumnOrName): Column => call('char_length', named(text));

/** The number of characters in a string, or of bytes in a binary. */
export const character_length = (text: ColumnOrName): Column => call('character_length', named(text));

/** The fewest insertions, deletions and substitutions that turn `a` into `b`; or -1 when that is above `threshold`. */
export const levenshtein = (a: ColumnOrName, b: ColumnOrName, threshold?: Column | number): Column => call('levenshtein', named(a), named(b), threshold);

/** Whether all of `text` matches `pattern`, in which `_` is any one character and `%` any run of them. */
export const like = (text: ColumnOrName, pattern: ColumnOrName, character?: Column): Column => call('like', named(text), named(pattern), named(character));

/** Where `part` first occurs at or after `start`, counting from 1; or 0 when it does not. */
export const locate = (part: Column | string, text: ColumnOrName, start?: Column | number): Column => call('locate', part, named(text), start);

/** Where `part` first occurs at or after `start`, counting from 1; or 0 when it does not. */
export const position = (part: ColumnOrName, text: ColumnOrName, start?: ColumnOrName): Column => call('position', named(part), named(text), named(start));

/** The text in lower case. */
export const lower = (text: ColumnOrName): Column => call('lower', named(text));

/** The text in lower case. */
export const lcase = (text: ColumnOrName): Column => call('lcase', named(text));

/** Fills a string or binary on the left up to `length`, or cuts it to that length. */
export const lpad = (text: ColumnOrName, length: Column | number, pad: Column | string): Column => call('lpad', named(text), length, pad);

/** Whether a string of digits has a valid Luhn check digit, as card numbers do. */
export const luhn_check = (digits: ColumnOrName | number): Column => call('luhn_check', named(digits));

/** The text with U+FFFD in place of each invalid sequence. */
export const make_valid_utf8 = (text: ColumnOrName): Column => call('make_valid_utf8', named(text));

/** Hides capitals as X, small letters as x and digits as n, or as the given characters. NULL leaves a kind as it is. */
export const mask = (str: ColumnOrName, upperChar?: ColumnOrName, lowerChar?: ColumnOrName, digitChar?: ColumnOrName, otherChar?: ColumnOrName): Column => call('mask', named(str), named(upperChar), named(lowerChar), named(digitChar), named(otherChar));

/** The number of bytes in a binary, or in a string as UTF-8. */
export const octet_length = (text: ColumnOrName): Column => call('octet_length', named(text));

/** Puts `replacement` in place of `length` characters from `position` on: by default, as many as it has itself. */
export const overlay = (text: ColumnOrName, replacement: ColumnOrName, position: ColumnOrName | number, length?: ColumnOrName | number): Column => call('overlay', named(text), named(replacement), named(position), named(length));

/** The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL. `key` picks one parameter of the QUERY. */
export const parse_url = (url: ColumnOrName, part: ColumnOrName, key?: ColumnOrName): Column => call('parse_url', named(url), named(part), named(key));

/** The text in single quotes, with a backslash before each one inside. */
export const quote = (text: ColumnOrName): Column => call('quote', named(text));

/** The number of matches that do not overlap. */
export const regexp_count = (text: ColumnOrName, pattern: ColumnOrName): Column => call('regexp_count', named(text), named(pattern));

/** A group of the first match, by default the first; or the empty string when there is no match. */
export const regexp_extract = (text: ColumnOrName, pattern: Column | string, group: Column | number): Column => call('regexp_extract', named(text), pattern, group);

/** A group of every match, by default the first. */
export const regexp_extract_all = (text: ColumnOrName, pattern: ColumnOrName, group?: Column | number): Column => call('regexp_extract_all', named(text), named(pattern), group);

/** Where the first match starts, from 1; or 0 when there is none. As in Spark, `group` has no effect. */
export const regexp_instr = (text: ColumnOrName, pattern: ColumnOrName, group?: Column | number): Column => call('regexp_instr', named(text), named(pattern), group);

/** Replaces every match from `position` on. In `replacement`, `$1` stands for the first group. */
export const regexp_replace = (text: ColumnOrName, pattern: Column | string, replacement: Column | string, position?: Column | number): Column => call('regexp_replace', named(text), pattern, replacement, position);

/** The first match, or NULL when there is none or it is empty. */
export const regexp_substr = (text: ColumnOrName, pattern: ColumnOrName): Column => call('regexp_substr', named(text), named(pattern));

/** Joins `count` copies of `text`. A count below one gives the empty string. */
export const repeat = (text: ColumnOrName, count: ColumnOrName | number): Column => call('repeat', named(text), named(count));

/** Replaces every occurrence of `search`, by default with nothing. */
export const replace = (text: ColumnOrName, search: ColumnOrName, replacement?: ColumnOrName): Column => call('replace', named(text), named(search), named(replacement));

/** The last `count` characters. */
export const right = (text: ColumnOrName, count: ColumnOrName): Column => call('right', named(text), named(count));

/** Whether a regular expression, in Java's syntax, matches somewhere in `text`. Also written `text RLIKE pattern`. */
export const rlike = (text: ColumnOrName, pattern: ColumnOrName): Column => call('rlike', named(text), named(pattern));

/** Whether a regular expression, in Java's syntax, matches somewhere in `text`. Also written `text RLIKE pattern`. */
export const regexp = (text: ColumnOrName, pattern: ColumnOrName): Column => call('regexp', named(text), named(pattern));

/** Whether a regular expression, in Java's syntax, matches somewhere in `text`. Also written `text RLIKE pattern`. */
export const regexp_like = (text: ColumnOrName, pattern: ColumnOrName): Column => call('regexp_like', named(text), named(pattern));

/** Fills a string or binary on the right up to `length`, or cuts it to that length. */
export const rpad = (text: ColumnOrName, length: Column | number, pad: Column | string): Column => call('rpad', named(text), length, pad);

/** The words of each sentence, by Unicode's rules for finding boundaries. */
export const sentences = (text: ColumnOrName, language?: ColumnOrName, country?: ColumnOrName): Column => call('sentences', named(text), named(language), named(country));

/** The Soundex code: a letter and three digits that names which sound alike share. */
export const soundex = (text: ColumnOrName): Column => call('soundex', named(text));

/** A string of `count` spaces. */
export const space = (count: ColumnOrName | number): Column => call('space', named(count));

/** The pieces between the matches of a regular expression. With a positive `limit`, at most that many. */
export const split = (text: ColumnOrName, pattern: Column | string, limit?: ColumnOrName | number): Column => call('split', named(text), pattern, named(limit));

/** One of the parts between delimiters, counting from 1 or from the end; empty when there is none. */
export const split_part = (text: ColumnOrName, delimiter: ColumnOrName, position: ColumnOrName): Column => call('split_part', named(text), named(delimiter), named(position));

/** Whether a string or binary begins with `prefix`. */
export const startswith = (text: ColumnOrName, prefix: ColumnOrName): Column => call('startswith', named(text), named(prefix));

/** The characters, or bytes of a binary, from `position` on. It counts from 1, or from the end when negative. */
export const substring = (text: ColumnOrName, position: ColumnOrName | number, length: ColumnOrName | number): Column => call('substring', named(text), named(position), named(length));

/** The characters, or bytes of a binary, from `position` on. It counts from 1, or from the end when negative. */
export const substr = (text: ColumnOrName, position: ColumnOrName, length?: ColumnOrName): Column => call('substr', named(text), named(position), named(length));

/** The text before the `count`th delimiter or, when `count` is negative, after that one from the end. */
export const substring_index = (text: ColumnOrName, delimiter: Column | string, count: Column | number): Column => call('substring_index', named(text), delimiter, count);

/** The bytes in Base32, with padding. */
export const to_base32 = (bytes: ColumnOrName): Column => call('to_base32', named(bytes));

/** The bytes that `text` stands for in the format 'hex', which is the default, 'base64' or 'utf-8'. */
export const to_binary = (text: ColumnOrName, format?: ColumnOrName): Column => call('to_binary', named(text), named(format));

/** Writes a number by a template of `to_number`, a datetime by a pattern of `date_format`, or a binary as 'hex', 'base64' or 'utf-8'. */
export const to_char = (value: ColumnOrName, format: ColumnOrName): Column => call('to_char', named(value), named(format));

/** Writes a number by a template of `to_number`, a datetime by a pattern of `date_format`, or a binary as 'hex', 'base64' or 'utf-8'. */
export const to_varchar = (value: ColumnOrName, format: ColumnOrName): Column => call('to_varchar', named(value), named(format));

/** Reads a decimal by a template of digits (0, 9), separators (, or G), a point (. or D), $, and signs (S, MI, PR). */
export const to_number = (text: ColumnOrName, format: ColumnOrName): Column => call('to_number', named(text), named(format));

/** Replaces each character of `from` with the one at the same place in `to`, or drops it if there is none. */
export const translate = (text: ColumnOrName, from: Column | string, to: Column | string): Column => call('translate', named(text), from, to);

/** As `parse_url`, but NULL when the URL is invalid. */
export const try_parse_url = (url: ColumnOrName, part: ColumnOrName, key?: ColumnOrName): Column => call('try_parse_url', named(url), named(part), named(key));

/** As `to_binary`, but NULL when the text or the format is invalid. */
export const try_to_binary = (text: ColumnOrName, format?: ColumnOrName): Column => call('try_to_binary', named(text), named(format));

/** As `to_number`, but NULL when the text does not fit the template. */
export const try_to_number = (text: ColumnOrName, format: ColumnOrName): Column => call('try_to_number', named(text), named(format));

/** As `url_decode`, but NULL when the text is invalid. */
export const try_url_decode = (text: ColumnOrName): Column => call('try_url_decode', named(text));

/** The text itself, or NULL when it is not valid UTF-8. */
export const try_validate_utf8 = (text: ColumnOrName): Column => call('try_validate_utf8', named(text));

/** The bytes that base64 text stands for. */
export const unbase64 = (text: ColumnOrName): Column => call('unbase64', named(text));

/** The text in upper case. */
export const upper = (text: ColumnOrName): Column => call('upper', named(text));

/** The text in upper case. */
export const ucase = (text: ColumnOrName): Column => call('ucase', named(text));

/** The inverse of `url_encode`. */
export const url_decode = (text: ColumnOrName): Column => call('url_decode', named(text));

/** The text encoded as in an HTML form. */
export const url_encode = (text: ColumnOrName): Column => call('url_encode', named(text));

/** The text itself, or an error when it is not valid UTF-8. */
export const validate_utf8 = (text: ColumnOrName): Column => call('validate_utf8', named(text));
