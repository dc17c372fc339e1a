const SNIFFED_BYTES = 16 * 1024;
/** A first line of nothing but opening brackets, or one that starts an array and stops after a comma. */
const OPENS_DOCUMENT = /^\s*(?:[[{][[{ \t]*|\[.*[,{][ \t]*)[\r\n]/;
const FIRST_LINE = /^\s*([[{].*)[\r\n]\s*(\S?)/;
/** Inside a document a comma would stand between them. */
const RECORD_AFTER_RECORD = /\}[ \t]*[\r\n]\s*\{/;

function leavesBracketOpen(line: string): boolean {
  const structure = line.replace(/"(?:\\.|[^"\\])*"/g, '');
  return structure.split(/[[{]/).length > structure.split(/[\]}]/).length;
}

/** Whether a file that starts with `head` is JSON spread over lines, and not JSON lines whose first is cut short. */
export function spreadsOverLines(head: Buffer): boolean {
  const text = head.toString('utf8', 0, SNIFFED_BYTES);
  if (OPENS_DOCUMENT.test(text)) return true;
  const [, line = '', next] = FIRST_LINE.exec(text) ?? [];
  const goesOn = next !== '{' || /[[:]\s*$/.test(line);
  return goesOn && leavesBracketOpen(line) && !RECORD_AFTER_RECORD.test(text);
}
