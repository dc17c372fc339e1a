import { vectorFrom } from '../columnar/builder.js';
import { unionNulls, withNulls } from '../columnar/nulls.js';
import { float64Vector, int32Vector, int64Vector, type Nulls, type Vector, wideVector } from '../columnar/vector.js';
import { scratchFloat64, scratchInt32, scratchInt64 } from '../memory/scratch.js';
import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { Passing } from './loop-source.js';

/** Where a generated loop puts its values. It stores into `out` itself, and calls the methods for the rare cases. */
export class LoopResult {
  readonly out: Int32Array | BigInt64Array | Float64Array | Value[];
  private nulls: Nulls = null;
  private wide: bigint[] | null = null;

  constructor(passing: Passing, length: number) {
    if (passing === 'boxed') this.out = new Array<Value>(length).fill(null);
    else if (passing === 'float64') this.out = scratchFloat64(length);
    else this.out = passing === 'boolean' || passing === 'int32' ? scratchInt32(length) : scratchInt64(length);
  }

  setNull(row: number): void {
    this.nulls ??= new Uint8Array(this.out.length);
    this.nulls[row] = 1;
  }

  setWide(row: number, value: bigint): void {
    this.wide ??= new Array<bigint>(this.out.length);
    this.wide[row] = value;
  }

  toVector(type: DataType, skipped: Nulls): Vector {
    const { out, wide } = this;
    const nulls = unionNulls(skipped, this.nulls);
    // The loop leaves a NULL's slot as it found it, and a boolean there must still be 0 or 1.
    if (nulls && out instanceof Int32Array) for (let row = 0; row < out.length; row++) out[row] &= nulls[row] - 1;
    if (out instanceof Int32Array) return int32Vector(out, nulls);
    if (out instanceof Float64Array) return float64Vector(out, nulls);
    if (Array.isArray(out)) return withNulls(vectorFrom(type, out), nulls);
    return wide
      ? wideVector(
          Array.from(out, (value, row) => wide[row] ?? value),
          nulls,
        )
      : int64Vector(out, nulls);
  }
}
