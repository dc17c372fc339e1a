export * from './assertions.js';
export * from './choice.js';
export * from './extremes.js';
export * from './nulls.js';
export * from './storage.js';
