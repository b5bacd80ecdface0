// Large tools, installed once for each user and shared by all checkouts.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { run } from './run.mjs';

const CACHE = resolve(
  process.env.SYMSCOPE_CACHE ||
    join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'symscope'),
);

/**
 * The cache's folder `name`, filled by `install(folder)` when it is missing. A folder gets its name
 * only once it is complete, so runs that overlap or are interrupted never see half of one.
 */
export function cached(name, install) {
  const target = join(CACHE, name);
  if (existsSync(target)) return target;
  mkdirSync(CACHE, { recursive: true });
  removeAbandoned();
  console.log(`Installing ${name} from npm into ${CACHE}`);
  const partial = mkdtempSync(join(CACHE, `partial-${process.pid}-`));
  try {
    install(partial);
    renameSync(partial, target);
  } catch (error) {
    const anotherRunFinishedFirst = existsSync(target);
    if (!anotherRunFinishedFirst) throw error;
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return target;
}

function removeAbandoned() {
  for (const name of readdirSync(CACHE)) {
    const owner = /^partial-(\d+)-/.exec(name)?.[1];
    if (owner && !isRunning(Number(owner))) {
      rmSync(join(CACHE, name), { recursive: true, force: true });
    }
  }
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code !== 'ESRCH';
  }
}

/** Fetches one npm package, without its dependencies or install hooks, into `folder`. */
export function unpack(specifier, folder) {
  mkdirSync(folder, { recursive: true });
  run(['npm', 'pack', specifier, '--loglevel=error'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const [tarball] = readdirSync(folder);
  run(['tar', '-xzf', tarball, '--strip-components=1', '--no-same-owner'], { cwd: folder });
  rmSync(join(folder, tarball));
}
