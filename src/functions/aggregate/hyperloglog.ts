// HyperLogLog++ (Heule, Nunkesser and Hall) with Spark's hash and registers, so small and large counts are Spark's. In
// between, where Spark corrects the estimate from measured tables, Ertl's estimator gives one of the same accuracy.

/** For each precision from 4, the count up to which the share of empty registers is the better guide. */
const LINEAR_COUNTING_LIMITS = [
  10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 11_500, 20_000, 50_000, 120_000, 350_000,
];
export const MIN_PRECISION = 4;

/** The number of hash bits that choose a register, for a relative standard deviation. */
export const precisionFor = (deviation: number): number => Math.ceil((2 * Math.log(1.106 / deviation)) / Math.LN2);

export function observe(registers: Uint8Array, precision: number, hash: bigint): void {
  const high = Number(BigInt.asUintN(32, hash >> 32n));
  const rest = high << precision;
  const zeros = rest === 0 ? 32 - precision + Math.clz32(Number(BigInt.asUintN(32, hash))) : Math.clz32(rest);
  const index = high >>> (32 - precision);
  registers[index] = Math.max(registers[index], zeros + 1);
}

/** What the empty registers, which are this share of all, add to the harmonic sum in Ertl's estimator. */
function sigma(share: number): number {
  let sum = share;
  for (let power = share * share, weight = 1; power > Number.EPSILON; power *= power, weight *= 2)
    sum += power * weight;
  return sum;
}

export function estimate(registers: Uint8Array, precision: number): number {
  const size = registers.length;
  const empty = registers.reduce((count, rank) => count + Number(rank === 0), 0);
  const linear = size * Math.log(size / empty);
  if (linear <= (LINEAR_COUNTING_LIMITS[precision - MIN_PRECISION] ?? 2.5 * size)) return Math.round(linear);
  const harmonic = registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
  const scale = ([0.673, 0.697, 0.709][precision - MIN_PRECISION] ?? 0.7213 / (1 + 1.079 / size)) * size * size;
  const raw = scale / harmonic;
  return Math.round(raw >= 5 * size ? raw : scale / (harmonic - empty + size * sigma(empty / size)));
}
