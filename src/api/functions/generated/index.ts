// Generated from the definitions in src/functions by `npm run generate`.
export * from './aggregate.js';
export * from './collection.js';
export * from './conditional.js';
export * from './csv.js';
export * from './datetime.js';
export * from './encryption.js';
export * from './environment.js';
export * from './generator.js';
export * from './hashing.js';
export * from './interval.js';
export * from './json.js';
export * from './math.js';
export * from './operators.js';
export * from './sketch.js';
export * from './string.js';
export * from './window.js';
export * from './xml.js';
