/** A `Date` that also keeps the microseconds of a SQL TIMESTAMP. */
export class Timestamp extends Date {
  /** The microseconds within the millisecond, from 0 to 999. It is not enumerable, so this prints as a date. */
  declare private readonly micros: number;

  constructor(epochMicros: bigint) {
    const micros = ((epochMicros % 1000n) + 1000n) % 1000n;
    super(Number((epochMicros - micros) / 1000n));
    Object.defineProperty(this, 'micros', { value: Number(micros) });
  }

  /** Microseconds since 1970-01-01T00:00Z. */
  get epochMicros(): bigint {
    return BigInt(this.getTime()) * 1000n + BigInt(this.micros);
  }
}
