// A second reading of the few x86 functions that use thread-local variables. A linker fills in all
// 32 bits of a field, where an assembler would have given a small number only 8.

import type { Scan } from './scan';
import type { ThreadBlock } from './threads';
import { NO_BASE, RIP, type X86Decoder } from './x86-decoder';
import type { X86Shortcuts } from './x86-shortcuts';

const [AX, SP, BP] = [0, 4, 5];
const [FS, GS] = [0x64, 0x65];
const [ADD, SUB] = [0, 5];
/** The registers that a call does not keep, for 32 and 64 bits. */
const SCRATCH = [0b111, 0b1111_1100_0111];

const isByte = (value: number): boolean => value >= -0x80 && value < 0x80;

export class X86Threads {
  /** The prefix of the operands that count from the thread pointer. */
  readonly segment: number;
  private readonly is64: boolean;
  /** A bit for each register that holds the thread pointer, or the address of the block. */
  private holders = 0;
  /** A bit for each register that is added to the thread pointer somewhere in the function. */
  private offsetRegisters = 0;
  /** Round numbers that are put in a register: where, the register and the number. */
  private readonly doubtful: number[] = [];
  private usesSegment = false;
  private countsFromBlock = false;

  constructor(
    private readonly scan: Scan,
    private readonly block: ThreadBlock,
    private readonly decoder: X86Decoder,
  ) {
    this.is64 = scan.code.machine === 'x86-64';
    this.segment = this.is64 ? FS : GS;
  }

  /** Whether the instruction in hand, which has the prefix, reads more than the thread's header. */
  leadsToVariables(): boolean {
    const { modrm, base, displacementAt, immediateAt } = this.decoder;
    if (Number.isNaN(this.block.pointer)) return false;
    if (modrm >= 0 && base !== NO_BASE) return true;
    const at = modrm < 0 ? immediateAt : displacementAt;
    return at >= 0 && at + 4 <= this.scan.end && this.scan.view.getInt32(at, true) <= 0;
  }

  scanSpan(usesSegment: boolean, shortcuts: X86Shortcuts | undefined): void {
    const { scan, decoder, is64 } = this;
    const { bytes, end, moduleUses } = scan;
    this.holders = this.offsetRegisters = this.doubtful.length = 0;
    this.usesSegment = usesSegment;
    this.countsFromBlock = false;
    let awaitsBlock = false;
    for (let at = scan.start, use = 0, next: number; at < end; at = next) {
      if (shortcuts && this.holders === 0 && !awaitsBlock && (next = shortcuts.afterPlain(at)) > at)
        continue;
      next = decoder.decode(bytes, at);
      if (next > end) break;
      const { opcode, modrm } = decoder;
      if (at === moduleUses[use]) {
        use++;
        // The sequence for one variable is padded, with a prefix or with a longer operand.
        if (is64 ? bytes[at] === 0x66 : decoder.base === NO_BASE) scan.threadLocal(at, 0);
        else awaitsBlock = true;
      }
      if (opcode === 0xe8 || (opcode === 0xff && ((modrm >> 3) & 7) === 2)) {
        this.holders = (this.holders & ~SCRATCH[Number(is64)]) | Number(awaitsBlock);
        awaitsBlock = false;
      } else if (at !== moduleUses[use - 1]) this.read(at, next);
    }
    const { doubtful } = this;
    for (let i = 0; i < doubtful.length; i += 3) {
      if ((this.offsetRegisters >> doubtful[i + 1]) & 1) this.guess(doubtful[i], doubtful[i + 2]);
    }
    if (moduleUses.length > 0 && !this.countsFromBlock) scan.threadLocal(moduleUses[0], 0);
  }

  private read(at: number, next: number): void {
    const { scan, decoder } = this;
    const { bytes, view } = scan;
    const { opcode, modrm, displacementAt, immediateAt } = decoder;
    const rex = this.rexAt(at);
    const register = ((modrm >> 3) & 7) | ((rex & 4) << 1);
    const other = (modrm >= 0xc0 ? modrm & 7 : decoder.base) | ((rex & 1) << 3);
    const hasSegment = decoder.segment === this.segment;
    const isInMemory = modrm >= 0 && modrm < 0xc0;
    if (hasSegment && isInMemory && decoder.base >= 0) this.offsetRegisters |= 1 << other;
    if (hasSegment && isInMemory && decoder.scale === 1) {
      this.offsetRegisters |= 1 << (decoder.index | ((rex & 2) << 2));
    }
    let givesPointer = false;
    if (displacementAt >= 0 && decoder.base !== RIP && (opcode < 0x119 || opcode > 0x11f)) {
      const value = view.getInt32(displacementAt, true);
      const isBased = decoder.base !== NO_BASE;
      givesPointer = hasSegment && !isBased && value === 0;
      const isCertain = hasSegment ? isBased || value < 0 : isBased && this.holds(other);
      // In 32-bit code, the linker also fills in offsets from the GOT.
      const mayBeOffset = isBased && this.is64 && other !== SP;
      const isNumber = opcode === 0x8d && !isBased && decoder.scale === 0;
      if (isCertain || isNumber || (mayBeOffset && isByte(value))) this.report(at, value);
      else if (mayBeOffset && other !== BP) this.guess(at, value);
    } else if (next - immediateAt === 4 && (decoder.isWide || !this.is64)) {
      const value = view.getInt32(immediateAt, true);
      const operation = opcode === 0x81 && modrm >= 0xc0 ? (modrm >> 3) & 7 : -1;
      if (hasSegment && opcode >= 0xa0 && opcode <= 0xa3) {
        if (value < 0) this.report(at, value);
        else if (value === 0) [this.holders, this.offsetRegisters] = [this.holders | 1, -1];
      } else if (opcode === 0x05 || operation === ADD || operation === SUB) {
        const distance = operation === SUB ? -value : value;
        const isHeld = this.holds(opcode === 0x05 ? AX : other);
        if (isHeld || isByte(value)) this.report(at, distance);
        else if (other !== SP) this.guess(at, distance);
        this.assign(opcode === 0x05 ? AX : other, false);
      } else if (opcode === 0xc7 ? modrm >= 0xc0 : bytes[at] === 0xb8) {
        const isRound = (-value & (-value - 1)) === 0;
        if (isRound) this.doubtful.push(at, opcode === 0xc7 ? other : AX, value);
        else this.guess(at, value);
      }
    }
    // Any register may be added to a copy of the pointer.
    if (givesPointer) this.offsetRegisters = -1;
    if (opcode === 0x8b) {
      this.assign(register, givesPointer || (modrm >= 0xc0 && this.holds(other)));
    } else if (opcode === 0x89 && modrm >= 0xc0) this.assign(other, this.holds(register));
    else if (opcode === 0x8d) this.assign(register, false);
  }

  private report(at: number, value: number): void {
    const { scan } = this;
    if (value < 0) scan.threadLocal(at, this.block.pointer + value);
    else if (scan.moduleUses.length > 0 && scan.threadLocal(at, value)) this.countsFromBlock = true;
  }

  /** A number that may be any other counts only if a variable starts just there. */
  private guess(at: number, value: number): void {
    if (!this.usesSegment || value >= -1) return;
    if (this.scan.startsThreadLocal(this.block.pointer + value)) this.report(at, value);
  }

  private rexAt(start: number): number {
    const { bytes } = this.scan;
    let at = start;
    while ((bytes[at] & 0xfc) === 0x64 || bytes[at] === 0xf0 || (bytes[at] & 0xfe) === 0xf2) at++;
    if (!this.is64) return 0;
    // VEX and EVEX have the same bits, inverted.
    if (bytes[at] === 0xc4 || bytes[at] === 0x62) return (~bytes[at + 1] >> 5) & 7;
    return bytes[at] >> 4 === 4 ? bytes[at] : 0;
  }

  private holds(register: number): boolean {
    return ((this.holders >> register) & 1) === 1;
  }

  private assign(register: number, holds: boolean): void {
    this.holders = holds ? this.holders | (1 << register) : this.holders & ~(1 << register);
  }
}
