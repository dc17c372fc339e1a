export * from './construction.js';
