// Tells from its string tables alone that a file cannot have a name. That is much quicker than
// reading its sections and symbols, and a search rules out most files so.

import { MAGIC_BYTES, readMembers } from '../archive/members';
import { coffReader } from '../coff/object';
import { peReader } from '../coff/image';
import { Fields, hasText, readRange } from '../io/bytes';
import { BinaryError, type ByteSource, memorySource, subSource } from '../io/source';
import { isMacho } from '../macho/headers';
import { isUniversal } from '../macho/universal';

const HEAD_BYTES = 64;
const STRING_TABLE = 3;
const DYNAMIC_SYMBOLS = 11;
const SYMBOLS = 2;
/** An archive up to this size is read in one piece. */
const SMALL_ARCHIVE = 1 << 24;

/** `foreign` is no binary. `absent` is certain, and a file that cannot be judged is `possible`. */
export function glanceAt(
  source: ByteSource,
  mayHoldName: (strings: Uint8Array) => boolean,
): 'foreign' | 'absent' | 'possible' {
  const head = source.read(0, Math.min(HEAD_BYTES, source.size));
  try {
    if (hasText(head, '\x7fELF')) return elfMayHold(source, mayHoldName) ? 'possible' : 'absent';
    if (hasText(head, '!<arch>\n'))
      return archiveMayHold(source, mayHoldName) ? 'possible' : 'absent';
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    return 'possible';
  }
  const isBinary =
    hasText(head, '!<thin>\n') ||
    hasText(head, '\0asm') ||
    [isMacho, isUniversal, peReader.recognizes, coffReader.recognizes].some((is) => is(head));
  return isBinary ? 'possible' : 'foreign';
}

function archiveMayHold(
  stored: ByteSource,
  mayHoldName: (strings: Uint8Array) => boolean,
): boolean {
  const source = stored.size <= SMALL_ARCHIVE ? memorySource(stored.read(0, stored.size)) : stored;
  for (const { offset, size } of readMembers(source, false)) {
    const member = subSource(source, offset, size);
    const isElf = size >= MAGIC_BYTES && hasText(member.read(0, MAGIC_BYTES), '\x7fELF');
    // Objects of the other formats store each name in one piece too.
    if (
      isElf ? elfMayHold(member, mayHoldName) : mayHoldName(readRange(member, 0, size, 'a member'))
    )
      return true;
  }
  return false;
}

function elfMayHold(source: ByteSource, mayHoldName: (strings: Uint8Array) => boolean): boolean {
  const ident = readRange(source, 0, 6, 'the ELF header');
  if (![ident[4], ident[5]].every((code) => code === 1 || code === 2)) return true;
  const [wide, little] = [ident[4] === 2, ident[5] === 1];
  const header = Fields.read(source, 0, wide ? 64 : 52, little, 'the ELF header');
  const [size, count] = wide ? [header.u16(58), header.u16(60)] : [header.u16(46), header.u16(48)];
  if (count === 0 || size !== (wide ? 64 : 40)) return true;
  const table = Fields.read(
    source,
    header.word(wide ? 40 : 32, wide),
    count * size,
    little,
    'the sections',
  );
  // The reader takes the first table of each kind.
  const left = new Set([SYMBOLS, DYNAMIC_SYMBOLS]);
  for (let at = 0; at < table.length; at += size) {
    if (!left.delete(table.u32(at + 4))) continue;
    const strings = table.part(table.u32(at + (wide ? 40 : 24)) * size, size);
    if (strings.u32(4) !== STRING_TABLE) return true;
    const [offset, length] = [
      strings.word(wide ? 24 : 16, wide),
      strings.word(wide ? 32 : 20, wide),
    ];
    if (mayHoldName(readRange(source, offset, length, 'a string table'))) return true;
  }
  return false;
}
