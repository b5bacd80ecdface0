import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/lib/run.mjs';
import { VSIX } from '../../scripts/lib/vsix.mjs';
import { panelIn, until } from '../../scripts/lib/workbench/vscode.mjs';
import { openBrowser } from '../../scripts/lib/workbench/page.mjs';

const START = [join(ROOT, 'scripts', 'start.mjs'), '--no-build'];
/** Without an extension, like most executables, so that no editor claims it by default. */
const FILE = 'shapes [v2]';

const folder = mkdtempSync(join(tmpdir(), 'symscope-'));
const env = { ...process.env, INIT_CWD: folder, TMPDIR: folder };
copyFileSync(join(ROOT, 'test', 'fixtures', 'bin', 'shapes.elf'), join(folder, FILE));
afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

test('the printed address asks for the password, and then shows the file in the panel', async () => {
  // The `code` of a remote terminal counts as none, and hides any that this machine has.
  const remote = join(folder, 'remote-cli');
  mkdirSync(remote);
  writeFileSync(join(remote, 'code'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  const start = spawn(process.execPath, [...START, FILE], {
    env: { ...env, PATH: remote + delimiter + env.PATH },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void start.kill());
  let output = '';
  start.stdout.on('data', (chunk) => (output += chunk));
  const [, address, password] = await until(() =>
    /Address: +(\S+)\nPassword: (\w+)\n/.exec(output),
  );
  expect(new URL(address).hostname).toBe('127.0.0.1');

  const { browser, page } = await openBrowser(folder);
  onTestFinished(() => browser.close());
  const logIn = async (text) => {
    await page.locator('input[type=password]').fill(text);
    await page.keyboard.press('Enter');
  };
  await page.goto(address);
  await logIn('not it');
  await page.getByText('Incorrect password').waitFor();
  await logIn(password);
  try {
    await panelIn(page).getByText('geometry').first().waitFor();
  } finally {
    await page.screenshot({ path: join(ROOT, 'test-results', 'start.png') });
  }

  start.kill('SIGINT');
  expect(await once(start, 'exit')).toEqual([0, null]);
  await expect(fetch(address)).rejects.toThrow();
});

test('a `code` on PATH gets the .vsix and the file, with a profile of its own', () => {
  const calls = join(folder, 'calls');
  writeFileSync(join(folder, 'code'), `#!/bin/sh\nIFS='|'; echo "$*" >>'${calls}'\n`, {
    mode: 0o755,
  });
  const { status } = spawnSync(process.execPath, [...START, FILE], {
    env: { ...env, PATH: folder + delimiter + env.PATH },
  });
  expect(status).toBe(0);
  const [install, open] = readFileSync(calls, 'utf8')
    .split('\n')
    .map((line) => line.split('|'));
  const profile = [
    '--user-data-dir',
    expect.stringContaining(folder),
    '--extensions-dir',
    install[3],
  ];
  expect(install).toEqual([...profile, '--install-extension', VSIX]);
  expect(open).toEqual([...profile, '--new-window', join(folder, FILE)]);
});

test('a missing file is one line that names it', () => {
  const { status, stderr } = spawnSync(process.execPath, [...START, 'absent'], { env });
  expect([status, String(stderr)]).toEqual([1, `error: ${join(folder, 'absent')}: no such file\n`]);
});
