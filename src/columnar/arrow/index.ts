// Loading apache-arrow is slow, so reach this module with `await import()`.
export { fromArrowBatch } from './from-arrow.js';
export { fromArrowSchema, toArrowSchema } from './schema.js';
export { toArrowBatch, toArrowTable } from './to-arrow.js';
