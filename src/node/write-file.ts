// Through `promises`, that module is loaded only by a command that writes.
import { promises, writeFileSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/**
 * Writes the chunks to a temporary file, which takes the place of `path` once it is whole. When
 * `chunks` throws, the disk fills or `signal` aborts, `path` stays as it was and nothing is left.
 */
export async function writeWholeFile(
  path: string,
  chunks: Iterable<string>,
  signal?: AbortSignal,
  onTemporary?: (path: string) => void,
): Promise<void> {
  const existing = await statIfThere(path);
  // A device or a pipe must not be replaced, and a folder fails here with the right error.
  if (existing && !existing.isFile()) return promises.writeFile(path, chunks, { signal });

  const target = await destinationOf(path);
  if (typeof target === 'number') {
    for (const chunk of chunks) writeFileSync(target, chunk);
    return;
  }
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.symscope-${unique}.tmp`);
  onTemporary?.(temporary);
  try {
    await promises.writeFile(temporary, chunks, {
      flag: 'wx',
      mode: existing ? 0o600 : 0o666,
      signal,
    });
    if (existing) await promises.chmod(temporary, existing.mode);
    signal?.throwIfAborted();
    await promises.rename(temporary, target);
  } catch (error) {
    await promises.rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Where `/dev/stdout` and its like lead: on Linux, and on macOS and the BSDs. */
const OWN_DESCRIPTORS = new RegExp(`^/(?:proc/${process.pid}(?:/task/\\d+)?|dev)/fd$`);
const MOST_LINKS = 40;

/**
 * The end of a chain of links, whether or not anything is there yet. A number is a descriptor of this
 * process. Its file is the caller's, who may have written to it, and may go on doing so.
 */
export async function destinationOf(path: string): Promise<string | number> {
  for (let links = 0; links <= MOST_LINKS; links++) {
    const [folder, name] = [await promises.realpath(dirname(path)), basename(path)];
    if (OWN_DESCRIPTORS.test(folder) && /^\d+$/.test(name)) return Number(name);
    const next = await promises.readlink(path).catch(() => undefined);
    if (next === undefined) return path.endsWith(sep) ? path : join(folder, name);
    // Not `join`: after a link, `..` cannot be resolved as text.
    path = isAbsolute(next) ? next : folder + sep + next;
  }
  throw new Error('a loop of symbolic links');
}

/** Whether two paths lead to one existing file, through links too. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all(
    [a, b].map((path) => promises.stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (!first || !second || first.ino === 0n) return false;
  return first.ino === second.ino && first.dev === second.dev;
}

async function statIfThere(path: string): Promise<Stats | undefined> {
  try {
    return await promises.stat(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
