// The constants of one ARM or Thumb function, from literal pools and from MOVW and MOVT. Each is an
// offset if the code adds it to the PC, and otherwise perhaps an address.

import { Kind } from './extents';
import { Likeness } from './numbers';
import type { Scan } from './scan';

interface Constant {
  /** The instruction that gives it, and where it is stored. */
  readonly at: number;
  readonly storedAt: number;
  readonly value: number;
  isOffset: boolean;
}

/** r0 to r3, ip and lr, which a call does not keep. */
const SCRATCH = [0, 1, 2, 3, 12, 14];
const GOT = /^\.got(?:\.plt)?$/;

export class ArmValues {
  /** The words of the span that are loaded as data. */
  readonly pool = new Set<number>();
  private readonly constants: Constant[] = [];
  /** For each register, the constants that it was given and that no addition has used yet. */
  private readonly given: Constant[][] = Array.from({ length: 16 }, () => []);
  private readonly lowHalf = new Float64Array(16);
  private readonly lowHalfAt = new Float64Array(16);
  /** What each register holds at this point of the code, or NaN. */
  private readonly held = new Float64Array(16);
  private got = NaN;

  constructor(private readonly scan: Scan) {}

  reset(): void {
    if (this.pool.size > 0) this.pool.clear();
    if (this.constants.length > 0) for (const list of this.given) list.length = 0;
    this.constants.length = 0;
    this.lowHalf.fill(NaN);
    this.held.fill(NaN);
    this.got = NaN;
  }

  /** A load of `width` bytes from `from`, an index into the window. */
  literal(at: number, from: number, width: number): void {
    const { scan } = this;
    scan.address(at, scan.origin + from, width);
    for (let word = from; word < from + width; word += 4) this.pool.add(word);
  }

  loadWord(at: number, from: number, register: number): void {
    const { scan } = this;
    this.literal(at, from, 4);
    const isNear = from >= 0 && from + 4 <= scan.bytes.length;
    const value = isNear ? scan.view.getInt32(from, true) : scan.memory.peek(scan.origin + from, 4);
    if (!Number.isNaN(value)) this.give(register, { at, storedAt: from, value, isOffset: false });
  }

  moveLow(at: number, register: number, half: number): void {
    this.lowHalf[register] = half;
    this.lowHalfAt[register] = at;
    this.forget(register);
  }

  moveHigh(at: number, register: number, half: number): void {
    const low = this.lowHalf[register];
    if (Number.isNaN(low)) return this.forget(register);
    const storedAt = this.lowHalfAt[register];
    this.give(register, { at, storedAt, value: (half << 16) | low, isOffset: false });
  }

  /** `target = source + PC`, or a load from there, with the PC as an index into the window. */
  addPc(at: number, target: number, source: number, pc: number, width = 0): void {
    const { scan } = this;
    const constant = this.given[source].pop();
    this.forget(target);
    if (!constant) return;
    constant.isOffset = true;
    const address = scan.wrap(scan.origin + pc + constant.value);
    if (width === 0 && GOT.test(scan.memory.areaAt(address)?.section.name ?? '')) {
      if (this.isGotBase(address)) this.got = address;
    }
    scan.address(at, scan.numbers.pointee(address), width);
    if (width === 0) this.held[target] = address;
  }

  copy(target: number, source: number): void {
    const constant = this.given[source].at(-1);
    if (constant && !constant.isOffset && this.held[source] === constant.value >>> 0) {
      this.given[target].push(constant);
    }
    this.held[target] = this.held[source];
  }

  /** An access or a sum at a distance from what `base` holds. */
  offset(at: number, base: number, distance: number): void {
    const anchor = this.held[base];
    if (anchor >= 0) this.scan.neighbour(at, anchor, distance);
  }

  forget(register: number): void {
    this.held[register] = NaN;
  }

  call(): void {
    for (const register of SCRATCH) this.held[register] = NaN;
  }

  /** A word among the code that no instruction was seen to load. */
  loose(at: number): void {
    const { scan } = this;
    if (this.pool.has(at)) return;
    const value = scan.view.getUint32(at, true);
    if (scan.isAddress(at, value, false) && scan.numbers.judge(value) === Likeness.Strong) {
      scan.address(at, scan.numbers.pointee(value));
    }
  }

  finish(): void {
    const { scan, got } = this;
    for (const { at, storedAt, value, isOffset } of this.constants) {
      if (isOffset) continue;
      const slot = value % 4 === 0 && got >= 0 ? scan.memory.areaAt(got + value) : undefined;
      if (slot && GOT.test(slot.section.name)) scan.address(at, got + value, 4);
      else if (scan.isAddress(storedAt, value >>> 0, false)) {
        scan.address(at, scan.numbers.pointee(value >>> 0));
      }
    }
  }

  private give(register: number, constant: Constant): void {
    this.constants.push(constant);
    this.given[register].push(constant);
    this.held[register] = this.scan.code.isFixed ? constant.value >>> 0 : NaN;
  }

  /** Code takes the address of a slot too, but linkers put the base at a table's start. */
  private isGotBase(address: number): boolean {
    const { memory, extents } = this.scan;
    return (
      memory.areaAt(address)?.start === address ||
      extents.startingAt(memory.placeOf(address)) !== Kind.Gap
    );
  }
}
