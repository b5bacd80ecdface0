// The headers and the section table that objects and images have in common.

import { Fields, checkRange, hasText, isDamage, readRange, textAt, toHex } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import { LIMITS, TextBudget, checkLimit } from '../limits';
import { SectionFlag } from './constants';

export interface CoffSection {
  readonly name: string;
  /** From the image's base; 0 in most objects. */
  readonly start: number;
  readonly size: number;
  readonly offset: number;
  /** At most `size`: the padding that an image adds is left out. */
  readonly fileSize: number;
  readonly flags: number;
  /** As stored: a count of 0xffff may mean that the first relocation holds the true one. */
  readonly relocations: { readonly offset: number; readonly count: number };
  readonly lineNumbers?: { readonly offset: number; readonly count: number };
}

const BIG_OBJECT_CLASS = 'c7a1bad1eebaa94baf20faf66aa4dcb8';
const IS_DLL = 0x2000;
const SECTION_BYTES = 40;
const BASE_64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export class CoffFile {
  readonly isImage: boolean;
  /** Built with /bigobj: section numbers have 32 bits. */
  readonly big: boolean;
  readonly machine: number;
  readonly characteristics: number = 0;
  readonly optionalHeader: Fields;
  readonly symbolCount: number;
  readonly symbolBytes: number;
  readonly sections: readonly CoffSection[];
  readonly symbolsAt: number;
  /** The end of the section table. */
  readonly headerBytes: number;
  private symbolData?: Uint8Array;
  private sectionNames?: Uint8Array;

  constructor(readonly source: ByteSource) {
    const start = this.fields(0, 4, 'the COFF header').bytes;
    this.isImage = hasText(start, 'MZ');
    this.big = hasText(start, '\0\0\xff\xff');
    const at = this.isImage ? this.findImageHeader() : 0;
    const header = this.fields(at, this.big ? 56 : 20, 'the COFF header');
    if (this.big && toHex(header.slice(12, 16)) !== BIG_OBJECT_CLASS) {
      const advice = 'it has no machine code yet; open the linked program, or build without /GL';
      throw new BinaryError('unsupported', `an object for link-time code generation: ${advice}`);
    }
    this.machine = header.u16(this.big ? 6 : 0);
    this.symbolsAt = header.u32(this.big ? 48 : 8);
    this.symbolCount = this.symbolsAt === 0 ? 0 : header.u32(this.big ? 52 : 12);
    this.symbolBytes = this.big ? 20 : 18;
    if (!this.big) this.characteristics = header.u16(18);
    const optionalAt = at + header.length;
    this.optionalHeader = this.fields(
      optionalAt,
      this.big ? 0 : header.u16(16),
      'the optional header',
    );
    const count = this.big ? header.u32(44) : header.u16(2);
    const tableAt = optionalAt + this.optionalHeader.length;
    this.sections = this.readSections(tableAt, count);
    this.headerBytes = tableAt + count * SECTION_BYTES;
  }

  get isDll(): boolean {
    return (this.characteristics & IS_DLL) !== 0;
  }

  get hasDwarf(): boolean {
    return this.sections.some(({ name }) => /^\.z?debug_(?:info|line)$/.test(name));
  }

  fields(offset: number, length: number, what: string): Fields {
    return Fields.read(this.source, offset, length, true, what);
  }

  /** The symbol table and the string table after it, in one piece: both hold names. */
  symbolsAndStrings(): Uint8Array {
    if (this.symbolData) return this.symbolData;
    const { source, symbolsAt } = this;
    const length = this.symbolCount * this.symbolBytes;
    checkRange(source, symbolsAt, length, 'the symbol table');
    const hasStrings = symbolsAt !== 0 && symbolsAt + length < source.size;
    const strings = hasStrings ? this.fields(symbolsAt + length, 4, 'the string table').u32(0) : 0;
    return (this.symbolData = readRange(source, symbolsAt, length + strings, 'the string table'));
  }

  private findImageHeader(): number {
    const at = this.fields(0, 64, 'the DOS header').u32(60);
    if (hasText(this.fields(at, 4, 'the PE signature').bytes, 'PE\0\0')) return at + 4;
    throw new BinaryError('unsupported', 'a DOS or 16-bit Windows program: it has no PE header');
  }

  private readSections(at: number, count: number): CoffSection[] {
    const table = this.fields(at, count * SECTION_BYTES, 'the section table');
    checkLimit(count, LIMITS.sections, 'sections');
    const budget = new TextBudget(this.source.size);
    return Array.from({ length: count }, (_, i) => {
      const entry = table.part(i * SECTION_BYTES, SECTION_BYTES);
      const name = this.sectionName(entry.text(0, 8));
      budget.spend(name.length);
      const [stored, offset, flags] = [entry.u32(16), entry.u32(20), entry.u32(36)];
      const size = (this.isImage && entry.u32(8)) || stored;
      const absent = offset === 0 || (!this.isImage && flags & SectionFlag.Uninitialized);
      return {
        name,
        start: entry.u32(12),
        size,
        offset,
        fileSize: absent ? 0 : Math.min(stored, size),
        flags,
        relocations: { offset: entry.u32(24), count: entry.u16(32) },
        lineNumbers: { offset: entry.u32(28), count: entry.u16(34) },
      };
    });
  }

  /** A long name is an offset into the string table: `/DECIMAL`, or `//BASE64`. */
  private sectionName(field: string): string {
    if (!/^\/(?:\d+|\/[A-Za-z\d+/]+)$/.test(field) || this.symbolsAt === 0) return field;
    const offset = field.startsWith('//')
      ? [...field.slice(2)].reduce((sum, digit) => sum * 64 + BASE_64.indexOf(digit), 0)
      : Number(field.slice(1));
    const data = this.stringsIfSound();
    const start = this.symbolCount * this.symbolBytes + offset;
    return start < data.length ? textAt(data, start) : field;
  }

  /** Damage to the table is reported when the symbols are read, and spares the rest of the file. */
  private stringsIfSound(): Uint8Array {
    try {
      return (this.sectionNames ??= this.symbolsAndStrings());
    } catch (error) {
      if (!isDamage(error)) throw error;
      return (this.sectionNames = new Uint8Array(0));
    }
  }
}
