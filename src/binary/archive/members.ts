// The members of an `ar` archive, in the GNU, BSD, Windows and thin variants.
//
// header := name(16) date(12) user(6) group(6) mode(8) size(10) "`\n"

import { checkRange, damaged, hasText, readRange, textAt } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { decodeText } from '../io/text';

export interface Member {
  readonly name: string;
  /** Of its contents. A thin archive holds none: its member is the file that `name` names. */
  readonly offset: number;
  readonly size: number;
  /** Set when that file is another archive: the offset of the member's header in it. */
  readonly origin?: number;
}

export const PLAIN = '!<arch>\n';
export const THIN = '!<thin>\n';
export const MAGIC_BYTES = 8;
export const HEADER_BYTES = 60;
const LONGEST_NAME = 4096;
const NEWLINE = 0x0a;
/** Symbol indexes, and the like: `/`, `/SYM64/`, `/<ECSYMBOLS>/`, `__.SYMDEF SORTED`. */
const INDEX = /^(?:\/|\/SYM64\/|\/<\w+>\/|__\.SYMDEF.*)$/;

/** rustc wraps its metadata in an object file with nothing else in it. */
export function isRustMetadata({ name }: Member): boolean {
  return name.endsWith('.rmeta');
}

export function* readMembers(source: ByteSource, thin: boolean): Generator<Member> {
  for (const { kind, member } of readEntries(source, thin)) if (kind === 'member') yield member;
}

/** The members, and the archive's own tables, each with the offset of its header. */
export function* readEntries(
  source: ByteSource,
  thin: boolean,
): Generator<{ kind: 'member' | 'index' | 'names'; header: number; member: Member }> {
  let longNames: Uint8Array = new Uint8Array(0);
  for (let at = MAGIC_BYTES; at < source.size;) {
    const { field, size } = readHeader(source, at);
    const offset = at + HEADER_BYTES;
    const isTable = field === '//' || INDEX.test(field);
    const inline = !thin || isTable;
    if (inline) checkRange(source, offset, size, 'the last member');
    if (field === '//') longNames = readRange(source, offset, size, 'the table of long names');
    const stored = { name: field, offset, size };
    const member = isTable ? stored : resolveName(source, stored, longNames);
    const kind = field === '//' ? 'names' : INDEX.test(member.name) ? 'index' : 'member';
    yield { kind, header: at, member };
    at = inline ? offset + size + (size % 2) : offset;
  }
}

export function readHeader(source: ByteSource, at: number): { field: string; size: number } {
  const header = readRange(source, at, HEADER_BYTES, "a member's header");
  const size = decodeText(header, 48, 58).trim();
  if (!hasText(header, '`\n', 58) || !/^\d+$/.test(size)) {
    throw damaged(`damaged: there is no member header at byte ${at}`);
  }
  return { field: decodeText(header, 0, 16).trimEnd(), size: Number(size) };
}

function resolveName(source: ByteSource, member: Member, longNames: Uint8Array): Member {
  const { name, offset, size } = member;
  // BSD: `#1/LENGTH`, with the name at the start of the contents.
  const bsd = /^#1\/(\d+)$/.exec(name);
  if (bsd) {
    const length = Number(bsd[1]);
    if (length > size) throw damaged("damaged: a member's name is longer than the member");
    const stored = readRange(source, offset, Math.min(length, LONGEST_NAME), "a member's name");
    return { name: textAt(stored, 0), offset: offset + length, size: size - length };
  }
  // GNU and Windows: `/OFFSET` into the long names, which end with "/\n" and NUL respectively.
  const gnu = /^\/(\d+)(?::(\d+))?/.exec(name);
  if (!gnu) return { name: name.replace(/\/$/, ''), offset, size };
  const start = Number(gnu[1]);
  if (start >= longNames.length) throw damaged("damaged: a member's name is out of range");
  const rest = longNames.subarray(start, start + LONGEST_NAME);
  const end = rest.findIndex((byte) => byte === NEWLINE || byte === 0);
  const long = decodeText(rest, 0, end < 0 ? rest.length : end).replace(/\/$/, '');
  return { name: long, offset, size, origin: gnu[2] ? Number(gnu[2]) : undefined };
}
