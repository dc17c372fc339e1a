// Whatever is done to vectors must be what the same step does to plain arrays of their values.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vectorFrom } from '../../src/columnar/builder.js';
import { concat } from '../../src/columnar/concat.js';
import { gather, slice } from '../../src/columnar/gather.js';
import { pack, unpack } from '../../src/columnar/pack.js';
import { valueReader } from '../../src/columnar/reader.js';
import { arrayType, BIGINT, DOUBLE, decimalType, field, STRING, structType } from '../../src/types/data-type.js';

const text = fc.string({ unit: 'grapheme', maxLength: 4 });
const wide = fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(10n ** 37n), 10n ** 37n));

test.each([
  ['bigint', BIGINT, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  ['double', DOUBLE, fc.double()],
  ['decimal(38,0)', decimalType(38, 0), wide],
  ['string', STRING, text],
  [
    'array of structs',
    arrayType(structType([field('s', STRING), field('d', decimalType(38, 0))])),
    fc.array(fc.option(fc.tuple(fc.option(text), fc.option(wide))), { maxLength: 3 }),
  ],
])('%s survives concat, gather, slice and pack', (_, type, value) => {
  const values = fc.array(fc.option(value), { minLength: 1 });
  fc.assert(
    fc.property(values, values, fc.array(fc.nat()), (first, second, picks) => {
      const all = [...first, ...second];
      const rows = [0, ...picks.map((pick) => pick % all.length)];
      const picked = gather(concat([vectorFrom(type, first), vectorFrom(type, second)]), Int32Array.from(rows));
      const read = valueReader(unpack(pack(slice(picked, 1, rows.length))), type);
      expect(picks.map((_, row) => read(row))).toEqual(rows.slice(1).map((row) => all[row]));
    }),
    { seed: 7 },
  );
});
