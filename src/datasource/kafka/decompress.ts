import { gunzipSync } from 'node:zlib';
import { notImplemented } from '../../common/errors.js';
import { loadZstd } from '../../io/codecs.js';
import { decompressLz4Frame } from '../../io/lz4.js';
import { decompressSnappy } from '../../io/snappy.js';

/** Java's client puts its Snappy blocks in a frame that starts with these bytes and two version numbers. */
const SNAPPY_FRAME = Buffer.from('\x82SNAPPY\0', 'latin1');
const LARGEST_BATCH_BYTES = 2 ** 30;

function snappyBlock(block: Uint8Array): Uint8Array {
  let size = 0;
  for (let i = 0; i === 0 || block[i - 1] > 0x7f; i++) size += (block[i] & 0x7f) * 2 ** (7 * i);
  return decompressSnappy(block, size).slice();
}

function snappy(input: Buffer): Uint8Array {
  if (!input.subarray(0, SNAPPY_FRAME.length).equals(SNAPPY_FRAME)) return snappyBlock(input);
  const blocks: Uint8Array[] = [];
  for (let at = SNAPPY_FRAME.length + 8; at < input.length; at += 4 + input.readInt32BE(at))
    blocks.push(snappyBlock(input.subarray(at + 4, at + 4 + input.readInt32BE(at))));
  return Buffer.concat(blocks);
}

/** Java's client does not say how large the result is. */
async function zstd(input: Buffer): Promise<Uint8Array> {
  const { decompress } = await loadZstd();
  for (let room = 16 * input.length; ; room *= 4) {
    try {
      return decompress(input, { defaultHeapSize: room });
    } catch (error) {
      if (room * 4 > LARGEST_BATCH_BYTES) throw error;
    }
  }
}

const CODECS = [(input: Buffer) => input, gunzipSync, snappy, decompressLz4Frame, zstd] as const;

export function decompress(codec: number, input: Buffer): Uint8Array | Promise<Uint8Array> {
  if (codec >= CODECS.length) throw notImplemented(`Kafka's compression type ${codec}`);
  return CODECS[codec](input);
}
