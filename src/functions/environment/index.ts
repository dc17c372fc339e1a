export * from './input-file.js';
export * from './session.js';
