import { endOf, tokenize } from './lexer.js';

export interface ScriptStatement {
  /** From the statement's first token to its last, without the semicolon. */
  readonly text: string;
  /** Where `text` starts in the script. */
  readonly offset: number;
}

export interface SplitScript {
  readonly statements: readonly ScriptStatement[];
  /** The last statement has no semicolon yet, or a quote or a comment in it is still open. */
  readonly incomplete: boolean;
}

/** Splits at the semicolons outside quotes and comments. A statement that holds only comments is dropped. */
export function splitStatements(script: string): SplitScript {
  const statements: ScriptStatement[] = [];
  let offset: number | undefined;
  let end = 0;
  const finishStatement = (): void => {
    if (offset !== undefined) statements.push({ text: script.slice(offset, end), offset });
    offset = undefined;
  };
  for (const token of tokenize(script)) {
    if (token.image === ';') {
      finishStatement();
    } else {
      offset ??= token.startOffset;
      end = endOf(token);
    }
  }
  const incomplete = offset !== undefined;
  finishStatement();
  return { statements, incomplete };
}
