// Local files for the readers: positional reads, and no handle that outlives the reading.

import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { BinaryError, type ByteSource, type FileAccess } from '../binary';
import { inflateOnce } from './inflate';

/** A thin archive names more files than a process may have open. */
const MOST_HANDLES = 32;
const DEBUG_FOLDERS = process.platform === 'win32' ? [] : ['/usr/lib/debug'];
const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];
const CAUSES: Partial<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'locked by another program',
  ELOOP: 'a loop of symbolic links',
  EIO: 'an input/output error',
};

/**
 * Lends `use` the local file system. When it settles every handle is closed, so that a linker can
 * replace the files, and the outcome is an error if one of them changed in the meantime.
 */
export async function withLocalFiles<T>(use: (files: FileAccess) => T | Promise<T>): Promise<T> {
  const files = new LocalFiles();
  let result: T;
  try {
    result = await use(files);
  } catch (error) {
    // What looks like damage is then only a half-written file.
    throw files.close() && error instanceof BinaryError ? changing() : error;
  }
  if (files.close()) throw changing();
  return result;
}

class LocalFiles implements FileAccess {
  readonly debugFolders = DEBUG_FOLDERS;
  private readonly sources = new Map<string, ByteSource>();
  /** Oldest first. */
  private readonly handles = new Map<string, { fd: number; stats: fs.Stats }>();
  private changed = false;
  private closed = false;

  open(path: string): ByteSource | undefined {
    const known = this.sources.get(path);
    if (known) return known;
    const stats = statOf(path);
    if (!stats) return undefined;
    if (stats.isDirectory()) throw new BinaryError('unreadable', 'a folder, not a file');
    if (!stats.isFile()) {
      const kind = stats.isFIFO() ? 'a pipe' : stats.isSocket() ? 'a socket' : 'a device';
      throw new BinaryError('unreadable', `${kind}, not a regular file: save it to a file first`);
    }
    const source: ByteSource = {
      size: stats.size,
      modified: stats.mtimeMs / 1000,
      read: (offset, length, room) => this.read(path, stats, offset, length, room),
      inflate(offset, length, size) {
        const build = [path, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs];
        const key = [...build, offset, length, size].join(' ');
        return inflateOnce(key, () => source.read(offset, length), size);
      },
    };
    this.sources.set(path, source);
    return source;
  }

  list(path: string): string[] | undefined {
    return statOf(path)?.isDirectory() ? guarded(() => fs.readdirSync(path)) : undefined;
  }

  beside(path: string, relative: string): string {
    return isAbsolute(relative) ? relative : join(dirname(path), relative);
  }

  baseName(path: string): string {
    return basename(path);
  }

  realPath(path: string): string {
    return statOf(path) ? guarded(() => fs.realpathSync(path)) : path;
  }

  /** Closes every handle, and tells whether a file changed while it was open. */
  close(): boolean {
    this.closed = true;
    for (const path of this.handles.keys()) this.release(path);
    return this.changed;
  }

  private read(
    path: string,
    stats: fs.Stats,
    offset: number,
    length: number,
    room?: Uint8Array,
  ): Uint8Array {
    if (!(offset >= 0 && length >= 0 && offset + length <= stats.size)) {
      throw new BinaryError('damaged', `cut short: it ends before byte ${offset + length}`);
    }
    const fd = this.handleOf(path, stats);
    // Not zeroed first, as every byte is then read or the read fails.
    const bytes =
      room?.subarray(0, length) ?? new Uint8Array(Buffer.allocUnsafeSlow(length).buffer, 0, length);
    for (let done = 0; done < length;) {
      const step = Math.min(length - done, 2 ** 30);
      const got = guarded(() => fs.readSync(fd, bytes, done, step, offset + done));
      if (got === 0) throw changing();
      done += got;
    }
    return bytes;
  }

  private handleOf(path: string, stats: fs.Stats): number {
    const handle = this.handles.get(path);
    if (handle) return handle.fd;
    if (this.closed) throw new Error('A file was read after withLocalFiles had settled.');
    if (this.handles.size === MOST_HANDLES) this.release(this.handles.keys().next().value!);
    // Without O_NONBLOCK, a pipe that has just taken the file's place would hang the open.
    const flags = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);
    const fd = guarded(() => fs.openSync(path, flags));
    this.handles.set(path, { fd, stats });
    return fd;
  }

  private release(path: string): void {
    const { fd, stats } = this.handles.get(path)!;
    this.handles.delete(path);
    try {
      const now = fs.fstatSync(fd);
      this.changed ||= now.size !== stats.size || now.mtimeMs !== stats.mtimeMs;
    } catch {
      // A network file system has dropped a file that was replaced.
      this.changed = true;
    }
    fs.closeSync(fd);
  }
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw unreadable(error);
  }
}

function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw unreadable(error);
  }
}

function unreadable(error: unknown): BinaryError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' ? changing() : new BinaryError('unreadable', CAUSES[code] ?? message);
}

function changing(): BinaryError {
  const message = 'the file changed while it was read: try again when the build has finished';
  return new BinaryError('changing', message);
}
