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

/** 8 times the quadrant, plus the three highest bits. On RV32, those of 8 bytes are for floats. */
enum Compressed {
  Addi4spn = 0,
  Lw = 2,
  Ld = 3,
  /** Zcb's loads and stores of bytes and half words. */
  NarrowAccess = 4,
  Sw = 6,
  Sd = 7,
  Addi = 8,
  JalOrAddiw = 9,
  Li = 10,
  Lui = 11,
  Arithmetic = 12,
  J = 13,
  Beqz = 14,
  Bnez = 15,
  Slli = 16,
  Lwsp = 18,
  Ldsp = 19,
  Register = 20,
}

const [RA, SP] = [1, 2];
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
        const isFusedMultiplyAdd = (opcode & 0x73) === 0x43;
        if (isFloat || isFusedMultiplyAdd || opcode === Opcode.LoadFloat) this.target = 0;
      }
    }
  }

  private compressed(half: number): void {
    const { is64 } = this;
    // A register has a field of five bits, or one of three for x8 to x15.
    const [wide, low, high] = [bits(half, 7, 5), 8 + bits(half, 2, 3), 8 + bits(half, 7, 3)];
    const kind: Compressed = 8 * (half & 3) + (half >> 13);
    switch (kind) {
      case Compressed.Addi4spn:
        if (half === 0) this.control = Control.End;
        else this.target = low;
        return;
      case Compressed.Lw:
      case Compressed.Sw:
        return this.compressedAccess(half, 4, high, kind === Compressed.Lw ? low : 0);
      case Compressed.Ld:
      case Compressed.Sd:
        if (is64) this.compressedAccess(half, 8, high, kind === Compressed.Ld ? low : 0);
        return;
      case Compressed.NarrowAccess:
        if (!(half & 0x800)) this.target = low;
        return;
      case Compressed.JalOrAddiw:
        if (is64) this.target = wide;
        else this.compressedJump(half, RA);
        return;
      case Compressed.J:
        return this.compressedJump(half, 0);
      case Compressed.Beqz:
      case Compressed.Bnez: {
        this.control = Control.Branch;
        const upper = bits(half, 12, 1, 8) | bits(half, 5, 2, 6) | bits(half, 2, 1, 5);
        this.immediate = signed(upper | bits(half, 10, 2, 3) | bits(half, 3, 2, 1), 9);
        return;
      }
      case Compressed.Lui:
        this.target = wide;
        // With the stack pointer, it is C.ADDI16SP.
        if (wide === SP) return;
        this.opcode = Opcode.Lui;
        this.immediate = signed(bits(half, 12, 1, 5) | bits(half, 2, 5), 6) << 12;
        return;
      case Compressed.Arithmetic:
        this.target = high;
        return;
      case Compressed.Register:
        return this.compressedRegister(half, wide);
      case Compressed.Addi:
      case Compressed.Li:
      case Compressed.Slli:
      case Compressed.Lwsp:
        this.target = wide;
        return;
      case Compressed.Ldsp:
        if (is64) this.target = wide;
    }
  }

  /** A store has no `target`. */
  private compressedAccess(half: number, width: number, base: number, target: number): void {
    this.opcode = target === 0 ? Opcode.Store : Opcode.Load;
    this.width = width;
    this.source = base;
    this.target = target;
    const rest = width === 8 ? bits(half, 5, 2, 6) : bits(half, 6, 1, 2) | bits(half, 5, 1, 6);
    this.immediate = bits(half, 10, 3, 3) | rest;
  }

  private compressedJump(half: number, link: number): void {
    this.control = link === 0 ? Control.Jump : Control.Call;
    this.target = link;
    const upper = bits(half, 12, 1, 11) | bits(half, 8, 1, 10) | bits(half, 9, 2, 8);
    const middle = bits(half, 6, 1, 7) | bits(half, 7, 1, 6) | bits(half, 2, 1, 5);
    this.immediate = signed(upper | middle | bits(half, 11, 1, 4) | bits(half, 3, 3, 1), 12);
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
