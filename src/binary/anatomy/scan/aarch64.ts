// Encodings are from Arm's architecture reference manual, "A64 instruction set encoding".

import { AArch64Threads, mayStartOffset } from './aarch64-threads';
import {
  FIRST_KEPT,
  accessWidth,
  conditionalDistance,
  isAccess,
  isAddImmediate,
  isBranch,
  isEnd,
  isIndirectCall,
  isIndirectJump,
  writes,
} from './aarch64-words';
import { Flow, STOP } from './flow';
import { type Scanner, signed } from './model';

const PAGE = 4096;
const NOP = 0xd503201f | 0;

export class AArch64Scanner extends Flow implements Scanner {
  /** Whether the value in hand is a whole address, and not only its page. */
  private isWhole = false;
  /** Whole addresses still to be followed: where from, the register and the address. */
  private readonly formed: number[] = [];
  private formedCount = 0;
  private readonly threads = this.scan.code.threads && new AArch64Threads(this.scan);

  scanSpan(): void {
    const { scan, formed, threads } = this;
    const { view, end, origin } = scan;
    this.startSpan();
    threads?.reset();
    for (let at = scan.start + (-(origin + scan.start) & 3); at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      if ((word & 0x1c000000) === 0x14000000) {
        const distance = isBranch(word) ? 4 * signed(word, 26) : conditionalDistance(word);
        if (distance !== 0) scan.branch(at, at + distance, word >>> 26 === 0x25);
        else if (threads && mayStartOffset(word)) threads.start(at, word);
      } else if ((word & 0x1f000000) === 0x10000000) {
        const distance = 4 * signed(word >> 5, 19) + ((word >> 29) & 3);
        const inPage = (origin + at) & (PAGE - 1);
        const address = word < 0 ? origin + at - inPage + PAGE * distance : origin + at + distance;
        // At a page's end, linkers turn ADRP into an ADR of the page, for erratum 843419.
        if (word < 0 || (inPage >= PAGE - 8 && address % PAGE === 0)) {
          this.isWhole = false;
          this.follow(at + 4, word & 31, address);
        } else this.form(at, word & 31, address);
        this.isWhole = true;
        for (let i = 0; i < this.formedCount; i += 3)
          this.follow(formed[i], formed[i + 1], formed[i + 2]);
        this.formedCount = 0;
      } else if ((word & 0x3b000000) === 0x18000000) this.literal(at, word);
      else if (threads && mayStartOffset(word)) threads.start(at, word);
    }
  }

  protected step(at: number, register: number): number {
    const { scan, value } = this;
    if (at + 4 > scan.end) return STOP;
    const word = scan.view.getInt32(at, true);
    if ((word & 0x1c000000) === 0x14000000) return this.stepBranch(at, word, register);
    if (((word >> 5) & 31) === register) {
      const immediate = (word >> 10) & 0xfff;
      if (isAddImmediate(word)) {
        if (this.isWhole) scan.neighbour(at, value, immediate);
        else this.form(at, word & 31, value + immediate);
      } else if (isAccess(word)) {
        const width = accessWidth(word);
        if (this.isWhole) scan.neighbour(at, value, immediate * width);
        else scan.address(at, value + immediate * width, width);
      } else if (this.isWhole) this.otherAccess(at, word);
    }
    // MOV between registers.
    if ((word & 0xffe0ffe0) === (0xaa0003e0 | 0) && ((word >> 16) & 31) === register) {
      this.fork(at + 4, word & 31);
    } else if (!this.isWhole && (word & 0xffc0001f) === (0xf9000000 | register | 0)) {
      this.forkToReloads(at, word);
    }
    return writes(word, register) ? STOP : at + 4;
  }

  protected findOrphans(): number[] {
    const { view, start, end } = this.scan;
    const orphans = new Set<number>();
    const targets: number[] = [];
    for (let at = start; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      const isJump = word >>> 26 === 5;
      if (isJump || isEnd(word) || isIndirectJump(word)) orphans.add(at + 4);
      const distance = isJump ? 4 * signed(word, 26) : conditionalDistance(word);
      if (distance !== 0) targets.push(at + distance);
      if (word === NOP && orphans.delete(at)) orphans.add(at + 4);
    }
    for (const target of targets) orphans.delete(target);
    return [...orphans];
  }

  private stepBranch(at: number, word: number, register: number): number {
    if (word >>> 26 === 5) return at + 4 * signed(word, 26);
    if (isBranch(word) || isIndirectCall(word)) return register >= FIRST_KEPT ? at + 4 : STOP;
    if (isIndirectJump(word)) {
      if (!this.isWhole && ((word >> 5) & 31) !== 16) this.forkToCases(register);
      return STOP;
    }
    const distance = conditionalDistance(word);
    if (distance !== 0) this.fork(at + distance, register);
    // MRS
    return isEnd(word) || (word >>> 20 === 0xd53 && (word & 31) === register) ? STOP : at + 4;
  }

  private form(at: number, register: number, address: number): void {
    this.scan.address(at, address);
    if (this.scan.isFunction(address)) return;
    this.formed[this.formedCount++] = at + 4;
    this.formed[this.formedCount++] = register;
    this.formed[this.formedCount++] = address;
  }

  /** A page that is put on the stack is in whatever register is loaded from there. */
  private forkToReloads(from: number, store: number): void {
    const base = (store >> 5) & 31;
    if (base !== 31 && base !== 29) return;
    const { view, end } = this.scan;
    for (let at = from + 4; at + 4 <= end && this.spend(); at += 4) {
      const word = view.getInt32(at, true);
      if (word >> 5 === store >> 5) return;
      if (word >> 5 === (store | 0x00400000) >> 5) this.fork(at + 4, word & 31);
    }
  }

  /** A pair at a distance from a whole address, or an entry of a table there. */
  private otherAccess(at: number, word: number): void {
    const { scan, value } = this;
    if ((word & 0x3f800000) === 0x29000000) {
      const width = word < 0 ? 8 : 4;
      const distance = width * signed(word >> 15, 7);
      scan.neighbour(at, value, distance);
      scan.neighbour(at, value, distance + width);
    } else if ((word & 0x3f200c00) === 0x38200800) {
      const width = 1 << (word >>> 30);
      if (width === 4) scan.table(value, value);
      if (width <= 4) this.markSwitch(at, width);
    }
  }

  /** The entries of a `switch` count from a label, and the comparison before gives their number. */
  private markSwitch(load: number, width: number): void {
    const { view, start, end } = this.scan;
    let jumps = false;
    for (let at = load + 4; at <= load + 16 && at + 4 <= end; at += 4) {
      jumps ||= isIndirectJump(view.getInt32(at, true));
    }
    const index = (view.getInt32(load, true) >> 16) & 31;
    for (let at = load - 4; jumps && at >= Math.max(start, load - 48); at -= 4) {
      const word = view.getInt32(at, true);
      if ((word & 0x7fc003ff) !== (0x7100001f | (index << 5))) continue;
      return this.scan.tables.mark(this.value, width * (((word >> 10) & 0xfff) + 1));
    }
  }

  private literal(at: number, word: number): void {
    const { scan } = this;
    const to = at + 4 * signed(word >> 5, 19);
    const size = word >>> 30;
    scan.address(at, scan.origin + to, word & 0x04000000 ? 4 << size : size === 1 ? 8 : 4);
    if (word >>> 24 !== 0x58 || to < scan.start || to + 8 > scan.end) return;
    const value = scan.memory.wordIn(scan.view, to);
    // GNU ld's long veneer adds its literal to the address of its second instruction, `adr x17, .`.
    if (at + 8 <= scan.end && scan.view.getInt32(at + 4, true) === 0x10000011) {
      scan.branch(at, at + 4 + Number(scan.view.getBigInt64(to, true)), false);
    } else if (scan.isAddress(to, value, false)) scan.address(at, value);
  }
}
