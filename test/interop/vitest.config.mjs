import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/interop/**/*.test.ts'],
    globalSetup: ['test/interop/services/mariadb-setup.ts', 'test/interop/services/cluster-setup.ts'],
    isolate: false,
    // A first run installs what its suites ask for.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
