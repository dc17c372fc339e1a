import type { CipherGCMTypes } from 'node:crypto';
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { SparkError } from '../../common/errors.js';
import { nullOnError } from '../../plan/expr-builders.js';
import { BINARY, STRING } from '../../types/data-type.js';
import { defineFunction, macro, scalar } from '../define.js';
import { withDefaults } from '../display.js';
import { invalidParameter } from '../errors.js';
import { optional } from '../parameters.js';

const MODES = new Map([
  ['ECB', { padding: 'PKCS', ivBytes: 0 }],
  ['CBC', { padding: 'PKCS', ivBytes: 16 }],
  ['GCM', { padding: 'NONE', ivBytes: 12 }],
]);
const TAG_BYTES = 16;
const NO_BYTES: Uint8Array = new Uint8Array(0);

interface Scheme {
  readonly algorithm: string;
  readonly ivBytes: number;
  readonly isAuthenticated: boolean;
}

function schemeOf(name: string, key: Uint8Array, mode: string, padding: string, aad: Uint8Array): Scheme {
  if (![16, 24, 32].includes(key.length))
    throw invalidParameter(name, 'AES_KEY_LENGTH', `a key has 16, 24 or 32 bytes, not ${key.length}`);
  const known = MODES.get(mode.toUpperCase());
  if (!known || !['DEFAULT', known.padding].includes(padding.toUpperCase()))
    throw new SparkError('UNSUPPORTED_FEATURE.AES_MODE', `There is no AES mode ${mode} with the padding ${padding}.`);
  const isAuthenticated = mode.toUpperCase() === 'GCM';
  if (aad.length > 0 && !isAuthenticated)
    throw new SparkError('UNSUPPORTED_FEATURE.AES_MODE_AAD', 'Only GCM takes additional authenticated data.');
  return { algorithm: `aes-${key.length * 8}-${mode.toLowerCase()}`, ivBytes: known.ivBytes, isAuthenticated };
}

/** The initialization vector, the ciphertext, and for GCM the tag. */
function encrypt(
  plain: Uint8Array,
  key: Uint8Array,
  mode = 'GCM',
  padding = 'DEFAULT',
  given = NO_BYTES,
  aad = NO_BYTES,
): Uint8Array {
  const { algorithm, ivBytes, isAuthenticated } = schemeOf('aes_encrypt', key, mode, padding, aad);
  if (given.length > 0 && ivBytes === 0)
    throw new SparkError('UNSUPPORTED_FEATURE.AES_MODE_IV', 'ECB takes no initialization vector.');
  const iv = given.length > 0 ? given : randomBytes(ivBytes);
  if (iv.length !== ivBytes)
    throw invalidParameter('aes_encrypt', 'AES_IV_LENGTH', `the initialization vector must have ${ivBytes} bytes`);
  // The methods that only GCM has are called for GCM alone.
  const cipher = createCipheriv(algorithm as CipherGCMTypes, key, iv);
  if (isAuthenticated) cipher.setAAD(aad);
  return Buffer.concat([iv, cipher.update(plain), cipher.final(), isAuthenticated ? cipher.getAuthTag() : NO_BYTES]);
}

function decrypt(sealed: Uint8Array, key: Uint8Array, mode = 'GCM', padding = 'DEFAULT', aad = NO_BYTES): Uint8Array {
  const { algorithm, ivBytes, isAuthenticated } = schemeOf('aes_decrypt', key, mode, padding, aad);
  const end = isAuthenticated ? Math.max(sealed.length - TAG_BYTES, ivBytes) : sealed.length;
  try {
    // The methods that only GCM has are called for GCM alone.
    const cipher = createDecipheriv(
      algorithm as CipherGCMTypes,
      key,
      sealed.subarray(0, ivBytes),
      isAuthenticated ? { authTagLength: TAG_BYTES } : {},
    );
    if (isAuthenticated) cipher.setAAD(aad).setAuthTag(sealed.subarray(end));
    return Buffer.concat([cipher.update(sealed.subarray(ivBytes, end)), cipher.final()]);
  } catch {
    throw invalidParameter('aes_decrypt', 'AES_CRYPTO_ERROR', 'the key is wrong or the data is damaged');
  }
}

const SEALED = [BINARY, BINARY, optional(STRING), optional(STRING), optional(BINARY)] as const;

export const aesEncrypt = defineFunction({
  name: 'aes_encrypt',
  usage: 'aes_encrypt(bytes, key[, mode[, padding[, iv[, aad]]]])',
  doc: 'Encrypts with AES in the mode GCM, which is the default, CBC or ECB. Without `iv`, a random one is used.',
  examples: [
    { sql: "hex(aes_encrypt('flint', 'sixteen byte key', 'ECB'))", result: '1DF46E10E74DCFC6BBD9346D5961B737' },
  ],
  display: withDefaults(2, 'GCM', 'DEFAULT', '', ''),
  overloads: [scalar({ args: [...SEALED, optional(BINARY)], returns: BINARY, kernel: encrypt })],
});

export const aesDecrypt = defineFunction({
  name: 'aes_decrypt',
  usage: 'aes_decrypt(bytes, key[, mode[, padding[, aad]]])',
  doc: 'The inverse of `aes_encrypt`.',
  examples: [{ sql: "aes_decrypt(aes_encrypt('flint', 'sixteen byte key'), 'sixteen byte key')", result: 'flint' }],
  display: withDefaults(2, 'GCM', 'DEFAULT', ''),
  overloads: [scalar({ args: SEALED, returns: BINARY, kernel: decrypt })],
});

export const tryAesDecrypt = defineFunction({
  name: 'try_aes_decrypt',
  usage: 'try_aes_decrypt(bytes, key[, mode[, padding[, aad]]])',
  doc: 'As `aes_decrypt`, but NULL when it fails.',
  examples: [{ sql: "try_aes_decrypt(repeat('x', 40), 'sixteen byte key')", result: 'NULL' }],
  display: withDefaults(2, 'GCM', 'DEFAULT', ''),
  overloads: [macro({ args: SEALED, expand: (args, site) => nullOnError(site.call('aes_decrypt', ...args)) })],
});
