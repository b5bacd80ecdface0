import { TWO_32 } from '../io/bytes';
import { LIMITS, checkLimit } from '../limits';
import { type Binding, NO_SECTION, type RawSymbols, SymbolFlag, type SymbolType } from '../model';

const COLUMNS = [
  'nameStart',
  'nameLength',
  'addressLow',
  'addressHigh',
  'size',
  'section',
  'offset',
  'type',
  'binding',
  'flags',
  'version',
  'member',
  'sourceFile',
] as const;

const encoder = new TextEncoder();

/** `RawSymbols` while they are being read. */
export class SymbolColumns implements RawSymbols {
  count = 0;
  names: Uint8Array = new Uint8Array(0);
  nameStart = new Uint32Array(0);
  nameLength = new Uint32Array(0);
  addressLow = new Uint32Array(0);
  addressHigh = new Uint32Array(0);
  size = new Float64Array(0);
  section = new Int32Array(0);
  offset = new Float64Array(0);
  type = new Uint8Array(0);
  binding = new Uint8Array(0);
  flags = new Uint8Array(0);
  version = new Uint32Array(0);
  member = new Uint32Array(0);
  sourceFile = new Uint32Array(0);
  private namesUsed = 0;

  /** Makes room for `more` rows. Adding a row does so too, in smaller steps. */
  reserve(more: number): void {
    const needed = this.count + more;
    if (needed <= this.flags.length) return;
    checkLimit(needed, LIMITS.symbols, 'symbols');
    const capacity = Math.min(LIMITS.symbols, Math.max(needed, 2 * this.flags.length, 64));
    for (const name of COLUMNS) {
      const old = this[name];
      const grown = new (old.constructor as new (length: number) => typeof old)(capacity);
      grown.set(old.subarray(0, this.count));
      (this as Record<typeof name, unknown>)[name] = grown;
    }
  }

  /**
   * Appends to `names`, and gives the offset. The first table is adopted, not copied, together with
   * any `room` that it is the start of.
   */
  addNames(bytes: Uint8Array, room = bytes): number {
    if (this.namesUsed === 0) this.names = room;
    else this.roomForNames(bytes.length).set(bytes, this.namesUsed);
    this.namesUsed += bytes.length;
    return this.namesUsed - bytes.length;
  }

  /** Adds an undefined symbol whose name is already in `names`, and gives its row. */
  add(nameStart: number, nameLength: number, type: SymbolType, binding: Binding): number {
    if (this.count === this.flags.length) this.reserve(1);
    const row = this.count++;
    this.nameStart[row] = nameStart;
    this.nameLength[row] = nameLength;
    this.section[row] = NO_SECTION;
    this.type[row] = type;
    this.binding[row] = binding;
    return row;
  }

  /** Like `add`, with a copy of the name. */
  addNamed(name: Uint8Array | string, type: SymbolType, binding: Binding): number {
    const start = this.namesUsed;
    if (typeof name === 'string') {
      const room = this.roomForNames(3 * name.length).subarray(start);
      this.namesUsed += encoder.encodeInto(name, room).written;
    } else {
      this.roomForNames(name.length).set(name, start);
      this.namesUsed += name.length;
    }
    return this.add(start, this.namesUsed - start, type, binding);
  }

  /** Adds a copy of a row of another table, and gives the new row. */
  addCopy(from: RawSymbols, row: number): number {
    const start = from.nameStart[row];
    const name = from.names.subarray(start, start + from.nameLength[row]);
    const copy = this.addNamed(name, from.type[row], from.binding[row]);
    const nameStart = this.nameStart[copy];
    for (const column of COLUMNS) this[column][copy] = from[column][row];
    this.nameStart[copy] = nameStart;
    return copy;
  }

  define(row: number, section: number, offset: number): void {
    this.flags[row] |= SymbolFlag.Defined;
    this.section[row] = section;
    this.offset[row] = offset;
  }

  /** For an address below 2^53. */
  setAddress(row: number, address: number): void {
    this.addressLow[row] = address;
    this.addressHigh[row] = address / TWO_32;
  }

  /** Sets the address to a 64-bit base, given in halves, plus `offset`. */
  setAddressFrom(row: number, low: number, high: number, offset: number): void {
    this.addressLow[row] = low + offset;
    this.addressHigh[row] = high + Math.floor((low + offset) / TWO_32);
  }

  setSize(row: number, size: number): void {
    this.flags[row] |= SymbolFlag.Sized;
    this.size[row] = size;
  }

  /** Drops the rows from `count` on. */
  truncate(count: number): void {
    for (const name of COLUMNS) this[name].fill(0, count, this.count);
    this.count = count;
  }

  /** Drops all rows and names, and keeps their room. Not for a table that adopted its names. */
  clear(): void {
    this.truncate(0);
    this.namesUsed = 0;
  }

  finish(): RawSymbols {
    const columns = Object.fromEntries(COLUMNS.map((name) => [name, this[name]]));
    const names = this.names.subarray(0, this.namesUsed);
    return { ...columns, count: this.count, names } as RawSymbols;
  }

  /** Names only ever go behind an adopted table, never into it. */
  private roomForNames(more: number): Uint8Array {
    const needed = this.namesUsed + more;
    if (needed > this.names.length) {
      checkLimit(needed, LIMITS.tableBytes, 'bytes of names');
      const grown = new Uint8Array(Math.min(2 * needed + 1024, LIMITS.tableBytes));
      grown.set(this.names.subarray(0, this.namesUsed));
      this.names = grown;
    }
    return this.names;
  }
}
