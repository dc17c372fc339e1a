// What counts as a secret, for everything that shows or keeps a user's settings and statements.

export const REDACTED = '*********(redacted)';

const SECRET_WORD = 'secret|passw(?:or)?d|pwd|token|credential|(?:access|api|account|private)[._-]?key';
const SECRET_NAME = new RegExp(SECRET_WORD, 'i');
const QUOTED = String.raw`r?'(?:[^'\\]|\\[^]|'')*'?|r?"(?:[^"\\]|\\[^]|"")*"?`;
/** The end of a secret's name: in a plan a column has an id, and in OPTIONS a key may have quotes. */
const NAMED = String.raw`(?:${SECRET_WORD})[\w.-]{0,80}(?:#\d+)?`;

/** In each, the first group stays and the rest of the match goes. */
const PATTERNS = [
  String.raw`(^\s*SET\s+[^=]{0,200}?(?:${SECRET_WORD})[^=]{0,200}=\s*)[^]+`,
  String.raw`(://[^\s/:@'"]*:)[^\s/]*(?=@)`,
  String.raw`([?&;][\w.-]{0,80}${NAMED}=)(?!['"])[^&;\s'"]+`,
  String.raw`(${NAMED}['"\x60]?(?:\s*(?:<=>|[!=]=|<>|=>|[=:])\s*|\s+))(?:${QUOTED})(?:\s+(?:${QUOTED}))*`,
  String.raw`(\bOPTIONS\s*\([^()]{0,1000}?${NAMED}(?:\s*=\s*|\s+))\w[^\s,)]*`,
  String.raw`((?:${SECRET_WORD})\w{0,80}#\d+ (?:<=>|=) )[^)]+`,
  String.raw`(\bEqual\w{2,8}\([\w.]{0,80}${NAMED},)[^)]+`,
  String.raw`(\baes_(?:en|de)crypt\s*\()(?:${QUOTED}|\((?:${QUOTED}|[^()'"])*\)|[^()'"])*`,
].map((source) => new RegExp(source, 'gi'));

/** Shorter values would match by chance. */
const SHORTEST_KNOWN_SECRET = 4;

const isSecretName = (name: string): boolean => SECRET_NAME.test(name);

/** The values of the settings, or of the environment's variables, that have a secret's name. */
export function secretsAmong(values: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(values).flatMap(([name, value]) => (isSecretName(name) && value) || []);
}

/** What `hideSecrets` takes out of a statement, to be hidden again in its plan, where no name may stand beside it. */
export function secretsIn(statement: string): string[] {
  const hidden = PATTERNS.flatMap((pattern) => [...statement.matchAll(pattern)]).map(([all, kept]) =>
    all.slice(kept.length),
  );
  const literals = hidden.flatMap((text) => text.match(new RegExp(QUOTED, 'g')) ?? [text]);
  const variables = [...statement.matchAll(/\$\{env:(\w+)\}/g)].map(([, name]) => [name, process.env[name]]);
  return [
    ...literals.map((text) => text.replace(/^r?['"]|['"]$/g, '')),
    ...secretsAmong(Object.fromEntries(variables)),
  ];
}

/** `text` with `mark` in place of each of the `known` secrets. */
export function hideKnown(text: string, known: readonly string[], mark = REDACTED): string {
  return known
    .filter((value) => value.length >= SHORTEST_KNOWN_SECRET && !/^(true|false)$/i.test(value))
    .reduce((rest, value) => rest.replaceAll(value, mark), text);
}

/**
 * SQL, a plan or a message, without the values that stand next to a secret's name, the passwords in URLs, and the
 * arguments of the AES functions. The `known` secrets go wherever they are.
 */
export function hideSecrets(text: string, known: readonly string[] = []): string {
  // NUL stands in for the mark, whose parentheses would end a later pattern's match early.
  const marked = PATTERNS.reduce(
    (rest, pattern) => rest.replace(pattern, '$1\0'),
    hideKnown(text.replaceAll('\0', '\uFFFD'), known, '\0'),
  );
  return marked.replaceAll('\0', REDACTED);
}

/** `hideSecrets` with an asterisk for each character, so that positions in the statement still hold. */
export function maskSecrets(statement: string): string {
  const masked = (all: string, kept: string): string => kept + all.slice(kept.length).replace(/[^\n'"]/g, '*');
  return PATTERNS.reduce((rest, pattern) => rest.replace(pattern, masked), statement);
}

/** The value of a setting or an option, as it may be shown. */
export function shownValue(key: string, value: string, known: readonly string[] = []): string {
  return isSecretName(`${key} ${value}`) ? REDACTED : hideSecrets(value, known);
}

/** The settings in the order of their keys, as they may be shown. */
export function shownSettings(settings: Readonly<Record<string, string>>): [key: string, value: string][] {
  const known = secretsAmong(settings);
  return Object.keys(settings)
    .sort()
    .map((key) => [key, shownValue(key, settings[key], known)]);
}
