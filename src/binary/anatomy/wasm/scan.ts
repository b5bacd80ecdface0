// Finds the references in a module that has no relocations.

import { isDamage, readRange } from '../../io/bytes';
import { LIMITS } from '../../limits';
import { SymbolFlag } from '../../model';
import { NO_ENTITY, Space } from '../../wasm/entities';
import { SectionId } from '../../wasm/sections';
import { readExpression, readGlobalType } from '../../wasm/types';
import { Use } from '../lists';
import { Decoder, type Listener } from './code';
import { Words, findPointers } from './data';
import { endTables } from './ends';
import { Fixups } from './fixups';
import { Memory } from './memory';
import type { WasmModule } from './module';
import { Opcode } from './opcodes';
import { findSlots } from './slots';
import type { FunctionTable } from './table';
import { type Dialect, PADDED_BYTES, Uses } from './uses';

const BYTES_PER_READ = 1 << 20;
/** The linker's own functions come first, and are not padded. */
const CALLS_SAMPLED = 4096;
/** A number below this needs at most four bytes, so a fifth is padding. */
const FITS_FOUR_BYTES = 2 ** 27;
const MEMORY_64 = 4;

export function scanModule(module: WasmModule, table: FunctionTable): void {
  const { out } = module;
  const survey = new Survey(module);
  const memory = new Memory(module, survey.copied);
  const dialect = dialectOf(module, survey.isPadded);
  const uses = new Uses(module, table, memory, dialect);
  const fixups = new Fixups(module, table, memory, dialect);
  const decoder = new Decoder();
  let fault: Error | undefined;
  let faults = 0;
  forEachBody(module, 0, (bytes, place) => {
    uses.enter(place);
    try {
      decoder.run(bytes, place === fixups.place ? fixups : uses);
    } catch (error) {
      if (!isDamage(error)) throw error;
      fault ??= error;
      faults++;
    }
    return faults < LIMITS.failures;
  });
  out.tolerate(() => readGlobals(module, table, memory, dialect));
  if (dialect.memoryBase < 0) {
    const segments = memory.map.stretches.map(
      (segment) => new Words(memory, segment, dialect.word),
    );
    for (const words of segments) findPointers(words, memory, uses);
    findSlots(segments, table, uses);
  }
  endTables(module, memory, uses.addresses.report(out.references));
  if (fault) throw fault;
}

/** From the function of index `first` on, while `visit` gives true. */
function forEachBody(
  module: WasmModule,
  first: number,
  visit: (bytes: Uint8Array, place: number) => boolean,
): void {
  const section = module.section(SectionId.Code);
  if (!section) return;
  const { entities, subject } = module;
  const { offset, size, flags, section: homes } = entities.table;
  const home = subject.image.firstSection + module.sections.indexOf(section);
  let window: Uint8Array = new Uint8Array(0);
  let windowStart = 0;
  for (
    let index = first, entity;
    (entity = entities.find(Space.Function, index)) !== NO_ENTITY;
    index++
  ) {
    if (!(flags[entity] & SymbolFlag.Defined) || homes[entity] !== home) continue;
    const [start, end] = [offset[entity], offset[entity] + size[entity]];
    if (end > windowStart + window.length) {
      subject.progress(start / section.size);
      const length = Math.min(Math.max(size[entity], BYTES_PER_READ), section.size - start);
      window = readRange(subject.source, section.offset + start, length, 'a function');
      windowStart = start;
    }
    if (!visit(window.subarray(start - windowStart, end - windowStart), module.places[entity]))
      return;
  }
}

/** A first look at some code: whether its numbers are padded, and where passive segments go. */
class Survey implements Listener {
  isPadded = false;
  /** By passive segment: where the start function copies it. */
  readonly copied = new Map<number, number>();
  private calls = 0;
  private readonly constants: number[] = [];

  constructor(module: WasmModule) {
    const decoder = new Decoder();
    const look = (first: number, goesOn: () => boolean): void => {
      try {
        forEachBody(module, first, (bytes) => (decoder.run(bytes, this), goesOn()));
      } catch (error) {
        // The scan reports it.
        if (!isDamage(error)) throw error;
      }
    };
    look(0, () => !this.isPadded && this.calls < CALLS_SAMPLED);
    this.copied.clear();
    const start = module.section(SectionId.Start);
    if (start && module.entities.passive.size > 0)
      look(module.cursorOn(start).number(), () => false);
  }

  call(_: number, { numberBytes }: Decoder): void {
    this.calls++;
    this.isPadded ||= numberBytes === PADDED_BYTES;
  }

  callIndirectly(type: number, decoder: Decoder): void {
    this.call(type, decoder);
  }

  /** `memory.init` takes an address, an offset of 0 and a length. */
  use(space: Space, index: number, decoder: Decoder): void {
    const { constants } = this;
    if (space !== Space.Data) this.call(index, decoder);
    else if (constants.length === 3 && constants[1] === 0) this.copied.set(index, constants[0]);
  }

  constant(value: number, { bytes, at, numberBytes }: Decoder): void {
    if (this.constants.push(value) > 3) this.constants.shift();
    this.isPadded ||=
      numberBytes === PADDED_BYTES && bytes[at - 1] === 0 && value < FITS_FOUR_BYTES;
  }

  access(offset: number, _: number, { numberBytes }: Decoder): void {
    this.isPadded ||= numberBytes === PADDED_BYTES && offset < FITS_FOUR_BYTES;
  }
}

function dialectOf(module: WasmModule, isPadded: boolean): Dialect {
  const word = module.memoryFlags() & MEMORY_64 ? 8 : 4;
  // Go computes with 64 bits whatever the memory has.
  const { isGo } = module;
  return {
    isPadded,
    word: isGo ? 8 : word,
    addressOpcode: word === 8 || isGo ? Opcode.I64Const : Opcode.I32Const,
    memoryBase: module.importedGlobal('__memory_base'),
    tableBase: module.importedGlobal('__table_base'),
  };
}

/** A constant global is the address of an exported variable, or an entry of a GOT. */
function readGlobals(
  module: WasmModule,
  table: FunctionTable,
  memory: Memory,
  dialect: Dialect,
): void {
  const section = module.section(SectionId.Global);
  if (!section) return;
  const { references } = module.out;
  const cursor = module.cursorOn(section);
  const shift = module.shiftOf(section);
  for (let left = cursor.count(); left > 0; left--) {
    const place = shift + cursor.at;
    const { isMutable } = readGlobalType(cursor);
    const isNumber = cursor.peek() === dialect.addressOpcode;
    const value = Number(
      readExpression(cursor, (index) =>
        references.add(place, module.placeOf(Space.Function, index), Use.Pointer),
      ),
    );
    if (isMutable || !isNumber) continue;
    const target = memory.map.placeOf(value);
    const index = table.slots.get(value);
    // It may only mark where the data starts, so it keeps what it points to and does not own it.
    references.add(
      place,
      target < 0 && index !== undefined ? module.placeOf(Space.Function, index) : target,
      Use.Possible,
    );
  }
}
