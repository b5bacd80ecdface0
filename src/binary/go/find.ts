// Finds a Go program's line table, and the code that it describes, in any format.

import { damaged, hasText, isDamage, readRange, viewOf } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import { RangeIndex } from '../lookup/range-index';
import type { Format, Section } from '../model';
import { LineTable, startsLineTable } from './line-table';

const OWN_SECTION = /(?:\.|,__)gopclntab$/;
const BUILD_SECTION = /(?:^\.|,__)go[._]buildinfo$/;
/** Where the table lies when it has no section: in PE, and after some external links. */
const SHARED_SECTION = /^\.(?:rdata|data\.rel\.ro|rodata|text)$/;
const BUILD_INFO = '\xff Go buildinf:';
/** The linker puts the build information this near the start of the data. */
const BUILD_INFO_REACH = 1 << 16;
const MOST_FALSE_STARTS = 64;
/** Each candidate for the code's start is looked for in all of them. */
const MOST_CODE_SECTIONS = 64;
const RELA_BYTES = 24;

export interface GoProgram {
  readonly table: LineTable;
  /** Where the table starts in the image. */
  readonly fileOffset: number;
  /** Whether the table has a section to itself, and so `table.bytes` ends where it does. */
  readonly isAlone: boolean;
  /** Undefined for a function that lies in no section of code. */
  placeOf(i: number): { section: number; offset: number } | undefined;
}

/** Cheap for any other file. */
export function isGoProgram(
  source: ByteSource,
  sections: readonly Section[],
  format: Format,
): boolean {
  if (format !== 'coff')
    return sections.some(({ name }) => OWN_SECTION.test(name) || BUILD_SECTION.test(name));
  const data = sections.find(({ name }) => name === '.data');
  const size = data ? Math.min(data.fileBytes, BUILD_INFO_REACH, source.size - data.fileOffset) : 0;
  if (size <= 0) return false;
  const head = source.read(data!.fileOffset, size);
  for (let at = 0; at < size; at += 16) if (hasText(head, BUILD_INFO, at)) return true;
  return false;
}

export function findGoProgram(
  source: ByteSource,
  sections: readonly Section[],
): GoProgram | undefined {
  const own = sections.find(({ name }) => OWN_SECTION.test(name));
  // Each name once, and the code last: it is the largest, and only old versions use it.
  const shared = new Map(
    sections.filter(({ name }) => SHARED_SECTION.test(name)).map((s) => [s.name, s]),
  );
  const homes = own ? [own] : [...shared.values()].sort((a, b) => +a.executable - +b.executable);
  for (const home of homes) {
    const bytes = contents(source, home);
    const at = own ? 0 : search(bytes);
    if (at < 0 || !startsLineTable(bytes, at)) continue;
    const table = new LineTable(bytes.subarray(at));
    const code = new RangeIndex(
      sections.flatMap(({ address, size, executable }, section) =>
        executable ? [{ start: Number(address), size, section }] : [],
      ),
    );
    const base = table.isRelative ? findText(source, sections, table) : 0;
    const placeOf: GoProgram['placeOf'] = (i) => {
      const span = code.find(base + table.entry(i));
      return span && { section: span.section, offset: base + table.entry(i) - span.start };
    };
    return { table, fileOffset: home.fileOffset + at, isAlone: own !== undefined, placeOf };
  }
  return undefined;
}

function contents(source: ByteSource, { name, fileOffset, fileBytes }: Section): Uint8Array {
  return fileBytes > 0
    ? readRange(source, fileOffset, fileBytes, `section ${name}`)
    : new Uint8Array(0);
}

/** A program that reads Go binaries has the magic among its constants, but no table after it. */
function search(bytes: Uint8Array): number {
  for (let at = 0, tries = 0; at + 8 < bytes.length && tries < MOST_FALSE_STARTS; at += 4) {
    if (!startsLineTable(bytes, at)) continue;
    tries++;
    try {
      const table = new LineTable(bytes.subarray(at));
      const repeats = (i: number): boolean =>
        table.fields.word(table.record(i), table.entryBytes === 8) === table.entry(i);
      if (table.count > 1 && repeats(0) && repeats(table.count - 1)) return at;
    } catch (error) {
      if (!isDamage(error) && !(error instanceof BinaryError && error.code === 'limit'))
        throw error;
    }
  }
  return -1;
}

/**
 * The address at which Go's code starts. Where the header leaves it to the loader, the runtime's
 * record of the module has it, or its relocations do: two addresses as far apart as the code is long.
 */
function findText(source: ByteSource, sections: readonly Section[], table: LineTable): number {
  const [first, end] = [table.entry(0), table.entry(table.count)];
  const code = sections.filter(({ executable }) => executable).slice(0, MOST_CODE_SECTIONS);
  // Only the low half is compared, since a Mach-O fixup has other bits in the high one.
  const addressOf = (low: number): number | undefined => {
    const offsetIn = ({ address }: Section): number => (low - Number(address & 0xffffffffn)) >>> 0;
    const home = low === 0 ? undefined : code.find((section) => offsetIn(section) < section.size);
    return home && Number(home.address) + offsetIn(home);
  };
  const stated = addressOf(table.statedText);
  if (stated !== undefined) return stated;
  const { little } = table.fields;
  let left = source.size;
  for (const section of sections) {
    const isRela = section.name.startsWith('.rela');
    if (!(section.writable || isRela) || (left -= section.fileBytes) < 0) continue;
    const view = viewOf(contents(source, section));
    const stride = isRela ? RELA_BYTES : table.wordBytes;
    for (let at = 0; at + stride + 4 <= view.byteLength; at += 4) {
      const low = view.getUint32(at, little);
      if (view.getUint32(at + stride, little) - low !== end - first) continue;
      const address = addressOf(low);
      if (address !== undefined) return address - first;
    }
  }
  throw damaged("damaged: nothing says where the code of Go's line table starts");
}
