// Reading a debug section a page at a time, so that the parts that are skipped cost nothing.

import { TWO_32, damaged } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { decodeText } from '../io/text';
import { type Budget, DWARF_LIMITS } from './limits';

const PAGE_BYTES = 1 << 13;
const MOST_PAGES = 1 << 11;
const LONGEST_LEB = 20;
const NO_BYTES = new Uint8Array(0);

export class DebugSection {
  private readonly pages = new Map<number, Uint8Array>();

  constructor(
    readonly name: string,
    readonly source: ByteSource,
    readonly little: boolean,
    readonly budget: Budget,
  ) {}

  get size(): number {
    return this.source.size;
  }

  at(offset: number, end = this.size): SectionReader {
    if (!(offset >= 0 && offset <= end && end <= this.size)) {
      throw damaged(`an offset into ${this.name} is out of range`);
    }
    return new SectionReader(this, offset, end);
  }

  page(index: number): Uint8Array {
    let page = this.pages.get(index);
    if (page) return page;
    if (this.pages.size === MOST_PAGES) this.pages.clear();
    const start = index * PAGE_BYTES;
    page = this.source.read(start, Math.min(PAGE_BYTES, this.size - start));
    this.pages.set(index, page);
    return page;
  }
}

export class SectionReader {
  /** The page in hand, cut at `end`; where it starts; and the place in it, which may be beyond it. */
  private bytes: Uint8Array = NO_BYTES;
  private start: number;
  private index = 0;
  private readonly little: boolean;

  constructor(
    private readonly section: DebugSection,
    offset: number,
    readonly end: number,
  ) {
    this.start = offset;
    this.little = section.little;
  }

  get offset(): number {
    return this.start + this.index;
  }

  get done(): boolean {
    return this.start + this.index >= this.end;
  }

  /** The next read fails if this leads past the end. */
  skip(length: number): void {
    this.index += length;
  }

  u8(): number {
    if (this.index >= this.bytes.length) this.turnPage();
    return this.bytes[this.index++];
  }

  /** Of up to 8 bytes; rounded above 2^53, which no offset is. */
  unsigned(size: number): number {
    let value = 0;
    if (this.little)
      for (let i = 0, scale = 1; i < size; i++, scale *= 256) value += this.u8() * scale;
    else for (let i = 0; i < size; i++) value = value * 256 + this.u8();
    return value;
  }

  address(size: number): number {
    if (size < 8) return this.unsigned(size);
    const first = this.unsigned(4);
    const second = this.unsigned(4);
    return this.little ? addressOf(first, second) : addressOf(second, first);
  }

  uleb(): number {
    let byte = this.u8();
    let value = byte & 0x7f;
    for (let length = 1, scale = 128; byte >= 0x80; length++, scale *= 128) {
      if (length === LONGEST_LEB) throw this.fault('an overlong number');
      value += ((byte = this.u8()) & 0x7f) * scale;
    }
    return value;
  }

  /** Exact in its low 32 bits, which are all that a line number has. */
  sleb(): number {
    let value = 0;
    for (let shift = 0; shift < 7 * LONGEST_LEB; shift += 7) {
      const byte = this.u8();
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return shift < 25 && byte & 0x40 ? value | (-1 << (shift + 7)) : value;
    }
    throw this.fault('an overlong number');
  }

  skipText(): void {
    while (this.u8() !== 0);
  }

  /** Leaves the reader inside a text that is too long, and after any other. */
  text(): string {
    if (this.index >= this.bytes.length) this.turnPage();
    const { bytes, index } = this;
    const end = bytes.indexOf(0, index);
    if (end >= 0 && end - index < DWARF_LIMITS.textBytes) {
      this.index = end + 1;
      return decodeText(bytes, index, end);
    }
    const gathered: number[] = [];
    for (let byte; gathered.length < DWARF_LIMITS.textBytes && (byte = this.u8()) !== 0;) {
      gathered.push(byte);
    }
    return decodeText(Uint8Array.from(gathered));
  }

  /** initial-length := u32 | 0xffffffff u64. Gives a reader of what it measures, and skips that. */
  part(): { reader: SectionReader; offsetSize: number } {
    let length = this.unsigned(4);
    const offsetSize = length === 0xffffffff ? 8 : 4;
    if (offsetSize === 8) length = this.unsigned(8);
    if (length > this.end - this.offset) throw this.fault('a unit that runs past its end');
    const reader = new SectionReader(this.section, this.offset, this.offset + length);
    this.skip(length);
    return { reader, offsetSize };
  }

  fault(problem: string): Error {
    return damaged(`${this.section.name} has ${problem}`);
  }

  private turnPage(): void {
    const { offset } = this;
    if (offset >= this.end) throw this.fault('an entry that runs past its end');
    // Paid for as it is read, because a reading that ends in a fault may be repeated too.
    this.section.budget.spend(this.bytes.length);
    const number = Math.floor(offset / PAGE_BYTES);
    const page = this.section.page(number);
    this.start = number * PAGE_BYTES;
    this.index = offset - this.start;
    this.bytes =
      this.start + page.length > this.end ? page.subarray(0, this.end - this.start) : page;
  }
}

/** A 64-bit address as a signed number, so that a kernel's, at the top of memory, stay exact. */
export function addressOf(low: number, high: number): number {
  return (high | 0) * TWO_32 + low;
}
