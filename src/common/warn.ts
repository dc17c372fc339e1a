/** The only thing that the library prints unasked. */
export function warn(message: string): void {
  process.stderr.write(`Warning: ${message}\n`);
}
