/** A stretch of SQL text, in UTF-16 offsets. Spans of one statement share `source`, so a plan carries the text once. */
export interface Span {
  readonly source: { readonly text: string };
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
}
