import { createHash } from 'node:crypto';
import { BIGINT, BINARY, containsType, INT, STRING } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { defineFunction, scalar } from '../define.js';
import type { Overload } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ANY } from '../parameters.js';
import { MURMUR3 } from './murmur3.js';
import { type HashFunction, hasherFor } from './value-hash.js';
import { XXHASH64 } from './xxhash64.js';

function hashing<H extends number | bigint>(algorithm: HashFunction<H>, type: typeof INT | typeof BIGINT): Overload {
  return scalar({
    args: [ANY],
    rest: ANY,
    returns(site) {
      if (!site.types.some((each) => containsType(each, ({ kind }) => kind === 'map'))) return type;
      throw typeMismatch(site, 'HASH_MAP_TYPE', 'equal maps may differ in order, so a map has no hash');
    },
    nulls: 'accept',
    nullable: false,
    bind({ types }) {
      const hashers = types.map((each) => hasherFor(each, algorithm));
      return (...values: Value[]) =>
        values.reduce<H>((seed, value, index) => hashers[index](value, seed), algorithm.seed);
    },
  });
}

export const hash = defineFunction({
  name: 'hash',
  usage: 'hash(value, ...)',
  doc: 'A 32-bit Murmur3 hash of the arguments, the same as Spark gives.',
  examples: [{ sql: "hash('flint', 7)", result: '1137097705' }],
  overloads: [hashing(MURMUR3, INT)],
});

export const xxhash64 = defineFunction({
  name: 'xxhash64',
  usage: 'xxhash64(value, ...)',
  doc: 'A 64-bit xxHash of the arguments, the same as Spark gives.',
  examples: [{ sql: "xxhash64(repeat('flint', 9), 7)", result: '-8142704121541669444' }],
  overloads: [hashing(XXHASH64, BIGINT)],
});

const digest = (algorithm: string, bytes: Uint8Array): string => createHash(algorithm).update(bytes).digest('hex');

export const md5 = defineFunction({
  name: 'md5',
  usage: 'md5(bytes)',
  doc: 'The MD5 digest, in hexadecimal.',
  examples: [{ sql: "md5('flint')", result: 'e349b545d9f72d801dddebfd7d1a4ce2' }],
  overloads: [scalar({ args: [BINARY], returns: STRING, kernel: (bytes) => digest('md5', bytes) })],
});

export const sha1 = defineFunction({
  name: 'sha1',
  aliases: ['sha'],
  usage: 'sha1(bytes)',
  doc: 'The SHA-1 digest, in hexadecimal.',
  examples: [{ sql: "sha1('flint')", result: '7cbad4623955d9fc8108bb73693bda3a65152294' }],
  overloads: [scalar({ args: [BINARY], returns: STRING, kernel: (bytes) => digest('sha1', bytes) })],
});

export const sha2 = defineFunction({
  name: 'sha2',
  usage: 'sha2(bytes, bits)',
  doc: 'The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. Zero means 256, and any other size gives NULL.',
  examples: [{ sql: "sha2('flint', 224)", result: '994612626aea38edeb6b9f5aa037a601a97b1ef3bc0c54b1de96c36e' }],
  overloads: [
    scalar({
      args: [BINARY, INT],
      returns: STRING,
      nullable: true,
      kernel: (bytes, bits) => ([0, 224, 256, 384, 512].includes(bits) ? digest(`sha${bits || 256}`, bytes) : null),
    }),
  ],
});

function crcTable(): Int32Array {
  return new Int32Array(256).map((_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
}

export const crc32 = defineFunction({
  name: 'crc32',
  usage: 'crc32(bytes)',
  doc: 'The CRC-32 checksum, as zip and gzip compute it.',
  examples: [{ sql: "crc32('flint')", result: '1253064424' }],
  overloads: [
    scalar({
      args: [BINARY],
      returns: BIGINT,
      bind() {
        const table = crcTable();
        return (bytes) => BigInt(~bytes.reduce((crc, byte) => table[(crc ^ byte) & 0xff] ^ (crc >>> 8), -1) >>> 0);
      },
    }),
  ],
});
