// LC_DYLD_INFO: little programs for the loader. The high half of a byte is an opcode, the low half
// an operand. All the bytes up to an opcode that patches something belong to what it patches.

import { viewOf } from '../../io/bytes';
import { Cursor } from '../../io/cursor';
import { memorySource } from '../../io/source';
import { Command } from '../../macho/constants';
import { NO_ROW, ownerOfRow, targetOfRow } from '../common/rows';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import { ARM64E_FORMAT, walkChain } from './chains';
import type { MachoImage } from './image';
import { tableOf } from './link-edit';
import type { Pointers } from './pointers';

enum Rebase {
  Done = 0x00,
  SetType = 0x10,
  SetAddress = 0x20,
  Skip = 0x30,
  SkipWords = 0x40,
  DoFew = 0x50,
  DoMany = 0x60,
  DoAndSkip = 0x70,
  DoManySkipping = 0x80,
}

enum Bind {
  Done = 0x00,
  SetSmallLibrary = 0x10,
  SetLibrary = 0x20,
  SetSpecialLibrary = 0x30,
  SetSymbol = 0x40,
  SetType = 0x50,
  SetAddend = 0x60,
  SetAddress = 0x70,
  Skip = 0x80,
  Do = 0x90,
  DoAndSkip = 0xa0,
  DoAndSkipWords = 0xb0,
  DoManySkipping = 0xc0,
  Threaded = 0xd0,
}

const REBASES_AT = 8;
/** Where the command has the binds, the weak binds and the lazy binds. */
export const BINDS_AT = [16, 24, 32];
const LONGEST_EXACT = 7;

class Program {
  readonly cursor: Cursor;
  address = NaN;
  private claimed = 0;

  constructor(
    private readonly macho: MachoImage,
    private readonly offset: number,
    readonly bytes: Uint8Array,
    what: string,
  ) {
    this.cursor = new Cursor(memorySource(bytes), 0, bytes.length, what);
  }

  static at(macho: MachoImage, field: number, what: string): Program | undefined {
    const table = tableOf(macho, Command.DyldInfo, field);
    if (!table) return undefined;
    const { bytes } = macho.file.fields(table.offset, table.size, what);
    return new Program(macho, table.offset, bytes, what);
  }

  setAddress(segment: number): void {
    this.address = (this.macho.segmentAddresses[segment] ?? NaN) + this.cursor.number();
  }

  /** A step back is written as a huge step forward. */
  distance(): number {
    const { cursor } = this;
    const start = cursor.at;
    const value = cursor.number();
    if (cursor.at - start <= LONGEST_EXACT) return this.macho.file.wide ? value : value | 0;
    cursor.at = start;
    return Number(BigInt.asIntN(64, cursor.bigNumber(64, false)));
  }

  /** `patch` gives an owner; the opcodes go to the first. */
  run(count: number, skip: number, patch: (address: number) => number): void {
    const { macho } = this;
    macho.budget.spend(count);
    for (let i = 0; i < count; i++, this.address += macho.word + skip) {
      const owner = patch(this.address);
      if (i === 0) this.claim(owner);
    }
  }

  claim(owner: number): void {
    const { at } = this.cursor;
    this.macho.out.claims.addOn(this.offset + this.claimed, at - this.claimed, Part.Linking, owner);
    this.claimed = at;
  }
}

export function readRebases(macho: MachoImage, pointers: Pointers): void {
  const program = Program.at(macho, REBASES_AT, 'the table of rebases');
  if (!program) return;
  const { cursor } = program;
  const patch = (address: number): number => pointers.addStored(address);
  while (!cursor.done) {
    const byte = cursor.byte();
    const [opcode, operand] = [byte & 0xf0, byte & 0x0f];
    if (opcode === Rebase.Done) return;
    if (opcode === Rebase.SetAddress) program.setAddress(operand);
    else if (opcode === Rebase.Skip) program.address += program.distance();
    else if (opcode === Rebase.SkipWords) program.address += operand * macho.word;
    else if (opcode === Rebase.DoFew) program.run(operand, 0, patch);
    else if (opcode === Rebase.DoMany) program.run(cursor.number(), 0, patch);
    else if (opcode === Rebase.DoAndSkip) program.run(1, program.distance(), patch);
    else if (opcode === Rebase.DoManySkipping) program.run(cursor.number(), cursor.number(), patch);
    else if (opcode !== Rebase.SetType) throw cursor.fault(`an unknown opcode, ${byte}`);
  }
}

/** A bind belongs to the symbol that it names. */
export function readBinds(macho: MachoImage, pointers: Pointers, field: number): void {
  const program = Program.at(macho, field, 'a table of binds');
  if (!program) return;
  const { out, word } = macho;
  const { cursor, bytes } = program;
  const names = viewOf(bytes);
  let row = NO_ROW;
  let addend = 0;
  /** Of early arm64e files, whose binds only list the targets for chains of pointers. */
  let threaded: number[] | undefined;
  const patch = (address: number): number => {
    if (threaded) threaded.push(targetOfRow(out, row, addend));
    else pointers.add(address, targetOfRow(out, row, addend));
    return ownerOfRow(out, row);
  };
  while (!cursor.done) {
    const byte = cursor.byte();
    const [opcode, operand] = [byte & 0xf0, byte & 0x0f];
    switch (opcode) {
      // It also ends each lazy bind.
      case Bind.Done:
        program.claim(ownerOfRow(out, row));
        row = NO_ROW;
        break;
      case Bind.SetSymbol: {
        const start = cursor.at;
        while (cursor.byte() !== 0);
        row = macho.globals.find(names, start, cursor.at - 1 - start);
        program.claim(ownerOfRow(out, row));
        break;
      }
      case Bind.SetLibrary:
        cursor.number();
        break;
      case Bind.SetAddend:
        addend = Number(BigInt.asIntN(64, cursor.bigNumber(64, true)));
        break;
      case Bind.SetAddress:
        program.setAddress(operand);
        break;
      case Bind.Skip:
        program.address += program.distance();
        break;
      case Bind.Do:
      case Bind.DoAndSkipWords:
        program.run(1, opcode === Bind.Do ? 0 : operand * word, patch);
        break;
      case Bind.DoAndSkip:
        program.run(1, program.distance(), patch);
        break;
      case Bind.DoManySkipping:
        program.run(cursor.number(), cursor.number(), patch);
        break;
      case Bind.Threaded:
        if (operand === 0) cursor.number();
        if (operand === 0) threaded = [];
        else walkChain(macho, pointers, ARM64E_FORMAT, program.address, threaded ?? []);
        program.claim(NOWHERE);
        break;
      case Bind.SetSmallLibrary:
      case Bind.SetSpecialLibrary:
      case Bind.SetType:
        break;
      default:
        throw cursor.fault(`an unknown opcode, ${byte}`);
    }
  }
}
