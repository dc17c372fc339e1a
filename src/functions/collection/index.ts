export * from './constructors.js';
export * from './lookup.js';
