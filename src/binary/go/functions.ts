// Gives a stripped Go program its functions back.

import { hasText } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { formatNumber } from '../io/text';
import { Binding, type Format, type RawSymbols, SymbolFlag, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { type GoProgram, findGoProgram, isGoProgram } from './find';

const ALWAYS_THERE = 'runtime.main';
/** What the linker puts at the start of the code, and lists as if it were a function. */
const NOT_CODE = ['go.buildid', 'go:buildid'];

export function addGoFunctions(source: ByteSource, format: Format, out: BinaryBuilder): void {
  if (!isGoProgram(source, out.sections, format) || hasGoSymbols(out.symbols)) return;
  const before = out.symbols.count;
  out.tolerate(() => {
    const program = findGoProgram(source, out.sections);
    if (program) addRows(program, out);
  });
  const added = out.symbols.count - before;
  if (added === 0) return;
  out.withdraw('stripped');
  out.notice(
    'stripped',
    `This file is stripped: its ${formatNumber(added)} Go functions are named from its line table, ` +
      'but its data and any C code have no symbols. For those, open a build without -ldflags=-s.',
  );
}

function hasGoSymbols({ count, names, nameStart, nameLength, flags }: RawSymbols): boolean {
  for (let row = 0; row < count; row++) {
    const skip = flags[row] & SymbolFlag.Underscore ? 1 : 0;
    if (
      nameLength[row] - skip === ALWAYS_THERE.length &&
      hasText(names, ALWAYS_THERE, nameStart[row] + skip)
    )
      return true;
  }
  return false;
}

function addRows({ table, placeOf }: GoProgram, { symbols, sections }: BinaryBuilder): void {
  // What the program exports has a row already.
  const named = new Set<string>();
  for (let row = 0; row < symbols.count; row++) {
    if (symbols.type[row] === SymbolType.Function)
      named.add(`${symbols.section[row]} ${symbols.offset[row]}`);
  }
  symbols.reserve(table.count);
  for (let i = 0; i < table.count; i++) {
    const place = placeOf(i);
    if (!place || (named.size > 0 && named.has(`${place.section} ${place.offset}`))) continue;
    const { start, end } = table.name(i);
    if (start === end || NOT_CODE.some((name) => hasText(table.bytes, `${name}\0`, start)))
      continue;
    // The distance to the next function includes padding.
    const room = table.entry(i + 1) - table.entry(i);
    const [list] = table.valueLists(i);
    const size = list === undefined ? 0 : table.measure(list).code;
    const row = symbols.addNamed(
      table.bytes.subarray(start, end),
      SymbolType.Function,
      Binding.Local,
    );
    symbols.define(row, place.section, place.offset);
    symbols.setAddress(row, Number(sections[place.section].address) + place.offset);
    if (size > 0 && size <= room) symbols.setSize(row, size);
    else symbols.flags[row] |= SymbolFlag.InferSize;
  }
}
