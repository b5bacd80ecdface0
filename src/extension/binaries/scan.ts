// Finds the built programs and libraries below some folders, at a cost that has a bound.
import type { BigIntStats, Dirent } from 'node:fs';
import { opendir, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isCargoIntermediate, isOutputFolder, isSkippedFolder, mayBeBinary } from './places';
import { sniff, type BinaryKind } from './sniff';

export interface BuiltFile {
  readonly path: string;
  readonly kind: BinaryKind;
  readonly size: number;
  readonly mtime: number;
}

interface ScanLimits {
  readonly folders: number;
  /** Names that are listed, and files that are looked into. */
  readonly entries: number;
  readonly files: number;
  readonly binaries: number;
}

export interface Scan {
  /** The newest first. */
  readonly binaries: readonly BuiltFile[];
  /** False when a limit ended it. */
  readonly isComplete: boolean;
}

/** docs/editor.md states the same figures. */
export const FULL_SCAN: ScanLimits = {
  folders: 5000,
  entries: 200_000,
  files: 5000,
  binaries: Infinity,
};
/** Only to learn whether there is any. */
export const FIRST_LOOK: ScanLimits = { folders: 200, entries: 10_000, files: 200, binaries: 1 };

/** No one folder may use up more than this part of a limit. */
const FOLDER_SHARE = 1 / 4;
/** Node has four threads for files, and other extensions need them too. */
const AT_ONCE = 3;

interface Folder {
  readonly path: string;
  readonly isOutput: boolean;
}

export async function scanFolders(roots: readonly string[], limits: ScanLimits): Promise<Scan> {
  const left = { ...limits };
  /** By device and inode, so that hard links are one entry: the one with the shortest path. */
  const found = new Map<string, BuiltFile>();
  const seen = new Set<string>();
  let isComplete = true;
  // Each is walked level by level. They take turns, so that neither a huge tree of sources nor one
  // of build output hides the other.
  const outputs: Folder[] = [];
  const others: Folder[] = roots.map((path) => ({ path, isOutput: false }));
  const isSpent = (): boolean =>
    left.folders <= 0 || left.entries <= 0 || left.files <= 0 || found.size >= limits.binaries;

  const inspect = async (path: string): Promise<void> => {
    const kind = await sniff(path);
    if (!kind || kind === 'object') return;
    const stats = await stat(path, { bigint: true }).catch(() => undefined);
    if (!stats) return;
    // Some network file systems number no inodes.
    const key = stats.ino ? `${stats.dev} ${stats.ino}` : path;
    const twin = found.get(key)?.path;
    if (twin && (twin.length - path.length || twin.localeCompare(path)) < 0) return;
    found.set(key, { path, kind, ...buildOf(stats) });
  };

  const visit = async ({ path, isOutput }: Folder): Promise<void> => {
    const real = await realpath(path).catch(() => undefined);
    if (real === undefined || seen.has(real)) return;
    seen.add(real);
    const mostEntries = limits.entries * FOLDER_SHARE;
    const entries = await listFolder(path, mostEntries);
    left.entries -= entries.length;
    const names = new Set(entries.map(({ name }) => name));
    const files: string[] = [];
    for (const entry of entries) {
      const { name } = entry;
      if (entry.isFile()) {
        if (mayBeBinary(name, basename(path))) files.push(join(path, name));
      } else if (entry.isDirectory() || (entry.isSymbolicLink() && isOutputFolder(name))) {
        if (isSkippedFolder(name) || isCargoIntermediate(name, names)) continue;
        const folder = { path: join(path, name), isOutput: isOutput || isOutputFolder(name) };
        (folder.isOutput ? outputs : others).push(folder);
      }
    }
    const mostFiles = limits.files * FOLDER_SHARE;
    isComplete &&= entries.length < mostEntries && files.length <= mostFiles;
    for (const file of files.slice(0, mostFiles)) {
      if (left.files-- > 0 && found.size < limits.binaries) await inspect(file);
      else isComplete = false;
    }
  };

  const next = [0, 0];
  const take = (queue: number, count: number): Folder[] => {
    const taken = [outputs, others][queue].slice(next[queue], next[queue] + count);
    next[queue] += taken.length;
    return taken;
  };
  for (;;) {
    const round = take(0, AT_ONCE - 1);
    round.push(...take(1, AT_ONCE - round.length));
    if (round.length === 0) break;
    if (isSpent()) {
      isComplete = false;
      break;
    }
    left.folders -= round.length;
    await Promise.all(round.map(visit));
  }
  return { binaries: [...found.values()].sort(newestFirst), isComplete };
}

export function buildOf({ size, mtimeMs }: BigIntStats): Pick<BuiltFile, 'size' | 'mtime'> {
  return { size: Number(size), mtime: Number(mtimeMs) };
}

export function newestFirst(a: BuiltFile, b: BuiltFile): number {
  return b.mtime - a.mtime || a.path.localeCompare(b.path);
}

/** In pieces, since a folder may hold a million files. Empty when it cannot be read. */
async function listFolder(path: string, most: number): Promise<Dirent[]> {
  const entries: Dirent[] = [];
  try {
    for await (const entry of await opendir(path, { bufferSize: 256 })) {
      if (entries.push(entry) >= most) break;
    }
  } catch {
    // A build removes folders at any time.
  }
  return entries;
}
