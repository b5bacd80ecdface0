// What a format's dissector reports, in columns that grow.
import { checkLimit } from '../limits';
import { doubled } from '../lookup/doubled';
import { offsetsUpTo, type Offsets } from '../lookup/offsets';
import { NOWHERE, type Places } from './places';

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

export interface EntryTable {
  readonly entryBytes: number;
  /** A place or `NOWHERE` for each entry. */
  readonly owners: Offsets;
}

/**
 * Ranges of the file, each with what it is and whose. They may come in any order and may overlap:
 * a byte goes to the claim that was added first, so a table's entries come before the table.
 */
export class Claims {
  count = 0;
  /** In the inspected file; for a universal file, in its slice. */
  start: Offsets;
  size: Offsets;
  part: Uint8Array;
  /**
   * A place, whose symbol owns the bytes; or `NOWHERE`. For `Part.Debug`, an index into `Anatomy.units`.
   * Below `NOWHERE`, the claim is of a whole table: ask `ownerAt`.
   */
  owner: Offsets;
  private readonly tables: EntryTable[] = [];
  /** Where the image in hand starts. `add` counts from there. */
  origin = 0;

  constructor(
    room: number,
    private readonly totalBytes: number,
    private readonly places: Places,
  ) {
    this.start = offsetsUpTo(totalBytes, room);
    this.size = offsetsUpTo(totalBytes, room);
    this.part = new Uint8Array(room);
    this.owner = places.list(room);
  }

  /** A damaged table may state bytes outside the file, which are left out. */
  add(offset: number, size: number, part: Part, owner = NOWHERE): void {
    const start = this.origin + offset;
    if (!(size > 0 && start >= 0 && start < this.totalBytes)) return;
    if (this.count === this.start.length || this.count === MOST_ITEMS) this.grow();
    const index = this.count++;
    this.start[index] = start;
    this.size[index] = Math.min(size, this.totalBytes - start);
    this.part[index] = part;
    this.owner[index] = part === Part.Debug || this.places.has(owner) ? owner : NOWHERE;
  }

  /** Like an `add` for each of a table's entries, of which there may be millions. */
  addEntries(offset: number, entryBytes: number, part: Part, owners: Offsets): void {
    const index = this.count;
    this.add(offset, entryBytes * owners.length, part);
    if (this.count > index) this.owner[index] = NOWHERE - this.tables.push({ entryBytes, owners });
  }

  /** Of all the tables. */
  get entryCount(): number {
    return this.tables.reduce((sum, { owners }) => sum + owners.length, 0);
  }

  tableOf(claim: number): EntryTable | undefined {
    const owner = this.owner[claim];
    return owner < NOWHERE ? this.tables[NOWHERE - 1 - owner] : undefined;
  }

  /** The `owner` of the byte at a position in the file, which lies in the claim. */
  ownerAt(claim: number, position: number): number {
    const table = this.tableOf(claim);
    if (!table) return this.owner[claim];
    return table.owners[Math.floor((position - this.start[claim]) / table.entryBytes)];
  }

  /** Like `add`, but one claim serves for neighbours that are alike. */
  addOn(offset: number, size: number, part: Part, owner: number): void {
    const last = this.count - 1;
    const start = this.origin + offset;
    const continues =
      last >= 0 &&
      this.owner[last] === owner &&
      this.part[last] === part &&
      this.start[last] + this.size[last] === start &&
      offset > 0;
    if (continues && size > 0) this.size[last] += Math.min(size, this.totalBytes - start);
    else this.add(offset, size, part, owner);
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
  from: Offsets;
  to: Offsets;
  use: Uint8Array;
  /** The bytes that an instruction reads or writes there; 0 when it is not known. */
  width: Uint8Array;

  constructor(
    room: number,
    private readonly places: Places,
  ) {
    this.from = places.list(room);
    this.to = places.list(room);
    this.use = new Uint8Array(room);
    this.width = new Uint8Array(room);
  }

  add(from: number, to: number, use: Use, width = 0): void {
    if (!this.places.has(from) || !this.places.has(to)) return;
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

/** Places in the order that they were added. */
export class PlaceList {
  count = 0;
  private list: Offsets;

  constructor(
    room: number,
    private readonly places: Places,
  ) {
    this.list = places.list(room);
  }

  get all(): Offsets {
    return this.list.subarray(0, this.count);
  }

  /** What is no place is left out. */
  add(place: number): void {
    if (!this.places.has(place)) return;
    if (this.count === this.list.length || this.count === MOST_ITEMS) {
      checkRoom(this.count);
      this.list = doubled(this.list);
    }
    this.list[this.count++] = place;
  }
}
