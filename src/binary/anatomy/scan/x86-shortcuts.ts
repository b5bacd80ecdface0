// Few 64-bit instructions refer to anything, and an opcode and the byte after it mostly tell which.
// So what the decoder finds for each such pair is noted, and the next time it is not decoded.

import { TWO_32 } from '../../io/bytes';
import type { Scan } from './scan';
import type { X86Decoder } from './x86-decoder';

const enum Shape {
  Unknown,
  /** It holds no 32-bit number. */
  Plain,
  /** Nor does this, unless its SIB byte has no base. */
  Indexed,
  ShortJump,
  Jump,
  Call,
  /** Its only 32-bit number is an immediate or a distance from a register, and comes last. */
  Number,
  /** Likewise, but an immediate byte follows. */
  NumberAndByte,
  /** Like `Number`, unless REX.W makes the immediate wider. */
  Move,
  /** The byte 0F, or a prefix that may come before it. */
  Lead,
}

const ESCAPED = 1 << 16;
const LEADS = [0x0f, 0x66, 0xf2, 0xf3];
const LONGEST_INSTRUCTION = 15;
const SMALL = 0x10000;

export class X86Shortcuts {
  /** For the opcodes of one byte and then those after 0F: the shape, times 16, plus the length from there. */
  private readonly known = new Uint8Array(2 * ESCAPED);
  /** No number that is closer to 0 than this leads anywhere. */
  private readonly least: number;

  constructor(private readonly scan: Scan) {
    const { code, memory, subject } = scan;
    const isHigh = memory.start >= SMALL && memory.end <= TWO_32 - SMALL;
    // Microsoft's code counts from the image's start, and has tables in its functions.
    if (subject.image.format === 'coff') this.least = 0;
    else this.least = !code.isFixed ? 2 ** 31 - 1 : isHigh ? SMALL : 0;
    for (const lead of LEADS) {
      for (let next = 0; next < 256; next++) this.known[lead | (next << 8)] = Shape.Lead << 4;
    }
  }

  /** Reports the branches from `at` on, and gives the first instruction that must be decoded. */
  run(at: number, end: number): number {
    const { scan, known, least } = this;
    const { bytes, view, start, hasLeaves } = scan;
    const last = Math.min(end, bytes.length - LONGEST_INSTRUCTION);
    while (at < last) {
      const word = view.getInt32(at, true);
      const rexBytes = Number((word & 0xf0) === 0x40);
      let opcodeAt = at + rexBytes;
      let entry = known[(word >> (rexBytes << 3)) & 0xffff];
      if (entry === Shape.Lead << 4) {
        opcodeAt = afterEscape(bytes, at);
        entry = opcodeAt < 0 ? 0 : known[ESCAPED + view.getUint16(opcodeAt, true)];
      }
      const shape: Shape = entry >> 4;
      const next = opcodeAt + (entry & 15);
      if (next > end) break;
      if (shape === Shape.Plain) {
        at = next;
        continue;
      }
      if (shape === Shape.Unknown) break;
      if (shape === Shape.Indexed) {
        if ((bytes[opcodeAt + 2] & 7) === 5) break;
      } else if (shape <= Shape.Call) {
        const distance =
          shape === Shape.ShortJump ? view.getInt8(next - 1) : view.getInt32(next - 4, true);
        if (distance === 0) break;
        const to = next + distance;
        if (shape === Shape.Call || to < start || to >= end || hasLeaves)
          scan.branch(at, to, shape === Shape.Call);
      } else {
        const number = view.getInt32(next - (shape === Shape.NumberAndByte ? 5 : 4), true);
        if (number >= least || number <= -least) break;
        if (shape === Shape.Move && (bytes[at] & 0xf8) === 0x48) break;
      }
      at = next;
    }
    return at;
  }

  /** The end of the instruction at `at` if it is known to be plain; else `at`. */
  afterPlain(at: number): number {
    const { bytes, view } = this.scan;
    if (at + LONGEST_INSTRUCTION > bytes.length) return at;
    const opcodeAt = at + Number(bytes[at] >> 4 === 4);
    const entry = this.known[view.getUint16(opcodeAt, true)];
    return entry >> 4 === Shape.Plain ? opcodeAt + (entry & 15) : at;
  }

  /** Notes the instruction that the decoder has in hand. */
  learn(decoder: X86Decoder, at: number, next: number): void {
    const { bytes, view } = this.scan;
    const { opcode } = decoder;
    if (at + LONGEST_INSTRUCTION > bytes.length || next - at >= LONGEST_INSTRUCTION) return;
    if (decoder.vector !== 0 || opcode >= 0x200) return;
    const isEscaped = opcode >= 0x100;
    const opcodeAt = isEscaped ? afterEscape(bytes, at) : at + Number(bytes[at] >> 4 === 4);
    if (opcodeAt < 0 || bytes[opcodeAt] !== (opcode & 0xff)) return;
    const key = (isEscaped ? ESCAPED : 0) + view.getUint16(opcodeAt, true);
    const shape = shapeOf(decoder, next - decoder.immediateAt);
    if (shape !== Shape.Unknown) this.known[key] = (shape << 4) | (next - opcodeAt);
  }
}

/** prefix? REX? 0F: where the opcode after that is; -1 for any other start. */
function afterEscape(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0x66 || (bytes[at] | 1) === 0xf3) at++;
  if (bytes[at] >> 4 === 4) at++;
  return bytes[at] === 0x0f ? at + 1 : -1;
}

function shapeOf({ opcode, modrm, displacementAt }: X86Decoder, immediateBytes: number): Shape {
  if (opcode === 0xeb || opcode >> 4 === 7) return Shape.ShortJump;
  if (opcode === 0xe8) return Shape.Call;
  if (opcode === 0xe9 || opcode >> 4 === 0x18)
    return immediateBytes === 4 ? Shape.Jump : Shape.Unknown;
  if (immediateBytes > 4) return Shape.Unknown;
  const hasSib = modrm >= 0 && (modrm & 0xc7) === 4;
  if (displacementAt >= 0) {
    if (modrm >> 6 !== 2 || immediateBytes > 1) return Shape.Unknown;
    return immediateBytes === 0 ? Shape.Number : Shape.NumberAndByte;
  }
  if (immediateBytes < 4) return hasSib ? Shape.Indexed : Shape.Plain;
  return hasSib ? Shape.Unknown : opcode >> 3 === 0x17 ? Shape.Move : Shape.Number;
}
