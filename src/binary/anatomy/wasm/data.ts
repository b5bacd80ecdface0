// Pointers in the data of a linked module. Nothing marks them, and a table of numbers has many that
// could be addresses. But those lead anywhere, so each word is judged together with its neighbours.

import { TWO_32, alignUp } from '../../io/bytes';
import { Trait } from './addresses';
import { type Memory, type Segment, Sight, UNUSUAL, hasFewBits, isAscii, isRound } from './memory';
import type { Uses } from './uses';

/** What a word's value is. */
enum Sign {
  /** Zero, a count, or text: what lies between pointers. */
  Plain,
  /** A large number that is no address. */
  Noise,
  /** One with few bits set. */
  Mask,
  /** From here on, it is in the range of the data. */
  Unlikely,
  Round,
  /** The end of a C string. Nearly any number is one where there are many strings. */
  Tail,
  InText,
  /** It would be likely, but that it has few bits set. */
  Sparse,
  Likely,
  Sure,
}

/** By sign: what a word says for its neighbours being pointers. */
const VOTES = [0, -1, -4, -6, 0, -1, 1, 0, 2, 4];
/** By sign: the least that the near words must say. */
const NEEDED = [Infinity, Infinity, Infinity, Infinity, 2, 3, 3, -3, -3, -7];
/** So many words on each side have a say, and so many show whether all this is a table of numbers. */
const NEAR = 8;
const FAR = 64;
const NEEDED_AMONG_NUMBERS = 4;
const SURE_SUPPORT = 8;
const MOST_MASK_BITS = 4;
const LARGEST_COUNT = 1 << 12;
/** Zero-filled data follows the segments, and is not in the file. */
const ZERO_FILLED = 1 << 16;
const LONGEST_CHECKED = 64;

/** A segment's aligned words. */
export class Words {
  readonly first: number;
  readonly count: number;
  /** 1 for each that is known to be a pointer. */
  readonly isPointer: Uint8Array;
  /** 1 after a string of Rust's: its length, and for a file's name a line and a column. */
  readonly isCount: Uint8Array;

  constructor(
    private readonly memory: Memory,
    readonly segment: Segment,
    readonly size: number,
  ) {
    this.first = alignUp(segment.address, size);
    this.count = Math.max(0, Math.floor((segment.address + segment.size - this.first) / size));
    this.isPointer = new Uint8Array(this.count);
    this.isCount = new Uint8Array(this.count);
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
    const { view } = this.memory;
    const at = segment.offset + this.addressOf(index) - segment.address;
    return size === 4
      ? view.getInt32(at, true)
      : view.getInt32(at + 4, true) * TWO_32 + view.getUint32(at, true);
  }

  isRepeat(index: number): boolean {
    for (let back = 1; back <= NEAR; back++)
      if (this.at(index - back) === this.at(index)) return true;
    return false;
  }

  /** Whether it is part of a string, or the end of one. */
  isText(index: number): boolean {
    const { bytes } = this.memory;
    const at = this.segment.offset + this.addressOf(index) - this.segment.address;
    let length = 0;
    while (length < 4 && isAscii(bytes[at + length])) length++;
    if (length === 4) return true;
    for (let i = 1; i <= 4; i++) if (!isAscii(bytes[at - i])) return false;
    return bytes[at + length] === 0;
  }
}

export function findPointers(words: Words, memory: Memory, uses: Uses): void {
  const { count } = words;
  const { inCode, loaded } = uses.addresses;
  const signs = new Uint8Array(count);
  /** The sum of the votes before each word. */
  const sums = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) {
    const sign = signOf(words, i, memory, uses);
    // One number over and over does not speak for itself.
    signs[i] = sign === Sign.InText && words.isRepeat(i) ? Sign.Round : sign;
    sums[i + 1] = sums[i] + VOTES[signs[i]];
  }
  const around = (i: number, reach: number): number =>
    sums[Math.min(count, i + reach + 1)] - sums[Math.max(0, i - reach)] - VOTES[signs[i]];
  for (let i = 0; i < count; i++) {
    if (signs[i] <= Sign.Unlikely) continue;
    // Code refers to a variable that is one pointer, and nothing says more about it.
    const isVariable =
      signs[i] >= Sign.Likely &&
      inCode.has(words.addressOf(i)) &&
      (words.at(i + 1) === 0 || loaded.get(words.addressOf(i)) === words.size);
    const least = around(i, FAR) < -FAR ? NEEDED_AMONG_NUMBERS : -Infinity;
    if (!isVariable && around(i, NEAR) < Math.max(NEEDED[signs[i]], least)) continue;
    words.isPointer[i] = 1;
    if (isVariable) uses.addresses.confirm(words.addressOf(i));
    if (signs[i] === Sign.Sure && memory.look(words.at(i)) !== Sight.String)
      words.isCount.fill(1, i + 1, i + 4);
    const isSure =
      (isVariable && words.at(i) % 16 === 0) ||
      (signs[i] === Sign.Sure
        ? around(i, FAR) >= 0
        : around(i, NEAR) >= (words.at(i) < UNUSUAL ? SURE_SUPPORT : 0));
    uses.addresses.add(words.placeOf(i), words.at(i), 0, Trait.InData | (isSure ? 0 : Trait.Weak));
  }
}

function signOf(words: Words, index: number, memory: Memory, uses: Uses): Sign {
  const value = words.at(index);
  if (value < Math.min(memory.lowest, LARGEST_COUNT) && value > -LARGEST_COUNT) return Sign.Plain;
  if (words.isText(index)) return Sign.Plain;
  const sight = memory.look(value);
  if (sight === Sight.Nothing) {
    const mayBeAddress =
      value > memory.lowest && value < memory.highest + ZERO_FILLED && value % 4 === 0;
    if (mayBeAddress || (value > 0 && value < LARGEST_COUNT)) return Sign.Plain;
    return isSparse(value) ? Sign.Mask : Sign.Noise;
  }
  if (isSlice(memory, value, words.at(index + 1))) return Sign.Sure;
  if (isRound(value) && !uses.addresses.inCode.has(value))
    return sight === Sight.Odd ? Sign.Noise : Sign.Round;
  // Rust and Go put their data high, where every low address has few bits set.
  const isPlain = !memory.hasCountedStrings && isSparse(value);
  if (sight === Sight.String) return isPlain ? Sign.Likely : Sign.Sure;
  // It may as well be a function's slot.
  if (uses.isSlot(value)) return sight === Sight.InText ? Sign.Round : Sign.Plain;
  if (sight === Sight.InText && !memory.hasCountedStrings) return Sign.Tail;
  if (sight === Sight.InText) return Sign.InText;
  if (sight !== Sight.Aligned && !uses.addresses.inCode.has(value)) return Sign.Unlikely;
  return isPlain ? Sign.Sparse : Sign.Likely;
}

/** A mask, or two small numbers of 16 bits. */
function isSparse(value: number): boolean {
  return (value > 0xffff && (value & 0xffff) < 0x100) || hasFewBits(value, MOST_MASK_BITS);
}

/** A string of Rust's or Go's is an address and a length. */
function isSlice(memory: Memory, address: number, length: number): boolean {
  if (length <= 0 || length >= LARGEST_COUNT || !memory.hasCountedStrings) return false;
  const checked = Math.min(length, LONGEST_CHECKED);
  return memory.textAt(memory.map.find(address)!, address, checked) >= checked;
}
