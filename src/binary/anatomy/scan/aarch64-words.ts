// What an instruction is. From Arm's architecture reference manual, "A64 instruction set encoding".

import { signed } from './model';

/** x19 to x29 survive a call. */
export const FIRST_KEPT = 19;

export const isBranch = (word: number): boolean => (word & 0x7c000000) === 0x14000000;
export const isAddImmediate = (word: number): boolean => word >>> 22 === 0x244;
/** LDR and STR with an unsigned, scaled offset. */
export const isAccess = (word: number): boolean => (word & 0x3b000000) === 0x39000000;
/** BR and its forms with authentication. */
export const isIndirectJump = (word: number): boolean => (word & 0xfeff0000) === (0xd61f0000 | 0);
export const isIndirectCall = (word: number): boolean => (word & 0xfeff0000) === (0xd63f0000 | 0);
/** RET, BRK and UDF. */
export const isEnd = (word: number): boolean =>
  word >>> 16 === 0xd65f || word >>> 21 === 0x6a1 || word >>> 16 === 0;

/** How far B.cond, CBZ or TBZ leads; 0 for another instruction. */
export function conditionalDistance(word: number): number {
  if (word >>> 24 === 0x54 || (word & 0x7e000000) === 0x34000000) return 4 * signed(word >> 5, 19);
  return (word & 0x7e000000) === 0x36000000 ? 4 * signed(word >> 5, 14) : 0;
}

export function accessWidth(word: number): number {
  return (word & 0x04800000) === 0x04800000 ? 16 : 1 << (word >>> 30);
}

/** Whether an instruction that is no branch writes the general register. */
export function writes(word: number, register: number): boolean {
  const isTarget = (word & 31) === register;
  if ((word & 0x0a000000) === 0x08000000) {
    const isVector = (word & 0x04000000) !== 0;
    const isPair = (word & 0x38000000) === 0x28000000;
    const writesBack = isPair ? word & 0x00800000 : (word & 0x3b200400) === 0x38000400;
    if (writesBack && ((word >> 5) & 31) === register) return true;
    if (isVector) return false;
    if (isPair) return (word & 0x00400000) !== 0 && (isTarget || ((word >> 10) & 31) === register);
    const isLiteral = (word & 0x3b000000) === 0x18000000;
    const isAtomic = (word & 0x3b200c00) === 0x38200000;
    return isTarget && (isLiteral || isAtomic || (word & 0x00c00000) !== 0);
  }
  if ((word & 0x0e000000) === 0x0e000000) {
    // Of the vector instructions, only conversions to integers and moves out of a lane do.
    const converts =
      (word & 0x5f20fc00) === 0x1e200000 && !((0b10001100 >> ((word >> 16) & 7)) & 1);
    return isTarget && (converts || (word & 0xbfe0ec00) === 0x0e002c00);
  }
  // CCMP keeps flags in that field.
  return isTarget && (word & 0x1fe00000) !== 0x1a400000;
}
