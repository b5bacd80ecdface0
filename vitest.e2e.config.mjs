import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { SKIP_POLICY } from './scripts/lib/no-skips.mjs';

export default defineConfig({
  test: {
    include: ['test/e2e/**/*.test.ts'],
    globalSetup: 'test/e2e/harness/global-setup.ts',
    // The harness's screenshot of a failure then comes before a test file's own clean-up.
    sequence: { hooks: 'list' },
    // One VS Code and its browser keep two cores busy.
    maxWorkers: Math.max(1, Math.floor(availableParallelism() / 3)),
    // Generous, for a loaded machine: a passing test never waits longer than it must.
    testTimeout: 240_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    ...SKIP_POLICY,
  },
});
