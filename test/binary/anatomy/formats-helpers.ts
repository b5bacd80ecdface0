import { readFileSync } from 'node:fs';
import { findParts } from '../../../src/analysis/parts';
import { PARTS, readAnatomy, textAt, Use } from '../../../src/binary';
import { openTable } from '../../../src/node/open';

/** Of a file in test/fixtures/formats, or of bytes. Names lose the platform's underscore. */
export async function dissect(input) {
  const bytes = typeof input === 'string' ? readFileSync(`test/fixtures/formats/${input}`) : input;
  const table = await openTable('input', {}, bytes);
  const { binary } = table;
  const { symbols, sections } = binary;
  const anatomy = await table.withFiles((files) => readAnatomy(binary, files, () => {}));
  const parts = await findParts(table, anatomy, { fingerprints: false });
  const { places, claims, references } = anatomy;
  const nameOf = (row) =>
    row < 0
      ? null
      : textAt(symbols.names, symbols.nameStart[row], symbols.nameLength[row]).replace(/^_/, '');
  const entries = Array.from({ length: parts.count }, (_, i) => ({
    part: PARTS[parts.part[i]],
    owner: nameOf(parts.owner[i]),
    section: sections[parts.section[i]]?.name,
    start: sections[parts.section[i]]?.fileOffset + parts.offset[i],
    size: parts.fileBytes[i],
  }));
  const ownerAtOffset = (offset) =>
    entries.find(({ start, size }) => offset >= start && offset < start + size)?.owner;

  /** Through stubs and slots. */
  function ownerAt(place) {
    if (places.rowAt(place) >= 0) return nameOf(places.rowAt(place));
    const section = places.sectionAt(place);
    if (section < 0) return null;
    const offset = sections[section].fileOffset + place - places.starts[section];
    const claim = claims.start.findIndex(
      (start, i) => i < claims.count && offset >= start && offset < start + claims.size[i],
    );
    return claim < 0
      ? ownerAtOffset(offset)
      : claims.owner[claim] === place
        ? null
        : ownerAt(claims.owner[claim]);
  }

  const edges = Array.from({ length: references.count }, (_, i) => ({
    from: references.from[i],
    to: references.to[i],
    isPossible: references.use[i] === Use.Possible,
  }));
  return {
    binary,
    anatomy,
    entries,
    edges,
    ownerAt,
    bytes,
    total: entries.reduce((sum, { size }) => sum + size, 0),
    ownerOfText: (text) => ownerAtOffset(bytes.indexOf(text)),
    /** The bytes of all entries that have the given fields. */
    bytesOf: (wanted) =>
      entries
        .filter((entry) => Object.entries(wanted).every(([field, value]) => entry[field] === value))
        .reduce((sum, { size }) => sum + size, 0),
    targetsOf: (name) =>
      [
        ...new Set(
          edges
            .filter((edge) => !edge.isPossible && ownerAt(edge.from) === name)
            .map(({ to }) => ownerAt(to)),
        ),
      ]
        .filter((target) => target && target !== name)
        .sort(),
    roots: (kind) =>
      [...new Set(Array.from(anatomy.roots[kind].all, (place) => ownerAt(place)))].sort(),
  };
}
