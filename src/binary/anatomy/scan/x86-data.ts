// Data among x86 code. Read as instructions, it would give references to anywhere.

import { Kind } from './extents';
import type { Scan } from './scan';

/** The opcodes that 64-bit code has not, and those for ports, which programs may not use. */
// prettier-ignore
const NOT_CODE = [
  0x06, 0x07, 0x0e, 0x16, 0x17, 0x1e, 0x1f, 0x27, 0x2f, 0x37, 0x3f, 0x60, 0x61, 0x6c, 0x6d, 0x6e,
  0x6f, 0x82, 0x9a, 0xce, 0xd4, 0xd6, 0xea,
];
/** What the padding before a function ends in: INT3, NOP, a long NOP, or nothing after RET. */
const BEFORE_FUNCTION = [0xcc, 0x90, 0x00, 0xc3];
const FUNCTION_ALIGNMENT = 16;
/** Past any window, and an integer, since every instruction is compared with it. */
const NO_TABLE = 2 ** 31 - 1;
/** Of those that wait while another is skipped, so that the time stays in step with the code. */
const MOST_TABLES = 64;

export class X86Data {
  /** Where the next table that the span has referred to starts. */
  next = NO_TABLE;
  /** By opcode, 1 for those that show that the bytes in hand are data. */
  readonly isNotCode = new Uint8Array(0x800);
  /** By their start, what the entries of the tables ahead count from. */
  private readonly tables = new Map<number, number>();

  constructor(private readonly scan: Scan) {
    if (scan.code.machine === 'x86-64') for (const opcode of NOT_CODE) this.isNotCode[opcode] = 1;
  }

  reset(): void {
    if (this.tables.size > 0) this.tables.clear();
    this.next = NO_TABLE;
  }

  /** Microsoft's compiler puts the tables of a `switch` after its function. */
  noteTable(at: number, address: number, base: number): void {
    const { origin, end, subject } = this.scan;
    const start = address - origin;
    if (start <= at || start >= end || subject.image.format !== 'coff') return;
    this.tables.set(start, base);
    this.next = Math.min(this.next, start);
  }

  /** Each table has the addresses of cases. One of bytes, which are indexes into it, may follow. */
  skipTables(): number {
    const { bytes, view, origin, start, end } = this.scan;
    const first = this.next;
    let at = first;
    for (let base; (base = this.tables.get(at)) !== undefined;) {
      this.tables.delete(at);
      const table = at;
      for (; at + 4 <= end && !this.tables.has(at); at += 4) {
        const target = base + view.getUint32(at, true) - origin;
        if (target < start || target >= first) break;
      }
      const cases = (at - table) / 4;
      if (cases === 0) break;
      while (at < end && bytes[at] < cases && !this.tables.has(at)) at++;
      // A NOP aligns the next table.
      const aligned = at + (-(origin + at) & 3);
      if (this.tables.has(aligned)) at = aligned;
    }
    this.next = NO_TABLE;
    for (const table of this.tables.keys()) {
      if (table < at || this.tables.size > MOST_TABLES) this.tables.delete(table);
      else this.next = Math.min(this.next, table);
    }
    return at;
  }

  /** Where code may start again. A symbol that says that all of it is a function is believed. */
  skipUnknown(from: number): number {
    const { bytes, origin, end, kind, subject } = this.scan;
    // An export's size is only inferred.
    if (kind === Kind.Function && subject.image.format !== 'coff') return from;
    let at = from + (-(origin + from) & (FUNCTION_ALIGNMENT - 1));
    while (at < end && !BEFORE_FUNCTION.includes(bytes[at - 1])) at += FUNCTION_ALIGNMENT;
    return at;
  }
}
