// From the sizes that a file states to sizes that add up. Each byte of a section is counted for one
// symbol at most: the one that starts first, and among those that start together, the largest.

import {
  Binding,
  NO_SECTION,
  SymbolFlag,
  SymbolType,
  TWO_32,
  type Binary,
  type RawSymbols,
} from '../../binary';
import { radixSort } from '../../table';
import { fixedSize } from './inferred';

export interface Sizes {
  /** A symbol's own bytes; NaN when they are not known. */
  readonly size: Float64Array;
  readonly inferred: Uint8Array;
  readonly counted: Float64Array;
  /** For each section, the bytes that belong to no symbol. */
  readonly remainder: Float64Array;
  /** The rows that can have a size and start within their section, by section and then by offset. */
  readonly order: Uint32Array;
}

const NO_BOUNDARIES = new Float64Array(0);
const BINDING_RANK = { [Binding.Global]: 0, [Binding.Weak]: 1, [Binding.Local]: 2 };

export function computeSizes(binary: Binary): Sizes {
  const { symbols, sections } = binary;
  const remainder = Float64Array.from(sections, (section) => section.size);
  const order = inFileOrder(symbols, remainder);
  const sizes: Sizes = {
    size: statedSizes(symbols),
    inferred: new Uint8Array(symbols.count),
    counted: new Float64Array(symbols.count),
    remainder,
    order,
  };
  inferSizes(binary, sizes, order);
  countBytes(symbols, sizes, order);
  return sizes;
}

/** The other names of the same bytes: aliases, and functions that the linker folded into one. */
export function aliasesOf(binary: Binary, row: number): number[] {
  const { count, section, offset, size, flags } = binary.symbols;
  const aliases: number[] = [];
  if (section[row] === NO_SECTION) return aliases;
  for (let other = 0; other < count; other++) {
    if (offset[other] !== offset[row] || section[other] !== section[row]) continue;
    const bothSized = flags[other] & flags[row] & SymbolFlag.Sized;
    if (other !== row && (!bothSized || size[other] === size[row])) aliases.push(other);
  }
  return aliases;
}

function statedSizes({ count, flags, size }: RawSymbols): Float64Array {
  const stated = new Float64Array(count);
  for (let row = 0; row < count; row++)
    stated[row] = flags[row] & SymbolFlag.Sized ? size[row] : NaN;
  return stated;
}

function inFileOrder(symbols: RawSymbols, sectionSizes: Float64Array): Uint32Array {
  const { count, section, offset } = symbols;
  // With the sections laid end to end, one sort does, unless 32 bits are too few for that.
  let total = 0;
  const starts = sectionSizes.map((size) => (total += size + 1) - size - 1);
  const fits = total < TWO_32;
  if (!fits) starts.fill(0);
  const keys = new Uint32Array(count);
  const order = findPlaced(symbols, sectionSizes, starts, keys);
  radixSort(order, keys);
  if (fits) return order;
  radixSort(
    order,
    Uint32Array.from(offset.subarray(0, count), (at) => at / TWO_32),
  );
  radixSort(order, section);
  return order;
}

/** Gives the rows, and puts the offset of each, plus its section's start, into `keys`. */
function findPlaced(
  { count, section, offset, flags }: RawSymbols,
  sectionSizes: Float64Array,
  starts: Float64Array,
  keys: Uint32Array,
): Uint32Array {
  const rows = new Uint32Array(count);
  let placed = 0;
  for (let row = 0; row < count; row++) {
    const at = offset[row];
    if (section[row] === NO_SECTION || !(at >= 0 && at <= sectionSizes[section[row]])) continue;
    if (!(flags[row] & (SymbolFlag.Sized | SymbolFlag.InferSize))) continue;
    keys[row] = starts[section[row]] + at;
    rows[placed++] = row;
  }
  return rows.subarray(0, placed);
}

/** A symbol with no size reaches to what starts next or its section's end, unless its kind takes less. */
function inferSizes(binary: Binary, sizes: Sizes, order: Uint32Array): void {
  const { symbols, sections } = binary;
  const { count, section, offset, flags } = symbols;
  if (!hasUnsized(flags, count)) return;
  const { size, inferred } = sizes;
  let current = NO_SECTION;
  let boundaries: ArrayLike<number> = NO_BOUNDARIES;
  let boundary = 0;
  let start = 0;
  let end = 0;
  for (let i = order.length - 1; i >= 0; i--) {
    const row = order[i];
    if (section[row] !== current) {
      current = section[row];
      boundaries = sections[current].boundaries ?? NO_BOUNDARIES;
      boundary = boundaries.length;
      start = end = sections[current].size;
    }
    if (offset[row] < start) {
      end = start;
      start = offset[row];
      while (boundary > 0 && boundaries[boundary - 1] > start) {
        end = Math.min(end, boundaries[--boundary]);
      }
      // The other names of the same place end where it does.
      for (let k = i; k >= 0 && offset[order[k]] === start && section[order[k]] === current; k--) {
        if (!sections[current].executable) end = Math.min(end, start + fixedSize(binary, order[k]));
      }
    }
    if (flags[row] & SymbolFlag.Sized) continue;
    size[row] = end - start;
    inferred[row] = 1;
  }
}

function hasUnsized(flags: Uint8Array, count: number): boolean {
  for (let row = 0; row < count; row++) if (flags[row] & SymbolFlag.InferSize) return true;
  return false;
}

/** Moves each symbol's bytes out of its section's remainder, unless they are already gone. */
function countBytes(symbols: RawSymbols, sizes: Sizes, order: Uint32Array): void {
  const { section, offset } = symbols;
  const { size, counted, remainder } = sizes;
  const sectionSizes = remainder.slice();
  let current = NO_SECTION;
  let countedUpTo = 0;
  for (let i = 0; i < order.length;) {
    let carrier = order[i++];
    const at = offset[carrier];
    if (section[carrier] !== current) countedUpTo = 0;
    current = section[carrier];
    for (; i < order.length && offset[order[i]] === at && section[order[i]] === current; i++) {
      if (carriesBefore(symbols, size, order[i], carrier)) carrier = order[i];
    }
    const end = Math.min(at + size[carrier], sectionSizes[current]);
    if (end <= countedUpTo) continue;
    counted[carrier] = end - Math.max(at, countedUpTo);
    remainder[current] -= counted[carrier];
    countedUpTo = end;
  }
}

/** Of two symbols that start together, whether `a` has the better claim to the bytes. */
export function carriesBefore(
  symbols: RawSymbols,
  size: Float64Array,
  a: number,
  b: number,
): boolean {
  const { binding, type, flags } = symbols;
  const order =
    size[b] - size[a] ||
    (flags[a] & SymbolFlag.Secondary) - (flags[b] & SymbolFlag.Secondary) ||
    BINDING_RANK[binding[a] as Binding] - BINDING_RANK[binding[b] as Binding] ||
    Number(type[a] === SymbolType.Label) - Number(type[b] === SymbolType.Label) ||
    compareNames(symbols, a, b) ||
    symbols.version[a] - symbols.version[b];
  return order < 0;
}

function compareNames({ names, nameStart, nameLength }: RawSymbols, a: number, b: number): number {
  const shared = Math.min(nameLength[a], nameLength[b]);
  for (let i = 0; i < shared; i++) {
    const difference = names[nameStart[a] + i] - names[nameStart[b] + i];
    if (difference !== 0) return difference;
  }
  return nameLength[a] - nameLength[b];
}
