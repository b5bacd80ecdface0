// Runs every check, or only end-to-end tests.
// Usage: node scripts/test.mjs [e2e [FILE_FILTER...] [-t TEST_NAME]]
import { ensureBrowser } from './lib/browser.mjs';
import { ensureHost } from './lib/host.mjs';
import { loopbackOnly } from './lib/loopback.mjs';
import { main, run, tool } from './lib/run.mjs';
import { buildVsix } from './lib/vsix.mjs';

function step(title, action) {
  console.log(`\n== ${title}`);
  const start = performance.now();
  try {
    action();
  } catch (error) {
    throw new Error(`${title} failed: ${error.message}`, { cause: error });
  }
  console.log(`== ${title}: passed in ${Math.round((performance.now() - start) / 1000)} s`);
}

function checkSource() {
  step('Lint', () => run([...tool('eslint'), '.']));
  step('Formatting', () => run([...tool('prettier'), '--check', '.']));
  step('Type check', () => run(tool('typescript', 'tsc')));
  step('Unused code', () => run(tool('knip')));
}

function testEndToEnd(args) {
  step('End-to-end tests', () => {
    // The tests have no network, so whatever they need is fetched first.
    ensureHost();
    ensureBrowser();
    run(loopbackOnly([...tool('vitest'), 'run', '--config', 'vitest.e2e.config.mjs', ...args]));
  });
}

await main(() => {
  const [part, ...args] = process.argv.slice(2);
  if (part !== undefined && part !== 'e2e') {
    throw new Error('usage: npm test, or npm run test:e2e -- [FILE_FILTER...] [-t TEST_NAME]');
  }
  const everything = part === undefined;
  if (everything) checkSource();
  step('Package', buildVsix);
  if (everything) step('Unit tests', () => run([...tool('vitest'), 'run']));
  testEndToEnd(args);
});
