// At a fixed address nothing marks a number as an address. This weighs what it would point at.

import { type Extents, Kind } from './extents';
import type { Memory } from './memory';

export enum Likeness {
  /** It points at nothing that is loaded. */
  Outside,
  /** It points where no pointer does: into the middle of a function, or deep into a constant. */
  Unlikely,
  /** It points into data, but at nothing that is known to start there. */
  Weak,
  /** It points at the start of a symbol or of a string. */
  Strong,
}

/** Pointers into a constant lead to its first fields, as those to a vtable do. */
const NEAR_START = 4096;
/** Counts, sizes and characters are as small as this, and some firmware's addresses too. */
const SMALL = 0x10000;

/** Masks, limits and scales: one run of ones, few ones, or many zeros at the end. */
function isRound(value: number): boolean {
  const filled = value | (value - 1);
  if ((filled & (filled + 1)) === 0 || value % 10_000 === 0) return true;
  return (value & 0xffff) === 0 || (value & 0xffff) === 0xffff;
}

export function isPrintable(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10 || byte === 13 || byte === 27;
}

export class Numbers {
  constructor(
    private readonly memory: Memory,
    private readonly extents: Extents,
    /** Whether a pointer to a function may have its lowest bit set, for Thumb. */
    private readonly hasModeBit: boolean,
  ) {}

  judge(value: number): Likeness {
    const likeness = this.judgeUnseen(value);
    return likeness === Likeness.Weak && this.startsString(value) ? Likeness.Strong : likeness;
  }

  startsString(value: number): boolean {
    const { memory, extents } = this;
    if (extents.kindAt(memory.placeOf(value)) === Kind.Data) return false;
    return isPrintable(memory.peek(value, 1)) && !memory.peek(value - 1, 1);
  }

  /** Without a look at the bytes, so that the start of a string is only `Weak`. */
  judgeUnseen(value: number): Likeness {
    const { memory, extents } = this;
    const area = value === 0 ? undefined : memory.areaAt(value);
    if (!area) return Likeness.Outside;
    const { executable, writable } = area.section;
    const place = area.place + (value - area.start);
    const isSmall = value > 0 && value < SMALL;
    const index = extents.index.find(place);
    const holder = extents.holderOf(index, place);
    const isStart = index >= 0 && extents.starts[index] === place;
    const kind: Kind = holder < 0 ? Kind.Gap : extents.kinds[holder];
    if (executable && (kind === Kind.Function || kind === Kind.Unnamed)) {
      const entry = this.hasModeBit ? place - (value & 1) : place;
      if (entry === place ? !isStart : extents.startingAt(entry) === Kind.Gap)
        return Likeness.Unlikely;
      // Firmware at address 0 is for cores that only run Thumb.
      if (isSmall && this.hasModeBit && entry === place) return Likeness.Unlikely;
      return isSmall && isRound(value) ? Likeness.Unlikely : Likeness.Strong;
    }
    if (isStart) {
      return isSmall && isRound(value) ? Likeness.Unlikely : Likeness.Strong;
    }
    if (isRound(value)) return Likeness.Unlikely;
    if (kind === Kind.Data) {
      const isNear = place - extents.starts[holder] < (isSmall ? 16 : NEAR_START);
      return isNear || (writable && value % 4 === 0) ? Likeness.Weak : Likeness.Unlikely;
    }
    return Likeness.Weak;
  }

  /** The byte that a pointer leads to, which for Thumb code is the one before. */
  pointee(value: number): number {
    if (!this.hasModeBit || (value & 1) === 0) return value;
    const kind = this.extents.startingAt(this.memory.placeOf(value - 1));
    return kind === Kind.Function || kind === Kind.Unnamed ? value - 1 : value;
  }
}
