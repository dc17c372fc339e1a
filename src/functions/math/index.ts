export * from './bitwise.js';
export * from './conversions.js';
export * from './discrete.js';
export * from './radix.js';
export * from './random.js';
export * from './real.js';
export * from './rounding.js';
export * from './try-arithmetic.js';
