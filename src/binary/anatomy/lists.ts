// What a format's dissector reports, in columns that grow.
import { checkLimit } from '../limits';
import { doubled } from '../lookup/doubled';
import { NOWHERE } from './places';

/** In the order of `PARTS`. */
export enum Part {
  Code,
  Data,
  Literal,
  Unwind,
  Linking,
  Names,
  Debug,
  Padding,
  Headers,
  Other,
}

// prettier-ignore
export const PARTS = ['code', 'data', 'literal', 'unwind', 'linking', 'names', 'debug', 'padding', 'headers', 'other'] as const;

export const LEAST_ROOM = 1024;
const MOST_ITEMS = 50_000_000;

function checkRoom(count: number): void {
  checkLimit(count + 1, MOST_ITEMS, 'table entries or references');
}

/**
 * Ranges of the file, each with what it is and whose. They may come in any order and may overlap:
 * a byte goes to the claim that was added first, so a table's entries come before the table.
 */
export class Claims {
  count = 0;
  /** In the inspected file; for a universal file, in its slice. */
  start: Float64Array;
  size: Float64Array;
  part: Uint8Array;
  /** A place, whose symbol owns the bytes; or `NOWHERE`. For `Part.Debug`, an index into `Anatomy.units`. */
  owner: Float64Array;
  /** Where the image in hand starts. `add` counts from there. */
  origin = 0;

  /** Room that is never used costs next to nothing, but growing costs a copy. */
  constructor(room = LEAST_ROOM) {
    this.start = new Float64Array(room);
    this.size = new Float64Array(room);
    this.part = new Uint8Array(room);
    this.owner = new Float64Array(room);
  }

  add(offset: number, size: number, part: Part, owner = NOWHERE): void {
    if (!(size > 0)) return;
    if (this.count === this.start.length || this.count === MOST_ITEMS) this.grow();
    const index = this.count++;
    this.start[index] = this.origin + offset;
    this.size[index] = size;
    this.part[index] = part;
    this.owner[index] = owner;
  }

  private grow(): void {
    checkRoom(this.count);
    [this.start, this.size, this.owner] = [this.start, this.size, this.owner].map(doubled);
    this.part = doubled(this.part);
  }
}

export enum Use {
  /** A call or a jump. */
  Call,
  /** Code that takes an address, or reads or writes there. */
  Address,
  /** A pointer in data, absolute or relative. */
  Pointer,
  /** Not stated but possible, as a wasm indirect call. It keeps its target, and never owns it. */
  Possible,
}

/** Who refers to what, as places. */
export class References {
  count = 0;
  from: Float64Array;
  to: Float64Array;
  use: Uint8Array;
  /** The bytes that an instruction reads or writes there; 0 when it is not known. */
  width: Uint8Array;

  constructor(room = LEAST_ROOM) {
    this.from = new Float64Array(room);
    this.to = new Float64Array(room);
    this.use = new Uint8Array(room);
    this.width = new Uint8Array(room);
  }

  add(from: number, to: number, use: Use, width = 0): void {
    if (from < 0 || to < 0) return;
    if (this.count === this.from.length || this.count === MOST_ITEMS) this.grow();
    const index = this.count++;
    this.from[index] = from;
    this.to[index] = to;
    this.use[index] = use;
    this.width[index] = width;
  }

  private grow(): void {
    checkRoom(this.count);
    [this.from, this.to] = [this.from, this.to].map(doubled);
    [this.use, this.width] = [this.use, this.width].map(doubled);
  }
}
