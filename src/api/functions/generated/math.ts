// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** The angle, in radians, whose cosine is `x`. */
export const acos = (x: ColumnOrName): Column => call('acos', named(x));

/** The inverse of the hyperbolic cosine. */
export const acosh = (x: ColumnOrName): Column => call('acosh', named(x));

/** The angle, in radians, whose sine is `x`. */
export const asin = (x: ColumnOrName): Column => call('asin', named(x));

/** The inverse of the hyperbolic sine. */
export const asinh = (x: ColumnOrName): Column => call('asinh', named(x));

/** The angle, in radians, whose tangent is `x`. */
export const atan = (x: ColumnOrName): Column => call('atan', named(x));

/** The angle, in radians, from the positive x axis to the point (x, y). */
export const atan2 = (y: ColumnOrName | number, x: ColumnOrName | number): Column => call('atan2', named(y), named(x));

/** The inverse of the hyperbolic tangent. */
export const atanh = (x: ColumnOrName): Column => call('atanh', named(x));

/** `CAST(value AS BIGINT)`. */
export const bigint = (value: ColumnOrName | number): Column => call('bigint', named(value));

/** A BIGINT in binary digits, as two's complement. */
export const bin = (number: ColumnOrName): Column => call('bin', named(number));

/** `CAST(value AS BINARY)`. */
export const binary = (value: ColumnOrName | number): Column => call('binary', named(value));

/** The number of bits that are set in `value` as a 64-bit integer. */
export const bit_count = (value: ColumnOrName): Column => call('bit_count', named(value));

/** One bit, counting from 0 at the right. */
export const bit_get = (value: ColumnOrName, position: ColumnOrName): Column => call('bit_get', named(value), named(position));

/** One bit, counting from 0 at the right. */
export const getbit = (value: ColumnOrName, position: ColumnOrName): Column => call('getbit', named(value), named(position));

/** `CAST(value AS BOOLEAN)`. */
export const boolean = (value: ColumnOrName | number): Column => call('boolean', named(value));

/** `x` to `scale` fractional digits, by default none; a negative scale rounds whole digits. A tie goes to the even digit. */
export const bround = (x: ColumnOrName, scale?: Column | number): Column => call('bround', named(x), scale);

/** The cube root. */
export const cbrt = (x: ColumnOrName): Column => call('cbrt', named(x));

/** `x` rounded up to a whole number, or to a decimal with `scale` fractional digits. */
export const ceil = (x: ColumnOrName, scale?: Column | number): Column => call('ceil', named(x), scale);

/** `x` rounded up to a whole number, or to a decimal with `scale` fractional digits. */
export const ceiling = (x: ColumnOrName, scale?: Column | number): Column => call('ceiling', named(x), scale);

/** A 64-bit number written in another base from 2 to 36. The result is unsigned, unless `to_base` is negative. */
export const conv = (num: ColumnOrName, from_base: Column | number, to_base: Column | number): Column => call('conv', named(num), from_base, to_base);

/** The cosine of an angle in radians. */
export const cos = (x: ColumnOrName): Column => call('cos', named(x));

/** The hyperbolic cosine. */
export const cosh = (x: ColumnOrName): Column => call('cosh', named(x));

/** The cotangent of an angle in radians. */
export const cot = (x: ColumnOrName): Column => call('cot', named(x));

/** The cosecant of an angle in radians. */
export const csc = (x: ColumnOrName): Column => call('csc', named(x));

/** `CAST(value AS DATE)`. */
export const date = (value: ColumnOrName | number): Column => call('date', named(value));

/** `CAST(value AS DECIMAL(10,0))`. */
export const decimal = (value: ColumnOrName | number): Column => call('decimal', named(value));

/** An angle in radians, as degrees. */
export const degrees = (x: ColumnOrName): Column => call('degrees', named(x));

/** `CAST(value AS DOUBLE)`. */
export const double = (value: ColumnOrName | number): Column => call('double', named(value));

/** The base of natural logarithms. */
export const e = (): Column => call('e');

/** e to the power `x`. */
export const exp = (x: ColumnOrName): Column => call('exp', named(x));

/** `exp(x) - 1`, accurate near zero. */
export const expm1 = (x: ColumnOrName): Column => call('expm1', named(x));

/** The product of 1 to `n`. It is NULL unless `n` is from 0 to 20. */
export const factorial = (n: ColumnOrName): Column => call('factorial', named(n));

/** `CAST(value AS FLOAT)`. */
export const float = (value: ColumnOrName | number): Column => call('float', named(value));

/** `x` rounded down to a whole number, or to a decimal with `scale` fractional digits. */
export const floor = (x: ColumnOrName, scale?: Column | number): Column => call('floor', named(x), scale);

/** A BIGINT, or the bytes of a string or a binary value, in hexadecimal digits. */
export const hex = (value: ColumnOrName): Column => call('hex', named(value));

/** `sqrt(x * x + y * y)`, without overflow on the way. */
export const hypot = (x: ColumnOrName | number, y: ColumnOrName | number): Column => call('hypot', named(x), named(y));

/** `CAST(value AS INT)`. */
export const int = (value: ColumnOrName | number): Column => call('int', named(value));

/** The natural logarithm, or NULL unless `x` is positive. */
export const ln = (x: ColumnOrName): Column => call('ln', named(x));

/** The logarithm to base 10, or NULL unless `x` is positive. */
export const log10 = (x: ColumnOrName): Column => call('log10', named(x));

/** `ln(1 + x)`, accurate near zero. */
export const log1p = (x: ColumnOrName): Column => call('log1p', named(x));

/** The logarithm to base 2, or NULL unless `x` is positive. */
export const log2 = (x: ColumnOrName): Column => call('log2', named(x));

/** The ratio of a circle's circumference to its diameter. */
export const pi = (): Column => call('pi');

/** The remainder of `a` divided by `n`, which is never negative when `n` is positive. */
export const pmod = (a: ColumnOrName | number, n: ColumnOrName | number): Column => call('pmod', named(a), named(n));

/** `base` raised to `exponent`. */
export const power = (base: ColumnOrName | number, exponent: ColumnOrName | number): Column => call('power', named(base), named(exponent));

/** `base` raised to `exponent`. */
export const pow = (base: ColumnOrName | number, exponent: ColumnOrName | number): Column => call('pow', named(base), named(exponent));

/** An angle in degrees, as radians. */
export const radians = (x: ColumnOrName): Column => call('radians', named(x));

/** A random double from 0 up to 1. With the same seed and partitions, the numbers are the ones that Spark gives. */
export const rand = (seed?: Column | number): Column => call('rand', seed);

/** A random double from 0 up to 1. With the same seed and partitions, the numbers are the ones that Spark gives. */
export const random = (seed?: Column | number): Column => call('random', seed);

/** A random double from the standard normal distribution. */
export const randn = (seed?: Column | number): Column => call('randn', seed);

/** A random string of ASCII letters and digits. Its length must be a constant. */
export const randstr = (length: Column | number, seed?: Column | number): Column => call('randstr', length, seed);

/** The nearest whole number, as a double. A tie goes to the even one. */
export const rint = (x: ColumnOrName): Column => call('rint', named(x));

/** `x` to `scale` fractional digits, by default none; a negative scale rounds whole digits. A tie goes away from zero. */
export const round = (x: ColumnOrName, scale?: Column | number): Column => call('round', named(x), scale);

/** The secant of an angle in radians. */
export const sec = (x: ColumnOrName): Column => call('sec', named(x));

/** The bits moved left. As in Java, `count` is taken modulo the width of the type. Also written `value << count`. */
export const shiftleft = (value: ColumnOrName, count: Column | number): Column => call('shiftleft', named(value), count);

/** The bits moved right, keeping the sign. As in Java, `count` is taken modulo the width of the type. Also written `value >> count`. */
export const shiftright = (value: ColumnOrName, count: Column | number): Column => call('shiftright', named(value), count);

/** The bits moved right, with zeros coming in. As in Java, `count` is taken modulo the width of the type. Also written `value >>> count`. */
export const shiftrightunsigned = (value: ColumnOrName, count: Column | number): Column => call('shiftrightunsigned', named(value), count);

/** -1.0, 0.0 or 1.0, by the sign of a number or an interval. */
export const signum = (x: ColumnOrName): Column => call('signum', named(x));

/** -1.0, 0.0 or 1.0, by the sign of a number or an interval. */
export const sign = (x: ColumnOrName): Column => call('sign', named(x));

/** The sine of an angle in radians. */
export const sin = (x: ColumnOrName): Column => call('sin', named(x));

/** The hyperbolic sine. */
export const sinh = (x: ColumnOrName): Column => call('sinh', named(x));

/** `CAST(value AS SMALLINT)`. */
export const smallint = (value: ColumnOrName | number): Column => call('smallint', named(value));

/** The square root. */
export const sqrt = (x: ColumnOrName): Column => call('sqrt', named(x));

/** `CAST(value AS STRING)`. */
export const string = (value: ColumnOrName | number): Column => call('string', named(value));

/** The tangent of an angle in radians. */
export const tan = (x: ColumnOrName): Column => call('tan', named(x));

/** The hyperbolic tangent. */
export const tanh = (x: ColumnOrName): Column => call('tanh', named(x));

/** `CAST(value AS TIMESTAMP)`. */
export const timestamp = (value: ColumnOrName | number): Column => call('timestamp', named(value));

/** `CAST(value AS TINYINT)`. */
export const tinyint = (value: ColumnOrName | number): Column => call('tinyint', named(value));

/** `a + b`, or NULL where that would be an error. */
export const try_add = (a: ColumnOrName, b: ColumnOrName): Column => call('try_add', named(a), named(b));

/** `a / b`, or NULL where that would be an error. */
export const try_divide = (a: ColumnOrName, b: ColumnOrName): Column => call('try_divide', named(a), named(b));

/** `a % b`, or NULL where that would be an error. */
export const try_mod = (a: ColumnOrName, b: ColumnOrName): Column => call('try_mod', named(a), named(b));

/** `a * b`, or NULL where that would be an error. */
export const try_multiply = (a: ColumnOrName, b: ColumnOrName): Column => call('try_multiply', named(a), named(b));

/** `a - b`, or NULL where that would be an error. */
export const try_subtract = (a: ColumnOrName, b: ColumnOrName): Column => call('try_subtract', named(a), named(b));

/** The bytes that hexadecimal digits spell, or NULL if any character is not one. */
export const unhex = (digits: ColumnOrName): Column => call('unhex', named(digits));

/** A random number between two constants. It is whole when both are. */
export const uniform = (min: Column | number, max: Column | number, seed?: Column | number): Column => call('uniform', min, max, seed);

/** A random UUID of version 4. */
export const uuid = (seed?: ColumnOrName | number): Column => call('uuid', named(seed));

/** The cosine of the angle between two arrays of FLOAT, or NULL when one is all zeros. */
export const vector_cosine_similarity = (a: ColumnOrName, b: ColumnOrName): Column => call('vector_cosine_similarity', named(a), named(b));

/** The dot product of two arrays of FLOAT. */
export const vector_inner_product = (a: ColumnOrName, b: ColumnOrName): Column => call('vector_inner_product', named(a), named(b));

/** The Euclidean distance between two arrays of FLOAT. */
export const vector_l2_distance = (a: ColumnOrName, b: ColumnOrName): Column => call('vector_l2_distance', named(a), named(b));

/** The length of an array of FLOAT. The degree is `1f`, `2f` (the default) or `float('inf')`. */
export const vector_norm = (vector: ColumnOrName, degree?: ColumnOrName): Column => call('vector_norm', named(vector), named(degree));

/** An array of FLOAT divided by its `vector_norm`, or NULL when it is all zeros. */
export const vector_normalize = (vector: ColumnOrName, degree?: ColumnOrName): Column => call('vector_normalize', named(vector), named(degree));

/** Which of `num_bucket` equal parts of a range holds `value`, from 1. Before the range is 0, and after it is one more than the last. */
export const width_bucket = (value: ColumnOrName, min_value: ColumnOrName, max_value: ColumnOrName, num_bucket: ColumnOrName | number): Column => call('width_bucket', named(value), named(min_value), named(max_value), named(num_bucket));

/** Every bit flipped. */
export const bitwise_not = (a: ColumnOrName): Column => call('~', named(a));
