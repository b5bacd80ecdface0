// The offsets of thread-local variables in AArch64 code: added to the thread pointer in two parts, or
// put in a register by the MOVZ and MOVK that a linker leaves of a load from the GOT or a descriptor.

import { Use } from '../lists';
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
import { signed } from './model';

/** MRS of TPIDR_EL0, or of TPIDR_EL1 in firmware. */
const isThreadPointer = (word: number): boolean =>
  word >>> 5 === 0xd53bd040 >>> 5 || word >>> 5 === 0xd538d080 >>> 5;
/** ADD of 12 bits, shifted by 12. */
const isAddUpper = (word: number): boolean => word >>> 22 === 0x245;
/** MOVZ of the second quarter. Compilers start with the first. */
const isMoveUpper = (word: number): boolean => word >>> 21 === 0x695;
const isMoveLower = (word: number): boolean => word >>> 21 === 0x794;

export function mayStartOffset(word: number): boolean {
  return isMoveUpper(word) || isAddUpper(word) || isThreadPointer(word);
}

/** What the register that is being followed holds. The value is an offset in the block. */
enum Holding {
  Pointer,
  /** The thread pointer plus the upper part of an offset. */
  Upper,
  /** What MOVZ gives. */
  Half,
  /** A variable's address, from which its neighbours may be reached. */
  Variable,
}

export class AArch64Threads extends Flow {
  private holding = Holding.Pointer;
  /** Values still to be followed: where from, the register, the value and what it is. */
  private readonly queue: number[] = [];

  reset(): void {
    this.startSpan();
  }

  start(at: number, word: number): void {
    const { queue } = this;
    const { pointer } = this.scan.code.threads!;
    const isProgram = !Number.isNaN(pointer);
    if (isAddUpper(word)) {
      // Only a linker adds 0, wherever the base has been kept. In a library, that is the block.
      if ((word & 0x3ffc00) !== 0) return;
      queue.push(at + 4, word & 31, isProgram ? pointer : 0, Holding.Upper);
    } else if (!isProgram) return;
    else if (isThreadPointer(word)) queue.push(at + 4, word & 31, pointer, Holding.Pointer);
    else queue.push(at + 4, word & 31, pointer + 0x10000 * ((word >> 5) & 0xffff), Holding.Half);
    for (let i = 0; i < queue.length; i += 4) {
      this.holding = queue[i + 3];
      this.follow(queue[i], queue[i + 1], queue[i + 2]);
    }
    queue.length = 0;
  }

  protected step(at: number, register: number): number {
    const { scan } = this;
    if (at + 4 > scan.end) return STOP;
    const word = scan.view.getInt32(at, true);
    if ((word & 0x1c000000) === 0x14000000) {
      if (word >>> 26 === 5) return at + 4 * signed(word, 26);
      if (isBranch(word) || isIndirectCall(word)) return register >= FIRST_KEPT ? at + 4 : STOP;
      const distance = conditionalDistance(word);
      if (distance !== 0) this.fork(at + distance, register);
      const isRead = word >>> 20 === 0xd53 && (word & 31) === register;
      return isEnd(word) || isIndirectJump(word) || isRead ? STOP : at + 4;
    }
    if (this.holding === Holding.Half) {
      if (isMoveLower(word) && (word & 31) === register) {
        scan.threadLocal(at, this.value + ((word >> 5) & 0xffff));
      }
    } else if (((word >> 5) & 31) === register) this.use(at, word);
    // MOV between registers.
    if ((word & 0xffe0ffe0) === (0xaa0003e0 | 0) && ((word >> 16) & 31) === register) {
      this.fork(at + 4, word & 31);
    }
    return writes(word, register) ? STOP : at + 4;
  }

  protected findOrphans(): number[] {
    return [];
  }

  private use(at: number, word: number): void {
    const { scan, value, holding, queue } = this;
    const immediate = (word >> 10) & 0xfff;
    if (isAddUpper(word) && holding === Holding.Pointer && immediate !== 0) {
      queue.push(at + 4, word & 31, value + 0x1000 * immediate, Holding.Upper);
    } else if (isAddImmediate(word) || isAccess(word)) {
      const offset = value + immediate * (isAccess(word) ? accessWidth(word) : 1);
      if (holding === Holding.Variable) scan.threadLocal(at, offset, Use.Possible);
      else if (scan.threadLocal(at, offset) && !isAccess(word)) {
        queue.push(at + 4, word & 31, offset, Holding.Variable);
      }
    }
  }
}
