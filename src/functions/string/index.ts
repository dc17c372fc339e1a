export * from './affixes.js';
export * from './concat.js';
export * from './length.js';
export * from './letter-case.js';
export * from './like.js';
export * from './regexp.js';
export * from './substring.js';
