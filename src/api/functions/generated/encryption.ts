// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** The inverse of `aes_encrypt`. */
export const aes_decrypt = (bytes: ColumnOrName, key: ColumnOrName, mode?: ColumnOrName, padding?: ColumnOrName, aad?: ColumnOrName): Column => call('aes_decrypt', named(bytes), named(key), named(mode), named(padding), named(aad));

/** Encrypts with AES in the mode GCM, which is the default, CBC or ECB. Without `iv`, a random one is used. */
export const aes_encrypt = (bytes: ColumnOrName, key: ColumnOrName, mode?: ColumnOrName, padding?: ColumnOrName, iv?: ColumnOrName, aad?: ColumnOrName): Column => call('aes_encrypt', named(bytes), named(key), named(mode), named(padding), named(iv), named(aad));

/** As `aes_decrypt`, but NULL when it fails. */
export const try_aes_decrypt = (bytes: ColumnOrName, key: ColumnOrName, mode?: ColumnOrName, padding?: ColumnOrName, aad?: ColumnOrName): Column => call('try_aes_decrypt', named(bytes), named(key), named(mode), named(padding), named(aad));
