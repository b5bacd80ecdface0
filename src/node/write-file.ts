import type { Stats } from 'node:fs';
import { chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/**
 * Writes the chunks to a temporary file, which takes the place of `path` once it is whole. When
 * `chunks` throws, the disk fills or `signal` aborts, `path` stays as it was and nothing is left.
 */
export async function writeWholeFile(
  path: string,
  chunks: Iterable<string>,
  signal?: AbortSignal,
): Promise<void> {
  const existing = await statIfThere(path);
  // A device or a pipe must not be replaced, and a folder fails here with the right error.
  if (existing && !existing.isFile()) return writeFile(path, chunks, { signal });

  const target = existing ? await realpath(path) : path;
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.symscope-${unique}.tmp`);
  try {
    await writeFile(temporary, chunks, { flag: 'wx', mode: existing ? 0o600 : 0o666, signal });
    if (existing) await chmod(temporary, existing.mode);
    signal?.throwIfAborted();
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Whether two paths lead to one existing file, through links too. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all(
    [a, b].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (!first || !second || first.ino === 0n) return false;
  return first.ino === second.ino && first.dev === second.dev;
}

async function statIfThere(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
