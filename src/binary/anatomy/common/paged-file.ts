import { TWO_32, checkRange, damaged, viewOf } from '../../io/bytes';
import type { ByteSource } from '../../io/source';
import { Window } from '../../io/window';

const PAGE = 1 << 12;
/** Pages overlap by this, so that no field lies across two. */
const LONGEST_FIELD = 8;
const PAGES_KEPT = 1024;
const WHAT = 'a table';

/** Fields from all over a file, for tables that point to each other. It keeps a few pages. */
export class PagedFile {
  private readonly numbers = new Float64Array(PAGES_KEPT).fill(-1);
  private readonly pages: DataView[] = [];
  private readonly windows: Window[] = [];

  constructor(
    readonly source: ByteSource,
    readonly little: boolean,
  ) {}

  u8(offset: number): number {
    return this.page(offset, 1).getUint8(offset % PAGE);
  }

  u16(offset: number): number {
    return this.page(offset, 2).getUint16(offset % PAGE, this.little);
  }

  u32(offset: number): number {
    return this.page(offset, 4).getUint32(offset % PAGE, this.little);
  }

  i32(offset: number): number {
    return this.page(offset, 4).getInt32(offset % PAGE, this.little);
  }

  /** The halves of a 64-bit field. */
  low(offset: number): number {
    return this.u32(this.little ? offset : offset + 4);
  }

  high(offset: number): number {
    return this.u32(this.little ? offset + 4 : offset);
  }

  /** A signed field of 4 or 8 bytes. */
  signed(offset: number, size: number): number {
    return size === 8 ? (this.high(offset) | 0) * TWO_32 + this.low(offset) : this.i32(offset);
  }

  private page(offset: number, length: number): DataView {
    const { source } = this;
    if (!(offset >= 0)) throw damaged(`damaged: ${WHAT} points outside the sections`);
    if (offset + length > source.size) checkRange(source, offset, length, WHAT);
    const number = Math.floor(offset / PAGE);
    const slot = number % PAGES_KEPT;
    if (this.numbers[slot] !== number) {
      const start = number * PAGE;
      const size = Math.min(PAGE + LONGEST_FIELD, source.size - start);
      this.pages[slot] = viewOf((this.windows[slot] ??= new Window()).read(source, start, size));
      this.numbers[slot] = number;
    }
    return this.pages[slot];
  }
}
