import { defineConfig } from 'vitest/config';

export default defineConfig({
  // In the product, this module defers to a second bundle.
  resolve: { alias: [{ find: /^\.\.?\/demangler$/, replacement: '$&/bundle' }] },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/e2e/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
