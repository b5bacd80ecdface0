// Steps through function bodies, and reports the instructions that may refer to something.

import { damaged } from '../../io/bytes';
import { Space } from '../../wasm/entities';
import {
  ACCESS_BYTES,
  FIRST_PREFIX,
  OPCODES_PER_PREFIX,
  Opcode,
  Then,
  operandTable,
} from './opcodes';

/** `decoder` tells where the instruction is, and what is around it. */
export interface Listener {
  call(index: number, decoder: Decoder): void;
  callIndirectly(type: number, decoder: Decoder): void;
  use(space: Space, index: number, decoder: Decoder): void;
  constant(value: number, decoder: Decoder): void;
  access(offset: number, width: number, decoder: Decoder): void;
}

const TYPE_PREFIXES = [0x63, 0x64];
const HEAP_TYPE_PREFIXES = [0x62, 0x65];
const NAMES_MEMORY = 0x40;
const NAMES_ORDERING = 0x20;
const LONGEST_NUMBER = 10;

let operands: Uint8Array | undefined;

export class Decoder {
  bytes: Uint8Array = new Uint8Array(0);
  /** Offsets in `bytes`: of the instruction, of the one before it, and of what is not read yet. */
  start = 0;
  previous = 0;
  at = 0;
  /** Of the number that was read last. */
  numberBytes = 0;
  private readonly operands = (operands ??= operandTable());

  /** entry := size count (count type)* instruction* */
  run(bytes: Uint8Array, listener: Listener): void {
    const { operands } = this;
    this.bytes = bytes;
    this.at = 0;
    this.number();
    for (let left = this.count(); left > 0; left--) {
      this.number();
      this.skipType();
    }
    for (let at = this.at, previous = 0, start; at < bytes.length; previous = start) {
      start = at;
      const kind = operands[bytes[at++]];
      if (kind === Then.None) continue;
      if (kind === Then.Index) {
        while (bytes[at++] >= 0x80);
        continue;
      }
      this.start = start;
      this.previous = previous;
      this.at = at;
      this.readOperands(kind, listener);
      at = this.at;
    }
  }

  /** The number that follows the opcode at an offset. */
  operandAt(offset: number): number {
    const { at, numberBytes } = this;
    this.at = offset + 1;
    const value = this.number();
    this.at = at;
    this.numberBytes = numberBytes;
    return value;
  }

  private readOperands(kind: Then, listener: Listener): void {
    switch (kind) {
      case Then.Constant: {
        const value = this.number();
        // No address has the sign bit, but those in the upper half of a 32-bit memory.
        if (!(this.bytes[this.at - 1] & 0x40)) listener.constant(value, this);
        return;
      }
      case Then.Memory:
      case Then.MemoryAndLane: {
        const flags = this.number();
        const memory = flags & NAMES_MEMORY ? this.number() : 0;
        if (flags & NAMES_ORDERING) this.at++;
        const offset = this.number();
        const opcode = this.bytes[this.start];
        if (memory === 0)
          listener.access(
            offset,
            opcode < FIRST_PREFIX ? ACCESS_BYTES[opcode - Opcode.FirstLoad] : 0,
            this,
          );
        if (kind === Then.MemoryAndLane) this.at++;
        return;
      }
      case Then.Call:
        return listener.call(this.number(), this);
      case Then.Type:
        return this.skipType();
      case Then.Global:
        return listener.use(Space.Global, this.number(), this);
      case Then.IndirectCall:
        listener.callIndirectly(this.number(), this);
        return this.skipNumbers(1);
      case Then.FunctionReference:
        return listener.use(Space.Function, this.number(), this);
      case Then.Tag:
        return listener.use(Space.Tag, this.number(), this);
      case Then.Table:
        return listener.use(Space.Table, this.number(), this);
      case Then.SegmentFirst:
      case Then.SegmentSecond: {
        const [first, second] = [this.number(), this.number()];
        return listener.use(Space.Data, kind === Then.SegmentFirst ? first : second, this);
      }
      case Then.Prefix: {
        const room = OPCODES_PER_PREFIX * (this.bytes[this.start] - FIRST_PREFIX + 1);
        const opcode = this.number();
        return this.readOperands(
          opcode < OPCODES_PER_PREFIX ? this.operands[room + opcode] : Then.Unknown,
          listener,
        );
      }
      case Then.TryTable:
        this.skipType();
        // catch := kind [tag] label; the kinds from 2 on catch all.
        for (let left = this.count(); left > 0; left--) {
          if (this.bytes[this.at++] < 2) listener.use(Space.Tag, this.number(), this);
          this.number();
        }
        return;
      default:
        return this.skipOperands(kind);
    }
  }

  private skipOperands(kind: Then): void {
    switch (kind) {
      case Then.None:
        return;
      case Then.Index:
      case Then.TwoIndexes:
        return this.skipNumbers(kind === Then.Index ? 1 : 2);
      case Then.Labels:
        return this.skipNumbers(this.count() + 1);
      case Then.Types:
        for (let left = this.count(); left > 0; left--) this.skipType();
        return;
      case Then.Byte:
      case Then.Bytes4:
      case Then.Bytes8:
      case Then.Bytes16:
        this.at += kind === Then.Byte ? 1 : 4 << (kind - Then.Bytes4);
        return;
      case Then.Cast:
        this.skipNumbers(2);
        this.skipType();
        return this.skipType();
      case Then.Handlers:
      case Then.IndexAndHandlers:
        this.skipNumbers(kind === Then.Handlers ? 1 : 2);
        // handler := 0 tag label | 1 tag
        for (let left = this.count(); left > 0; left--)
          this.skipNumbers(this.number() === 0 ? 2 : 1);
        return;
      default:
        throw damaged(
          `damaged: a function has an unknown instruction, 0x${this.bytes[this.start].toString(16)}`,
        );
    }
  }

  private skipType(): void {
    if (this.bytes[this.at] >= 0x62 && this.bytes[this.at] <= 0x65) {
      if (TYPE_PREFIXES.includes(this.bytes[this.at])) this.at++;
      if (HEAP_TYPE_PREFIXES.includes(this.bytes[this.at])) this.at++;
    }
    this.number();
  }

  private skipNumbers(count: number): void {
    for (; count > 0; count--) this.number();
  }

  private count(): number {
    const count = this.number();
    if (count <= this.bytes.length - this.at) return count;
    throw damaged('damaged: a function has a list that runs past its end');
  }

  private number(): number {
    const { bytes } = this;
    const start = this.at;
    let byte = bytes[start];
    let at = start + 1;
    let value = byte & 0x7f;
    for (let scale = 128; byte >= 0x80 && at - start < LONGEST_NUMBER; scale *= 128) {
      byte = bytes[at++];
      value += (byte & 0x7f) * scale;
    }
    this.at = at;
    this.numberBytes = at - start;
    return value;
  }
}
