// Running other programs from the scripts.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  accessSync,
  closeSync,
  constants,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
} from 'node:fs';
import { getPriority, setPriority, tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program to its end, and throws unless it succeeds. */
export function run([program, ...args], options = {}) {
  const result = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (result.error) throw new Error(`cannot run ${program}: ${result.error.message}`);
  checkEnding(program, result.status, result.signal);
  return result;
}

function checkEnding(program, status, signal) {
  if (status !== 0)
    throw new Error(`${basename(program)} ended with ${signal ?? `status ${status}`}`);
}

/** `run`, without blocking. */
export async function runAsync([program, ...args]) {
  const child = spawn(program, args, { cwd: ROOT, stdio: 'inherit' });
  checkEnding(program, ...(await once(child, 'exit')));
}

const LOW_PRIORITY = 10;

/** `runAsync` beside other work: at a low priority, and with its output held until it ends. */
export async function runAside([program, ...args]) {
  // A pipe would fill up, and stop the program, while this process waits in `run`.
  const folder = mkdtempSync(join(tmpdir(), 'symscope-'));
  const log = join(folder, 'output');
  const output = openSync(log, 'w');
  try {
    const child = spawn(program, args, { cwd: ROOT, stdio: ['ignore', output, output] });
    if (child.pid && getPriority() < LOW_PRIORITY) setPriority(child.pid, LOW_PRIORITY);
    checkEnding(program, ...(await once(child, 'exit')));
  } finally {
    closeSync(output);
    process.stdout.write(readFileSync(log));
    rmSync(folder, { recursive: true });
  }
}

/** The command for a dependency's program. Going through Node needs no shell on Windows. */
export function tool(packageName, program = packageName) {
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [process.execPath, join(folder, typeof bin === 'string' ? bin : bin[program])];
}

/** The path of the first of `names` that is on PATH. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Runs a script's body, and turns its failure into one line and a status. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  }
}
