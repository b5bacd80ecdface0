// Finds where an x86 instruction ends, and where its operands lie. From the opcode maps of Intel's
// manual, volume 2, appendix A.

/**
 * A letter for each opcode. Without a ModRM byte: `.` nothing follows, `b` a byte, `w` two, `e`
 * three, `z` two or four, `v` up to eight, `o` an address, `f` a far address. With one: `m` nothing
 * more, `B` a byte, `Z` two or four, `t` and `T` the same for TEST alone. `p` is a prefix, and `x`
 * escapes to another map.
 */
// prettier-ignore
const ONE_BYTE = [
  'mmmmbz..mmmmbz.x', 'mmmmbz..mmmmbz..', 'mmmmbzp.mmmmbzp.', 'mmmmbzp.mmmmbzp.',
  '................', '................', '..xmppppzZbB....', 'bbbbbbbbbbbbbbbb',
  'BZBBmmmmmmmmmmmm', '..........f.....', 'oooo....bz......', 'bbbbbbbbvvvvvvvv',
  'BBw.xxBZe.w..b..', 'mmmmbb..mmmmmmmm', 'bbbbbbbbzzfb....', 'p.pp..tT......mm',
];
// prettier-ignore
const TWO_BYTE = [
  'mmmm.........m.B', 'mmmmmmmmmmmmmmmm', 'mmmm....mmmmmmmm', '........x.x.....',
  'mmmmmmmmmmmmmmmm', 'mmmmmmmmmmmmmmmm', 'mmmmmmmmmmmmmmmm', 'BBBBmmm.mm..mmmm',
  'zzzzzzzzzzzzzzzz', 'mmmmmmmmmmmmmmmm', '...mBm.....mBmmm', 'mmmmmmmmmmBmmmmm',
  'mmBmBBBm........', 'mmmmmmmmmmmmmmmm', 'mmmmmmmmmmmmmmmm', 'mmmmmmmmmmmmmmmm',
];

// prettier-ignore
const enum Form { Bare, Byte, Word, Three, Full, Widest, Offset, Far, Prefix, Escape, Rm, RmByte, RmFull, TestByte, TestFull }
const LETTERS = '.bwezvofpxmBZtT';

/** As a base register. */
export const NO_BASE = -1;
export const RIP = -2;
const LONGEST_INSTRUCTION = 15;

export class X86Decoder {
  /** The opcode's last byte, plus 0x100 for the map 0F, 0x200 for 0F 38 and 0x300 for 0F 3A. */
  opcode = 0;
  /** The last of the prefixes 66, F2 and F3, or 0. */
  prefix = 0;
  /** 64 to 67 where FS or GS applies, whose offsets are no addresses; else 0. */
  segment = 0;
  isWide = false;
  /** 0 without VEX or EVEX, else the vector's bytes. */
  vector = 0;
  /** -1 when there is none. */
  modrm = -1;
  /** Of a memory operand. `scale` is 0 without an index. */
  base = NO_BASE;
  index = 0;
  scale = 0;
  /** Where a 32-bit displacement lies, or -1. */
  displacementAt = -1;
  immediateAt = 0;
  private readonly forms = Uint8Array.from([...ONE_BYTE, ...TWO_BYTE].join(''), (letter) =>
    LETTERS.indexOf(letter),
  );

  constructor(private readonly is64: boolean) {
    if (is64) this.forms.fill(Form.Prefix, 0x40, 0x50);
  }

  /** Gives the instruction's end, which is past the bytes' end if it is cut short. */
  decode(bytes: Uint8Array, start: number): number {
    const { forms, is64 } = this;
    let at = start;
    let opcode = bytes[at++];
    let form: Form = forms[opcode];
    let isShort = false;
    let isNarrow = false;
    this.prefix = this.segment = this.vector = 0;
    this.isWide = false;
    while (form === Form.Prefix && at < bytes.length && at - start < LONGEST_INSTRUCTION) {
      this.isWide = (opcode & 0xf8) === 0x48;
      if (opcode === 0x66) isShort = true;
      if (opcode === 0x66 || opcode > 0xf0) this.prefix = opcode;
      else if (opcode === 0x67) isNarrow = true;
      else if (opcode === 0x64 || opcode === 0x65) this.segment = opcode;
      form = forms[(opcode = bytes[at++])];
    }
    if (form === Form.Escape) {
      let map = 1;
      if (opcode === 0x0f) {
        if (bytes[at] === 0x38 || bytes[at] === 0x3a) map = bytes[at++] === 0x38 ? 2 : 3;
      } else if (is64 || bytes[at] >= 0xc0) {
        const size = opcode === 0xc5 ? 1 : opcode === 0xc4 ? 2 : 3;
        const last = bytes[at + Math.min(size, 2) - 1];
        if (size > 1) map = bytes[at] & 7;
        this.prefix = (0xf2f36600 >>> (8 * (last & 3))) & 0xff;
        this.isWide = size > 1 && last >= 0x80;
        this.vector = 16 << (size === 3 ? (bytes[at + 2] >> 5) & 3 : (last >> 2) & 1);
        at += size;
      } else map = -1; // BOUND, LES or LDS
      if (map >= 0) opcode = (map << 8) | bytes[at++];
      form = map === 1 ? forms[opcode] : map === 3 ? Form.RmByte : Form.Rm;
    }
    this.opcode = opcode;
    this.modrm = this.displacementAt = -1;
    if (form >= Form.Rm) at = this.operand(bytes, at, isNarrow && !is64);
    this.immediateAt = at;
    const full = isShort && !this.isWide ? 2 : 4;
    switch (form) {
      case Form.Byte:
      case Form.RmByte:
        return at + 1;
      case Form.Word:
        return at + 2;
      case Form.Three:
        return at + 3;
      case Form.Full:
      case Form.RmFull:
        return at + full;
      case Form.Widest:
        return at + (this.isWide ? 8 : full);
      case Form.Offset:
        return at + (is64 ? 8 : 4) / (isNarrow ? 2 : 1);
      case Form.Far:
        return is64 ? at : at + full + 2;
      case Form.TestByte:
        return this.modrm & 0x30 ? at : at + 1;
      case Form.TestFull:
        return this.modrm & 0x30 ? at : at + full;
      default:
        return at;
    }
  }

  private operand(bytes: Uint8Array, start: number, is16: boolean): number {
    let at = start;
    const modrm = (this.modrm = bytes[at++] | 0);
    const mod = modrm >> 6;
    if (mod === 3) return at;
    let base = modrm & 7;
    this.scale = 0;
    if (is16) return at + (mod === 0 && base === 6 ? 2 : mod);
    if (base === 4) {
      const sib = bytes[at++];
      this.index = (sib >> 3) & 7;
      // With REX.X, index 4 is r12; a scale shows that it is meant.
      if (this.index !== 4 || sib >= 0x40) this.scale = 1 << (sib >> 6);
      base = mod === 0 && (sib & 7) === 5 ? NO_BASE : sib & 7;
    } else if (mod === 0 && base === 5) base = this.is64 ? RIP : NO_BASE;
    this.base = base;
    if (mod !== 2 && base >= 0) return at + mod;
    this.displacementAt = at;
    return at + 4;
  }

  /** The bytes that the memory operand covers, for the instructions that read constants; else 0. */
  get width(): number {
    const { opcode, prefix } = this;
    const integer = this.isWide ? 8 : prefix === 0x66 ? 2 : 4;
    if (opcode < 0x40 || (opcode >= 0x80 && opcode <= 0x8b)) return opcode & 1 ? integer : 1;
    if (opcode < 0x100) return opcode === 0xff && this.is64 && this.modrm & 0x30 ? 8 : 0;
    if (opcode === 0x1b6 || opcode === 0x1be) return 1;
    if (opcode === 0x1b7 || opcode === 0x1bf) return 2;
    // EVEX may broadcast one element where the opcode says a vector.
    if (opcode >= 0x200 || this.vector > 16) return 0;
    const low = opcode & 0xff;
    if (low === 0x2e || low === 0x2f) return prefix === 0x66 ? 8 : 4;
    if (low === 0x6f || (low >= 0x28 && low <= 0x29)) return low === 0x6f && !prefix ? 8 : 16;
    if (low === 0x7e && prefix === 0xf3) return 8;
    const isFloat = low === 0x10 || (low >= 0x51 && low <= 0x5f && low !== 0x5a && low !== 0x5b);
    if (isFloat && prefix >= 0xf2) return prefix === 0xf2 ? 8 : 4;
    return isFloat && !this.vector ? 16 : 0;
  }
}
