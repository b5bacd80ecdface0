// Opens a file in the packaged extension, in a VS Code with a profile of its own.
// Usage: node scripts/start.mjs [--browser] [--no-build] [FILE]
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { downloadedCode } from './lib/desktop.mjs';
import { chooseVSCode, installExtension, startHost } from './lib/host.mjs';
import { profileArguments, writeSettings } from './lib/profile.mjs';
import { findOnPath, main, run } from './lib/run.mjs';
import { buildVsix, VSIX } from './lib/vsix.mjs';

const WINDOWS = process.platform === 'win32';

/** A glob for the file's name. Globs have no escapes, so `?` stands in for special characters. */
function globFor(file) {
  return basename(file).replace(/[*[\]{},]/g, '?');
}

/** The `code` of a remote window's terminal ignores profiles, and would install into the user's. */
function findDesktopCode() {
  const code = findOnPath(WINDOWS ? 'code.cmd' : 'code');
  return code && basename(dirname(code)) !== 'remote-cli' ? code : undefined;
}

function openOnDesktop(code, profile, file) {
  // On Windows `code` is a batch file, which only a shell can run.
  const quote = (word) => (WINDOWS ? `"${word}"` : word);
  const runCode = (...args) =>
    run([code, ...profileArguments(profile), ...args].map(quote), { shell: WINDOWS });
  runCode('--install-extension', VSIX);
  runCode('--new-window', file);
  console.log(`Opened ${file}. The window's profile is in ${profile}.`);
}

async function openInBrowser(profile, file) {
  installExtension(profile, VSIX);
  const password = randomBytes(12).toString('hex');
  const host = await startHost(profile, {
    args: ['--auth', 'password', '--disable-workspace-trust'],
    env: { PASSWORD: password, HASHED_PASSWORD: undefined },
  });
  const payload = JSON.stringify([['openFile', host.uriOf(file)]]);
  console.log(`\nAddress:  ${host.origin}/?${new URLSearchParams({ payload })}`);
  console.log(`Password: ${password}\n\nPress Ctrl+C to stop.`);
  let stopped = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      stopped = true;
      host.stop();
    });
  }
  await host.exited;
  if (!stopped) throw new Error(`the VS Code host stopped:\n${host.log()}`);
}

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { browser: { type: 'boolean' }, 'no-build': { type: 'boolean' } },
  });
  if (positionals.length > 1)
    throw new Error('usage: npm start -- [--browser] [--no-build] [FILE]');
  // npm runs scripts in the project's folder, and records where it was called.
  const file = resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? process.execPath);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new Error(`${file}: no such file`);
  if (!values['no-build']) buildVsix();

  const settings = { 'workbench.editorAssociations': { [globFor(file)]: 'symscope.symbolTable' } };
  const own = findDesktopCode();
  const choice = chooseVSCode({
    platform: process.platform,
    hasCode: own !== undefined,
    wantsBrowser: values.browser,
  });
  const code = choice === 'download' ? await downloadedCode() : own;
  // Not inside the checkout: the profile holds sockets, whose paths must be short.
  const profile = mkdtempSync(join(tmpdir(), 'symscope-'));
  writeSettings(profile, settings);
  if (choice !== 'host') return openOnDesktop(code, profile, file);
  try {
    await openInBrowser(profile, file);
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});
