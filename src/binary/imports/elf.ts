// ELF ties an import to a library only through its version. Any needed library may supply the rest.

import { DynamicTag, SectionIndex } from '../elf/constants';
import { DynamicSection, findDynamicTable } from '../elf/dynamic';
import type { ElfFile } from '../elf/headers';
import { openOrSalvage } from '../elf/salvage';
import { type ElfSymbolTable, findSymbolTable, symbolSize } from '../elf/tables';
import { type Fields, damaged, textAt } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { StringTable } from '../io/string-table';
import { decodeText, fileName } from '../io/text';
import { TextBudget } from '../limits';
import type { BinaryBuilder } from '../reading/builder';
import { type ImportList, versionedName } from './model';

const NEEDED = 1;
const VERSION_BYTES = 1 << 20;
const LONGEST_VERSION = 256;
export const VERSION_INDEX = 0x7fff;
/** The loader goes on without such a version. */
const WEAK_VERSION = 2;

interface ElfEntry {
  readonly name: string;
  readonly defined: boolean;
  /** `st_other`, which holds the visibility. */
  readonly other: number;
  readonly isLocal: boolean;
  /** The entry of the version table, with its top bit. */
  readonly version: number;
}

interface VersionNeed {
  readonly library: string;
  readonly version: string;
  readonly index: number;
  readonly weak: boolean;
}

export function readElfImports(source: ByteSource, list: ImportList, out: BinaryBuilder): void {
  const { elf } = openOrSalvage(source, out);
  if (elf.type === 'rel') return;
  out.tolerate(() => readNeeded(elf, list));
  const table = dynamicTable(elf, out);
  if (!table) return;
  const needs = new Map<number, VersionNeed>();
  out.tolerate(() => {
    for (const need of versionNeeds(table)) {
      needs.set(need.index, need);
      list.need(need.library, need.weak ? undefined : need.version);
    }
  });
  for (const { name, version } of entriesOf(table, (defined) => !defined)) {
    const need = needs.get(version & VERSION_INDEX);
    if (need) list.add(versionedName(name, need.version), list.need(need.library));
  }
}

export function dynamicTable(elf: ElfFile, out: BinaryBuilder): ElfSymbolTable | undefined {
  return elf.sections.length > 0
    ? findSymbolTable(elf, 'dynsym', out)
    : findDynamicTable(elf, elf.readSegments(), out);
}

function readNeeded(elf: ElfFile, list: ImportList): void {
  // A debug file keeps the program headers of what it no longer holds.
  if (elf.sections.some(({ name, type }) => name === '.dynamic' && type === 'nobits')) return;
  const segments = elf.readSegments();
  const segment = segments.find(({ type, fileSize }) => type === 'dynamic' && fileSize > 0);
  const dynamic = DynamicSection.of(elf, segments);
  const size = dynamic?.number(DynamicTag.StringsSize) ?? 0;
  const strings = dynamic?.upTo(DynamicTag.Strings, size, 'the dynamic string table');
  if (!segment || !strings) return;
  const table = elf.fields(segment.offset, segment.fileSize, 'the dynamic segment');
  const budget = new TextBudget(strings.length);
  const word = elf.wide ? 8 : 4;
  for (let at = 0; at + 2 * word <= table.length; at += 2 * word) {
    const tag = table.word(at, elf.wide);
    if (tag === DynamicTag.End) break;
    if (tag !== NEEDED) continue;
    const path = textAt(strings.bytes, table.word(at + word, elf.wide));
    budget.spend(path.length);
    list.need(fileName(path));
  }
}

/**
 * verneed := version(2) count(2) file(4) first(4) next(4)
 * vernaux := hash(4) flags(2) index(2) name(4) next(4)
 */
export function* versionNeeds({ elf, strings }: ElfSymbolTable): Generator<VersionNeed> {
  const table = needsTable(elf);
  if (!table?.length) return;
  let left = VERSION_INDEX;
  for (const file of chain(table, 0)) {
    if (left-- <= 0) throw damaged('damaged: more libraries have versions than there are indexes');
    if (table.u16(file + 2) === 0) continue;
    const library = fileName(textAt(strings, table.u32(file + 4)));
    for (const at of chain(table, file + table.u32(file + 8))) {
      if (left-- <= 0) throw damaged('damaged: there are more symbol versions than indexes');
      const version = textAt(strings, table.u32(at + 8), LONGEST_VERSION);
      const weak = (table.u16(at + 4) & WEAK_VERSION) !== 0;
      yield { library, version, index: table.u16(at + 6) & VERSION_INDEX, weak };
    }
  }
}

function needsTable(elf: ElfFile): Fields | undefined {
  if (elf.sections.length === 0) {
    const dynamic = DynamicSection.of(elf, elf.readSegments());
    return dynamic?.upTo(DynamicTag.VersionNeeds, VERSION_BYTES, 'the symbol versions');
  }
  const section = elf.sectionOfType('verneed');
  return section && elf.contents(section);
}

function* chain(table: Fields, start: number): Generator<number> {
  for (let at = start, step = 1; step !== 0; at += step) {
    yield at;
    step = table.u32(at + 12);
  }
}

/** The entries that `wants`, which spares decoding the names of the others. */
export function* entriesOf(
  { elf, offset, count, strings, versions, name: what }: ElfSymbolTable,
  wants: (defined: boolean, nameLength: number) => boolean,
): Generator<ElfEntry> {
  const size = symbolSize(elf);
  const table = elf.fields(offset, count * size, what);
  const names = new StringTable(strings);
  const infoAt = elf.wide ? 4 : 12;
  for (let symbol = 1, at = size; symbol < count; symbol++, at += size) {
    const start = table.u32(at);
    if (start >= strings.length) continue;
    const end = names.endOf(start);
    const defined = table.u16(at + infoAt + 2) !== SectionIndex.Undefined;
    if (!wants(defined, end - start)) continue;
    const indexes = versions?.indexes;
    yield {
      name: decodeText(strings, start, end),
      defined,
      other: table.u8(at + infoAt + 1),
      isLocal: table.u8(at + infoAt) >> 4 === 0,
      version: indexes && 2 * symbol + 2 <= indexes.length ? indexes.u16(2 * symbol) : 0,
    };
  }
}
