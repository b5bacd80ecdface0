// What linkers read: the symbol table of an object, and the weak imports of a side module.

import type { Cursor } from '../io/cursor';
import { LIMITS, checkLimit } from '../limits';
import { Binding, NO_SECTION, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { NO_ENTITY, Space } from './entities';
import { NameCursor, type Rows } from './rows';
import { readText, subsections } from './sections';

const LINKING_VERSION = 2;
export const SYMBOL_TABLE = 8;
const DYLINK_IMPORTS = 4;

export enum Kind {
  Data = 1,
  Section = 3,
}

const BINDINGS = [Binding.Global, Binding.Weak, Binding.Local, Binding.Global];

export const SPACE_OF_KIND: Partial<Record<number, Space>> = {
  0: Space.Function,
  2: Space.Global,
  4: Space.Tag,
  5: Space.Table,
};

export enum Flag {
  Weak = 0x1,
  /** Both bits of the binding. */
  Common = 0x3,
  Undefined = 0x10,
  ExplicitName = 0x40,
  ThreadLocal = 0x100,
  Absolute = 0x200,
}

export function readLinking(section: Cursor, rows: Rows, out: BinaryBuilder): void {
  const version = section.number();
  if (version !== LINKING_VERSION)
    throw section.fault(`version ${version}, not ${LINKING_VERSION}`);
  for (const { id, size } of subsections(section)) {
    if (id !== SYMBOL_TABLE) continue;
    const cursor = new NameCursor(section.bytes(size), rows.columns, 'the linking section');
    for (let left = cursor.count(); left > 0; left--) readSymbol(cursor, rows, out);
  }
}

/** syminfo := kind flags (index [name] | data-symbol | section-index) */
function readSymbol(cursor: NameCursor, rows: Rows, out: BinaryBuilder): void {
  const kind = cursor.byte();
  const flags = cursor.number();
  if (kind === Kind.Data) return readDataSymbol(cursor, rows, flags, out);
  const binding = BINDINGS[flags & Flag.Common];
  const index = cursor.number();
  if (kind === Kind.Section) return;
  const space = SPACE_OF_KIND[kind];
  if (space === undefined) throw cursor.fault(`a symbol of unknown kind ${kind}`);
  const entity = rows.entities.find(space, index);
  if (entity === NO_ENTITY) throw cursor.fault('a symbol for something that does not exist');
  if (flags & Flag.Undefined && !(flags & Flag.ExplicitName)) {
    rows.addImport(entity, binding);
  } else {
    cursor.name();
    rows.add(entity, cursor, binding);
  }
}

/** data-symbol := name [segment offset size | size alignment] */
function readDataSymbol(cursor: NameCursor, rows: Rows, flags: number, out: BinaryBuilder): void {
  const { columns, entities } = rows;
  cursor.name();
  const type = flags & Flag.ThreadLocal ? SymbolType.ThreadLocal : SymbolType.Data;
  const row = columns.add(cursor.nameStart, cursor.nameLength, type, BINDINGS[flags & Flag.Common]);
  if (flags & Flag.Undefined) return;
  if ((flags & Flag.Common) === Flag.Common) {
    out.defineCommon(row, cursor.number());
    return void cursor.byte();
  }
  const segment = entities.find(Space.Data, cursor.number());
  const offset = cursor.number();
  columns.setSize(row, cursor.number());
  // A linked module leaves out the segments that are all zeros, but keeps their symbols.
  if (flags & Flag.Absolute || segment === NO_ENTITY) {
    columns.define(row, NO_SECTION, 0);
    columns.setAddress(row, offset);
  } else {
    const { table } = entities;
    columns.define(row, table.section[segment], table.offset[segment] + offset);
    columns.setAddressFrom(row, table.addressLow[segment], table.addressHigh[segment], offset);
  }
}

/** import-info := count (module-name name flags)* */
export function readWeakImports(section: Cursor): Set<string> {
  const weak = new Set<string>();
  for (const { id } of subsections(section)) {
    for (let left = id === DYLINK_IMPORTS ? section.count() : 0; left > 0; left--) {
      readText(section);
      const name = readText(section);
      if (section.number() & Flag.Weak)
        checkLimit(weak.add(name).size, LIMITS.labels, 'weak imports');
    }
  }
  return weak;
}
