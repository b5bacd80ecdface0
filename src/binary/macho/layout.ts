// Adds a Mach-O file's sections, and places symbols in them.

import { TWO_32, checkRange, rangeFault } from '../io/bytes';
import { Cursor } from '../io/cursor';
import { LIMITS, checkLimit } from '../limits';
import { RangeIndex } from '../lookup/range-index';
import { SymbolFlag, SymbolType } from '../model';
import { type BinaryBuilder, LARGEST_SECTION } from '../reading/builder';
import type { SymbolColumns } from '../reading/columns';
import { CPU_ARM } from './constants';
import type { MachoFile, MachoSection } from './headers';

interface Place {
  readonly section: number;
  readonly low: number;
  readonly high: number;
  /** From the file's base address. */
  readonly start: number;
  readonly size: number;
  readonly type: SymbolType;
}

export class Layout {
  /** In the order of the file's sections. */
  readonly places: readonly Place[];
  readonly byOffset: RangeIndex<Place>;
  readonly baseLow: number;
  readonly baseHigh: number;

  constructor(
    private readonly file: MachoFile,
    private readonly out: BinaryBuilder,
  ) {
    const { base } = file;
    this.baseLow = Number(base & 0xffffffffn);
    this.baseHigh = Number(base >> 32n);
    this.places = file.sections.map((section) => this.addSection(section, base));
    this.byOffset = new RangeIndex(this.places);
    for (const { name, address, offset, fileSize, sectionCount } of file.segments) {
      if (fileSize === 0) continue;
      out.warn(rangeFault(file.source, offset, fileSize, `segment ${name}`.trim()));
      if (sectionCount > 0) continue;
      // __LINKEDIT has no sections, yet is often a good part of the file.
      const size = Math.max(0, Math.min(fileSize, file.source.size - offset));
      out.addSection({
        name,
        address,
        size,
        fileOffset: offset,
        fileBytes: size,
        memoryBytes: 0,
        executable: false,
        writable: false,
      });
    }
  }

  /** Defines a row whose address is set. */
  place(rows: SymbolColumns, row: number, place: Place): void {
    const offset =
      (rows.addressHigh[row] - place.high) * TWO_32 + (rows.addressLow[row] - place.low);
    rows.define(row, place.section, offset);
    rows.flags[row] |= SymbolFlag.InferSize;
    // The symbol for the header names the first section, and lies before it.
    rows.type[row] = offset < 0 ? SymbolType.Label : place.type;
  }

  /** Drops the Thumb bit from the offset of a function. */
  codeOffset(offset: number): number {
    return this.file.cpu === CPU_ARM ? offset - (offset % 2) : offset;
  }

  /** Marks where functions start, whether or not they still have a name, and gives their number. */
  addFunctionStarts(): number | undefined {
    const { functionStarts, source } = this.file;
    if (!functionStarts) return undefined;
    const what = 'the table of function starts';
    checkRange(source, functionStarts.offset, functionStarts.size, what);
    const cursor = new Cursor(
      source,
      functionStarts.offset,
      functionStarts.offset + functionStarts.size,
      what,
    );
    const starts = new Float64Array(Math.min(functionStarts.size, LIMITS.symbols));
    let count = 0;
    for (let offset = 0; !cursor.done && cursor.peek() !== 0;) {
      checkLimit(count + 1, LIMITS.symbols, 'functions');
      starts[count++] = this.codeOffset((offset += cursor.number()));
    }
    for (const [place, boundaries] of this.byOffset.split(starts.subarray(0, count))) {
      this.out.updateSection(place.section, { boundaries });
    }
    return count;
  }

  private addSection(section: MachoSection, base: bigint): Place {
    const { address, executable, writable } = section;
    const size = Math.min(section.size, LARGEST_SECTION);
    const index = this.out.addSection({
      name: `${section.segment},${section.name}`,
      address,
      size,
      fileOffset: section.offset,
      fileBytes: section.inFile ? Math.min(size, this.file.source.size) : 0,
      memoryBytes: section.loaded ? size : 0,
      executable,
      writable,
    });
    const dataType = section.threadLocal ? SymbolType.ThreadLocal : SymbolType.Data;
    return {
      section: index,
      low: Number(address & 0xffffffffn),
      high: Number(address >> 32n),
      start: Number(address - base),
      size,
      type: executable ? SymbolType.Function : dataType,
    };
  }
}
