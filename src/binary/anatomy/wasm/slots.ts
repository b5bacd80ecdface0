// Pointers to functions in the data of a linked module. Each is a small number, the function's slot
// in the table, and only its surroundings tell it from a count.

import type { Words } from './data';
import type { FunctionTable } from './table';
import type { Uses } from './uses';

/** How far apart, in words, the pointers of one table of handlers may lie. */
const NEAR = 8;
/** Smaller numbers are too common. */
const SMALLEST_REPEATED = 3;
const LARGEST_ALIGNMENT = 4096;

export function findSlots(segments: readonly Words[], table: FunctionTable, uses: Uses): void {
  for (const words of segments) {
    const take = (index: number): void => {
      words.isPointer[index] = 1;
      uses.referToSlot(words.placeOf(index), words.at(index));
    };
    for (let i = 0; i < words.count; i++) {
      // Either kind has a method first, or after three words.
      if (!table.hasSlot(words.at(i)) && !table.hasSlot(words.at(i + 3))) continue;
      const first = vtableAt(words, i, table, uses);
      if (first < 0) continue;
      if (first > i && words.at(i) !== 0) take(i);
      for (i = first; i < words.count && table.hasSlot(words.at(i)); i++) {
        if (i > first && uses.addresses.isUsed(words.addressOf(i))) break;
        take(i);
      }
      i = Math.max(first, i - 1);
    }
  }
  const held = new Set<number>();
  for (const needsSeries of [true, false]) {
    for (const words of segments) findUntaken(words, uses, needsSeries, held);
  }
  for (const words of segments) findRepeated(words, uses, held);
}

/** The index of the first method of a vtable that is known by the word at `index`; or -1. */
function vtableAt(words: Words, index: number, table: FunctionTable, uses: Uses): number {
  const isSlot = (at: number): boolean => table.hasSlot(words.at(at));
  const isUsed = (at: number): boolean => uses.addresses.isUsed(words.addressOf(at));
  if (isSlot(index)) {
    // C++: offset-to-top type-information method*, known by its first method.
    const hasType = index > 0 && words.isPointer[index - 1] === 1;
    const isHeaded =
      words.at(index - 2) <= 0 &&
      words.at(index - 2) > -0x10000 &&
      (hasType || words.at(index - 1) === 0);
    if (isHeaded && hasType && isTypeInformation(words, words.at(index - 1))) return index;
    if (
      isHeaded &&
      !hasType &&
      isUsed(index) &&
      isSlot(index + 1) &&
      !uses.slots.has(words.at(index))
    )
      return index;
  } else if (words.at(index) !== 0) return -1;
  // Rust: destructor size alignment method*
  const [size, alignment] = [words.at(index + 1), words.at(index + 2)];
  const isLayout =
    alignment > 0 &&
    alignment <= LARGEST_ALIGNMENT &&
    !(alignment & (alignment - 1)) &&
    size >= 0 &&
    size % alignment === 0;
  return isLayout && isSlot(index + 3) && isUsed(index) && !isUsed(index + 3) ? index + 3 : -1;
}

/** It starts with two pointers: to its own vtable, and to the type's name. */
function isTypeInformation(words: Words, address: number): boolean {
  const index = (address - words.first) / words.size;
  const isElsewhere = index < 0 || index >= words.count;
  return isElsewhere ? address % words.size === 0 : words.isPointer[index + 1] === 1;
}

/**
 * Something holds the slot of each function in the table. A linker numbers them as it meets them, so
 * the next such slot tends to lie near the one before, or else near some pointer.
 */
function findUntaken(words: Words, uses: Uses, needsSeries: boolean, held: Set<number>): void {
  for (let i = 0; i < words.count; i++) {
    const slot = words.at(i);
    if (words.isPointer[i] || !uses.isSlot(slot) || uses.slots.has(slot)) continue;
    const isInSeries = isNear(i, (k) => Math.abs(words.at(k) - slot) === 1);
    if (needsSeries && (!isInSeries || words.isCount[i])) continue;
    const isLikely =
      isNear(i, (k) => words.isPointer[k] === 1) ||
      (!needsSeries && uses.addresses.isUsed(words.addressOf(i)));
    if (!isLikely) continue;
    words.isPointer[i] = 1;
    held.add(slot);
    uses.referToSlot(words.placeOf(i), slot);
  }
}

/** Records of one kind share handlers, so those that were found in one turn up together in others. */
function findRepeated(words: Words, uses: Uses, held: ReadonlySet<number>): void {
  for (let i = 0; held.size > 0 && i < words.count; i++) {
    const slot = words.at(i);
    if (words.isPointer[i] || words.isCount[i] || !held.has(slot) || slot < SMALLEST_REPEATED)
      continue;
    const hasFellow = isNear(i, (k) => words.at(k) !== slot && held.has(words.at(k)));
    if (hasFellow && isNear(i, (k) => words.isPointer[k] === 1))
      uses.referToSlot(words.placeOf(i), slot);
  }
}

function isNear(index: number, test: (other: number) => boolean): boolean {
  for (let other = index - NEAR; other <= index + NEAR; other++) if (test(other)) return true;
  return false;
}
