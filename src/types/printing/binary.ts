import { BINARY_OUTPUT_STYLE } from '../../common/config/results.js';
import type { Settings } from '../../common/config/setting.js';

function bufferOver(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function formatHex(bytes: Uint8Array): string {
  return bufferOver(bytes).toString('hex').toUpperCase();
}

export function formatUtf8(bytes: Uint8Array): string {
  return bufferOver(bytes).toString('utf8');
}

const STYLES = {
  'UTF-8': formatUtf8,
  BASIC: (bytes: Uint8Array) => `[${Int8Array.from(bytes).join(', ')}]`,
  BASE64: (bytes: Uint8Array) => bufferOver(bytes).toString('base64').replace(/=+$/, ''),
  HEX: formatHex,
  HEX_DISCRETE: (bytes: Uint8Array) => `[${formatHex(bytes).replace(/..(?=.)/g, '$& ')}]`,
} as const;

/** Prints bytes as `spark.sql.binaryOutputStyle` says, or in the style `unset` when it says nothing. */
export function binaryPrinter(settings: Settings, unset: keyof typeof STYLES): (bytes: Uint8Array) => string {
  return STYLES[BINARY_OUTPUT_STYLE.get(settings) || unset];
}
