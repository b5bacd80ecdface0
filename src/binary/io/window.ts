import type { ByteSource } from './source';

/** Reads into the same memory each time, since memory that is new costs more than the read. */
export class Window {
  private room = new Uint8Array(0);

  /** The bytes last only until the next read. */
  read(source: ByteSource, offset: number, length: number): Uint8Array {
    if (length > this.room.length) this.room = new Uint8Array(length);
    return source.read(offset, length, this.room);
  }
}
