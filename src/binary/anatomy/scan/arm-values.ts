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
  /** Whether it is added to the thread pointer, or to the address of the thread block. */
  isThreadLocal?: boolean;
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
  /** The additions of the PC that come before their constant does, as in a loop. */
  private readonly early: { at: number; source: number; pc: number; width: number }[] = [];
  private readonly lowHalf = new Float64Array(16);
  private readonly lowHalfAt = new Float64Array(16);
  /** What each register holds at this point of the code, or NaN. */
  private readonly held = new Float64Array(16);
  private got = NaN;
  /** A bit for each register that holds the thread pointer, or the address of the block. */
  private threadHolders = 0;
  private readsThreadPointer = false;
  private moduleCalls = 0;
  /** The function that gives the thread pointer where no register has it. */
  private readonly threadHelper: number;

  constructor(private readonly scan: Scan) {
    this.threadHelper = scan.code.threads ? scan.addressNamed('__aeabi_read_tp') & ~1 : 0;
  }

  reset(): void {
    if (this.pool.size > 0) this.pool.clear();
    if (this.constants.length > 0) for (const list of this.given) list.length = 0;
    this.constants.length = this.early.length = 0;
    this.lowHalf.fill(NaN);
    this.held.fill(NaN);
    this.got = NaN;
    this.threadHolders = this.moduleCalls = 0;
    this.readsThreadPointer = false;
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
    const constant = this.given[source].pop();
    this.forget(target);
    if (!constant || constant.isThreadLocal) return void this.early.push({ at, source, pc, width });
    const address = this.takeOffset(at, constant, pc, width);
    if (width === 0) this.held[target] = address;
  }

  copy(target: number, source: number): void {
    const constant = this.given[source].at(-1);
    if (constant && !constant.isOffset && this.held[source] === constant.value >>> 0) {
      this.given[target].push(constant);
    }
    this.held[target] = this.held[source];
    const holds = (this.threadHolders >> source) & 1;
    this.threadHolders = (this.threadHolders & ~(1 << target)) | (holds << target);
  }

  threadPointer(register: number): void {
    this.forget(register);
    this.threadHolders |= 1 << register;
    this.readsThreadPointer = true;
  }

  /** A sum of two registers, or an access there. */
  combine(first: number, second: number): void {
    const { threadHolders } = this;
    if ((threadHolders & ((1 << first) | (1 << second))) === 0) return;
    const constant = this.given[(threadHolders >> first) & 1 ? second : first].at(-1);
    if (constant) constant.isThreadLocal = true;
  }

  /** An access or a sum at a distance from what `base` holds. */
  offset(at: number, base: number, distance: number): void {
    const anchor = this.held[base];
    if (anchor >= 0) this.scan.neighbour(at, anchor, distance);
  }

  forget(register: number): void {
    this.held[register] = NaN;
    this.threadHolders &= ~(1 << register);
  }

  /** `to` is an index into the window, if the call is direct. */
  call(to = NaN): void {
    const { origin, moduleUses } = this.scan;
    // The helper keeps every other register.
    if (this.threadHelper !== 0 && ((origin + to) | 0) === this.threadHelper) {
      return this.threadPointer(0);
    }
    for (const register of SCRATCH) this.forget(register);
    if (moduleUses.length > this.moduleCalls) this.threadHolders |= 1;
    this.moduleCalls = moduleUses.length;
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
    this.matchEarly();
    const { scan, got } = this;
    const { moduleUses } = scan;
    const base = moduleUses.length > 0 ? 0 : (scan.code.threads?.pointer ?? NaN);
    const usesThreads = this.readsThreadPointer || moduleUses.length > 0;
    let hasOffsets = false;
    for (const { at, storedAt, value, isOffset, isThreadLocal } of this.constants) {
      if (isOffset) continue;
      const slot = value % 4 === 0 && got >= 0 ? scan.memory.areaAt(got + value) : undefined;
      const isSlot = slot !== undefined && GOT.test(slot.section.name);
      // No compiler loads a number of its own that one instruction could give.
      const isSmall = value >= 0 && value < 0x100;
      const isLikely = usesThreads && !isSlot && (isSmall || scan.startsThreadLocal(base + value));
      if ((isThreadLocal ?? isLikely) && scan.threadLocal(at, base + value)) hasOffsets = true;
      else if (isSlot) scan.address(at, got + value, 4);
      else if (scan.isAddress(storedAt, value >>> 0, false)) {
        scan.address(at, scan.numbers.pointee(value >>> 0));
      }
    }
    if (moduleUses.length > 0 && !hasOffsets) scan.threadLocal(moduleUses[0], 0);
  }

  private matchEarly(): void {
    const { scan } = this;
    for (const { at, source, pc, width } of this.early.reverse()) {
      const constant = this.given[source].pop();
      if (!constant || constant.at < at || constant.isOffset || constant.isThreadLocal) continue;
      const isLoaded = scan.memory.areaAt(scan.wrap(scan.origin + pc + constant.value));
      if (isLoaded) this.takeOffset(at, constant, pc, width);
    }
  }

  private takeOffset(at: number, constant: Constant, pc: number, width: number): number {
    const { scan } = this;
    constant.isOffset = true;
    const address = scan.wrap(scan.origin + pc + constant.value);
    if (width === 0 && GOT.test(scan.memory.areaAt(address)?.section.name ?? '')) {
      if (this.isGotBase(address)) this.got = address;
    }
    scan.address(at, scan.numbers.pointee(address), width);
    return address;
  }

  private give(register: number, constant: Constant): void {
    this.forget(register);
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
