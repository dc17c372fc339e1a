import { defineConfig } from 'vitest/config';

/** These give their thread a worker's arenas, which would overwrite the batches that a later file's tests keep. */
const ACTING_AS_WORKERS = ['test/columnar/key-index.test.ts', 'test/fuzz/parsers/parsers.test.ts'];

export default defineConfig({
  test: {
    env: { FIRESTEEL_POISON_SCRATCH: '1' },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ['test/interop/**', ...ACTING_AS_WORKERS],
          setupFiles: ['test/memory/no-arenas-left.ts'],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: ACTING_AS_WORKERS } },
    ],
  },
});
