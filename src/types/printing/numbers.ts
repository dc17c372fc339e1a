// Numbers in Java's notation.
import { formatDecimal } from '../decimal.js';

const MAX_FLOAT_DIGITS = 9;

function isPlain(value: number): boolean {
  return Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
}

/** The shortest digits that read back as `value`: `100.0`, `1.0E7`, `4.9E-324`. */
export function formatDouble(value: number): string {
  if (isPlain(value)) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return String(value);
  const shortest = value.toExponential();
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E');
}

/** The double with the fewest digits that rounds to the float `value`. Like Java, it never uses fewer than two. */
function shortestDouble(value: number): number {
  if (value === 0) return value;
  for (let digits = 2; digits < MAX_FLOAT_DIGITS; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(MAX_FLOAT_DIGITS));
}

export function formatFloat(value: number): string {
  return formatDouble(shortestDouble(value));
}

/** As Java's BigDecimal prints itself: plain, but with an exponent below 0.000001. */
export function formatBigDecimal(unscaled: bigint, scale: number): string {
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  const exponent = digits.length - 1 - scale;
  return exponent >= -6 ? formatDecimal(unscaled, scale) : `${formatDecimal(unscaled, digits.length - 1)}E${exponent}`;
}
