import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { SKIP_POLICY } from './scripts/lib/no-skips.mjs';

export default defineConfig({
  // In the product, this module defers to a second bundle.
  resolve: { alias: [{ find: /^\.\.?\/demangler$/, replacement: '$&/bundle' }] },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/e2e/**'],
    // Vitest leaves a core free, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // A worker loads src/ once, not once for each test file.
    isolate: false,
    // It starts once for all, so it has to be loaded anew whenever src/ is.
    server: { deps: { inline: ['zstddec'] } },
    // Generous, because `npm test` runs these at a low priority.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    ...SKIP_POLICY,
  },
});
