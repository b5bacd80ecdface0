// Holds a map against a binary. Nothing in a map identifies a build, so its layout has to.

import { TWO_32 } from '../io/bytes';
import { BinaryError } from '../io/source';
import { formatNumber } from '../io/text';
import { RangeIndex } from '../lookup/range-index';
import { rawName } from '../lookup/raw-name';
import { type Binary, type Section, SymbolFlag, SymbolType } from '../model';
import type { ListedSection, Listing } from './listing';
import type { LinkerMap } from './model';

const LOW_BITS = 2 ** 48;
/** patchelf, prelink and signing tools move and resize these after the link. */
const REWRITTEN = /^\.(?:interp|dyn(?:amic|str|sym)|(?:gnu\.)?hash|gnu\.version|note|rela?\.|rsrc)/;
/** A section's id and size, which wasm-ld counts with it. */
const WASM_HEADER = { least: 2, most: 6 };
const LARGEST_THREAD_OFFSET = 0x10000;
/** The most by which PE rounds a section up. */
const FILE_ALIGNMENT = 0x1000;

/** Throws a `BinaryError` that says how the two differ, if they do. */
export function fitMap(listing: Listing, binary: Binary, path: string): LinkerMap {
  if (listing.isWasm !== (binary.format === 'wasm')) {
    throw differs(`it is ${listing.isWasm ? '' : 'not '}the map of a wasm module`);
  }
  const sections = matchSections(listing, binary);
  const scriptRows = checkSymbols(listing, binary);
  checkDemangled(listing, binary);
  return {
    path,
    isCutShort: listing.isCutShort,
    inputs: listing.inputs.inputs,
    ranges: listing.ranges.finish(
      (listed) => sections[listed] ?? -1,
      (section) => binary.sections[section].size,
    ),
    scriptRows,
    regions: listing.regions,
    outputSections: listing.sections.map(({ name, address, size, loadAddress }) => ({
      name,
      address,
      size,
      loadAddress,
    })),
  };
}

function differs(how: string): BinaryError {
  return new BinaryError('debug-file', how);
}

const hex = (value: number): string => `0x${value.toString(16)}`;

/** For each of the map's sections, the binary's; -1 if it has none, or none that is loaded. */
function matchSections(listing: Listing, binary: Binary): number[] {
  const unmatched = new Map<string, number[]>();
  for (let index = binary.sections.length - 1; index >= 0; index--) {
    const { name, size, memoryBytes } = binary.sections[index];
    const counts = listing.isWasm
      ? name === 'CODE' || name === 'DATA'
      : memoryBytes > 0 || name === '.tbss';
    if (counts && size > 0 && !unmatched.get(name)?.push(index)) unmatched.set(name, [index]);
  }
  const matches = listing.sections.map((listed) => {
    if (listed.size === 0 || REWRITTEN.test(listed.name)) return -1;
    const index = unmatched.get(listed.name)?.pop() ?? -1;
    if (index >= 0) compare(listed, binary.sections[index], binary);
    return index;
  });
  for (const index of [...unmatched.values()].flat()) {
    const { name, executable } = binary.sections[index];
    if (executable) throw differs(`it has no section ${name}`);
  }
  if (matches.every((index) => index < 0)) throw differs('it has none of the sections');
  return matches;
}

function compare(listed: ListedSection, section: Section, { format }: Binary): void {
  const { name, size } = section;
  const excess = listed.size - size;
  const sameSize =
    format === 'wasm'
      ? excess >= WASM_HEADER.least && excess <= WASM_HEADER.most
      : excess === 0 || (format === 'coff' && excess > 0 && excess < FILE_ALIGNMENT);
  if (!sameSize) {
    throw differs(
      `${name} has ${formatNumber(listed.size)} bytes in the map, and ${formatNumber(size)} in the binary`,
    );
  }
  if (format !== 'wasm' && listed.start !== Number(section.address % BigInt(LOW_BITS))) {
    throw differs(
      `${name} is at ${hex(listed.address)} in the map, and at 0x${section.address.toString(16)} in the binary`,
    );
  }
}

function placeOf({ symbols, format }: Binary, row: number): number {
  if (format === 'wasm') return symbols.offset[row];
  return (symbols.addressHigh[row] & 0xffff) * TWO_32 + symbols.addressLow[row];
}

/** The same objects in another order make sections of the same size. Gives the script's rows. */
function checkSymbols(listing: Listing, binary: Binary): number[] {
  const { count, section, type, flags } = binary.symbols;
  const scriptRows: number[] = [];
  const places = new Map<string, Set<number>>();
  for (let row = 0; row < count; row++) {
    if (section[row] < 0 || type[row] === SymbolType.ThreadLocal) continue;
    if (listing.isWasm && (type[row] !== SymbolType.Function || flags[row] & SymbolFlag.Secondary))
      continue;
    const name = rawName(binary.symbols, row);
    if (listing.scriptNames.has(name)) scriptRows.push(row);
    else if (listing.symbols.has(name) && !places.get(name)?.add(placeOf(binary, row)))
      places.set(name, new Set([placeOf(binary, row)]));
  }
  for (const [name, found] of places) {
    const listed = listing.symbols.get(name)!;
    // lld keeps the bit that marks Thumb code.
    if (listed.some((place) => found.has(place) || found.has(place - (place % 2)))) continue;
    const [actual] = found;
    throw differs(
      `${name} is at ${hex(listed[0])} in the map, and at ${hex(actual)} in the binary`,
    );
  }
  return scriptRows;
}

/** A function cannot start in the middle of another. */
function checkDemangled({ demangled }: Listing, binary: Binary): void {
  if (demangled.length === 0) return;
  const { count, type, size, section, flags } = binary.symbols;
  const starts = new Set<number>();
  const spans: { start: number; size: number }[] = [];
  for (let row = 0; row < count; row++) {
    if (section[row] < 0) continue;
    starts.add(placeOf(binary, row));
    if (type[row] === SymbolType.Function && flags[row] & SymbolFlag.Sized)
      spans.push({ start: placeOf(binary, row), size: size[row] });
  }
  const functions = new RangeIndex(spans);
  // Thread-local variables are listed by their offsets, which in firmware look like code's addresses.
  const hasOffsets = type.subarray(0, count).includes(SymbolType.ThreadLocal);
  const stray = demangled.find(
    (place) =>
      !starts.has(place) &&
      !starts.has(place - (place % 2)) &&
      functions.find(place) &&
      !(hasOffsets && place < LARGEST_THREAD_OFFSET),
  );
  if (stray !== undefined)
    throw differs(`it has a function at ${hex(stray)}, and the binary has none that starts there`);
}
