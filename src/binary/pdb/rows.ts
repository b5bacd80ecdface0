// Makes one row of the records that tell of one symbol.

import { Machine } from '../coff/constants';
import type { Layout } from '../coff/layout';
import { LIMITS, TextBudget } from '../limits';
import { Binding, NO_SECTION, type PdbOrigins, SymbolFlag, SymbolType } from '../model';
import type { SymbolColumns } from '../reading/columns';
import { type Addresses, offsetOf, sectionOf } from './addresses';
import { type Contributions, NO_MODULE } from './contributions';
import type { PdbFile } from './file';
import { pairUp } from './pairing';
import { Kind, NONE, type Records, type SpotIndex } from './records';
import { Language, type SymbolReader } from './symbols';
import { TypeSizes } from './types';

const UNDERSCORE = 0x5f;
const QUESTION_MARK = 0x3f;
/** Of a public: it is code, or a function. */
const CODE_FLAGS = 3;
const encoder = new TextEncoder();

/** What follows the name of the function that they belong to. */
const SUFFIXES: Partial<Record<Kind, string>> = {
  [Kind.SeparatedCode]: '.cold',
  [Kind.Trampoline]: '.thunk',
};

export interface Sources {
  readonly pdb: PdbFile;
  readonly addresses: Addresses;
  readonly contributions: Contributions;
  readonly symbols: SymbolReader;
  readonly index: SpotIndex;
}

export class RowWriter {
  readonly origins: PdbOrigins;
  private readonly records: Records;
  private readonly index: SpotIndex;
  private readonly namesBase: number;
  private readonly budget: TextBudget;
  /** By record; `NONE` for one that has no row yet. */
  private readonly rowOf: Int32Array;
  private readonly nameless: number[] = [];
  private types?: TypeSizes | null;

  constructor(
    private readonly from: Sources,
    private readonly layout: Layout,
    private readonly rows: SymbolColumns,
  ) {
    const records = (this.records = from.symbols.records);
    const most = rows.count + records.count;
    this.origins = {
      module: new Int32Array(most).fill(NO_MODULE),
      turn: new Uint32Array(most),
      rivals: new Uint32Array(most),
    };
    this.index = from.index;
    this.rowOf = new Int32Array(records.count).fill(NONE);
    this.namesBase = records.lendNames(rows);
    this.budget = new TextBudget(records.names.length);
  }

  write(): void {
    const { count, kind } = this.records;
    const { isFirst, next } = this.index;
    // With some room for second names, and for the image's imports.
    this.rows.reserve(Math.min(Math.ceil(1.25 * this.index.spots), LIMITS.symbols));
    for (let record = 0; record < count; record++) {
      if (!isFirst[record]) continue;
      // Nearly always a symbol has its address to itself, and no name needs reading.
      const partner = this.index.partnerOf(record);
      if (partner !== NONE) this.add(record, partner);
      else if (kind[record] === Kind.Absolute) this.addAbsolute(record);
      else if (next[record] === NONE) this.add(record, record);
      else this.addGroup(record);
    }
    for (const record of this.nameless) this.addNameless(record);
  }

  private addGroup(first: number): void {
    const { records, origins } = this;
    const { kind, isGlobal, module } = records;
    const publics: number[] = [];
    const described: number[] = [];
    // A variable may be both in its module and among the globals. The module's record knows more.
    const variables = new Map<string, number>();
    for (let record = first; record !== NONE; record = this.index.next[record]) {
      if (kind[record] === Kind.Public) publics.push(record);
      else if (kind[record] >= Kind.Data) variables.set(records.nameOf(record), record);
      else if (records.nameLength[record] === 0) this.nameless.push(record);
      else described.push(record);
    }
    // Microsoft's assemblers also describe some procedures as data.
    if (variables.size > 0)
      for (const record of described) variables.delete(records.nameOf(record));
    for (const record of variables.values()) described.push(record);
    const readables = (publics.length === 0 ? [] : described).map((record) => ({
      name: records.nameOf(record),
      isExternal: isGlobal[record] === 1 || kind[record] === Kind.Thunk,
    }));
    const names = (described.length === 0 ? [] : publics).map((record) => records.nameOf(record));
    const pairs = pairUp(names, readables);

    const procedures = new Map<number, number>();
    described.forEach((record, i) => {
      const pair = pairs[i];
      const row = this.add(pair ? publics[pair.mangled] : record, record);
      if (kind[record] !== Kind.Procedure) return;
      origins.turn[row] = procedures.get(module[record]) ?? 0;
      procedures.set(module[record], origins.turn[row] + 1);
    });
    described.forEach((record, i) => {
      const rivals = procedures.get(module[record]) ?? 1;
      origins.rivals[this.rowOf[record]] = pairs[i]?.isSure === false ? 0 : rivals;
    });
    // A further name for the same bytes has their size too.
    const model = described.length > 0 ? this.rowOf[described[0]] : NONE;
    for (const record of publics) {
      if (this.rowOf[record] !== NONE) continue;
      const row = this.add(record, record);
      if (model === NONE || kind[described[0]] >= Kind.Data) continue;
      if (this.rows.flags[model] & SymbolFlag.Sized) this.setSize(row, this.rows.size[model]);
      this.rows.flags[row] |= SymbolFlag.Secondary;
      origins.rivals[row] = described.length;
    }
  }

  /** A row with the name of one record and the facts of another, or of the same. */
  private add(named: number, described: number): number {
    const { records, rows } = this;
    if (records.nameLength[named] === 0) {
      this.nameless.push(named);
      return NONE;
    }
    const isPublic = records.kind[named] === Kind.Public;
    const binding = records.isGlobal[named] ? Binding.Global : Binding.Local;
    const start = this.namesBase + records.nameStart[named];
    const scoped = isPublic || records.kind[named] < Kind.Data ? undefined : this.scopedName(named);
    const row = scoped
      ? rows.addNamed(scoped, SymbolType.Label, binding)
      : rows.add(start, records.nameLength[named], SymbolType.Label, binding);
    this.rowOf[named] = row;
    this.describe(row, described);
    if (!isPublic) {
      if (this.languageOf(named) === Language.Rust) rows.flags[row] |= SymbolFlag.Rust;
    } else if (this.from.pdb.machine === Machine.X86 && rows.names[start] === UNDERSCORE) {
      rows.flags[row] |= SymbolFlag.Underscore;
    }
    return row;
  }

  private describe(row: number, record: number): void {
    const { records, rows, layout, origins } = this;
    const kind: Kind = records.kind[record];
    const spot = records.spot[record];
    this.rowOf[record] = row;
    layout.place(rows, row, layout.places[sectionOf(spot)], offsetOf(spot));
    rows.flags[row] |= SymbolFlag.InferSize;
    if (kind === Kind.Public) {
      // Data may be merged into the code. A label from an assembler has no flags either, but no `?`.
      const isData =
        !(records.value[record] & CODE_FLAGS) && rows.names[rows.nameStart[row]] === QUESTION_MARK;
      if (isData && rows.type[row] === SymbolType.Function) rows.type[row] = SymbolType.Data;
      return;
    }
    origins.module[row] = this.moduleOf(record);
    origins.rivals[row] = 1;
    if (kind < Kind.Data) {
      rows.type[row] = SymbolType.Function;
      if (this.from.addresses.isAsLinked) this.setSize(row, records.value[record]);
    } else {
      if (kind === Kind.ThreadLocal) rows.type[row] = SymbolType.ThreadLocal;
      else if (rows.type[row] === SymbolType.Function) rows.type[row] = SymbolType.Data;
      this.setSize(row, this.sizeOfData(record));
    }
  }

  /** An assembler leaves a procedure's size at 0 when it does not know it. */
  private setSize(row: number, size: number): void {
    if (size === 0) return;
    this.rows.flags[row] &= ~SymbolFlag.InferSize;
    this.rows.setSize(row, size);
  }

  private sizeOfData(record: number): number {
    const { pdb, contributions } = this.from;
    // An assembler gives a table the type of one element.
    if (this.languageOf(record) === Language.Assembly) return 0;
    if (this.types === undefined)
      this.types = pdb.tolerate(() => TypeSizes.read(pdb, this.records.dataTypes())) ?? null;
    const { types, records } = this;
    const size = types && pdb.tolerate(() => types.sizeOf(records.value[record]));
    // After damage to the types, none is trusted.
    if (size === undefined) this.types = null;
    return size && size < 2 ** 32 && size <= contributions.roomAt(records.spot[record]) ? size : 0;
  }

  /** C++ names a function's static variable without the function. This is how MSVC writes both. */
  private scopedName(record: number): string | undefined {
    const { records } = this;
    const owner = records.owners.get(record);
    if (owner === undefined || this.languageOf(record) !== Language.Cpp) return undefined;
    const name = records.nameOf(record);
    if (name.includes('::')) return undefined;
    this.budget.spend(records.nameLength[owner]);
    return `\`${records.nameOf(owner)}'::${name}`;
  }

  private addNameless(record: number): void {
    const { records, rows } = this;
    const target = records.targets.get(record);
    const owner = target === undefined ? records.owners.get(record)! : this.index.firstAt(target);
    const model = owner === NONE ? NONE : this.rowOf[owner];
    if (model === NONE) return;
    const start = rows.nameStart[model];
    const own = rows.names.subarray(start, start + rows.nameLength[model]);
    // Separated code may have been separated from separated code.
    const isNested = records.kind[owner] === records.kind[record];
    const suffix = encoder.encode(isNested ? '' : SUFFIXES[records.kind[record] as Kind]);
    const name = new Uint8Array(own.length + suffix.length);
    name.set(own);
    name.set(suffix, own.length);
    this.budget.spend(name.length);
    const row = rows.addNamed(name, SymbolType.Function, Binding.Local);
    rows.flags[row] |= rows.flags[model] & (SymbolFlag.Underscore | SymbolFlag.Rust);
    this.describe(row, record);
  }

  private addAbsolute(record: number): void {
    const { records, rows } = this;
    const start = this.namesBase + records.nameStart[record];
    const row = rows.add(start, records.nameLength[record], SymbolType.Label, Binding.Global);
    rows.define(row, NO_SECTION, 0);
    rows.setAddress(row, records.value[record]);
  }

  private moduleOf(record: number): number {
    const { module, spot } = this.records;
    if (module[record] === NO_MODULE)
      module[record] = this.from.contributions.moduleAt(spot[record]);
    return module[record];
  }

  private languageOf(record: number): Language | undefined {
    return this.from.symbols.languages[this.moduleOf(record)];
  }
}
