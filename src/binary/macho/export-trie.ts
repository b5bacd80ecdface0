// The exports as the loader sees them. They are all that is left when the symbol table is stripped.
//
// node := size-of-export [flags details] child-count (label NUL child-offset)*

import { hasText } from '../io/bytes';
import { Cursor } from '../io/cursor';
import { memorySource } from '../io/source';
import { TextBudget } from '../limits';
import { Binding, NO_SECTION, SymbolFlag, SymbolType } from '../model';
import { SymbolColumns } from '../reading/columns';
import { Merger } from '../reading/merge';
import { ENTRIES_PER_READ } from '../reading/tables';
import { ExportFlag } from './constants';
import type { MachoFile } from './headers';
import type { Layout } from './layout';

const WHAT = 'the export trie';

/** A node, and the edge that leads to it, as offsets in the trie. One object serves for all. */
interface TrieNode {
  /** Holds the node's name in its first `nameLength` bytes. */
  readonly name: Uint8Array;
  nameLength: number;
  edgeStart: number;
  edgeEnd: number;
  start: number;
  /** Where its own edges start. */
  end: number;
}

/**
 * Adds the exports that are not among the rows from `first` on, and gives the row of every export.
 * A damaged trie adds none.
 */
export function mergeExports(
  file: MachoFile,
  layout: Layout,
  rows: SymbolColumns,
  first: number,
): Int32Array {
  const { count } = rows;
  const merger = new Merger(rows, first);
  const batch = new SymbolColumns();
  try {
    walkExports(file, ({ name, nameLength }, cursor) => {
      addExport(batch, name.subarray(0, nameLength), cursor, layout);
      if (batch.count < ENTRIES_PER_READ) return;
      merger.merge(batch);
      batch.clear();
    });
  } catch (error) {
    rows.truncate(count);
    throw error;
  }
  merger.merge(batch);
  return merger.merged;
}

/** Visits each node that is an export, with `cursor` at its flags. */
export function walkExports(
  file: MachoFile,
  visit: (node: TrieNode, cursor: Cursor) => void,
): void {
  if (!file.exportTrie?.size) return;
  const { bytes } = file.fields(file.exportTrie.offset, file.exportTrie.size, WHAT);
  const cursor = new Cursor(memorySource(bytes), 0, bytes.length, WHAT);
  // No two edges of a tree share a byte, which bounds both the walk and the names.
  const visited = new Uint8Array(bytes.length);
  const name = new Uint8Array(bytes.length);
  const node: TrieNode = { name, nameLength: 0, edgeStart: 0, edgeEnd: 0, start: 0, end: 0 };
  const budget = new TextBudget(bytes.length);
  /** For each node on the path: where its next edge is, how many are left, and its name's length. */
  const path: number[] = [];

  const enter = (start: number, length: number): void => {
    cursor.at = start;
    const size = cursor.count();
    const children = cursor.at + size;
    if (size > 0) {
      budget.spend(length);
      node.nameLength = length;
      node.start = start;
      node.end = children + 1;
      visit(node, cursor);
    }
    cursor.at = children;
    const count = cursor.byte();
    if (count > 0) path.push(cursor.at, count, length);
  };

  enter(0, 0);
  while (path.length > 0) {
    const parentLength = path.pop()!;
    const left = path.pop()! - 1;
    node.edgeStart = cursor.at = path.pop()!;
    let length = parentLength;
    do {
      if (visited[cursor.at]++) throw cursor.fault('a loop');
    } while ((name[length++] = cursor.byte()) !== 0);
    const child = cursor.number();
    node.edgeEnd = cursor.at;
    if (left > 0) path.push(cursor.at, left, parentLength);
    enter(child, length - 1);
  }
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
