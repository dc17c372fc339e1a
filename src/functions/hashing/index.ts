export * from './hashes.js';
export * from './hmac.js';
