export * from './count-min.js';
export * from './hll.js';
