/**
 * The fenced blocks of a page. One that needs a service says `no-run` after its language, and one that is a whole file
 * names it in a comment on its first line.
 */
export function snippetsIn(markdown) {
  return [...markdown.matchAll(/^```(\w*)( no-run)?\n(.*?)^```$/gms)].map((match) => ({
    language: match[1],
    runs: !match[2],
    code: match[3],
    file: /^\/\/ ([\w-]+\.\w+)\n/.exec(match[3])?.[1],
    line: markdown.slice(0, match.index).split('\n').length,
  }));
}
