import { MAP_KEY_DEDUP_POLICY } from '../../common/config/functions.js';
import { SparkError } from '../../common/errors.js';
import { containsType, type DataType, type MapType, mapType } from '../../types/data-type.js';
import { type Identity, identityOf } from '../../types/ordering.js';
import { textOf } from '../../types/printing/text.js';
import type { MapEntry } from '../../types/value.js';
import type { BoundCall, CallSite } from '../definition.js';
import { quoteType, typeMismatch } from '../errors.js';
import { asMap } from './parts.js';

export function checkedMapType(site: CallSite, key: DataType, value: DataType, valueContainsNull: boolean): MapType {
  if (containsType(key, ({ kind }) => kind === 'map'))
    throw typeMismatch(site, 'INVALID_MAP_KEY_TYPE', `a key cannot be or hold a map, and this is ${quoteType(key)}`);
  return mapType(key, value, valueContainsNull);
}

/** Makes entries into a map of the call's type: no key is NULL, and none repeats. */
export function mapBuilder({ type, settings }: BoundCall): (entries: readonly MapEntry[]) => MapEntry[] {
  const keyType = asMap(type).key;
  const identify = identityOf(keyType);
  const lastWins = MAP_KEY_DEDUP_POLICY.get(settings) === 'LAST_WIN';
  return (entries) => {
    const byKey = new Map<Identity, MapEntry>();
    for (const [key, value] of entries) {
      if (key === null) throw new SparkError('NULL_MAP_KEY', 'A map key cannot be NULL.');
      const identity = identify(key);
      if (!lastWins && byKey.has(identity)) {
        const shown = String(textOf(keyType, settings)(key));
        const reason = `The map key ${shown} occurs twice. To keep the later value, set ${MAP_KEY_DEDUP_POLICY.key} to LAST_WIN.`;
        throw new SparkError('DUPLICATED_MAP_KEY', reason, { parameters: { key: shown } });
      }
      byKey.set(identity, [key === 0 ? 0 : key, value]);
    }
    return [...byKey.values()];
  };
}
