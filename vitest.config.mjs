import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/interop/**'],
    env: { FIRESTEEL_POISON_SCRATCH: '1' },
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
