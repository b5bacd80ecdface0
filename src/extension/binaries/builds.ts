// The size of each binary when it was last seen, and in the build before that.
import type { Memento } from 'vscode';
import type { BuiltFile } from './scan';

interface Build {
  readonly mtime: number;
  readonly size: number;
}

type Entry = readonly [path: string, last: Build, previous?: Build | null];

/** The number is the version of what is stored. */
const KEY = 'symscope.builds.1';
const MAX_FILES = 1000;
/** A file that was written more lately may be half linked, and is no build yet. */
const SETTLE_MS = 1000;

function isSettled({ mtime }: Build, now: number): boolean {
  return Math.abs(now - mtime) >= SETTLE_MS;
}

export class BuildLog {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly memento: Pick<Memento, 'get' | 'update'>) {
    const stored = memento.get(KEY);
    for (const entry of Array.isArray(stored) ? stored : []) {
      if (Array.isArray(entry) && isBuild(entry[1])) {
        this.entries.set(entry[0], [entry[0], entry[1], isBuild(entry[2]) ? entry[2] : null]);
      }
    }
  }

  /** A file that is gone keeps its entry, so that a clean build is compared too. */
  note(files: readonly BuiltFile[], now: number): void {
    const rebuilt = files.filter((file) => isSettled(file, now) && !this.isLast(file));
    for (const { path, mtime, size } of rebuilt) {
      const last = this.entries.get(path)?.[1];
      this.entries.delete(path);
      this.entries.set(path, [path, { mtime, size }, last]);
    }
    for (const oldest of [...this.entries.keys()].slice(0, -MAX_FILES)) this.entries.delete(oldest);
    if (rebuilt.length > 0) void this.memento.update(KEY, [...this.entries.values()]);
  }

  /** The build that was seen before this one. */
  before(file: BuiltFile): Build | undefined {
    return this.entries.get(file.path)?.[this.isLast(file) ? 2 : 1] ?? undefined;
  }

  private isLast({ path, mtime, size }: BuiltFile): boolean {
    const last = this.entries.get(path)?.[1];
    return last?.mtime === mtime && last.size === size;
  }
}

function isBuild(value: unknown): value is Build {
  const { mtime, size } = (value ?? {}) as Partial<Build>;
  return typeof mtime === 'number' && typeof size === 'number';
}
