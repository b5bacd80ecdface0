// Builds the command line into a temporary folder, and runs it as a user would.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';
import { bundle } from '../../scripts/lib/bundles.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const FIXTURES = join(ROOT, 'test', 'fixtures', 'bin');

export function isInstalled(tool) {
  return spawnSync(tool, ['--version']).status === 0;
}

/** Gives its command a terminal for standard output and standard error. */
const UNDER_TERMINAL = 'import pty, sys; pty.spawn(sys.argv[1:])';

/** By path. Test files that run in one worker share this module, and so one build. */
let built: Map<string, Buffer> | undefined;

async function install(folder) {
  mkdirSync(join(folder, 'commands'));
  if (built) return built.forEach((bytes, path) => writeFileSync(join(folder, path), bytes));
  await Promise.all(['cli', 'commands'].map((name) => bundle(name, folder)));
  const commands = readdirSync(join(folder, 'commands')).map((name) => join('commands', name));
  built = new Map(['cli.js', ...commands].map((path) => [path, readFileSync(join(folder, path))]));
}

export async function buildCli() {
  const folder = mkdtempSync(join(tmpdir(), 'symscope-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const script = join(folder, 'cli.js');
  await install(folder);

  const options = { cwd: FIXTURES, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  function run(...args) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], options);
    return { status, stdout, stderr };
  }
  function json(...args) {
    const { status, stdout, stderr } = run(...args, '--format', 'json');
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  function onTerminal(variables, ...args) {
    const env = { ...process.env, NO_COLOR: '', TERM: 'xterm', ...variables };
    const command = ['-c', UNDER_TERMINAL, process.execPath, script, ...args];
    return spawnSync('python3', command, { ...options, env }).stdout.replaceAll('\r\n', '\n');
  }
  return { folder, script, run, json, onTerminal };
}
