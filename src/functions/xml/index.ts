export * from './xml-records.js';
export * from './xpath.js';
