// A worker that is stopped runs no `finally`, so its client removes its temporary files.
import { rmSync } from 'node:fs';

/** What a worker posts before it makes a temporary file. */
export interface TemporaryMessage {
  readonly temporary: string;
}

/** Those that still have files to remove if the whole process ends first. */
const pending = new Set<Leftovers>();

function removeAll(): void {
  for (const leftovers of pending) leftovers.remove();
}

export class Leftovers {
  private readonly paths: string[] = [];

  add(path: string): void {
    this.paths.push(path);
    if (pending.size === 0) process.on('exit', removeAll);
    pending.add(this);
  }

  /** A file that was finished has another name by now. */
  remove(): void {
    pending.delete(this);
    if (pending.size === 0) process.off('exit', removeAll);
    for (const path of this.paths.splice(0)) {
      try {
        rmSync(path, { force: true });
      } catch {
        // Its folder has become read-only, and there is no tab left to say so in.
      }
    }
  }
}
