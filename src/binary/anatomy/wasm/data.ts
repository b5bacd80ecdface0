// Pointers in the data of a linked module. Nothing marks them, and a table of numbers has many that
// could be addresses. But those lead anywhere, so each word is judged together with its neighbours.

import { Use } from '../lists';
import { type Memory, type Segment, Sight, isRound } from './memory';
import type { Uses } from './uses';

/** What a word's value is. */
enum Sign {
  Zero,
  Number,
  /** Each of these is in the range of the data. */
  Unlikely,
  Doubtful,
  Likely,
  Sure,
}

/** So many words on each side have a say. */
const NEIGHBOURS = 8;
const LONGEST_CHECKED = 64;

/** A segment's aligned words. */
export class Words {
  readonly first: number;
  readonly count: number;
  /** 1 for each that is known to be a pointer. */
  readonly isPointer: Uint8Array;

  constructor(
    private readonly memory: Memory,
    readonly segment: Segment,
    readonly size: number,
  ) {
    this.first = Math.ceil(segment.address / size) * size;
    this.count = Math.max(0, Math.floor((segment.address + segment.size - this.first) / size));
    this.isPointer = new Uint8Array(this.count);
  }

  addressOf(index: number): number {
    return this.first + index * this.size;
  }

  placeOf(index: number): number {
    return this.segment.place + this.addressOf(index) - this.segment.address;
  }

  /** 0 outside the segment, since an optimiser leaves out runs of zeros. */
  at(index: number): number {
    if (index < 0 || index >= this.count) return 0;
    const { segment, size } = this;
    return this.memory.bytes.signed(segment.offset + this.addressOf(index) - segment.address, size);
  }
}

/** Adds what they point to to `uses.addresses`. */
export function findPointers(words: Words, memory: Memory, uses: Uses): void {
  const { count } = words;
  const signs = new Uint8Array(count);
  for (let i = 0; i < count; i++) signs[i] = signOf(words, i, memory, uses);
  for (let i = 0; i < count; i++) {
    if (signs[i] <= Sign.Unlikely || !isBelieved(signs, i)) continue;
    words.isPointer[i] = 1;
    uses.pointedTo.add(words.at(i));
    uses.references.add(words.placeOf(i), memory.map.placeOf(words.at(i)), Use.Pointer);
  }
}

function signOf(words: Words, index: number, memory: Memory, uses: Uses): Sign {
  const value = words.at(index);
  if (value === 0) return Sign.Zero;
  const sight = memory.look(value);
  if (sight === Sight.Nothing) return Sign.Number;
  if (isRound(value) && value !== memory.lowest)
    return sight === Sight.String ? Sign.Doubtful : Sign.Number;
  if (sight === Sight.String || isSlice(memory, value, words.at(index + 1))) return Sign.Sure;
  if (uses.addresses.has(value)) return sight === Sight.Aligned ? Sign.Sure : Sign.Likely;
  if (sight === Sight.Aligned) return Sign.Likely;
  return sight === Sight.InText ? Sign.Doubtful : Sign.Unlikely;
}

/** A string of Rust's or Go's is an address and a length. */
function isSlice(memory: Memory, address: number, length: number): boolean {
  const segment = memory.map.find(address)!;
  if (length <= 0 || length >= memory.lowest || length > LONGEST_SLICE) return false;
  const checked = Math.min(length, LONGEST_CHECKED);
  return memory.textAt(segment, address, checked) === checked;
}
const LONGEST_SLICE = 1000;

function isBelieved(signs: Uint8Array, index: number): boolean {
  const votes = [0, 0, 0, 0, 0, 0];
  const end = Math.min(signs.length, index + NEIGHBOURS + 1);
  for (let i = Math.max(0, index - NEIGHBOURS); i < end; i++) votes[signs[i]]++;
  const against = 2 * votes[Sign.Unlikely] + votes[Sign.Doubtful];
  const inFavour = votes[Sign.Sure] + votes[Sign.Likely] / 2;
  if (signs[index] === Sign.Sure) return against <= inFavour;
  if (signs[index] === Sign.Likely) return 2 * against <= inFavour;
  return votes[Sign.Unlikely] === 0 && votes[Sign.Sure] >= votes[Sign.Doubtful];
}
