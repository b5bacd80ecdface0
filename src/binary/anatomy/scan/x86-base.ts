// x86 code that counts addresses from a base in a register: 32-bit position-independent code from
// the GOT, and Microsoft's 64-bit code from the start of the image.

import { Likeness } from './numbers';
import type { Scan } from './scan';
import type { X86Data } from './x86-data';
import type { X86Decoder } from './x86-decoder';

const [ESP, EBP] = [4, 5];
/** Fields and locals are seldom further than this from their register. */
const FAR = 0x2000;
const IMAGE_ALIGNMENT = 0x10000;
/** EAX, ECX and EDX, which a call does not keep. */
const SCRATCH = 0b111;

export class X86Base {
  /** NaN until some code has worked it out. A function's cold part uses that of its hot part. */
  private base = NaN;
  /** Whether EBP points at the locals. A cold part does not show it, so it is assumed there. */
  private hasFrame = true;
  private setsFrame = false;
  /** A bit for each register that holds the base. */
  private holders = 0;
  /** A bit for each that holds the thread pointer, from which other offsets count. */
  private threadHolders = 0;
  /** The register that was first given the base. */
  private home = 0;
  /** The operand at which it was put on the stack, as a number. */
  private spill = NaN;
  /** The address after the last call, while the next instruction may take it for the base. */
  private returnAddress = NaN;

  constructor(
    private readonly scan: Scan,
    private readonly decoder: X86Decoder,
    private readonly data: X86Data,
  ) {}

  reset(): void {
    this.holders = this.home = this.threadHolders = 0;
    this.hasFrame = true;
    this.setsFrame = false;
    this.spill = this.returnAddress = NaN;
    if (this.scan.memory.wordBytes === 8) this.base = NaN;
  }

  /** `lea __ImageBase(%rip)` takes an address below every section. */
  noteTaken(address: number): void {
    const { memory, subject } = this.scan;
    if (subject.image.format !== 'coff' || address % IMAGE_ALIGNMENT !== 0) return;
    if (address < memory.areas[0].start) this.base = address;
  }

  /** Follows the base through one 32-bit instruction. */
  track(at: number, next: number): void {
    const { scan, decoder } = this;
    const { opcode, modrm } = decoder;
    const { returnAddress } = this;
    const [register, other] = [(modrm >> 3) & 7, modrm & 7];
    this.returnAddress = NaN;
    if (opcode === 0xe8 && next - at === 5) {
      const distance = scan.view.getInt32(at + 1, true);
      if (distance === 0 || this.isThunk(scan.origin + next + distance)) {
        this.returnAddress = scan.origin + next;
      } else this.holders &= ~SCRATCH;
    } else if (!Number.isNaN(returnAddress)) {
      const isAdd = opcode === 0x05 || (opcode === 0x81 && modrm >> 3 === 0x18);
      if (opcode >> 3 === 0x0b) {
        this.returnAddress = returnAddress;
        // Mach-O code counts from the address that it pops.
        if (scan.subject.image.format === 'macho') this.set(returnAddress, opcode & 7);
      } else if (isAdd && next - decoder.immediateAt === 4) {
        const distance = scan.view.getInt32(decoder.immediateAt, true);
        this.set(returnAddress + distance, opcode === 0x05 ? 0 : other);
      }
    } else if (decoder.segment !== 0 && (opcode === 0xa1 || opcode === 0x8b)) {
      const target = opcode === 0xa1 ? 0 : register;
      this.assign(target, false);
      this.threadHolders |= 1 << target;
    } else if (opcode === 0x89) {
      if (modrm === 0xe5) this.hasFrame = this.setsFrame = true;
      const holds = (this.holders >> register) & 1;
      if (modrm >= 0xc0) this.assign(other, holds === 1);
      else if (holds && Number.isNaN(this.spill)) this.spill = this.slot(next);
    } else if (opcode === 0x8b) {
      const holds = modrm >= 0xc0 ? (this.holders >> other) & 1 : this.slot(next) === this.spill;
      this.assign(register, Boolean(holds));
    } else if (opcode === 0x8d) this.assign(register, false);
  }

  /** Reports the memory operand in hand if it counts from the base, and says whether it does. */
  resolve(at: number, displacement: number): boolean {
    const { scan, decoder, base } = this;
    if (Number.isNaN(base)) return false;
    const address = scan.wrap(base + displacement);
    if (decoder.base < 0) {
      // Only the call for a thread-local variable has the base as an index alone.
      if (scan.memory.wordBytes === 8 || decoder.scale !== 1 || decoder.opcode !== 0x8d)
        return false;
      scan.address(at, address);
      return true;
    }
    if (scan.memory.wordBytes === 8) {
      if (decoder.scale === 4) this.data.noteTable(at, address, base);
      if (displacement < FAR || !scan.memory.areaAt(address)) return false;
    } else {
      const used = (1 << decoder.base) | (decoder.scale === 1 ? 1 << decoder.index : 0);
      if ((used & this.holders) === 0 && !this.mayCount(displacement, used)) return false;
      if (decoder.scale === 4) scan.table(address, base);
    }
    scan.address(at, address, decoder.scale === 0 ? decoder.width : 0);
    return true;
  }

  /** The registers are followed in the code's order and not along its branches, so some are missed. */
  private mayCount(displacement: number, used: number): boolean {
    const { scan, decoder } = this;
    const isLocal = decoder.base === ESP || (decoder.base === EBP && this.hasFrame);
    if (isLocal || displacement === 0 || used & this.threadHolders) return false;
    const address = scan.wrap(this.base + displacement);
    const likeness = scan.numbers.judge(address);
    if (likeness < Likeness.Weak) return false;
    // A range check subtracts with `lea` too, from a register that does not hold the base.
    if (
      decoder.opcode === 0x8d &&
      decoder.scale === 0 &&
      likeness < Likeness.Strong &&
      displacement < -FAR &&
      (used & this.home) === 0
    )
      return false;
    // No field lies before its object, and an assembler gives a small number only one byte.
    if (displacement < 0x80) return true;
    if (scan.code.isFixed && scan.memory.areaAt(displacement)) return false;
    return displacement >= FAR || ((used & this.home) !== 0 && likeness === Likeness.Strong);
  }

  private set(base: number, register: number): void {
    this.base = base;
    this.hasFrame = this.setsFrame;
    this.holders = this.home = 1 << register;
    this.spill = NaN;
  }

  private assign(register: number, holds: boolean): void {
    this.threadHolders &= ~(1 << register);
    this.holders = holds ? this.holders | (1 << register) : this.holders & ~(1 << register);
  }

  /** Tells apart the operands that count from EBP. Those from ESP shift with every push. */
  private slot(next: number): number {
    const { base, modrm, scale } = this.decoder;
    if ((base !== EBP && base !== ESP) || scale !== 0 || modrm < 0x40) return NaN;
    const { view } = this.scan;
    const distance = modrm < 0x80 ? view.getInt8(next - 1) : view.getInt32(next - 4, true);
    return 8 * distance + base;
  }

  /** `mov (%esp), %reg; ret` */
  private isThunk(address: number): boolean {
    return (this.scan.memory.peek(address, 4) & 0xffffc7ff) === (0xc324048b | 0);
  }
}
