// Finds the dynamic symbols as the loader does, for a file without section headers.

import { type Fields, checkRange, damaged } from '../io/bytes';
import type { BinaryBuilder } from '../reading/builder';
import { DynamicTag, Machine } from './constants';
import type { ElfFile, ElfSegment } from './headers';
import { type ElfSymbolTable, symbolSize } from './tables';
import { readVersions } from './versions';

/** The dynamic section gives no size for the version chains; none comes near this. */
const VERSION_BYTES = 1 << 20;
const CHAIN_BYTES = 1 << 12;

export class DynamicSection {
  private readonly values = new Map<number, bigint>();

  static of(elf: ElfFile, segments: readonly ElfSegment[]): DynamicSection | undefined {
    const segment = segments.find(({ type, fileSize }) => type === 'dynamic' && fileSize > 0);
    return segment && new DynamicSection(elf, segments, segment);
  }

  private constructor(
    readonly elf: ElfFile,
    private readonly segments: readonly ElfSegment[],
    dynamic: ElfSegment,
  ) {
    const table = readUpTo(elf, dynamic.offset, dynamic.fileSize, 'the dynamic segment');
    const word = elf.wide ? 8 : 4;
    for (let at = 0; at + 2 * word <= table.length; at += 2 * word) {
      const tag = table.word(at, elf.wide);
      if (tag === DynamicTag.End) break;
      if (tag in DynamicTag) this.values.set(tag, table.address(at + word, elf.wide));
    }
  }

  number(tag: DynamicTag): number | undefined {
    return this.values.has(tag) ? Number(this.values.get(tag)) : undefined;
  }

  /** The file offset of the address that `tag` holds. */
  offset(tag: DynamicTag): number | undefined {
    const address = this.values.get(tag);
    if (address === undefined) return undefined;
    for (const segment of this.segments) {
      const within = Number(address - segment.address);
      if (segment.type === 'load' && within >= 0 && within < segment.fileSize) {
        return segment.offset + within;
      }
    }
    throw damaged('damaged: the dynamic segment points outside the loaded segments');
  }

  /** At most `length` bytes from where `tag` points. */
  upTo(tag: DynamicTag, length: number, what: string): Fields | undefined {
    const offset = this.offset(tag);
    return offset === undefined ? undefined : readUpTo(this.elf, offset, length, what);
  }
}

export function findDynamicTable(
  elf: ElfFile,
  segments: readonly ElfSegment[],
  out: BinaryBuilder,
): ElfSymbolTable | undefined {
  const dynamic = DynamicSection.of(elf, segments);
  if (!dynamic) return undefined;
  const offset = dynamic.offset(DynamicTag.Symbols);
  const stringsAt = dynamic.offset(DynamicTag.Strings);
  if (offset === undefined || stringsAt === undefined) return undefined;
  const name = 'the dynamic symbol table';
  const stringsSize = dynamic.number(DynamicTag.StringsSize) ?? 0;
  const strings = elf.fields(stringsAt, stringsSize, 'the dynamic string table').bytes;
  const count = statedCount(dynamic) ?? countFromHash(dynamic) ?? countFromGap(dynamic, offset);
  checkRange(elf.source, offset, count * symbolSize(elf), name);
  const versions = out.tolerate(() => {
    const what = 'the symbol versions';
    const indexes = dynamic.upTo(DynamicTag.VersionIndexes, 2 * count, what);
    const definitions = dynamic.upTo(DynamicTag.VersionDefinitions, VERSION_BYTES, what);
    const needs = dynamic.upTo(DynamicTag.VersionNeeds, VERSION_BYTES, what);
    return indexes && readVersions(indexes, definitions, needs, strings, out);
  });
  return { elf, name, dynamic: true, offset, count, strings, versions };
}

function statedCount(dynamic: DynamicSection): number | undefined {
  const { elf } = dynamic;
  const size = dynamic.number(DynamicTag.SymbolsSize);
  if (size) return Math.floor(size / symbolSize(elf));
  return (elf.machine === Machine.Mips && dynamic.number(DynamicTag.MipsSymbolCount)) || undefined;
}

/** Few files state the number of symbols, but the hash tables imply it. */
function countFromHash(dynamic: DynamicSection): number | undefined {
  const { elf } = dynamic;
  // hash-table := bucket-count chain-count ...; two machines have 64-bit entries.
  const wide = elf.wide && (elf.machine === Machine.S390 || elf.machine === Machine.Alpha);
  const chains = dynamic.upTo(DynamicTag.Hash, 16, 'the hash table')?.word(wide ? 8 : 4, wide);
  const gnuHash = dynamic.offset(DynamicTag.GnuHash);
  return chains ?? (gnuHash === undefined ? undefined : countFromGnuHash(elf, gnuHash));
}

/** The last symbol ends the chain that starts last. Undefined when nothing is exported. */
function countFromGnuHash(elf: ElfFile, offset: number): number | undefined {
  const what = 'the GNU hash table';
  const header = elf.fields(offset, 16, what);
  const firstHashed = header.u32(4);
  const bucketsAt = offset + 16 + header.u32(8) * (elf.wide ? 8 : 4);
  const buckets = elf.fields(bucketsAt, 4 * header.u32(0), what);
  let symbol = 0;
  for (let at = 0; at < buckets.length; at += 4) symbol = Math.max(symbol, buckets.u32(at));
  if (symbol === 0) return undefined;
  for (;;) {
    const chainAt = bucketsAt + buckets.length + 4 * (symbol - firstHashed);
    const chain = readUpTo(elf, chainAt, CHAIN_BYTES, what);
    for (let at = 0; at === 0 || at < chain.length; at += 4, symbol++) {
      if (chain.u32(at) & 1) return symbol + 1;
    }
  }
}

/** Linkers put one of the other dynamic tables straight after the symbols. */
function countFromGap(dynamic: DynamicSection, offset: number): number {
  const starts = [DynamicTag.Strings, DynamicTag.VersionIndexes, DynamicTag.GnuHash]
    .map((tag) => dynamic.offset(tag) ?? 0)
    .filter((start) => start > offset);
  if (starts.length === 0) throw damaged('damaged: nothing gives the number of dynamic symbols');
  return Math.floor((Math.min(...starts) - offset) / symbolSize(dynamic.elf));
}

function readUpTo(elf: ElfFile, offset: number, length: number, what: string): Fields {
  return elf.fields(offset, Math.max(0, Math.min(length, elf.source.size - offset)), what);
}
