// Runs every check, or only end-to-end tests.
// Usage: node scripts/test.mjs [e2e [FILE_FILTER...] [-t TEST_NAME]]
import { join } from 'node:path';
import { ensureBrowser } from './lib/browser.mjs';
import { testOnDesktop } from './lib/desktop.mjs';
import { chooseVSCode, ensureHost } from './lib/host.mjs';
import { loopbackOnly } from './lib/loopback.mjs';
import { main, ROOT, runAside, runAsync, tool } from './lib/run.mjs';

const SOURCE_CHECKS = {
  Lint: () => runAside([...tool('eslint'), '.']),
  Formatting: () => runAside([...tool('prettier'), '--check', '.']),
  'Type check': () => runAside(tool('typescript', 'tsc')),
  'Unused code': () => runAside(tool('knip')),
};
const PACKAGE = {
  Package: () => runAside([process.execPath, join(ROOT, 'scripts', 'package.mjs')]),
};
const UNIT_TESTS = { 'Unit tests': () => runAside([...tool('vitest'), 'run']) };

/** Runs the steps at the same time, each to its end, and throws if any has failed. */
async function together(steps) {
  console.log(`\n== ${Object.keys(steps).join(', ')}`);
  const start = performance.now();
  const failed = [];
  const runStep = async ([title, action]) => {
    try {
      await action();
      console.log(`== ${title}: passed in ${Math.round((performance.now() - start) / 1000)} s`);
    } catch (error) {
      console.log(`== ${title}: failed`);
      failed.push(`${title} failed: ${error.message}`);
    }
  };
  await Promise.all(Object.entries(steps).map(runStep));
  if (failed.length > 0) throw new Error(failed.join('; '));
}

function testEndToEnd(args) {
  if (chooseVSCode({ platform: process.platform }) === 'download') {
    if (args.length > 0) throw new Error('filters are for the tests that need Linux');
    console.log('Only the extension-host suite runs here. The other end-to-end tests need Linux.');
    return testOnDesktop('stable');
  }
  // The tests have no network, so whatever they need is fetched first.
  ensureHost();
  ensureBrowser();
  return runAsync(
    loopbackOnly([...tool('vitest'), 'run', '--config', 'vitest.e2e.config.mjs', ...args]),
  );
}

await main(async () => {
  const [part, ...args] = process.argv.slice(2);
  if (part !== undefined && part !== 'e2e') {
    throw new Error('usage: npm test, or npm run test:e2e -- [FILE_FILTER...] [-t TEST_NAME]');
  }
  const everything = part === undefined;
  await together({ ...(everything && SOURCE_CHECKS), ...PACKAGE });
  // The unit tests use the processor while the end-to-end tests wait.
  await together({ ...(everything && UNIT_TESTS), 'End-to-end tests': () => testEndToEnd(args) });
});
