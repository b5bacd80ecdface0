// What an archive has of its own: member headers, long names and the index of symbols.
import { HEADER_BYTES, MAGIC_BYTES, THIN, readEntries, type Member } from '../archive/members';
import { Fields, hasText, viewOf } from '../io/bytes';
import { StringTable } from '../io/string-table';
import type { Dissector, Subject } from './anatomy';
import { Part } from './lists';
import { NO_ROW, RowsByName } from './common/rows';

/** Hears of each symbol: where its entry and its name are, and the offset of its member's header. */
type Visit = (entry: number, entryBytes: number, name: number, header: number) => number;

export const dissectArchive: Dissector = (subject) => {
  const { image, source, out } = subject;
  const { images, members } = out.binary;
  const thin = hasText(source.read(0, MAGIC_BYTES), THIN);
  const memberAt = new Map<number, number>();
  const indexes: Member[] = [];
  let next = images.indexOf(image) + 1;
  out.claims.add(0, MAGIC_BYTES, Part.Headers);
  out.tolerate(() => {
    for (const { kind, header, member } of readEntries(source, thin)) {
      const end = member.offset + member.size;
      const headerEnd = kind === 'names' ? end : thin ? header + HEADER_BYTES : member.offset;
      out.claims.add(header, headerEnd - header, Part.Headers);
      if (kind === 'index') indexes.push(member);
      if (kind !== 'member') continue;
      // A member that could not be read has no image.
      const isNext = (): boolean =>
        thin
          ? members[images[next].member] === member.name
          : images[next].offset - image.offset < end;
      if (next < images.length && isNext()) memberAt.set(header, images[next++].member);
      while (!thin && next < images.length && isNext()) next++;
    }
  });
  const rows = RowsByName.ofGlobals(subject);
  indexes.forEach((index, turn) => {
    out.tolerate(() => claimIndex(subject, index, turn, memberAt, rows));
    out.claims.add(index.offset, index.size, Part.Linking);
  });
};

function claimIndex(
  { source, out }: Subject,
  { name, offset, size }: Member,
  turn: number,
  memberAt: ReadonlyMap<number, number>,
  rows: RowsByName,
): void {
  const isBsd = name.startsWith('__.SYMDEF');
  if (size === 0 || !(isBsd || name === '/' || name === '/SYM64/')) return;
  const table = Fields.read(source, offset, size, isBsd || turn > 0, 'the index of symbols');
  const [strings, view] = [new StringTable(table.bytes), viewOf(table.bytes)];
  const visit: Visit = (entry, entryBytes, start, header) => {
    table.u8(start);
    const end = strings.endOf(start);
    const member = memberAt.get(header);
    const row = member === undefined ? NO_ROW : rows.find(view, start, end - start, member);
    if (row !== NO_ROW) {
      const owner = out.places.ofRow(row);
      out.claims.add(offset + entry, entryBytes, Part.Linking, owner);
      out.claims.add(offset + start, Math.min(end + 1, size) - start, Part.Linking, owner);
    }
    return end + 1;
  };
  const walk = isBsd ? walkBsd : turn > 0 ? walkWindows : walkGnu;
  walk(table, name.includes('64'), visit);
}

/** index := count header-offset* name* */
function walkGnu(table: Fields, wide: boolean, visit: Visit): void {
  const word = wide ? 8 : 4;
  const namesAt = word * (1 + table.word(0, wide));
  for (let at = word, name = namesAt; at < namesAt; at += word) {
    name = visit(at, word, name, table.word(at, wide));
  }
}

/** index := member-count header-offset* count member-number* name* */
function walkWindows(table: Fields, _wide: boolean, visit: Visit): void {
  const countAt = 4 * (1 + table.u32(0));
  const namesAt = countAt + 4 + 2 * table.u32(countAt);
  for (let at = countAt + 4, name = namesAt; at < namesAt; at += 2) {
    name = visit(at, 2, name, table.u32(4 * table.u16(at)));
  }
}

/** index := size (name-offset header-offset)* size names, in the byte order of its machine. */
function walkBsd(stored: Fields, wide: boolean, visit: Visit): void {
  const word = wide ? 8 : 4;
  const isLittle = stored.word(0, wide) <= stored.length;
  const table = new Fields(stored.bytes, isLittle, 'the index of symbols');
  const end = word + table.word(0, wide);
  for (let at = word; at < end; at += 2 * word) {
    visit(at, 2 * word, end + word + table.word(at, wide), table.word(at + word, wide));
  }
}
