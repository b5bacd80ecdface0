// What the code of a linked module refers to. An address is a number like any other there, but a
// linker leaves each number that it patched five bytes long. Only after an optimiser is it a guess.

import { Space } from '../../wasm/entities';
import { type References, Use } from '../lists';
import { NOWHERE } from '../places';
import type { Decoder, Listener } from './code';
import { type Memory, Sight, isRound } from './memory';
import type { WasmModule } from './module';
import { Opcode, takesNumber } from './opcodes';
import type { FunctionTable } from './table';

export interface Dialect {
  /** Whether the numbers that the linker patched are still as long as it left them. */
  readonly isPadded: boolean;
  /** The opcode of a constant that can be an address. */
  readonly addressOpcode: Opcode;
  readonly word: number;
  /** Of a side module: the globals that its addresses and its table's slots count from. Else -1. */
  readonly memoryBase: number;
  readonly tableBase: number;
}

const PADDED_BYTES = 5;
/** Most plain numbers are smaller. */
const SMALL = 1 << 16;

export class Uses implements Listener {
  /** The addresses that code is known or thought to use, and the slots that it takes. */
  readonly addresses = new Set<number>();
  readonly slots = new Set<number>();
  /** The addresses that data points to. */
  readonly pointedTo = new Set<number>();
  readonly references: References;
  /** The place of the function in hand. */
  private place = NOWHERE;
  /** By entity: the last function that referred to it, since once is enough. */
  private readonly lastUser: Float64Array;
  private readonly calledTypes = new Set<number>();
  /** The local that holds the stack frame's address. */
  private frame = -1;

  constructor(
    private readonly module: WasmModule,
    private readonly table: FunctionTable,
    private readonly memory: Memory,
    private readonly dialect: Dialect,
  ) {
    this.references = module.out.references;
    this.lastUser = new Float64Array(module.places.length).fill(NOWHERE);
  }

  enter(place: number): void {
    this.place = place;
    this.frame = -1;
    if (this.calledTypes.size > 0) this.calledTypes.clear();
  }

  call(index: number, decoder: Decoder): void {
    this.referTo(Space.Function, index, Use.Call, decoder);
  }

  callIndirectly(type: number, decoder: Decoder): void {
    if (this.calledTypes.has(type)) return;
    this.calledTypes.add(type);
    this.references.add(this.place + decoder.start, this.table.call(type), Use.Possible);
  }

  use(space: Space, index: number, decoder: Decoder): void {
    // Copying a segment to its address is the loader's work, and no use of what is in it.
    if (space === Space.Data && this.memory.isCopied(index)) return;
    this.referTo(space, index, Use.Address, decoder);
  }

  constant(value: number, decoder: Decoder): void {
    const { dialect, memory } = this;
    const { bytes, at } = decoder;
    if (bytes[decoder.start] !== dialect.addressOpcode) return;
    if (dialect.memoryBase >= 0 || dialect.tableBase >= 0)
      return this.relativeConstant(value, decoder);
    if (dialect.isPadded) {
      if (decoder.numberBytes >= PADDED_BYTES) this.patchedConstant(value, decoder);
      return;
    }
    const next = bytes[at];
    if (
      (next === Opcode.I32Sub || next === Opcode.I64Sub) &&
      bytes[decoder.previous] === Opcode.GlobalGet &&
      bytes[at + 1] === Opcode.LocalTee
    )
      this.frame = decoder.operandAt(at + 1);
    if (value < memory.lowest || value > memory.highest || takesNumber(next)) return;
    // The load that follows sees to it.
    if (next >= Opcode.FirstLoad && next <= Opcode.LastLoad) return;
    const isAdded = next === Opcode.I32Add || next === Opcode.I64Add;
    if (isAdded && this.followsFrame(decoder)) return;
    if (this.isLikelyAddress(value, isAdded)) this.referToAddress(value, 0, decoder);
  }

  access(offset: number, width: number, decoder: Decoder): void {
    const { dialect, memory } = this;
    const { bytes, previous } = decoder;
    if (dialect.memoryBase >= 0) return;
    if (dialect.isPadded && decoder.numberBytes < PADDED_BYTES) return;
    const opcode = bytes[decoder.start];
    const isDirect = opcode <= Opcode.LastLoad && bytes[previous] === dialect.addressOpcode;
    if (dialect.isPadded)
      return this.referToAddress(
        offset,
        isDirect && bytes[previous + 1] === 0 ? width : 0,
        decoder,
      );
    if (isDirect) return this.referToAddress(offset + decoder.operandAt(previous), width, decoder);
    if (offset < memory.lowest || offset < SMALL || isRound(offset)) return;
    if (opcode > Opcode.LastLoad || !this.followsFrame(decoder))
      this.referToAddress(offset, 0, decoder);
  }

  isUsed(address: number): boolean {
    return this.addresses.has(address) || this.pointedTo.has(address);
  }

  referToSlot(from: number, slot: number, use = Use.Pointer): void {
    const index = this.table.slots.get(slot);
    if (index === undefined) return;
    this.slots.add(slot);
    this.references.add(from, this.module.placeOf(Space.Function, index), use);
  }

  /** It is an address or a slot. Low addresses and high slots overlap. */
  private patchedConstant(value: number, decoder: Decoder): void {
    const sight = this.memory.look(value);
    if (!this.table.slots.has(value)) return this.referToAddress(value, 0, decoder);
    const isAddress = sight === Sight.String;
    if (isAddress) this.referToAddress(value, 0, decoder);
    else if (sight === Sight.Nothing || sight === Sight.Odd || sight === Sight.InText)
      this.referToSlot(this.place + decoder.start, value, Use.Address);
    else this.referToAddress(value, 0, decoder);
  }

  /** In a side module, either is added to a base: `global.get` comes just before or just after. */
  private relativeConstant(value: number, decoder: Decoder): void {
    const { bytes, previous, at } = decoder;
    const { isPadded, memoryBase, tableBase } = this.dialect;
    const isAdded = (offset: number): boolean =>
      bytes[offset] === Opcode.I32Add || bytes[offset] === Opcode.I64Add;
    let base = -2;
    if (bytes[previous] === Opcode.GlobalGet && isAdded(at)) base = decoder.operandAt(previous);
    else if (bytes[at] === Opcode.GlobalGet && isAdded(at + 2)) base = decoder.operandAt(at);
    if (base === tableBase) this.referToSlot(this.place + decoder.start, value, Use.Address);
    else if (base === memoryBase) this.referToAddress(value, 0, decoder);
    // The compiler may keep the memory's base in a local.
    else if (isPadded && decoder.numberBytes >= PADDED_BYTES)
      this.referToAddress(value, 0, decoder);
  }

  private isLikelyAddress(value: number, isAdded: boolean): boolean {
    const sight = this.memory.look(value);
    if (sight === Sight.Nothing) return false;
    if (isRound(value)) return value === this.memory.lowest && value >= SMALL;
    if (value >= SMALL) return true;
    return (
      sight === Sight.String ||
      (sight === Sight.Aligned ? true : sight === Sight.InText && !isAdded)
    );
  }

  private followsFrame(decoder: Decoder): boolean {
    const opcode = decoder.bytes[decoder.previous];
    return (
      (opcode === Opcode.LocalGet || opcode === Opcode.LocalTee) &&
      decoder.operandAt(decoder.previous) === this.frame
    );
  }

  private referToAddress(address: number, width: number, { start }: Decoder): void {
    const target = this.memory.map.placeOf(address);
    if (target === NOWHERE) return;
    this.addresses.add(address);
    this.references.add(this.place + start, target, Use.Address, width);
  }

  private referTo(space: Space, index: number, use: Use, { start }: Decoder): void {
    const { module, lastUser, place } = this;
    const entity = module.entities.find(space, index);
    if (entity < 0 || lastUser[entity] === place) return;
    lastUser[entity] = place;
    this.references.add(place + start, module.places[entity], use);
  }
}
