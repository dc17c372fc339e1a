export * from './csv-records.js';
export * from './extraction.js';
export * from './json-records.js';
