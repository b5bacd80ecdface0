// The name section. Its names are for debugging, and a linker may have demangled them.

import type { Cursor } from '../io/cursor';
import { Binding } from '../model';
import { NO_ENTITY, Space } from './entities';
import { NO_ROW, NameCursor, type Rows } from './rows';
import { readText, subsections } from './sections';

const MODULE_NAME = 0;
/** By subsection id. The rest name locals, labels, types, fields and element segments. */
export const NAMED_SPACES: Partial<Record<number, Space>> = {
  1: Space.Function,
  5: Space.Table,
  6: Space.Memory,
  7: Space.Global,
  9: Space.Data,
  11: Space.Tag,
};

export function readModuleName(section: Cursor): string | undefined {
  for (const { id } of subsections(section)) if (id === MODULE_NAME) return readText(section);
  return undefined;
}

/** Names the definitions in `spaces` that have no name yet. namemap := count (index name)* */
export function readNames(section: Cursor, rows: Rows, spaces: readonly Space[]): void {
  for (const { id, size } of subsections(section)) {
    const space = NAMED_SPACES[id];
    if (space === undefined || !spaces.includes(space)) continue;
    const cursor = new NameCursor(section.bytes(size), rows.columns, 'the name section');
    for (let left = cursor.count(); left > 0; left--) {
      const entity = rows.entities.find(space, cursor.number());
      cursor.name();
      // Optimizers leave behind the names of what they removed.
      if (entity === NO_ENTITY || cursor.nameLength === 0 || rows.isImport(entity)) continue;
      if (rows.rowOf(entity) === NO_ROW) rows.add(entity, cursor, Binding.Local);
    }
  }
}
