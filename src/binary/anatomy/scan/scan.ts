// What the scanners of all machines share: the span of code in hand, and the ways to report from it.

import { hasText, viewOf } from '../../io/bytes';
import type { Subject } from '../anatomy';
import { isAmong } from '../common/address-map';
import { type References, Use } from '../lists';
import { Extents, Kind } from './extents';
import { JumpTables } from './jump-tables';
import { type Area, Memory } from './memory';
import type { LinkedCode } from './model';
import { Likeness, Numbers } from './numbers';

const WINDOW = 1 << 18;
const RECENT = 1 << 10;
const INT3 = 0xcc;

export class Scan {
  readonly memory: Memory;
  readonly extents: Extents;
  readonly numbers: Numbers;
  readonly tables: JumpTables;
  readonly references: References;

  /** A window on a section. The span is from `start` to `end` in it. */
  bytes: Uint8Array = new Uint8Array(0);
  view = viewOf(this.bytes);
  start = 0;
  end = 0;
  kind = Kind.Gap;
  /** The address and the place of the window's first byte. */
  origin = 0;
  place = 0;
  /** The instructions of the span that take one of the thread block's `moduleSlots`. */
  readonly moduleUses: number[] = [];

  private area: Area | undefined;
  private readonly isWide: boolean;
  /** PE's tables leave out the functions that call nothing, so one span may hold several. */
  readonly hasLeaves: boolean;
  /** What the symbol in hand has already referred to, so that each is listed about once. */
  private readonly recentTarget = new Float64Array(RECENT);
  private readonly recentStamp = new Float64Array(RECENT);
  private spans = 0;

  constructor(
    readonly subject: Subject,
    readonly code: LinkedCode,
  ) {
    this.isWide = ['x86-64', 'aarch64', 'riscv64'].includes(code.machine);
    this.hasLeaves = subject.image.format === 'coff' && code.machine.startsWith('x86');
    this.memory = new Memory(
      subject,
      this.isWide ? 8 : 4,
      subject.image.format === 'macho' && !code.isFixed,
    );
    this.extents = new Extents(subject);
    this.numbers = new Numbers(this.memory, this.extents, code.machine === 'arm');
    this.tables = new JumpTables(this.memory, this.extents, subject.out);
    this.references = subject.out.references;
  }

  /** Takes in hand the bytes of `area` between two offsets. */
  enter(area: Area, start: number, end: number, kind: Kind): void {
    let offset = this.place - area.place;
    if (area !== this.area || start < offset || end > offset + this.bytes.length) {
      const length = Math.max(end - start, Math.min(WINDOW, area.section.fileBytes - start));
      this.bytes = this.memory.read(area, start, length);
      this.view = viewOf(this.bytes);
      this.area = area;
      this.origin = area.start + start;
      this.place = area.place + start;
      offset = start;
    }
    this.start = start - offset;
    this.end = end - offset;
    this.kind = kind;
    this.spans++;
    if (this.moduleUses.length > 0) this.moduleUses.length = 0;
  }

  /** A call or a jump from `at` to `to`, both counted from the start of the window. */
  branch(at: number, to: number, isCall: boolean): void {
    const isInside = to >= this.start && to < this.end;
    if (!isInside || (isCall && this.kind === Kind.Gap) || this.mayStartLeaf(to))
      this.leave(at, to);
  }

  private leave(at: number, to: number): void {
    const target = this.wrap(this.origin + to);
    const area = this.memory.areaAt(target);
    if (!area) return;
    const place = area.place + (target - area.start);
    // Code may be copied to RAM with the data. And bytes that only may be code must show more.
    if (!area.section.executable || this.kind !== Kind.Function) {
      const isStart = this.extents.startingAt(place) !== Kind.Gap;
      if (!isStart && !area.section.executable) return;
      if (!isStart && this.kind !== Kind.Unnamed && this.extents.holding(place) >= 0) return;
    }
    this.add(at, place, Use.Call, 0);
  }

  /** An address that the instruction at `at` certainly takes. */
  address(at: number, address: number, width = 0): void {
    const target = this.wrap(address);
    const inside = target - this.origin;
    if (inside >= this.start && inside < this.end && this.kind === Kind.Function) return;
    if (width === 0 && this.code.threads?.moduleSlots.has(target)) this.moduleUses.push(at);
    this.add(at, this.memory.placeOf(target), Use.Address, width);
  }

  /** A use of what lies at an offset in the thread block. Says whether anything does. */
  threadLocal(at: number, offset: number, use = Use.Address): boolean {
    const place = this.code.threads?.placeOf(offset) ?? -1;
    this.add(at, place, use, 0);
    return place >= 0;
  }

  startsThreadLocal(offset: number): boolean {
    const place = this.code.threads?.placeOf(offset) ?? -1;
    return place >= 0 && this.extents.startingAt(place) !== Kind.Gap;
  }

  /** Whether the number stored at `at` is an address. One that is read or written through is. */
  isAddress(at: number, value: number, isAccessed: boolean): boolean {
    const { isFixed, relocated } = this.code;
    if (relocated) return isAmong(relocated, this.place + at);
    if (!isFixed) return false;
    const likeness = this.numbers.judgeUnseen(value);
    if (likeness !== Likeness.Unlikely) return likeness !== Likeness.Outside;
    return isAccessed && !this.isFunction(value);
  }

  /**
   * An access at a distance from an address that was taken. Compilers reach neighbouring variables
   * from one anchor so, but which register holds what is only inferred.
   */
  neighbour(at: number, anchor: number, distance: number): void {
    if (distance === 0) return;
    const { memory, extents } = this;
    const place = memory.placeOf(anchor + distance);
    const holder = extents.holding(place);
    if (holder < 0 || extents.kinds[holder] !== Kind.Data) return;
    if (memory.areaAt(anchor) !== memory.areaAt(anchor + distance)) return;
    if (holder !== extents.holding(memory.placeOf(anchor))) this.add(at, place, Use.Possible, 0);
  }

  /** Notes an address that may be a table of places in the span, counted from `base`. */
  table(address: number, base: number, entryBytes = 4): void {
    this.tables.add(address, base, entryBytes, this.origin + this.start, this.origin + this.end);
  }

  isFunction(address: number): boolean {
    if (!this.memory.areaAt(address)?.section.executable) return false;
    return this.extents.kindAt(this.memory.placeOf(address)) === Kind.Function;
  }

  /** The address of a symbol; NaN if the file has none of that name. */
  addressNamed(name: string): number {
    const { image, out } = this.subject;
    const { names, nameStart, nameLength, addressLow, addressHigh } = out.binary.symbols;
    for (let row = image.firstRow; row < image.rowEnd; row++) {
      if (nameLength[row] === name.length && hasText(names, name, nameStart[row])) {
        return this.memory.join(addressLow[row], addressHigh[row]);
      }
    }
    return NaN;
  }

  wrap(address: number): number {
    return this.isWide ? address : address >>> 0;
  }

  private mayStartLeaf(at: number): boolean {
    if (!this.hasLeaves || ((this.origin + at) & 15) !== 0) return false;
    return at === this.start || this.bytes[at - 1] === INT3;
  }

  private add(at: number, to: number, use: Use, width: number): void {
    if (to < 0) return;
    if (this.kind === Kind.Function) {
      const slot = (to ^ (to >>> 10)) & (RECENT - 1);
      const stamp = 1024 * this.spans + 4 * width + use;
      if (this.recentTarget[slot] === to && this.recentStamp[slot] === stamp) return;
      this.recentTarget[slot] = to;
      this.recentStamp[slot] = stamp;
    }
    this.references.add(this.place + at, to, use, width);
  }
}
