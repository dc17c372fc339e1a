export * from './extraction.js';
export * from './json-records.js';
