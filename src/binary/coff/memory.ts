// An image as it is laid out in memory, where its tables point to each other by relative address.

import { Fields, checkRange, damaged } from '../io/bytes';
import { TextBudget } from '../limits';
import { RangeIndex } from '../lookup/range-index';
import type { Directory } from './constants';
import type { CoffFile, CoffSection } from './headers';

const MAGIC_32 = 0x10b;
const MAGIC_64 = 0x20b;
const PAGE = 1 << 12;

export function isWide(file: CoffFile): boolean {
  const magic = file.optionalHeader.u16(0);
  if (magic === MAGIC_32 || magic === MAGIC_64) return magic === MAGIC_64;
  throw damaged(`damaged: the optional header has the unknown magic 0x${magic.toString(16)}`);
}

export function imageBase(file: CoffFile): bigint {
  return file.optionalHeader.address(isWide(file) ? 24 : 28, isWide(file));
}

export class ImageMemory {
  /** `index` is a section's in the file. */
  readonly sections: RangeIndex<CoffSection & { readonly index: number }>;
  private page: Uint8Array = new Uint8Array(0);
  private pageStart = 0;
  private readonly budget: TextBudget;

  constructor(readonly file: CoffFile) {
    this.sections = new RangeIndex(file.sections.map((section, index) => ({ ...section, index })));
    this.budget = new TextBudget(file.source.size);
  }

  directory(index: Directory): { start: number; size: number } | undefined {
    const header = this.file.optionalHeader;
    const countAt = isWide(this.file) ? 108 : 92;
    const at = countAt + 4 + 8 * index;
    if (at + 8 > header.length || index >= header.u32(countAt) || header.u32(at) === 0)
      return undefined;
    return { start: header.u32(at), size: header.u32(at + 4) };
  }

  fields(address: number, length: number, what: string): Fields {
    const bytes = length === 0 ? new Uint8Array(0) : this.from(address, length, what);
    return new Fields(bytes, true, what).part(0, length);
  }

  /** The bytes up to the next NUL. */
  name(address: number, what: string): Uint8Array {
    for (let wanted = 1; ;) {
      const bytes = this.from(address, wanted, what);
      const end = bytes.indexOf(0);
      if (end >= 0 || bytes.length < wanted) {
        const name = end < 0 ? bytes : bytes.subarray(0, end);
        this.budget.spend(name.length);
        return name;
      }
      wanted = 2 * bytes.length;
    }
  }

  /** At least `length` bytes, unless the section ends first. Neighbouring reads share a page. */
  private from(address: number, length: number, what: string): Uint8Array {
    const index = address - this.pageStart;
    if (index >= 0 && index + length <= this.page.length) return this.page.subarray(index);
    const section = this.sections.find(address);
    const left = section ? section.start + section.fileSize - address : 0;
    if (!section || left <= 0) throw damaged(`damaged: ${what} points outside the sections`);
    const offset = section.offset + address - section.start;
    checkRange(this.file.source, offset, Math.min(left, length), what);
    const size = Math.min(left, Math.max(length, PAGE), this.file.source.size - offset);
    this.page = this.file.fields(offset, size, what).bytes;
    this.pageStart = address;
    return this.page;
  }
}
