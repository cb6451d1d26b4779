import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['**/*.test.ts'],
    exclude: ['node_modules', 'dist', 'fixtures', '.docproof'],
    globalSetup: ['scripts/vitest-setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // Results must not depend on whether std's source is on the machine.
    env: { RUST_SRC_PATH: '' },
  },
});
