export * from './arithmetic.js';
export * from './comparison.js';
export * from './division.js';
export * from './logic.js';
export * from './sign.js';
