// Makes rows by giving names to a module's entities.

import { viewOf } from '../io/bytes';
import { Cursor } from '../io/cursor';
import { memorySource } from '../io/source';
import { sameBytes } from '../io/string-table';
import { Binding, SymbolFlag } from '../model';
import type { SymbolColumns } from '../reading/columns';
import { type Entities, NO_ENTITY, SPACES, Space } from './entities';

/** A table of names that was added to the rows' names whole, so that no name is copied. */
export class NameCursor extends Cursor {
  /** Of the name that was read last, in the rows' names. */
  nameStart = 0;
  nameLength = 0;
  private readonly base: number;

  constructor(bytes: Uint8Array, rows: SymbolColumns, what: string) {
    super(memorySource(bytes), 0, bytes.length, what);
    this.base = rows.addNames(bytes);
  }

  name(): void {
    this.nameLength = this.number();
    this.nameStart = this.base + this.skip(this.nameLength);
  }
}

export const NO_ROW = -1;

export class Rows {
  /** For each entity, the first row that names it. */
  private readonly firstRow: Int32Array;
  private readonly imported: Uint8Array;

  constructor(
    readonly entities: Entities,
    readonly columns: SymbolColumns,
  ) {
    this.firstRow = new Int32Array(entities.table.count).fill(NO_ROW);
    this.imported = new Uint8Array(entities.table.count);
    columns.reserve(entities.table.count);
  }

  rowOf(entity: number): number {
    return this.firstRow[entity];
  }

  isImport(entity: number): boolean {
    return !(this.entities.table.flags[entity] & SymbolFlag.Defined);
  }

  /** Adds a row for `entity` under the name that `names` read last. */
  add(entity: number, names: NameCursor, binding: Binding): number {
    const type = this.entities.table.type[entity];
    return this.fill(this.columns.add(names.nameStart, names.nameLength, type, binding), entity);
  }

  /** Adds a row for an import under the name by which it is imported, once. */
  addImport(entity: number, binding: Binding): void {
    if (this.imported[entity]) return;
    this.imported[entity] = 1;
    const { names, nameStart, nameLength, type } = this.entities.table;
    const name = names.subarray(nameStart[entity], nameStart[entity] + nameLength[entity]);
    this.fill(this.columns.addNamed(name, type[entity], binding), entity);
  }

  /** export := name space index */
  addExports(cursor: NameCursor): void {
    const { columns } = this;
    const names = viewOf(columns.names);
    for (let left = cursor.count(); left > 0; left--) {
      cursor.name();
      const space = cursor.byte();
      const entity = space < Space.Data ? this.entities.find(space, cursor.number()) : NO_ENTITY;
      if (entity === NO_ENTITY) throw cursor.fault('an export of something that does not exist');
      const first = this.firstRow[entity];
      if (first === NO_ROW) {
        this.add(entity, cursor, Binding.Global);
        continue;
      }
      if (columns.binding[first] === Binding.Local) columns.binding[first] = Binding.Global;
      const { nameStart, nameLength } = cursor;
      const sameLength = columns.nameLength[first] === nameLength;
      if (sameLength && sameBytes(names, columns.nameStart[first], names, nameStart, nameLength))
        continue;
      const row = this.add(entity, cursor, Binding.Global);
      columns.flags[row] |= SymbolFlag.Secondary;
    }
  }

  /** Adds `func[7]` and the like for the definitions that are still nameless, and counts them. */
  addNameless(space: Space): number {
    const { type, word } = SPACES[space];
    const before = this.columns.count;
    for (let index = 0, count = this.entities.count(space); index < count; index++) {
      const entity = this.entities.find(space, index);
      if (this.firstRow[entity] !== NO_ROW || this.isImport(entity)) continue;
      this.fill(this.columns.addNamed(`${word}[${index}]`, type, Binding.Local), entity);
    }
    return this.columns.count - before;
  }

  private fill(row: number, entity: number): number {
    const { columns } = this;
    const { table } = this.entities;
    columns.addressLow[row] = table.addressLow[entity];
    columns.addressHigh[row] = table.addressHigh[entity];
    columns.size[row] = table.size[entity];
    columns.section[row] = table.section[entity];
    columns.offset[row] = table.offset[entity];
    columns.flags[row] = table.flags[entity];
    if (this.firstRow[entity] === NO_ROW) this.firstRow[entity] = row;
    return row;
  }
}
