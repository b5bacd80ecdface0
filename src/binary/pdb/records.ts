// The symbol records that name an address, in columns. Several may tell of the same symbol.

import { viewOf } from '../io/bytes';
import { decodeText } from '../io/text';
import { LIMITS, checkLimit } from '../limits';
import type { SymbolColumns } from '../reading/columns';

export enum Kind {
  /** A name as the linker saw it, with no size. Its `value` is its flags. */
  Public,
  /** A public whose `value` is no address. */
  Absolute,
  /** The `value` of these is their size. */
  Procedure,
  Thunk,
  /** These two have no name, and take that of their `owner`. */
  SeparatedCode,
  Trampoline,
  /** The `value` of these is their type. */
  Data,
  ThreadLocal,
}

export const NONE = -1;
const COLUMNS = [
  'kind',
  'isGlobal',
  'isDeferred',
  'spot',
  'value',
  'module',
  'nameStart',
  'nameLength',
] as const;
const ONES = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

export class Records {
  count = 0;
  kind = new Uint8Array(0);
  isGlobal = new Uint8Array(0);
  /** 1 where `deferName` was called. */
  isDeferred = new Uint8Array(0);
  spot = new Float64Array(0);
  value = new Uint32Array(0);
  /** `NO_MODULE` for a record of the global stream. */
  module = new Int32Array(0);
  nameStart = new Uint32Array(0);
  nameLength = new Uint32Array(0);
  /** The procedure that separated code, or a static variable, belongs to. */
  readonly owners = new Map<number, number>();
  /** Where a trampoline leads, or the parent of separated code is, when there is no `owner`. */
  readonly targets = new Map<number, number>();
  private pool = new Uint8Array(0);
  private poolView = viewOf(this.pool);
  private used = 0;

  get names(): Uint8Array {
    return this.pool.subarray(0, this.used);
  }

  /** Hands the names to `rows`, and gives their offset there. */
  lendNames(rows: SymbolColumns): number {
    const { names } = this;
    const base = rows.addNames(names);
    // With the spare room too, the next name that is added does not have them all copied.
    if (rows.names === names) rows.names = this.pool;
    return base;
  }

  dataTypes(): Uint32Array {
    const { count, kind, value } = this;
    const types = [];
    for (let record = 0; record < count; record++) {
      if (kind[record] >= Kind.Data) types.push(value[record]);
    }
    return Uint32Array.from(types);
  }

  nameOf(record: number): string {
    const start = this.nameStart[record];
    return decodeText(this.pool, start, start + this.nameLength[record]);
  }

  add(kind: Kind, isGlobal: boolean, spot: number, value: number, module: number): number {
    if (this.count === this.kind.length) this.reserve(1);
    const record = this.count++;
    this.kind[record] = kind;
    this.isGlobal[record] = Number(isGlobal);
    this.spot[record] = spot;
    this.value[record] = value;
    this.module[record] = module;
    return record;
  }

  /** Notes where the record's module has its name, which `setName` can copy later. */
  deferName(record: number, start: number, end: number): void {
    this.isDeferred[record] = 1;
    this.nameStart[record] = start;
    this.nameLength[record] = end - start;
  }

  /** Copies the name from `start` to its NUL or `end`, four bytes at a time. */
  setName(record: number, from: DataView, start: number, end: number): void {
    if (this.used + end - start > this.pool.length) this.reserveNames(end - start);
    const { pool, poolView } = this;
    let to = this.used;
    let at = start;
    for (; at + 4 <= end; at += 4, to += 4) {
      const word = from.getInt32(at, true);
      if ((word - ONES) & ~word & TOP_BITS) break;
      poolView.setInt32(to, word, true);
    }
    for (let byte; at < end && (byte = from.getUint8(at)) !== 0; at++) pool[to++] = byte;
    this.nameStart[record] = this.used;
    this.nameLength[record] = to - this.used;
    this.used = to;
  }

  /** A symbol has up to three records: a public, and one each in its module and the globals. */
  reserve(more: number): void {
    const needed = this.count + more;
    if (needed <= this.kind.length) return;
    checkLimit(needed, LIMITS.symbolRecords, 'symbol records');
    const capacity = Math.min(LIMITS.symbolRecords, Math.max(needed, 2 * this.kind.length, 64));
    for (const name of COLUMNS) {
      const old = this[name];
      const grown = new (old.constructor as new (length: number) => typeof old)(capacity);
      grown.set(old.subarray(0, this.count));
      (this as Record<typeof name, unknown>)[name] = grown;
    }
  }

  reserveNames(more: number): void {
    const needed = this.used + more;
    if (needed <= this.pool.length) return;
    checkLimit(needed, LIMITS.tableBytes, 'bytes of names');
    const grown = new Uint8Array(
      Math.min(Math.max(needed, 2 * this.pool.length), LIMITS.tableBytes),
    );
    grown.set(this.names);
    this.pool = grown;
    this.poolView = viewOf(grown);
  }
}

/** The records of each spot, chained in their order. */
export class SpotIndex {
  readonly next: Int32Array;
  /** 1 for a record that starts its chain. */
  readonly isFirst: Uint8Array;
  /** How many chains there are. */
  readonly spots: number;
  private readonly heads: Int32Array;
  private readonly shift: number;
  /** Odd, and unknown to whoever wrote the file, so that no file's spots all collide. */
  private readonly factor = (Math.random() * 2 ** 32) | 1;

  constructor(private readonly records: Records) {
    const { count, spot, kind } = records;
    this.shift = Math.clz32(count | 1) - 1;
    const heads = (this.heads = new Int32Array(2 ** (32 - this.shift)).fill(NONE));
    const next = (this.next = new Int32Array(count).fill(NONE));
    const isFirst = (this.isFirst = new Uint8Array(count).fill(1));
    let spots = 0;
    for (let record = count - 1; record >= 0; record--) {
      if (kind[record] === Kind.Absolute) continue;
      const slot = this.slotOf(spot[record]);
      if ((next[record] = heads[slot]) !== NONE) isFirst[heads[slot]] = 0;
      else spots++;
      heads[slot] = record;
    }
    this.spots = spots;
  }

  /** For the start of a chain: the one global record that shares a public's spot, or `NONE`. */
  partnerOf(first: number): number {
    const { kind, isGlobal } = this.records;
    const other = this.next[first];
    if (other === NONE || this.next[other] !== NONE || kind[first] !== Kind.Public) return NONE;
    return isGlobal[other] && kind[other] !== Kind.Public ? other : NONE;
  }

  firstAt(spot: number): number {
    return this.heads[this.slotOf(spot)];
  }

  /**
   * Records come mostly in the order of their addresses, so only a spot's block of 1 KiB is hashed.
   * Its aligned offsets get neighbouring slots, which saves cache misses.
   */
  private slotOf(wanted: number): number {
    const { heads, factor } = this;
    const { spot } = this.records;
    const mask = heads.length - 1;
    const mixed = Math.imul(wanted >>> 10, factor) + Math.imul(wanted / 2 ** 32, ~factor);
    const block = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
    const within = ((wanted >>> 4) & 63) | ((wanted & 15) << 6);
    let slot = ((block >>> this.shift) + within) & mask;
    while (heads[slot] !== NONE && spot[heads[slot]] !== wanted) slot = (slot + (block | 1)) & mask;
    return slot;
  }
}
