import { createHmac } from 'node:crypto';
import { BINARY, STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';
import { withDefaults } from '../display.js';
import { invalidParameter } from '../errors.js';
import { optional } from '../parameters.js';

const DEFAULT_ALGORITHM = 'SHA-256';

function authenticate(key: Uint8Array, message: Uint8Array, algorithm = DEFAULT_ALGORITHM): Uint8Array {
  if (/^(md5|sha-?(1|224|256|384|512))$/i.test(algorithm))
    return createHmac(algorithm.replace('-', ''), key).update(message).digest();
  const reason = `the algorithm must be MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512, not '${algorithm}'`;
  throw invalidParameter('hmac', 'HMAC_ALGORITHM', reason);
}

export const hmac = defineFunction({
  name: 'hmac',
  usage: 'hmac(key, message[, algorithm])',
  doc: "The message's authentication code, by MD5, SHA-1, SHA-224, SHA-256 (the default), SHA-384 or SHA-512.",
  examples: [{ sql: "hex(hmac('k', 'm', 'MD5'))", result: 'ED7E724D3A91554AAA2043041D9C5305' }],
  display: withDefaults(2, DEFAULT_ALGORITHM),
  overloads: [scalar({ args: [BINARY, BINARY, optional(STRING)], returns: BINARY, kernel: authenticate })],
});
