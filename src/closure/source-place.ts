import { findSourceMap } from 'node:module';
import { fileURLToPath } from 'node:url';

/** A position in a script, counting from zero. */
export interface Place {
  readonly url: string;
  readonly line: number;
  readonly column: number;
}

/** Where compiled code came from, if this thread has its source map. */
export function originalPlace(place: Place): Place {
  const entry = findSourceMap(place.url)?.findEntry(place.line, place.column);
  if (!entry || !('originalSource' in entry) || !entry.originalSource) return place;
  return { url: entry.originalSource, line: entry.originalLine, column: entry.originalColumn };
}

export function describePlace({ url, line }: Place): string {
  return `${url.startsWith('file:') ? fileURLToPath(url) : url || '<anonymous>'}:${line + 1}`;
}

/** The innermost frame of a stack trace that is neither Node's nor a package's. `ownFolder` is Firesteel's. */
export function placeInStack(stack: string, ownFolder: string): Place | undefined {
  const frames = [...stack.matchAll(/^\s+at (?:async )?(?:.*? \()?(.+?):(\d+):(\d+)\)?$/gm)];
  const frame = frames.find(([, url]) => !/^node:|\/node_modules\//.test(url) && !url.includes(ownFolder));
  return frame && { url: frame[1], line: Number(frame[2]) - 1, column: Number(frame[3]) - 1 };
}
