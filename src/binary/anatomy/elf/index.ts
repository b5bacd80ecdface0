import { Machine, SectionType } from '../../elf/constants';
import { RangeIndex } from '../../lookup/range-index';
import type { Dissector } from '../anatomy';
import { Part } from '../lists';
import { scanCode, type Machine as ScannedMachine } from '../scan';
import { claimArmUnwind } from './arm-unwind';
import {
  GOT,
  claimPointers,
  holdsInitialisers,
  readDynamicRelocations,
} from './dynamic-relocations';
import { ExceptionTables } from './exceptions';
import { claimFrameIndex, claimFrames } from './frames';
import { ElfImage, type Table } from './image';
import { Landmarks } from './landmarks';
import { splitMerged } from './merged';
import { readObjectRelocations } from './object-relocations';
import { RELOCATION_READERS } from './relocation-formats';
import { addRoots } from './roots';
import { segmentTables } from './segment-tables';
import { claimStripped } from './stripped';
import { PLT, claimStubs } from './stubs';
import { SymbolEntries, claimBySymbol } from './symbols';
import { ThreadSlots } from './threads';

const PARTS_BY_TYPE: Partial<Record<number, Part>> = {
  [SectionType.Symbols]: Part.Names,
  [SectionType.ExtendedIndexes]: Part.Names,
  [SectionType.Note]: Part.Headers,
  [SectionType.DynamicSymbols]: Part.Linking,
  [SectionType.Dynamic]: Part.Linking,
  [SectionType.Hash]: Part.Linking,
  [SectionType.GnuHash]: Part.Linking,
  [SectionType.VersionIndexes]: Part.Linking,
  [SectionType.VersionDefinitions]: Part.Linking,
  [SectionType.VersionNeeds]: Part.Linking,
  [SectionType.Group]: Part.Linking,
  [SectionType.AddressSignificance]: Part.Linking,
};
const PARTS_BY_NAME: readonly (readonly [RegExp, Part])[] = [
  [
    /^(?:\.bolt\.org)?\.(?:eh_frame(?:_hdr)?|sframe|gcc_except_table|ARM\.ex(?:tab|idx))(?:\.|$)/,
    Part.Unwind,
  ],
  [/^\.(?:interp|glink|MIPS\.stubs)$/, Part.Linking],
  [GOT, Part.Linking],
  [PLT, Part.Linking],
  [/^\.gnu_debugdata$/, Part.Names],
  [/^\.(?:shstrtab|gnu_debug(?:alt)?link|\w+\.attributes)$/, Part.Headers],
];
const BY_SYMBOL = [
  SectionType.Hash,
  SectionType.GnuHash,
  SectionType.VersionIndexes,
  SectionType.ExtendedIndexes,
];
/** For 32-bit and for 64-bit files. */
const SCANNED: Partial<Record<number, readonly (ScannedMachine | undefined)[]>> = {
  [Machine.X86]: ['x86'],
  [Machine.X86_64]: [undefined, 'x86-64'],
  [Machine.Arm]: ['arm'],
  [Machine.AArch64]: [undefined, 'aarch64'],
  [Machine.RiscV]: ['riscv32', 'riscv64'],
};

export const dissectElf: Dissector = (subject) => {
  const { out } = subject;
  const image = new ElfImage(subject);
  const { elf } = image;
  const tables = elf.sections.length > 0 ? image.sectionTables() : segmentTables(image);
  const sharesNames = !elf.sectionNamed('.shstrtab');
  const parts = new Map(tables.map((table) => [table, partOf(image, table, sharesNames)]));
  const landmarks = new Landmarks(subject);
  out.tolerate(() => claimStripped(image));
  claimHeaders(image);
  const symbols = claimSymbols(image, tables, parts);
  subject.progress(null);
  const threads = ThreadSlots.of(image);
  const isExact = claimRelocations(image, tables, symbols, parts, threads);
  subject.progress(null);
  claimUnwinding(image, tables, parts, landmarks);
  for (const [{ offset, size }, part] of parts)
    if (part !== undefined) out.claims.add(offset, size, part);
  out.tolerate(() => addRoots(image, landmarks));
  if (image.isObject) {
    out.tolerate(() => splitMerged(image));
    if (!isExact) out.note(`In ${elf.machineName} objects, some literals have no owner.`);
    return;
  }
  subject.progress(null);
  const machine = elf.little ? SCANNED[elf.machine]?.[Number(elf.wide)] : undefined;
  if (machine)
    return scanCode(subject, { machine, isFixed: elf.type === 'exec', threads: threads?.block });
  const name = `${elf.little ? '' : 'big-endian '}${elf.machineName}`;
  out.note(`Code for ${name} is not scanned, so the literals that it uses have no owner.`);
  // A pointer to one literal would otherwise get all those that follow it.
  out.missesReferences = true;
};

function partOf({ elf }: ElfImage, table: Table, sharesNames: boolean): Part | undefined {
  const { type, name, isLoaded } = table;
  if (type in RELOCATION_READERS || holdsInitialisers(table)) return Part.Linking;
  if (type === SectionType.ArmUnwindIndex && elf.machine === Machine.Arm) return Part.Unwind;
  const part = PARTS_BY_TYPE[type] ?? PARTS_BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  if (part !== undefined || type !== SectionType.Strings) return part;
  // LLVM's objects keep the names of sections in the table of symbols' names.
  return isLoaded ? Part.Linking : sharesNames ? Part.Headers : Part.Names;
}

function claimHeaders(image: ElfImage): void {
  const { elf, word, segments } = image;
  const { claims } = image.out;
  const header = elf.fields(0, 40 + 3 * word, 'the ELF header');
  const [segmentsAt, sectionsAt] = [1, 2].map((i) => header.word(24 + i * word, elf.wide));
  claims.add(0, header.length, Part.Headers);
  claims.add(segmentsAt, segments.length * header.u16(30 + 3 * word), Part.Headers);
  claims.add(sectionsAt, elf.sections.length * header.u16(34 + 3 * word), Part.Headers);
}

type Parts = ReadonlyMap<Table, Part | undefined>;
type Symbols = ReadonlyMap<Table | undefined, SymbolEntries>;

function claimSymbols(image: ElfImage, tables: readonly Table[], parts: Parts): Symbols {
  const { out } = image;
  const symbols = new Map<Table | undefined, SymbolEntries>();
  for (const type of [SectionType.Symbols, SectionType.DynamicSymbols]) {
    const table = tables.find((other) => other.type === type);
    if (!table || (type === SectionType.Symbols && out.onlyShipped && !image.isObject)) continue;
    const extended = tables.find(
      (other) => other.type === SectionType.ExtendedIndexes && other.linked === table,
    );
    out.tolerate(() => {
      const entries = new SymbolEntries(image, table, extended);
      symbols.set(table, entries);
      entries.claim(parts.get(table)!);
    });
    image.subject.progress(null);
  }
  for (const table of tables) {
    const entries = symbols.get(table.linked);
    if (entries && table.type === SectionType.Group) {
      out.claims.add(table.offset, table.size, Part.Linking, entries.ownerOf(table.info));
    } else if (entries && BY_SYMBOL.includes(table.type)) {
      out.tolerate(() => claimBySymbol(image, table, entries, parts.get(table)!));
    }
  }
  return symbols;
}

/** Gives whether all of an object's relocations were understood. */
function claimRelocations(
  image: ElfImage,
  tables: readonly Table[],
  symbols: Symbols,
  parts: Parts,
  threads: ThreadSlots | undefined,
): boolean {
  const { out } = image;
  const pointers = tables.filter((table) => GOT.test(table.name) || holdsInitialisers(table));
  const followed = [...pointers, ...tables.filter((table) => parts.get(table) === Part.Unwind)];
  const index = new RangeIndex(followed.map(({ place, size }) => ({ start: place, size })));
  const isFollowed = (place: number): boolean => index.find(place) !== undefined;
  let lazySlots: number[] = [];
  let isExact = true;
  for (const table of tables) {
    if (!(table.type in RELOCATION_READERS) || /^\.c?rela?\.z?debug_/.test(table.name)) continue;
    const entries = symbols.get(table.linked);
    out.tolerate(() => {
      if (image.isObject)
        return void (readObjectRelocations(image, table, entries, isFollowed) || (isExact = false));
      const patched = readDynamicRelocations(image, table, entries, isFollowed, threads);
      if (patched.length > 0) lazySlots = patched;
    });
  }
  for (const table of pointers) out.tolerate(() => claimPointers(image, table));
  for (const table of pointers) {
    if (table.name === '.got') out.tolerate(() => threads?.readFilled(table));
  }
  const got = image.elf.sectionNamed('.got.plt') ?? image.elf.sectionNamed('.got');
  for (const table of image.isObject ? [] : tables) {
    if (PLT.test(table.name))
      out.tolerate(() => claimStubs(image, table, Number(got?.address), lazySlots));
  }
  return isExact;
}

function claimUnwinding(
  image: ElfImage,
  all: readonly Table[],
  parts: Parts,
  landmarks: Landmarks,
): void {
  const tables = all.filter((table) => parts.get(table) === Part.Unwind);
  const exceptions = new ExceptionTables(image);
  for (const table of tables) {
    image.out.tolerate(() => {
      if (table.name === '.eh_frame') claimFrames(image, table, exceptions);
      else if (table.name === '.eh_frame_hdr' && !image.isObject) claimFrameIndex(image, table);
      else if (table.type === SectionType.ArmUnwindIndex && image.elf.machine === Machine.Arm) {
        claimArmUnwind(image, table, exceptions, landmarks);
      }
    });
  }
  const index = new RangeIndex(tables.map(({ offset, size }) => ({ start: offset, size })));
  exceptions.claimAlignment((offset) => index.find(offset) !== undefined);
}
