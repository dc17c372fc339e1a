// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** The CRC-32 checksum, as zip and gzip compute it. */
export const crc32 = (bytes: ColumnOrName): Column => call('crc32', named(bytes));

/** A 32-bit Murmur3 hash of the arguments, the same as Spark gives. */
export const hash = (...rest: ColumnOrName[]): Column => call('hash', ...rest.map(named));

/** The message's authentication code, by MD5, SHA-1, SHA-224, SHA-256 (the default), SHA-384 or SHA-512. */
export const hmac = (key: ColumnOrName, message: ColumnOrName, algorithm?: ColumnOrName): Column => call('hmac', named(key), named(message), named(algorithm));

/** The MD5 digest, in hexadecimal. */
export const md5 = (bytes: ColumnOrName): Column => call('md5', named(bytes));

/** The SHA-1 digest, in hexadecimal. */
export const sha1 = (bytes: ColumnOrName): Column => call('sha1', named(bytes));

/** The SHA-1 digest, in hexadecimal. */
export const sha = (bytes: ColumnOrName): Column => call('sha', named(bytes));

/** The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. Zero means 256, and any other size gives NULL. */
export const sha2 = (bytes: ColumnOrName, bits: Column | number): Column => call('sha2', named(bytes), bits);

/** A 64-bit xxHash of the arguments, the same as Spark gives. */
export const xxhash64 = (...rest: ColumnOrName[]): Column => call('xxhash64', ...rest.map(named));
