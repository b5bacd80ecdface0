// Runs the mocha suite in host/, by the protocol of VS Code's own browser integration tests.
import { format } from 'node:util';
import { expect, inject, onTestFinished, test } from 'vitest';
import { buildHostSuite } from '../../scripts/lib/host-suite.mjs';
import { ROOT } from '../../scripts/lib/run.mjs';
import { Session } from '../../scripts/lib/workbench/session.mjs';

test('the extension-host suite passes', async () => {
  const suite = await buildHostSuite();
  const session = new Session();
  onTestFinished(() => session.stop());
  // Without this option, extensionTestsPath is silently ignored.
  await session.start({
    extensions: inject('extensions'),
    hostArguments: ['--vscode-option', 'enable-smoke-test-driver'],
  });
  const { host, page } = session;

  let output = '';
  let finish;
  const exitCode = new Promise((resolve) => (finish = resolve));
  await page.exposeFunction('codeAutomationLog', (_level, args) => {
    output += `${format(...args)}\n`;
  });
  await page.exposeFunction('codeAutomationExit', finish);
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', host.uriOf(ROOT)],
    ['extensionTestsPath', host.uriOf(suite)],
  ]);
  await page.goto(session.address({ payload }));
  expect(await exitCode, output).toBe(0);
  expect(output).toMatch(/[1-9]\d* passing/);
});
