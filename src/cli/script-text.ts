import { isUtf8 } from 'node:buffer';
import { detectCharset, isUtf8Name, linesBeforeBadUtf8, notUtf8, toUtf8 } from '../io/charset.js';

const LONGEST_BYTE_ORDER_MARK = 4;

async function* asUtf8(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const rest = bytes[Symbol.asyncIterator]();
  try {
    let head = Buffer.alloc(0);
    while (head.length < LONGEST_BYTE_ORDER_MARK) {
      const next = await rest.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    const whole = async function* (): AsyncGenerator<Buffer> {
      yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    };
    const charset = detectCharset(head);
    yield* charset === undefined || isUtf8Name(charset) ? whole() : toUtf8(whole(), charset);
  } finally {
    // An open standard input would keep the process alive after `exit`.
    await rest.return?.();
  }
}

/** Cutting only at line ends keeps each character, and each CRLF, in one piece. */
async function* wholeLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let unfinished: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf('\n') + 1;
    if (end > 0) {
      yield Buffer.concat([...unfinished, chunk.subarray(0, end)]);
      unfinished = [];
    }
    unfinished.push(chunk.subarray(end));
  }
  yield Buffer.concat(unfinished);
}

/** The text of a script as it arrives, without a byte-order mark and with LF line ends. `name` is for errors. */
export async function* decodeScript(bytes: AsyncIterable<Buffer>, name: string): AsyncGenerator<string> {
  let line = 1;
  for await (const piece of wholeLines(asUtf8(bytes))) {
    if (!isUtf8(piece)) throw notUtf8(name, line + linesBeforeBadUtf8(piece), 'Save it as UTF-8.');
    const text = piece.toString().replaceAll('\r\n', '\n');
    yield line === 1 ? text.replace(/^\uFEFF/, '') : text;
    line += text.split('\n').length - 1;
  }
}
