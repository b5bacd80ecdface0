// What a RISC-V instruction does to control and to the registers. From the unprivileged ISA manual.

import { signed } from './model';

export enum Control {
  None,
  Branch,
  Jump,
  Call,
  IndirectJump,
  IndirectCall,
  /** A return or a trap. */
  End,
}

export enum Opcode {
  Load = 0x03,
  LoadFloat = 0x07,
  Immediate = 0x13,
  Auipc = 0x17,
  Store = 0x23,
  StoreFloat = 0x27,
  Register = 0x33,
  Lui = 0x37,
  Float = 0x53,
  Branch = 0x63,
  Jalr = 0x67,
  Jal = 0x6f,
}

const RA = 1;
/** The floating-point operations whose result is an integer: compare, convert and move. */
const TO_INTEGER = (1 << 0x14) | (1 << 0x18) | (1 << 0x1c);

const bits = (word: number, from: number, count: number, to = 0): number =>
  ((word >>> from) & ((1 << count) - 1)) << to;

/** Gives a compressed instruction the fields of the one that it stands for, where they matter. */
export class RiscVDecoder {
  control = Control.None;
  /** 0 for one that takes no part in forming addresses. */
  opcode: Opcode | 0 = 0;
  isCompressed = false;
  /** The register that is written, or 0. */
  target = 0;
  source = 0;
  second = 0;
  /** A branch's distance, an offset, or an upper part already shifted. */
  immediate = 0;
  /** Of a load or a store. */
  width = 0;

  constructor(private readonly is64: boolean) {}

  /** Gives the instruction's end, which is past `end` if it is cut short. */
  decode(view: DataView, at: number, end: number): number {
    const half = view.getUint16(at, true);
    this.control = Control.None;
    this.opcode = this.target = this.source = this.second = this.immediate = 0;
    this.isCompressed = (half & 3) !== 3;
    if (this.isCompressed) this.compressed(half);
    else if (at + 4 <= end) this.full(view.getInt32(at, true));
    return at + (this.isCompressed ? 2 : 4);
  }

  private full(word: number): void {
    const opcode: Opcode = word & 0x7f;
    const [target, function3] = [bits(word, 7, 5), bits(word, 12, 3)];
    this.opcode = opcode;
    this.target = target;
    this.source = bits(word, 15, 5);
    this.second = bits(word, 20, 5);
    this.immediate = word >> 20;
    this.width = 1 << (function3 & 3);
    switch (opcode) {
      case Opcode.Lui:
      case Opcode.Auipc:
        this.immediate = word & ~0xfff;
        this.source = 0;
        return;
      case Opcode.Immediate:
        if (function3 !== 0) this.opcode = 0;
        return;
      case Opcode.Register:
        if (function3 !== 0 || word >>> 25 !== 0) this.opcode = 0;
        return;
      case Opcode.Store:
      case Opcode.StoreFloat:
        this.immediate = ((word >> 25) << 5) | target;
        this.target = 0;
        return;
      case Opcode.Branch:
        this.control = Control.Branch;
        this.immediate =
          ((word >> 31) << 12) | bits(word, 7, 1, 11) | bits(word, 25, 6, 5) | bits(word, 8, 4, 1);
        this.target = 0;
        return;
      case Opcode.Jal:
        this.control = target === 0 ? Control.Jump : Control.Call;
        this.immediate =
          ((word >> 31) << 20) | (word & 0xff000) | bits(word, 20, 1, 11) | bits(word, 21, 10, 1);
        this.source = 0;
        return;
      case Opcode.Jalr:
        return this.jumpThrough(target);
      default: {
        const isFloat = opcode === Opcode.Float && !((TO_INTEGER >> (word >>> 27)) & 1);
        if (isFloat || opcode === Opcode.LoadFloat || (opcode & 0x73) === 0x43) this.target = 0;
      }
    }
  }

  private compressed(half: number): void {
    const [wide, low, high] = [bits(half, 7, 5), 8 + bits(half, 2, 3), 8 + bits(half, 7, 3)];
    const small = signed(bits(half, 12, 1, 5) | bits(half, 2, 5), 6);
    const kind = 8 * (half & 3) + (half >> 13);
    if (half === 0) this.control = Control.End;
    else if (kind === 2 || kind === 6 || (this.is64 && (kind === 3 || kind === 7))) {
      this.opcode = kind < 4 ? Opcode.Load : Opcode.Store;
      this.width = kind & 1 ? 8 : 4;
      this.source = high;
      this.target = kind < 4 ? low : 0;
      const rest = kind & 1 ? bits(half, 5, 2, 6) : bits(half, 6, 1, 2) | bits(half, 5, 1, 6);
      this.immediate = bits(half, 10, 3, 3) | rest;
    } else if (kind === 0 || (kind === 4 && !(half & 0x800))) this.target = low;
    else if (kind === 13 || (kind === 9 && !this.is64)) {
      this.control = kind === 13 ? Control.Jump : Control.Call;
      this.target = kind === 13 ? 0 : RA;
      const upper = bits(half, 12, 1, 11) | bits(half, 8, 1, 10) | bits(half, 9, 2, 8);
      const middle = bits(half, 6, 1, 7) | bits(half, 7, 1, 6) | bits(half, 2, 1, 5);
      this.immediate = signed(upper | middle | bits(half, 11, 1, 4) | bits(half, 3, 3, 1), 12);
    } else if (kind === 14 || kind === 15) {
      this.control = Control.Branch;
      const upper = bits(half, 12, 1, 8) | bits(half, 5, 2, 6) | bits(half, 2, 1, 5);
      this.immediate = signed(upper | bits(half, 10, 2, 3) | bits(half, 3, 2, 1), 9);
    } else if (kind === 11 && wide !== 2) {
      this.opcode = Opcode.Lui;
      this.target = wide;
      this.immediate = small << 12;
    } else if (kind === 12) this.target = high;
    else if (kind === 20) this.compressedRegister(half, wide);
    else if ((kind >= 8 && kind <= 11) || kind === 16 || kind === 18) this.target = wide;
    else if (kind === 19 && this.is64) this.target = wide;
  }

  /** C.JR, C.JALR, C.EBREAK, C.MV and C.ADD. */
  private compressedRegister(half: number, register: number): void {
    const isSecondForm = (half & 0x1000) !== 0;
    this.second = bits(half, 2, 5);
    if (this.second !== 0) {
      this.opcode = Opcode.Register;
      this.target = register;
      this.source = isSecondForm ? register : 0;
    } else if (register === 0) this.control = Control.End;
    else {
      this.source = register;
      this.jumpThrough(isSecondForm ? RA : 0);
    }
  }

  private jumpThrough(link: number): void {
    this.target = link;
    if (link !== 0) this.control = Control.IndirectCall;
    else this.control = this.source === RA ? Control.End : Control.IndirectJump;
  }
}
