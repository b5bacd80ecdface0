// An image lists its imports by DLL, once for loading at the start and once for loading on first use.

import { damaged } from '../io/bytes';
import { decodeText } from '../io/text';
import { Directory } from './constants';
import { type ImageMemory, isWide } from './memory';

/** The size of a DLL's descriptor, and where it has the addresses of `ImportedDll`. */
interface ImportTable {
  readonly directory: Directory;
  readonly bytes: number;
  readonly nameAt: number;
  readonly slotsAt: number;
  /** The first of these that is set leads to the list of imports. */
  readonly listsAt: readonly number[];
  readonly copiesAt: readonly number[];
}

// prettier-ignore
export const IMPORT_TABLES: readonly ImportTable[] = [
  { directory: Directory.Imports, bytes: 20, nameAt: 12, slotsAt: 16, listsAt: [0, 16], copiesAt: [] },
  { directory: Directory.DelayedImports, bytes: 32, nameAt: 4, slotsAt: 12, listsAt: [16], copiesAt: [20, 24] },
];

export interface ImportedDll {
  readonly name: string;
  /** Where the name is stored, and its bytes there. */
  readonly nameAddress: number;
  readonly nameBytes: number;
  /** The address of the list of imports; 0 if there is none. */
  readonly list: number;
  /** Of the list that the loader fills with the imports' addresses, and of its copies. */
  readonly slots: number;
  readonly copies: readonly number[];
}

interface Import {
  /** For an import by ordinal, `DLL#ORDINAL`. */
  readonly name: Uint8Array;
  /** The address of the two-byte hint that the name follows; undefined for an ordinal. */
  readonly hint?: number;
}

const WHAT = 'the import table';
const LONGEST_DLL_NAME = 260;

export class ImportReader {
  private readonly encoder = new TextEncoder();
  /** Each DLL and each import has bytes of its own, so lists that give more than fit must overlap. */
  private entriesLeft: number;

  constructor(private readonly memory: ImageMemory) {
    this.entriesLeft = memory.file.source.size / 4;
  }

  *dllsOf(table: ImportTable): Generator<ImportedDll> {
    const { memory } = this;
    for (let at = memory.directory(table.directory)?.start; at !== undefined; at += table.bytes) {
      this.countEntry();
      const descriptor = memory.fields(at, table.bytes, WHAT);
      const nameAddress = descriptor.u32(table.nameAt);
      if (nameAddress === 0) return;
      const name = memory.name(nameAddress, WHAT);
      const addressesAt = (fields: readonly number[]): number[] =>
        fields.map((field) => descriptor.u32(field)).filter((address) => address !== 0);
      yield {
        name: decodeText(name.subarray(0, LONGEST_DLL_NAME)),
        nameAddress,
        nameBytes: name.length,
        list: addressesAt(table.listsAt)[0] ?? 0,
        slots: descriptor.u32(table.slotsAt),
        copies: addressesAt(table.copiesAt),
      };
    }
  }

  /** An entry is an ordinal if its top bit is set, else the address of a hint. 0 ends the list. */
  *importsOf(dll: ImportedDll): Generator<Import> {
    const { memory } = this;
    const size = isWide(memory.file) ? 8 : 4;
    for (let at = dll.list; at !== 0; at += size) {
      const entry = memory.fields(at, size, WHAT);
      const [byOrdinal, hint] = [entry.u8(size - 1) & 0x80, entry.u32(0)];
      if (!byOrdinal && hint === 0) return;
      this.countEntry();
      yield byOrdinal
        ? { name: this.encoder.encode(`${dll.name}#${entry.u16(0)}`) }
        : { name: memory.name(hint + 2, WHAT), hint };
    }
  }

  private countEntry(): void {
    if (--this.entriesLeft < 0) throw damaged(`damaged: the lists in ${WHAT} overlap`);
  }
}
