// From the sizes that a file states to sizes that add up. Each byte of a section is counted for one
// symbol at most: the one that starts first, and among those that start together, the largest.

import {
  type Binary,
  Binding,
  NO_SECTION,
  type RawSymbols,
  SymbolFlag,
  SymbolType,
} from '../binary/model';
import { radixSort } from './radix-sort';

export interface Sizes {
  /** A symbol's own bytes; NaN when they are not known. */
  readonly size: Float64Array;
  readonly inferred: Uint8Array;
  readonly counted: Float64Array;
  /** For each section, the bytes that belong to no symbol. */
  readonly remainder: Float64Array;
}

const BINDING_RANK = { [Binding.Global]: 0, [Binding.Weak]: 1, [Binding.Local]: 2 };

export function computeSizes(binary: Binary): Sizes {
  const { symbols, sections } = binary;
  const sizes: Sizes = {
    size: statedSizes(symbols),
    inferred: new Uint8Array(symbols.count),
    counted: new Float64Array(symbols.count),
    remainder: Float64Array.from(sections, (section) => section.size),
  };
  const order = inFileOrder(symbols, sizes.remainder);
  for (let start = 0; start < order.length;) start = countSection(binary, sizes, order, start);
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

/** The rows that can have a size and start within their section, by section and then by offset. */
function inFileOrder(symbols: RawSymbols, sectionSizes: Float64Array): Uint32Array {
  const { count, section, offset, flags } = symbols;
  const rows = new Uint32Array(count);
  const keys = new Uint32Array(count);
  let placed = 0;
  let largest = 0;
  for (let row = 0; row < count; row++) {
    const at = offset[row];
    if (section[row] === NO_SECTION || !(at >= 0 && at <= sectionSizes[section[row]])) continue;
    if (!(flags[row] & (SymbolFlag.Sized | SymbolFlag.InferSize))) continue;
    rows[placed++] = row;
    keys[row] = at;
    if (at > largest) largest = at;
  }
  const order = rows.subarray(0, placed);
  radixSort(order, keys);
  if (largest >= 2 ** 32) {
    for (let row = 0; row < count; row++) keys[row] = offset[row] / 2 ** 32;
    radixSort(order, keys);
  }
  radixSort(order, section);
  return order;
}

/** Counts the section whose rows begin at `order[start]`, and gives where the next one begins. */
function countSection(binary: Binary, sizes: Sizes, order: Uint32Array, start: number): number {
  const { symbols } = binary;
  const { section, offset, flags } = symbols;
  const { size, inferred, counted } = sizes;
  const index = section[order[start]];
  const { size: sectionSize, boundaries = [] } = binary.sections[index];
  let boundary = 0;
  let countedUpTo = 0;
  let total = 0;
  let i = start;
  while (i < order.length && section[order[i]] === index) {
    const at = offset[order[i]];
    let next = i + 1;
    while (next < order.length && section[order[next]] === index && offset[order[next]] === at)
      next++;
    const isLast = next === order.length || section[order[next]] !== index;
    let limit = isLast ? sectionSize : offset[order[next]];
    while (boundary < boundaries.length && boundaries[boundary] <= at) boundary++;
    if (boundary < boundaries.length) limit = Math.min(limit, boundaries[boundary]);

    let carrier = -1;
    for (; i < next; i++) {
      const row = order[i];
      if (!(flags[row] & SymbolFlag.Sized)) {
        size[row] = limit - at;
        inferred[row] = 1;
      }
      if (size[row] > 0 && (carrier < 0 || carriesBefore(symbols, size, row, carrier)))
        carrier = row;
    }
    if (carrier < 0) continue;
    const end = Math.min(at + size[carrier], sectionSize);
    if (end <= countedUpTo) continue;
    counted[carrier] = end - Math.max(at, countedUpTo);
    total += counted[carrier];
    countedUpTo = end;
  }
  sizes.remainder[index] = sectionSize - total;
  return i;
}

/** Of two symbols that start together, whether `a` has the better claim to the bytes. */
function carriesBefore(symbols: RawSymbols, size: Float64Array, a: number, b: number): boolean {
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
