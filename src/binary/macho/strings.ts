// Most C strings have no symbol, so one that has must not be charged with those that follow it.

import { Cursor } from '../io/cursor';
import type { BinaryBuilder } from '../reading/builder';
import type { MachoFile } from './headers';
import type { Layout } from './layout';

/** Marks the end of the string at each symbol from row `first` on. */
export function addStringEnds(
  file: MachoFile,
  layout: Layout,
  out: BinaryBuilder,
  first: number,
): void {
  const { source } = file;
  const sections = new Map<number, { start: number; end: number; offsets: number[] }>();
  // Sound sections do not overlap, so together they are no larger than the file.
  let room = source.size;
  file.sections.forEach(({ holdsStrings, inFile, offset, size }, index) => {
    if (!holdsStrings || !inFile || offset + size > source.size || size > room) return;
    room -= size;
    sections.set(layout.places[index].section, { start: offset, end: offset + size, offsets: [] });
  });
  const { count, section, offset } = out.symbols;
  for (let row = first; sections.size > 0 && row < count; row++) {
    sections.get(section[row])?.offsets.push(offset[row]);
  }
  for (const [index, { start, end, offsets }] of sections) {
    const cursor = new Cursor(source, start, end, 'a section of strings');
    const boundaries: number[] = [];
    for (const at of Float64Array.from(offsets).sort()) {
      if (start + at < cursor.at || start + at >= end) continue;
      cursor.at = start + at;
      while (!cursor.done && cursor.byte() !== 0);
      boundaries.push(cursor.at - start);
    }
    out.updateSection(index, { boundaries: Float64Array.from(boundaries) });
  }
}
