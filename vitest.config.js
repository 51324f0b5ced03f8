import { defineConfig } from 'vitest/config';

export default defineConfig({
  // No test measures time: the limit only ends one that hangs.
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/require-chromium.ts',
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
