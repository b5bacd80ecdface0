import { LIMITS, checkLimit } from '../limits';
import { damaged } from './bytes';
import type { ByteSource } from './source';

const WINDOW = 1 << 16;
const LONGEST_LEB = 10;

/** Reads variable-length data in order, through a window, so that skipped parts cost nothing. */
export class Cursor {
  private window: Uint8Array = new Uint8Array(0);
  private windowStart = 0;

  /** `at` and `end` are offsets in `source`, and the caller has checked them. */
  constructor(
    private readonly source: ByteSource,
    public at: number,
    readonly end: number,
    private readonly what: string,
  ) {}

  get done(): boolean {
    return this.at >= this.end;
  }

  peek(): number {
    const index = this.at - this.windowStart;
    if (index >= 0 && index < this.window.length) return this.window[index];
    if (this.done) throw this.overrun();
    this.window = this.source.read(this.at, Math.min(WINDOW, this.end - this.at));
    this.windowStart = this.at;
    return this.window[0];
  }

  byte(): number {
    const byte = this.peek();
    this.at++;
    return byte;
  }

  /** An unsigned LEB128 number, rounded above 2^53. It also skips a signed one. */
  number(): number {
    let value = 0;
    for (let i = 0, scale = 1; i < LONGEST_LEB; i++, scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw this.fault('an overlong number');
  }

  /** A LEB128 number, exact, as the `bits` that it stands for. */
  bigNumber(bits: number, signed: boolean): bigint {
    let value = 0n;
    for (let i = 0; i < LONGEST_LEB; i++) {
      const byte = this.byte();
      value |= BigInt(byte & 0x7f) << BigInt(7 * i);
      if (byte >= 0x80) continue;
      return BigInt.asUintN(bits, signed ? BigInt.asIntN(7 * i + 7, value) : value);
    }
    throw this.fault('an overlong number');
  }

  /** A length, or a count of items that take a byte or more each. */
  count(): number {
    const count = this.number();
    if (count > this.end - this.at) throw this.overrun();
    return count;
  }

  /** Gives the offset of what was skipped. */
  skip(length: number): number {
    if (length > this.end - this.at) throw this.overrun();
    this.at += length;
    return this.at - length;
  }

  bytes(length: number): Uint8Array {
    const start = this.skip(length);
    checkLimit(length, LIMITS.tableBytes, `bytes in ${this.what}`);
    const index = start - this.windowStart;
    const inWindow = index >= 0 && index + length <= this.window.length;
    return inWindow ? this.window.subarray(index, index + length) : this.source.read(start, length);
  }

  fault(problem: string): Error {
    return damaged(`damaged: ${this.what} has ${problem}`);
  }

  protected overrun(): Error {
    return this.fault('an entry that runs past its end');
  }
}
