// What the code of a linked module refers to. An address is a number like any other there, but a
// linker leaves each number that it patched five bytes long. Only after an optimiser is it a guess.

import { Space } from '../../wasm/entities';
import { type References, Use } from '../lists';
import { NOWHERE } from '../places';
import { Addresses, Trait } from './addresses';
import type { Decoder, Listener } from './code';
import { type Memory, SMALL, Sight, UNUSUAL, isRound } from './memory';
import type { WasmModule } from './module';
import { Opcode, isAddition, takesNumber } from './opcodes';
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

/** The length at which a linker leaves a 32-bit number that it patched. */
export const PADDED_BYTES = 5;
const LARGEST_STRUCTURE = 1 << 14;

export class Uses implements Listener {
  readonly addresses: Addresses;
  /** The slots of the table that something is known to hold. */
  readonly slots = new Set<number>();
  private readonly references: References;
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
    this.addresses = new Addresses(memory);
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
    // A static object's destructor is registered with `__dso_handle`, which is where the data starts.
    if (
      value === memory.lowest &&
      bytes[at] === Opcode.Call &&
      bytes[decoder.previous] === dialect.addressOpcode
    )
      return;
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
    const isAdded = isAddition(next);
    if (isAdded && this.followsFrame(decoder)) return;
    if (this.isLikelyAddress(value, isAdded))
      this.referToAddress(value, 0, decoder, value < UNUSUAL ? Trait.Weak : 0);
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
    if (offset < memory.lowest || (opcode <= Opcode.LastLoad && this.followsFrame(decoder))) return;
    // An element's offset is scaled just before, where a field's would have the structure's address.
    const isScaled = opcode <= Opcode.LastLoad && takesNumber(bytes[previous]);
    if (offset >= SMALL) this.referToAddress(offset, 0, decoder);
    else if ((isScaled || offset >= LARGEST_STRUCTURE) && memory.look(offset) === Sight.Aligned)
      this.referToAddress(offset, 0, decoder, isScaled ? 0 : Trait.Weak);
  }

  isSlot(value: number): boolean {
    return this.table.hasSlot(value);
  }

  referToSlot(from: number, slot: number, use = Use.Pointer): void {
    const index = this.table.slots.get(slot);
    if (index === undefined) return;
    this.slots.add(slot);
    this.references.add(from, this.module.placeOf(Space.Function, index), use);
  }

  /** It is an address or a slot. Low addresses and high slots overlap. */
  private patchedConstant(value: number, decoder: Decoder): void {
    const sight = this.isSlot(value) ? this.memory.look(value) : Sight.String;
    if (sight === Sight.String || sight === Sight.Aligned) this.referToAddress(value, 0, decoder);
    else this.referToSlot(this.place + decoder.start, value, Use.Address);
  }

  /** In a side module, either is added to a base: `global.get` comes just before or just after. */
  private relativeConstant(value: number, decoder: Decoder): void {
    const { bytes, previous, at } = decoder;
    const { isPadded, memoryBase, tableBase } = this.dialect;
    let base: number | undefined;
    if (bytes[previous] === Opcode.GlobalGet && isAddition(bytes[at]))
      base = decoder.operandAt(previous);
    else if (bytes[at] === Opcode.GlobalGet && isAddition(bytes[at + 2]))
      base = decoder.operandAt(at);
    if (base === tableBase) this.referToSlot(this.place + decoder.start, value, Use.Address);
    else if (base === memoryBase) this.referToAddress(value, 0, decoder);
    // The compiler may keep the memory's base in a local.
    else if (isPadded && decoder.numberBytes >= PADDED_BYTES)
      this.referToAddress(value, 0, decoder);
  }

  private isLikelyAddress(value: number, isAdded: boolean): boolean {
    const sight = this.memory.look(value);
    if (sight === Sight.Nothing) return false;
    if (isRound(value))
      return value >= SMALL && (isAdded || sight === Sight.String) && value % SMALL !== 0;
    if (value >= SMALL) return true;
    return (
      sight === Sight.String || sight === Sight.Aligned || (sight === Sight.InText && !isAdded)
    );
  }

  private followsFrame(decoder: Decoder): boolean {
    const opcode = decoder.bytes[decoder.previous];
    return (
      (opcode === Opcode.LocalGet || opcode === Opcode.LocalTee) &&
      decoder.operandAt(decoder.previous) === this.frame
    );
  }

  private referToAddress(address: number, width: number, decoder: Decoder, traits = 0): void {
    const { bytes, start, at } = decoder;
    const opcode = bytes[start];
    const isIndexed =
      opcode === this.dialect.addressOpcode
        ? isAddition(bytes[at])
        : width === 0 && opcode <= Opcode.LastLoad;
    this.addresses.add(
      this.place + start,
      address,
      width,
      traits | (isIndexed ? Trait.Indexed : 0),
    );
  }

  private referTo(space: Space, index: number, use: Use, { start }: Decoder): void {
    const { module, lastUser, place } = this;
    const entity = module.entities.find(space, index);
    if (entity < 0 || lastUser[entity] === place) return;
    lastUser[entity] = place;
    this.references.add(place + start, module.places[entity], use);
  }
}
