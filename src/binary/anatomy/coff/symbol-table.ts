// symbol := name(8) value(4) section(2, or 4 with /bigobj) type(2) class(1) auxiliary-count(1)

import { viewOf } from '../../io/bytes';
import { StringTable, sameBytes } from '../../io/string-table';
import { NO_ROW, ownerOfRow, targetOfRow } from '../common/rows';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import type { CoffImage, PlacedSection } from './image';

/** Gives the place that each entry stands for, by its index. */
export function claimSymbols(coff: CoffImage): Float64Array {
  const { file, out, subject } = coff;
  if (file.symbolCount === 0) return new Float64Array(0);
  const data = file.symbolsAndStrings();
  const [view, strings] = [viewOf(data), new StringTable(data)];
  const { symbolBytes: step, symbolsAt, symbolCount } = file;
  const end = symbolCount * step;
  const { nameStart, nameLength } = out.binary.symbols;
  const names = viewOf(out.binary.symbols.names);
  const targets = new Float64Array(symbolCount).fill(NOWHERE);
  let next = subject.image.firstRow;
  for (let at = 0, size; at < end; at += size) {
    size = Math.min(step * (1 + data[at + step - 1]), end - at);
    const isLong = view.getUint32(at, true) === 0;
    const name = isLong ? end + view.getUint32(at + 4, true) : at;
    if (name >= data.length || name === end) continue;
    let length = 0;
    if (isLong) length = strings.endOf(name) - name;
    else while (length < 8 && data[at + length] !== 0) length++;
    // Rows are in the table's order, without the entries that stand for a section or a file.
    const isNext =
      next < subject.image.rowEnd &&
      nameLength[next] === length &&
      sameBytes(names, nameStart[next], view, name, length);
    const row = isNext ? next++ : NO_ROW;
    const number = file.big ? view.getInt32(at + 12, true) : view.getUint16(at + 12, true);
    const section: PlacedSection | undefined = coff.sections[number - 1];
    const value = view.getUint32(at + 8, true);
    const place = section && value <= section.size ? section.place + value : NOWHERE;
    targets[at / step] = place === NOWHERE ? targetOfRow(out, row) : place;
    const owner = isNext ? ownerOfRow(out, row) : place;
    out.claims.add(symbolsAt + at, size, Part.Names, owner);
    if (isLong)
      out.claims.add(symbolsAt + name, Math.min(length + 1, data.length - name), Part.Names, owner);
  }
  out.claims.add(symbolsAt, data.length, Part.Names);
  return targets;
}
