// What follows a function's exception handler in its unwind data. Its form depends on the handler,
// whose name the file may not have. So each known form is tried, and counts if all of it is sound.

import { isDamage } from '../../io/bytes';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import type { PeImage } from './image';

const CXX_MAGIC = [0x19930520, 0x19930521, 0x19930522];
const MOST_ENTRIES = 1 << 16;

/** The bits of the compact form's first byte, and of a catch clause's. */
enum Compact {
  IsCatch = 0x01,
  IsSeparated = 0x02,
  HasFlags = 0x04,
  HasUnwindMap = 0x08,
  HasTryMap = 0x10,
  Reserved = 0x80,
}
enum Clause {
  HasAdjectives = 0x01,
  HasType = 0x02,
  HasObject = 0x04,
  ContinuesAtAddress = 0x08,
}

export class HandlerData {
  /** By address: a table's size and its function. */
  private readonly tables = new Map<number, { size: number; owner: number }>();
  private readonly known = new Map<number, { targets: number[]; ranges: number[] }>();
  private targets: number[] = [];
  /** Starts and sizes, in turn. */
  private ranges: number[] = [];
  private isSound = true;
  private at = 0;

  constructor(private readonly pe: PeImage) {}

  /** `start` is the address after that of the handler. */
  read(owner: number, start: number): void {
    const { pe } = this;
    pe.refer(owner, pe.u32(start - 4));
    if (pe.storedFrom(start) < 4) return;
    if (!this.known.has(start)) {
      const first = pe.u32(start);
      const forms = [
        () => this.readScopes(start),
        () => this.readCxx(first),
        () => this.readCompact(first),
      ];
      if (!forms.some((form) => this.attempt(form))) [this.targets, this.ranges] = [[], []];
      this.known.set(start, { targets: this.targets, ranges: this.ranges });
    }
    const { targets, ranges } = this.known.get(start)!;
    pe.budget.spend(targets.length + ranges.length);
    for (const target of targets) pe.refer(owner, target);
    for (let i = 0; i < ranges.length; i += 2) {
      const other = this.tables.get(ranges[i]);
      // A catch clause is a function of its own, which shares the tables of the one that it is in.
      if (!other) this.tables.set(ranges[i], { size: ranges[i + 1], owner });
      else if (other.owner !== owner && !targets.some((target) => pe.placeOf(target) === owner))
        other.owner = NOWHERE;
    }
  }

  claim(): void {
    for (const [address, { size, owner }] of this.tables)
      this.pe.claim(address, size, Part.Unwind, owner);
  }

  private attempt(form: () => void): boolean {
    [this.targets, this.ranges, this.isSound] = [[], [], true];
    try {
      form();
    } catch (error) {
      if (!isDamage(error)) throw error;
      return false;
    }
    return this.isSound;
  }

  /** C's: count (start end filter target)*. A filter of 1 takes all. */
  private readScopes(start: number): void {
    const { pe } = this;
    const count = pe.u32(start);
    this.isSound = count > 0 && pe.storedFrom(count) === 0;
    this.fixedTable(start + 4, count, 16, (at) => {
      this.isSound &&= pe.isCode(pe.u32(at));
      if (pe.u32(at + 8) !== 1) this.code(pe.u32(at + 8));
    });
    this.ranges.push(start, 4);
  }

  /** C++'s: magic states unwind-map tries try-map entries state-map frame specification flags */
  private readCxx(info: number): void {
    const { pe } = this;
    this.isSound = this.isData(info) && CXX_MAGIC.includes(pe.u32(info) & 0x1fffffff);
    if (!this.isSound) return;
    this.ranges.push(info, 40);
    this.fixedTable(pe.u32(info + 8), pe.u32(info + 4), 8, (at) => this.code(pe.u32(at + 4)));
    this.fixedTable(pe.u32(info + 16), pe.u32(info + 12), 20, (block) =>
      this.fixedTable(pe.u32(block + 16), pe.u32(block + 12), pe.word === 8 ? 20 : 16, (at) => {
        this.targets.push(pe.u32(at + 4));
        this.code(pe.u32(at + 12));
      }),
    );
    this.fixedTable(pe.u32(info + 24), pe.u32(info + 20), 8, () => undefined);
  }

  /** C++'s since Visual Studio 2019: header [flags] [unwind-map] [try-map] state-map [frame] */
  private readCompact(info: number): void {
    const { pe } = this;
    this.isSound = this.isData(info) && !(pe.u8(info) & Compact.Reserved);
    if (!this.isSound) return;
    const header = pe.u8(info);
    this.at = info + 1;
    if (header & Compact.HasFlags) this.number();
    const [unwindMap, tryMap] = [Compact.HasUnwindMap, Compact.HasTryMap].map((bit) =>
      header & bit ? this.address() : 0,
    );
    const stateMap = this.address();
    if (header & Compact.IsCatch) this.number();
    this.ranges.push(info, this.at - info);
    const readStates = (): void => this.skipNumbers(2);
    const readPart = (): void => {
      this.code(this.address());
      this.compactTable(this.address(), readStates);
    };
    this.compactTable(stateMap, header & Compact.IsSeparated ? readPart : readStates);
    if (unwindMap !== 0) this.compactTable(unwindMap, () => this.readAction());
    if (tryMap === 0) return;
    this.compactTable(tryMap, () => {
      this.skipNumbers(3);
      this.compactTable(this.address(), () => this.readClause());
    });
  }

  /** Kind 0 does nothing, 1 and 2 call a destructor on an object, and 3 calls a function. */
  private readAction(): void {
    const kind = this.number() & 3;
    if (kind !== 0) this.code(this.address());
    if (kind === 1 || kind === 2) this.number();
  }

  private readClause(): void {
    const header = this.pe.u8(this.at++);
    if (header & Clause.HasAdjectives) this.number();
    if (header & Clause.HasType) this.targets.push(this.address());
    if (header & Clause.HasObject) this.number();
    this.code(this.address());
    for (let left = (header >> 4) & 3; left > 0; left--) {
      if (header & Clause.ContinuesAtAddress) this.address();
      else this.number();
    }
  }

  private fixedTable(start: number, count: number, step: number, read: (at: number) => void): void {
    if (count === 0 || !this.allows(start, count)) return;
    for (let i = 0; i < count && this.isSound; i++) read(start + i * step);
    this.isSound &&= this.pe.storedFrom(start) >= count * step;
    this.ranges.push(start, count * step);
  }

  private compactTable(start: number, read: () => void): void {
    if (!this.allows(start, 0)) return;
    const outer = this.at;
    this.at = start;
    const count = this.number();
    if (this.allows(start, count)) for (let i = 0; i < count && this.isSound; i++) read();
    this.ranges.push(start, this.at - start);
    this.at = outer;
  }

  private allows(start: number, count: number): boolean {
    this.isSound &&= count <= MOST_ENTRIES && this.isData(start);
    if (this.isSound) this.pe.budget.spend(count);
    return this.isSound;
  }

  private isData(address: number): boolean {
    return this.pe.storedFrom(address) > 0 && !this.pe.isCode(address);
  }

  private code(address: number): void {
    if (address === 0) return;
    this.isSound &&= this.pe.isCode(address);
    this.targets.push(address);
  }

  private address(): number {
    return this.pe.u32((this.at += 4) - 4);
  }

  private skipNumbers(count: number): void {
    for (; count > 0; count--) this.number();
  }

  /** As many more bytes follow as the first has low bits set. After four, they are the whole number. */
  private number(): number {
    const first = this.pe.u8(this.at++);
    if ((first & 15) === 15) return this.address();
    const length = 32 - Math.clz32(~first & (first + 1));
    let value = first;
    for (let i = 1; i < length; i++) value += this.pe.u8(this.at++) * 256 ** i;
    return value >>> length;
  }
}
