export * from './count.js';
export * from './extremes.js';
export * from './grouping.js';
export * from './sum.js';
