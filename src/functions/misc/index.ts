export * from './aes.js';
export * from './assertions.js';
export * from './hashes.js';
export * from './session.js';
