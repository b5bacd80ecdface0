// Reads CodeView's symbol records from the global stream and from each module's.
//
// record := length(2) kind(2) fields...    The offsets below count from the record's start.

import { damaged, textAt, viewOf } from '../io/bytes';
import { LIMITS } from '../limits';
import { type Addresses, NOWHERE, sectionOf, offsetOf } from './addresses';
import { NO_MODULE } from './contributions';
import type { PdbFile } from './file';
import { GlobalRecords } from './globals';
import { Kind, NONE, Records } from './records';

enum Code {
  Thunk = 0x1102,
  LocalData = 0x110c,
  GlobalData = 0x110d,
  Public = 0x110e,
  LocalProcedure = 0x110f,
  GlobalProcedure = 0x1110,
  LocalThread = 0x1112,
  GlobalThread = 0x1113,
  Compile2 = 0x1116,
  Trampoline = 0x112c,
  SeparatedCode = 0x1132,
  SectionGroup = 0x1137,
  Compile3 = 0x113c,
  LocalProcedureWithId = 0x1146,
  GlobalProcedureWithId = 0x1147,
  InlineSite = 0x114d,
  InlineSite2 = 0x115d,
}

export enum Language {
  Cpp = 0x01,
  Assembly = 0x03,
  Rust = 0x15,
}

const SIGNATURE_BYTES = 4;
/** MSVC's label at the start of each object's unwind data. */
const UNWIND_LABEL = '$xdatasym';

export class SymbolReader {
  readonly records = new Records();
  /** By module. */
  readonly languages: Uint8Array;
  private bytes: Uint8Array = new Uint8Array(0);
  private view = viewOf(this.bytes);
  private module = NO_MODULE;
  /** The module's latest procedure, and where its records and those of an inlined call end. */
  private procedure = NONE;
  private procedureEnd = 0;
  private inlinedEnd = 0;
  private tls = { start: NOWHERE, end: NOWHERE };

  constructor(
    private readonly pdb: PdbFile,
    private readonly addresses: Addresses,
  ) {
    this.languages = new Uint8Array(pdb.modules.length);
    pdb.tolerate(() => this.readGlobals());
    pdb.modules.forEach((_, module) => pdb.tolerate(() => this.readModule(module)));
    this.placeThreadLocals();
  }

  private readGlobals(): void {
    const { pdb, records } = this;
    if (!pdb.has(pdb.recordsStream)) return;
    const globals = new GlobalRecords(pdb);
    // The globals refer to each procedure by name, so they tell how much the modules will add.
    records.reserve(Math.min(Math.ceil(1.25 * globals.count), LIMITS.symbolRecords));
    records.reserveNames(Math.min(globals.size, LIMITS.tableBytes));
    globals.forEach((bytes, at, end) => {
      if (bytes !== this.bytes) this.use(bytes, NO_MODULE);
      this.readRecord(at, end);
    });
  }

  private readModule(module: number): void {
    const { name, stream, symbolBytes } = this.pdb.modules[module];
    const what = `the symbol list of ${name}`;
    this.use(this.pdb.msf.peek(stream, 0, symbolBytes, what), module);
    const { view } = this;
    for (let at = SIGNATURE_BYTES; at + 4 <= symbolBytes;) {
      const end = at + 2 + view.getUint16(at, true);
      if (end < at + 4 || end > symbolBytes) {
        throw damaged(`damaged: a record in ${what} has a wrong length`);
      }
      this.readRecord(at, end);
      at = end;
    }
  }

  private use(bytes: Uint8Array, module: number): void {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.module = module;
    this.procedure = NONE;
    this.procedureEnd = this.inlinedEnd = 0;
  }

  private readRecord(at: number, end: number): void {
    const code: Code = this.view.getUint16(at + 2, true);
    switch (code) {
      case Code.Public:
        return this.readPublic(at, end);
      case Code.GlobalProcedure:
      case Code.GlobalProcedureWithId:
        return this.readProcedure(at, end, true);
      case Code.LocalProcedure:
      case Code.LocalProcedureWithId:
        return this.readProcedure(at, end, false);
      case Code.GlobalData:
      case Code.LocalData:
        return this.readData(at, end, Kind.Data, code === Code.GlobalData);
      case Code.GlobalThread:
      case Code.LocalThread:
        return this.readData(at, end, Kind.ThreadLocal, code === Code.GlobalThread);
      case Code.Thunk:
        return this.readThunk(at, end);
      case Code.SeparatedCode:
        return this.readSeparatedCode(at, end);
      case Code.Trampoline:
        return this.readTrampoline(at, end);
      case Code.SectionGroup:
        return this.readSectionGroup(at, end);
      case Code.InlineSite:
      case Code.InlineSite2:
        if (!this.has(at + 12, end)) return;
        this.inlinedEnd = Math.max(this.inlinedEnd, this.u32(at + 8));
        return;
      case Code.Compile2:
      case Code.Compile3:
        if (this.has(at + 5, end)) this.languages[this.module] = this.bytes[at + 4];
    }
  }

  /** public := flags offset section(2) name */
  private readPublic(at: number, end: number): void {
    if (!this.has(at + 15, end)) return;
    if (this.addresses.isAbsolute(this.u16(at + 12))) {
      this.addNamed(Kind.Absolute, true, 0, this.u32(at + 8), at + 14, end);
    } else {
      const spot = this.spotAt(at + 12, at + 8);
      this.addNamed(Kind.Public, true, spot, this.u32(at + 4), at + 14, end);
    }
  }

  /** procedure := parent end next size body-start body-end type offset section(2) flags(1) name */
  private readProcedure(at: number, end: number, isGlobal: boolean): void {
    if (!this.has(at + 40, end)) return;
    const spot = this.spotAt(at + 36, at + 32);
    this.procedure = this.addNamed(Kind.Procedure, isGlobal, spot, this.u32(at + 16), at + 39, end);
    this.procedureEnd = this.u32(at + 8);
  }

  /** data := type offset section(2) name */
  private readData(at: number, end: number, kind: Kind, isGlobal: boolean): void {
    if (!this.has(at + 15, end)) return;
    if (!isGlobal && textAt(this.bytes, at + 14, UNWIND_LABEL.length + 1) === UNWIND_LABEL) return;
    const spot = this.spotAt(at + 12, at + 8);
    const record = this.addNamed(kind, isGlobal, spot, this.u32(at + 4), at + 14, end);
    const isInside = this.procedure !== NONE && at < this.procedureEnd && at > this.inlinedEnd;
    if (record !== NONE && isInside) this.records.owners.set(record, this.procedure);
  }

  /** thunk := parent end next offset section(2) size(2) sort(1) name */
  private readThunk(at: number, end: number): void {
    if (!this.has(at + 26, end)) return;
    const spot = this.spotAt(at + 20, at + 16);
    this.addNamed(Kind.Thunk, false, spot, this.u16(at + 22), at + 25, end);
  }

  /** separated := parent end size flags offset parent-offset section(2) parent-section(2) */
  private readSeparatedCode(at: number, end: number): void {
    if (!this.has(at + 32, end)) return;
    const { records, procedure } = this;
    const [spot, parent] = [this.spotAt(at + 28, at + 20), this.spotAt(at + 30, at + 24)];
    if (spot === NOWHERE) return;
    const record = records.add(Kind.SeparatedCode, false, spot, this.u32(at + 12), this.module);
    // The parent may be a block inside the procedure, and other procedures may be folded into it.
    const distance = procedure === NONE ? -1 : parent - records.spot[procedure];
    if (distance >= 0 && distance < records.value[procedure]) records.owners.set(record, procedure);
    else records.targets.set(record, parent);
  }

  /** trampoline := sort(2) size(2) offset target-offset section(2) target-section(2) */
  private readTrampoline(at: number, end: number): void {
    const spot = this.has(at + 20, end) ? this.spotAt(at + 16, at + 8) : NOWHERE;
    if (spot === NOWHERE) return;
    const record = this.records.add(Kind.Trampoline, false, spot, this.u16(at + 6), this.module);
    this.records.targets.set(record, this.spotAt(at + 18, at + 12));
  }

  /** group := size flags offset section(2) name. The linker lists the groups in their order. */
  private readSectionGroup(at: number, end: number): void {
    if (!this.has(at + 19, end) || !/^\.tls(?:\$|$)/.test(textAt(this.bytes, at + 18, 5))) return;
    const spot = this.spotAt(at + 16, at + 12);
    if (this.tls.start === NOWHERE) this.tls.start = spot;
    this.tls.end = spot + this.u32(at + 4);
  }

  /** Where `.tls` is merged into another section, Microsoft's linker still counts from its start. */
  private placeThreadLocals(): void {
    const { count, kind, spot } = this.records;
    const { start, end } = this.tls;
    if (start === NOWHERE || offsetOf(start) === 0) return;
    for (let record = 0; record < count; record++) {
      if (kind[record] !== Kind.ThreadLocal || (spot[record] >= start && spot[record] < end))
        continue;
      const moved = start + offsetOf(spot[record]);
      if (moved < end && sectionOf(moved) === sectionOf(start)) spot[record] = moved;
    }
  }

  /** MSVC marks jump tables and constant pools with records that have no name. */
  private addNamed(
    kind: Kind,
    isGlobal: boolean,
    spot: number,
    value: number,
    nameAt: number,
    end: number,
  ): number {
    if (spot === NOWHERE || this.bytes[nameAt] === 0) return NONE;
    const record = this.records.add(kind, isGlobal, spot, value, this.module);
    if (kind === Kind.Procedure && isGlobal && this.module !== NO_MODULE) {
      this.records.deferName(record, nameAt, end);
    } else {
      this.records.setName(record, this.view, nameAt, end);
    }
    return record;
  }

  private has(needed: number, end: number): boolean {
    if (needed > end) this.pdb.fault ??= 'damaged: a symbol record is too short for its kind';
    return needed <= end;
  }

  private spotAt(sectionAt: number, offsetAt: number): number {
    return this.addresses.spot(this.u16(sectionAt), this.u32(offsetAt));
  }

  private u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  private u32(at: number): number {
    return this.view.getUint32(at, true);
  }
}
