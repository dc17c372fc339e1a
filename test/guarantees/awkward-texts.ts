/** Each means something to JavaScript, SQL, a path, HTML or a replacement pattern. */
export const AWKWARD_TEXTS = [
  '__proto__',
  'constructor',
  'toString',
  'hasOwnProperty',
  'then',
  '../x',
  '..',
  'a._COPYING_',
  "a'b",
  'a"b',
  'a`b',
  'a\\b',
  '*/ ; throw 1 --',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
  '${process.exit()}',
  '$&',
  '?',
  '%2F',
  '<img src=x>',
];

export const quotedName = (text: string): string => `\`${text.replaceAll('`', '``')}\``;
export const quotedString = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;
