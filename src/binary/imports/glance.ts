// Tells from its names alone that a file has nothing for a search. That is much quicker than reading
// its sections and symbols, and it rules out most files.

import { type Member, PLAIN, THIN, isRustMetadata, readMembers } from '../archive/members';
import { peReader } from '../coff/image';
import { coffReader } from '../coff/object';
import { SectionType } from '../elf/constants';
import { ElfFile } from '../elf/headers';
import { hasText, readRange, viewOf } from '../io/bytes';
import { BinaryError, type ByteSource, memorySource, subSource } from '../io/source';
import { StringTable } from '../io/string-table';
import { isMacho } from '../macho/headers';
import { isUniversal } from '../macho/universal';
import { elfMachine } from './offers';

export interface NameFilter {
  /** Whether a name of interest may be among these bytes. */
  mayHold(bytes: Uint8Array): boolean;
  /** Told of a file that has only the loader's symbols. */
  noteStripped(): void;
  /** Whether the file is worth reading for this definition. */
  wants(strings: Uint8Array, start: number, end: number): boolean;
  /** Told of the undefined symbols, for which alone no file need be read. */
  noteReference(
    strings: Uint8Array,
    start: number,
    end: number,
    machine: string,
    member: string,
  ): void;
}

/**
 * `foreign` is no binary. Of a binary come the members that are worth reading, so none if it is not;
 * or `whole`, which is also the answer for what cannot be judged.
 */
export type Glance = 'foreign' | 'whole' | readonly Member[];

const HEAD_BYTES = 64;
/** An archive up to this size is read in one piece. */
const SMALL_ARCHIVE = 1 << 24;
/** Where ELF32 and ELF64 keep the fields of the header, of a section and of a symbol. */
const NARROW = {
  header: 52,
  table: 32,
  count: 48,
  section: 40,
  offset: 16,
  size: 20,
  link: 24,
  symbol: 16,
  index: 14,
};
const WIDE = {
  header: 64,
  table: 40,
  count: 60,
  section: 64,
  offset: 24,
  size: 32,
  link: 40,
  symbol: 24,
  index: 6,
};

export function glanceAt(source: ByteSource, filter: NameFilter): Glance {
  const head = source.read(0, Math.min(HEAD_BYTES, source.size));
  try {
    if (hasText(head, '\x7fELF')) return isElfWanted(source, head, filter, '') ? 'whole' : [];
    if (hasText(head, PLAIN)) return wantedMembers(source, filter);
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    return 'whole';
  }
  const isBinary =
    hasText(head, THIN) ||
    hasText(head, '\0asm') ||
    [isMacho, isUniversal, peReader.recognizes, coffReader.recognizes].some((is) => is(head));
  return isBinary ? 'whole' : 'foreign';
}

function wantedMembers(stored: ByteSource, filter: NameFilter): Member[] {
  const source = stored.size <= SMALL_ARCHIVE ? memorySource(stored.read(0, stored.size)) : stored;
  const wanted: Member[] = [];
  for (const member of readMembers(source, false)) {
    const { name, offset, size } = member;
    const part = subSource(source, offset, size);
    const head = part.read(0, Math.min(HEAD_BYTES, size));
    // Objects of the other formats, and LLVM's bitcode, store each name in one piece too.
    const isWanted = hasText(head, '\x7fELF')
      ? isElfWanted(part, head, filter, name)
      : !isRustMetadata(member) && filter.mayHold(readRange(part, 0, size, 'a member'));
    if (isWanted) wanted.push(member);
  }
  return wanted;
}

function isElfWanted(
  source: ByteSource,
  head: Uint8Array,
  filter: NameFilter,
  member: string,
): boolean {
  const at = head[4] === 2 ? WIDE : NARROW;
  if (head.length < at.header || head[4] < 1 || head[4] > 2 || head[5] < 1 || head[5] > 2)
    return true;
  const little = head[5] === 1;
  const word = (view: DataView, offset: number): number =>
    at === WIDE ? Number(view.getBigUint64(offset, little)) : view.getUint32(offset, little);
  const header = viewOf(head);
  const count = header.getUint16(at.count, little);
  if (count === 0 || header.getUint16(at.count - 2, little) !== at.section) return true;
  const sections = viewOf(
    readRange(source, word(header, at.table), count * at.section, 'the sections'),
  );
  const typeOf = (index: number): number => sections.getUint32(index * at.section + 4, little);
  const contents = (index: number): Uint8Array => {
    const entry = index * at.section;
    return readRange(
      source,
      word(sections, entry + at.offset),
      word(sections, entry + at.size),
      'a table',
    );
  };

  // The reader takes the first table of each kind.
  let seen = 0;
  for (let index = 0; index < count; index++) {
    const type = typeOf(index);
    if ((type !== SectionType.Symbols && type !== SectionType.DynamicSymbols) || seen & (1 << type))
      continue;
    seen |= 1 << type;
    const link = sections.getUint32(index * at.section + at.link, little);
    if (link >= count || typeOf(link) !== SectionType.Strings) return true;
    const strings = contents(link);
    if (!filter.mayHold(strings)) continue;
    const names = new StringTable(strings);
    const machine = elfMachine(new ElfFile(source, { ignoreSections: true }));
    const symbols = viewOf(contents(index));
    for (let entry = at.symbol; entry + at.symbol <= symbols.byteLength; entry += at.symbol) {
      const start = symbols.getUint32(entry, little);
      if (start >= strings.length) return true;
      const end = names.endOf(start);
      const isDefined = symbols.getUint16(entry + at.index) !== 0;
      if (!isDefined) filter.noteReference(strings, start, end, machine, member);
      else if (filter.wants(strings, start, end)) return true;
    }
  }
  if (seen === 1 << SectionType.DynamicSymbols) filter.noteStripped();
  // Where the section headers list no table, the reader finds one by the segments.
  return seen === 0;
}
