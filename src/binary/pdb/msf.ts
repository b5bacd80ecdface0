// The container of a PDB: numbered streams, each scattered over blocks of one size.
//
// file      := magic(32) block-size free-map block-count directory-size unused(4) map-block...
// directory := stream-count size... block...

import { Fields, checkRange, damaged, hasText, readRange, viewOf } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import { LIMITS, checkLimit } from '../limits';

const MAGIC = 'Microsoft C/C++ MSF 7.00\r\n\x1aDS\0\0\0';
const MAP_AT = 52;
const SMALLEST_BLOCK = 512;
const LARGEST_BLOCK = 2 ** 16;
const DELETED = 0xffffffff;
export const PIECE_BYTES = 2 ** 18;
const DIRECTORY = 'the stream directory';

/** Other files that are called PDB, and what to say about them. */
const RELATIVES: readonly (readonly [string, string])[] = [
  ['BSJB', 'a portable PDB: it describes .NET code, which has no native symbols'],
  ['Microsoft C/C++ program database 2', 'a PDB of Visual C++ 6 or older: it is not supported'],
  ['Microsoft MSFZ Container', 'a compressed PDB (MSFZ): convert it to a plain PDB first'],
];

export function isPdb(head: Uint8Array): boolean {
  return hasText(head, 'Microsoft C/C++ MSF ') || RELATIVES.some(([magic]) => hasText(head, magic));
}

export function headOf(source: ByteSource): Uint8Array {
  return source.read(0, Math.min(64, source.size));
}

export class Msf {
  private readonly blockSize: number;
  private readonly directory: DataView;
  /** For each stream, where the directory lists its blocks; 0 if that list is unsound. */
  private readonly lists: Uint32Array;
  private room = new Uint8Array(0);

  constructor(private readonly source: ByteSource) {
    const head = headOf(source);
    const relative = RELATIVES.find(([magic]) => hasText(head, magic));
    if (relative) throw new BinaryError('unsupported', relative[1]);
    const header = Fields.read(source, 0, MAP_AT, true, "the PDB's header");
    if (!hasText(head, MAGIC)) throw damaged("damaged: the PDB's magic number is wrong");
    const size = (this.blockSize = header.u32(32));
    if (size < SMALLEST_BLOCK || size > LARGEST_BLOCK || size & (size - 1)) {
      throw damaged(`damaged: ${size} is not a size that a PDB's blocks can have`);
    }
    const bytes = header.u32(44);
    if (bytes < 4 || bytes > source.size) {
      throw damaged(`cut short or damaged: ${DIRECTORY} cannot have ${bytes} bytes`);
    }
    // The header lists the blocks of a map, which lists those of the directory.
    const mapBytes = 4 * this.blocksIn(bytes);
    const top = readRange(source, MAP_AT, 4 * this.blocksIn(mapBytes), DIRECTORY);
    const map = this.gather(viewOf(top), 0, 0, mapBytes, DIRECTORY);
    this.directory = viewOf(this.gather(viewOf(map), 0, 0, bytes, DIRECTORY));
    this.lists = this.findLists();
  }

  /** 0 for a stream that is not there. */
  sizeOf(stream: number): number {
    const size = stream < this.lists.length ? this.directory.getUint32(4 + 4 * stream, true) : 0;
    return size === DELETED ? 0 : size;
  }

  /** Throws unless the range is there, so that its length can be trusted. */
  check(stream: number, offset: number, length: number, what: string): void {
    if (offset < 0 || length < 0 || offset + length > this.sizeOf(stream)) {
      throw damaged(`damaged: ${what} does not fit into its stream`);
    }
    if (this.lists[stream] === 0) {
      throw damaged(`cut short or damaged: blocks of ${what} are missing`);
    }
  }

  read(stream: number, offset: number, length: number, what: string): Uint8Array {
    if (length === 0) return new Uint8Array(0);
    this.check(stream, offset, length, what);
    return this.gather(this.directory, this.lists[stream], offset, length, what);
  }

  /** Like `read`, but valid only until the next `peek`. Fresh memory costs more than reading does. */
  peek(stream: number, offset: number, length: number, what: string): Uint8Array {
    if (length === 0 || length > LIMITS.tableBytes) return this.read(stream, offset, length, what);
    this.check(stream, offset, length, what);
    if (length > this.room.length) this.room = new Uint8Array(2 * length);
    return this.gather(this.directory, this.lists[stream], offset, length, what, this.room);
  }

  fields(stream: number, offset: number, length: number, what: string): Fields {
    return new Fields(this.read(stream, offset, length, what), true, what);
  }

  whole(stream: number, what: string): Fields {
    return this.fields(stream, 0, this.sizeOf(stream), what);
  }

  /** A table of entries of `step` bytes, in pieces of whole entries, each as from `peek`. */
  *pieces(
    stream: number,
    offset: number,
    length: number,
    step: number,
    what: string,
  ): Generator<DataView> {
    const most = PIECE_BYTES - (PIECE_BYTES % step);
    for (let done = 0; done < length; done += most) {
      yield viewOf(this.peek(stream, offset + done, Math.min(most, length - done), what));
    }
  }

  private blocksIn(bytes: number): number {
    return Math.ceil(bytes / this.blockSize);
  }

  /** A block serves one stream only, so all streams together are no larger than the file. */
  private findLists(): Uint32Array {
    const { directory } = this;
    const count = directory.getUint32(0, true);
    let at = 4 + 4 * count;
    if (at > directory.byteLength) throw damaged(`damaged: ${DIRECTORY} counts too many streams`);
    const lists = new Uint32Array(count);
    const taken = new Uint8Array(this.blocksIn(this.source.size));
    for (let stream = 0; stream < count; stream++) {
      const size = directory.getUint32(4 + 4 * stream, true);
      const end = at + (size === DELETED ? 0 : 4 * this.blocksIn(size));
      if (end > directory.byteLength) break;
      let next = at;
      // Stream 0 is the previous directory, whose blocks are free again.
      for (; stream > 0 && next < end; next += 4) {
        const block = directory.getUint32(next, true);
        if (block >= taken.length || taken[block]) break;
        taken[block] = 1;
      }
      if (next === end) lists[stream] = at;
      at = end;
    }
    return lists;
  }

  /** Bytes of the blocks that `table` lists from `list` on. Neighbouring blocks take one read. */
  private gather(
    table: DataView,
    list: number,
    offset: number,
    length: number,
    what: string,
    room?: Uint8Array,
  ): Uint8Array {
    checkLimit(length, LIMITS.tableBytes, `bytes in ${what}`);
    const { blockSize, source } = this;
    let bytes: Uint8Array | undefined;
    for (let done = 0; ;) {
      let at = list + 4 * Math.floor((offset + done) / blockSize);
      const skip = (offset + done) % blockSize;
      const first = table.getUint32(at, true);
      let run = blockSize - skip;
      for (let block = first; done + run < length; run += blockSize) {
        if (table.getUint32((at += 4), true) !== ++block) break;
      }
      const [start, size] = [first * blockSize + skip, Math.min(run, length - done)];
      checkRange(source, start, size, what);
      const piece = source.read(start, size, room?.subarray(done));
      if (piece.length === length) return piece;
      bytes ??= room?.subarray(0, length) ?? new Uint8Array(length);
      if (piece.buffer !== bytes.buffer) bytes.set(piece, done);
      if ((done += piece.length) === length) return bytes;
    }
  }
}
