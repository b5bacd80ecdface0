// A first look at each of thousands of files. Fresh memory costs more than the reading, so they all
// share one buffer.

import * as fs from 'node:fs';
import { BinaryError, glanceAt, type ByteSource, type Glance, type NameFilter } from '../binary';

const SCRATCH_BYTES = (1 << 24) + (1 << 12);
/** Beyond this many words, one pass of the search's own automaton beats a native pass for each. */
const FEW_WORDS = 6;

export class Glancer {
  private readonly scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  private readonly words: Buffer[] | undefined;

  /** Any bytes that hold a name of interest hold one of `words`. */
  constructor(words: readonly string[]) {
    this.words = words.length <= FEW_WORDS ? words.map((word) => Buffer.from(word)) : undefined;
  }

  /** A file that cannot be read is `whole`, so that the reader says why. */
  at(path: string, filter: NameFilter): Glance {
    const { words } = this;
    const mayHold = (bytes: Uint8Array): boolean =>
      words?.some((word) => Buffer.prototype.indexOf.call(bytes, word) >= 0) ??
      filter.mayHold(bytes);
    let fd: number | undefined;
    try {
      fd = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
      const stats = fs.fstatSync(fd);
      return stats.isFile()
        ? glanceAt(this.sourceOf(fd, stats.size), { ...filter, mayHold })
        : 'whole';
    } catch (error) {
      if (error instanceof BinaryError || (error as NodeJS.ErrnoException).syscall) return 'whole';
      throw error;
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
    }
  }

  private sourceOf(fd: number, size: number): ByteSource {
    let used = 0;
    const read = (offset: number, length: number): Uint8Array => {
      const bytes =
        used + length <= SCRATCH_BYTES
          ? new Uint8Array(this.scratch.buffer, (used += length) - length, length)
          : new Uint8Array(length);
      if (length > 0 && fs.readSync(fd, bytes, 0, length, offset) < length) {
        throw new BinaryError('changing', 'the file is shorter than it was');
      }
      return bytes;
    };
    return { size, read };
  }
}
