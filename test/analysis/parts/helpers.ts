import { findParts, readLiteral } from '../../../src/analysis/parts';
import { PARTS, readAnatomy } from '../../../src/binary';
import { openTable } from '../../../src/node/open';

export const fixture = (name) => `test/fixtures/parts/bin/${name}`;

/** The parts of a file, or of `bytes` under its name, as plain objects. */
export async function dissect(path, bytes, options) {
  const table = await openTable(path, {}, bytes);
  const anatomy = await table.withFiles((files) =>
    readAnatomy(table.binary, files, () => {}, options),
  );
  const parts = await findParts(table, anatomy, { fingerprints: true });
  const { sections, members, symbols } = table.binary;
  const nameOf = (row) => (row < 0 ? null : table.value('name', row));
  const entries = [];
  for (let i = 0; i < parts.count; i++) {
    const sharers = parts.sharers.subarray(parts.sharersStart[i], parts.sharersStart[i + 1]);
    const part = PARTS[parts.part[i]];
    entries.push({
      part,
      size: parts.size[i],
      fileBytes: parts.fileBytes[i],
      owner: nameOf(parts.owner[i]),
      section: sections[parts.section[i]]?.name ?? null,
      offset: parts.offset[i],
      member: members[parts.member[i]],
      unit: anatomy.units[parts.unit[i]] ?? null,
      sharers: Array.from(sharers, nameOf).sort(),
      fingerprint: parts.fingerprint[i],
      text: part === 'literal' && Buffer.from(await readLiteral(table, parts, i, 64)).toString(),
    });
  }
  const where = (wanted) =>
    entries.filter((entry) => Object.entries(wanted).every(([key, value]) => entry[key] === value));
  /** The symbol that starts at a place, or else its section. */
  const nameAt = (place) => {
    const { places } = anatomy;
    if (places.rowAt(place) >= 0) return nameOf(places.rowAt(place));
    const section = places.sectionAt(place);
    const row = symbols.section.findIndex(
      (other, row) =>
        other === section &&
        symbols.size[row] > 0 &&
        places.of(section, symbols.offset[row]) === place,
    );
    return nameOf(row) ?? sections[section].name;
  };
  return {
    table,
    anatomy,
    entries,
    where,
    nameAt,
    bytes: (wanted = {}) => where(wanted).reduce((sum, { size }) => sum + size, 0),
    literal: (text) => entries.find((entry) => entry.text && entry.text.startsWith(text)),
    roots: (kind) => Array.from(anatomy.roots[kind].all, (place) => nameAt(place)),
  };
}
