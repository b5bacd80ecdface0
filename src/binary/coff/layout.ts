// Adds the sections of an object or image, and places symbols in them.

import { rangeFault } from '../io/bytes';
import { NO_SECTION, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import type { SymbolColumns } from '../reading/columns';
import { SectionFlag } from './constants';
import type { CoffFile, CoffSection } from './headers';

interface Place extends CoffSection {
  readonly section: number;
  /** Of a symbol in it that does not say. */
  readonly type: SymbolType;
}

export class Layout {
  /** In the order of the file's sections. */
  readonly places: readonly Place[];
  private readonly baseLow: number;
  private readonly baseHigh: number;

  constructor(file: Pick<CoffFile, 'source' | 'sections'>, base: bigint, out: BinaryBuilder) {
    this.baseLow = Number(base & 0xffffffffn);
    this.baseHigh = Number(base >> 32n);
    const unloaded = SectionFlag.LinkerInfo | SectionFlag.RemovedByLinker | SectionFlag.Discardable;
    this.places = file.sections.map((entry) => {
      const { name, size, offset, fileSize, flags } = entry;
      if (fileSize > 0) out.warn(rangeFault(file.source, offset, fileSize, `section ${name}`));
      const executable = (flags & (SectionFlag.Code | SectionFlag.Executable)) !== 0;
      const section = out.addSection({
        name,
        address: BigInt.asUintN(64, base + BigInt(entry.start)),
        size,
        fileOffset: offset,
        fileBytes: fileSize,
        memoryBytes: flags & unloaded ? 0 : size,
        executable,
        writable: (flags & SectionFlag.Writable) !== 0,
      });
      const dataType = /^\.tls(?:\$|$)/.test(name) ? SymbolType.ThreadLocal : SymbolType.Data;
      return { ...entry, section, type: executable ? SymbolType.Function : dataType };
    });
  }

  place(rows: SymbolColumns, row: number, place: Place, offset: number): void {
    rows.define(row, place.section, offset);
    rows.setAddressFrom(row, this.baseLow, this.baseHigh, place.start + offset);
    rows.type[row] = place.type;
  }

  /** For an address that no section holds, such as the end of one. */
  placeOutside(rows: SymbolColumns, row: number, address: number): void {
    rows.define(row, NO_SECTION, 0);
    rows.setAddressFrom(row, this.baseLow, this.baseHigh, address);
  }
}
