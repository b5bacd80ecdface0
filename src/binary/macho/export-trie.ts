// The exports as the loader sees them. They are all that is left when the symbol table is stripped.
//
// node := size-of-export [flags details] child-count (label NUL child-offset)*

import { hasText } from '../io/bytes';
import { Cursor } from '../io/cursor';
import { memorySource } from '../io/source';
import { TextBudget } from '../limits';
import { Binding, NO_SECTION, SymbolFlag, SymbolType } from '../model';
import { SymbolColumns } from '../reading/columns';
import { ExportFlag } from './constants';
import type { MachoFile } from './headers';
import type { Layout } from './layout';

const WHAT = 'the export trie';

export function readExports(file: MachoFile, layout: Layout): SymbolColumns {
  const rows = new SymbolColumns();
  if (!file.exportTrie?.size) return rows;
  const { bytes } = file.fields(file.exportTrie.offset, file.exportTrie.size, WHAT);
  const cursor = new Cursor(memorySource(bytes), 0, bytes.length, WHAT);
  // No two edges of a tree share a byte, which bounds both the walk and the names.
  const visited = new Uint8Array(bytes.length);
  const name = new Uint8Array(bytes.length);
  const budget = new TextBudget(bytes.length);
  /** For each node on the path: where its next edge is, how many are left, and its name's length. */
  const path: number[] = [];

  const enter = (node: number, length: number): void => {
    cursor.at = node;
    const size = cursor.count();
    const children = cursor.at + size;
    if (size > 0) {
      budget.spend(length);
      addExport(rows, name.subarray(0, length), cursor, layout);
    }
    cursor.at = children;
    const count = cursor.byte();
    if (count > 0) path.push(cursor.at, count, length);
  };

  enter(0, 0);
  while (path.length > 0) {
    const parentLength = path.pop()!;
    const left = path.pop()! - 1;
    cursor.at = path.pop()!;
    let length = parentLength;
    do {
      if (visited[cursor.at]++) throw cursor.fault('a loop');
    } while ((name[length++] = cursor.byte()) !== 0);
    const child = cursor.number();
    if (left > 0) path.push(cursor.at, left, parentLength);
    enter(child, length - 1);
  }
  return rows;
}

function addExport(rows: SymbolColumns, name: Uint8Array, cursor: Cursor, layout: Layout): void {
  const flags = cursor.number();
  const row = rows.addNamed(
    name,
    SymbolType.Label,
    flags & ExportFlag.Weak ? Binding.Weak : Binding.Global,
  );
  if (hasText(name, '_')) rows.flags[row] = SymbolFlag.Underscore;
  if (flags & ExportFlag.Reexport) return;
  if ((flags & ExportFlag.Kind) === ExportFlag.Absolute) {
    const value = cursor.bigNumber(64, false);
    rows.setAddressFrom(row, Number(value & 0xffffffffn), Number(value >> 32n), 0);
    return rows.define(row, NO_SECTION, 0);
  }
  // The symbol table gives the resolver's address, which comes after the stub's.
  if (flags & ExportFlag.StubAndResolver) cursor.number();
  const offset = cursor.number();
  const place = layout.byOffset.find(offset);
  const isCode = place?.type === SymbolType.Function;
  rows.setAddressFrom(
    row,
    layout.baseLow,
    layout.baseHigh,
    isCode ? layout.codeOffset(offset) : offset,
  );
  if (place) layout.place(rows, row, place);
  else rows.define(row, NO_SECTION, 0);
}
