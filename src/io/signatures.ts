/** How files that are not text begin. Each has bytes that no text has, since a line may well start with PAR1 or ORC. */
const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['PAR1\x15', 'a Parquet file'],
  ['ARROW1\0\0', 'an Arrow file'],
  ['SEQ\x06', 'a Hadoop SequenceFile'],
  ['Obj\x01', 'an Avro file'],
  ['PK\x03\x04', 'a ZIP archive, such as an Excel workbook'],
  ['\xd0\xcf\x11\xe0', 'an Office file, such as an old Excel workbook'],
  ['\x1f\x8b\x08', 'compressed with gzip, although its name does not end in .gz'],
];

/** What a file is, when its first bytes show that it is not text. */
export function binaryKind(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, 8);
  return SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
}
