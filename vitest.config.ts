import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['**/*.test.ts'],
    exclude: ['node_modules', 'dist', 'fixtures', '.docproof'],
    globalSetup: ['scripts/vitest-setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // The default leaves one core free, which is half of a CI machine.
    maxWorkers: '100%',
    // Node loads the built exports itself, as it does for users.
    server: { deps: { external: [/\/dist\/[^/]+\.mjs$/] } },
    // Results must not depend on whether std's source is on the machine, nor on an earlier run.
    env: { RUST_SRC_PATH: '', DOCPROOF_NO_CACHE: '1' },
    // For `npm run coverage`, which adds what ran in dist/.
    coverage: {
      enabled: Boolean(process.env.NODE_V8_COVERAGE),
      include: ['{generator,checks}/**/*.ts'],
      exclude: ['**/*.{test,testing,d}.ts', 'generator/**/browser/**'],
      reporter: ['json'],
      reportsDirectory: '.docproof/coverage/unit',
      reportOnFailure: true,
    },
  },
});
