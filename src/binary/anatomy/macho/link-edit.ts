// The tables of __LINKEDIT that are about one symbol or function each, and what is left of all.

import { alignUp, viewOf } from '../../io/bytes';
import { Cursor } from '../../io/cursor';
import { Command } from '../../macho/constants';
import { walkExports } from '../../macho/export-trie';
import type { Range } from '../../macho/headers';
import { ownerOfRow, targetOfRow } from '../common/rows';
import { Part } from '../lists';
import type { MachoImage } from './image';

/** A command, where it has a table's offset and count, the bytes of an entry, and what they are. */
const TABLES: readonly (readonly [Command, number, number, Part])[] = [
  [Command.SymbolTable, 16, 1, Part.Names],
  [Command.DynamicSymbolTable, 32, 8, Part.Linking],
  [Command.DynamicSymbolTable, 48, 4, Part.Linking],
  [Command.DynamicSymbolTable, 56, 4, Part.Linking],
  [Command.DynamicSymbolTable, 64, 8, Part.Linking],
  [Command.DynamicSymbolTable, 72, 8, Part.Linking],
  [Command.TwoLevelHints, 8, 4, Part.Linking],
  [Command.CodeSignature, 8, 1, Part.Headers],
  [Command.SigningRequirements, 8, 1, Part.Headers],
  [Command.SplitInfo, 8, 1, Part.Linking],
  [Command.FunctionStarts, 8, 1, Part.Linking],
  [Command.DataInCode, 8, 1, Part.Linking],
  [Command.OptimizationHints, 8, 1, Part.Linking],
  [Command.AtomInfo, 8, 1, Part.Linking],
  [Command.ExportsTrie, 8, 1, Part.Linking],
  [Command.ChainedFixups, 8, 1, Part.Linking],
];
/** Where LC_DYLD_INFO has its rebases, binds, weak binds, lazy binds and exports. */
const DYLD_INFO_FIELDS = [8, 16, 24, 32, 40];
const TABLE_ALIGNMENT = 16;

export function tableOf({ file }: MachoImage, kind: Command, at = 8, step = 1): Range | undefined {
  const command =
    file.commands.get(kind) ??
    (kind === Command.DyldInfo ? file.commands.get(Command.DyldInfoOnly) : undefined);
  if (!command || command.length < at + 8 || command.u32(at + 4) === 0) return undefined;
  return { offset: command.u32(at), size: command.u32(at + 4) * step };
}

/** Comes after the claims for the tables' entries. */
export function claimTables(macho: MachoImage): void {
  const { claims } = macho.out;
  const { size: fileSize } = macho.file.source;
  const ends: number[] = [];
  for (const [kind, at, step, part] of [
    ...TABLES,
    ...DYLD_INFO_FIELDS.map((field) => [Command.DyldInfo, field, 1, Part.Linking] as const),
    [Command.SymbolTable, 8, 8 + macho.word, Part.Names] as const,
  ]) {
    const table = tableOf(macho, kind, at, step);
    if (!table || table.offset + table.size > fileSize) continue;
    claims.add(table.offset, table.size, part);
    ends.push(table.offset + table.size);
  }
  if (macho.isObject) return;
  for (const end of ends) {
    claims.add(end, Math.min(alignUp(end, TABLE_ALIGNMENT), fileSize) - end, Part.Padding);
  }
}

/** An export has its node, and the edge that completes its name. Shared prefixes are nobody's. */
export function claimExports(macho: MachoImage): void {
  const { out, file } = macho;
  const { loaderRows } = macho.subject.image;
  let names: DataView | undefined;
  let count = 0;
  walkExports(file, ({ name, nameLength, edgeStart, edgeEnd, start, end }) => {
    const { offset, size } = file.exportTrie!;
    const row =
      loaderRows?.[count++] ?? macho.globals.find((names ??= viewOf(name)), 0, nameLength);
    const owner = ownerOfRow(out, row);
    out.claims.add(offset + edgeStart, edgeEnd - edgeStart, Part.Linking, owner);
    out.claims.addOn(offset + start, Math.min(end, size) - start, Part.Linking, owner);
    out.roots.export.add(targetOfRow(out, row));
  });
}

/** Each entry is the distance from the function before. */
export function claimFunctionStarts(macho: MachoImage): void {
  const { out, file } = macho;
  if (!file.functionStarts) return;
  const { offset, size } = file.functionStarts;
  const what = 'the table of function starts';
  macho.checkTable(offset, size, 1, what);
  const cursor = new Cursor(file.source, offset, offset + size, what);
  for (let address = 0; !cursor.done && cursor.peek() !== 0;) {
    const start = cursor.at;
    const place = macho.placeOf((address += cursor.number()));
    out.claims.add(start, cursor.at - start, Part.Linking, place);
    out.boundaries.add(place);
  }
}

/** entry := address(4) length(2) kind(2) */
export function claimDataInCode(macho: MachoImage): void {
  const table = tableOf(macho, Command.DataInCode);
  if (!table) return;
  macho.checkTable(table.offset, table.size, 1, 'the table of data in code');
  for (let at = table.offset; at + 8 <= table.offset + table.size; at += 8) {
    macho.out.claims.addOn(at, 8, Part.Linking, macho.placeOf(macho.bytes.u32(at)));
  }
}

/** An object's hints for the linker: hint := kind count address* */
export function claimHints(macho: MachoImage): void {
  const table = tableOf(macho, Command.OptimizationHints);
  if (!table) return;
  const what = 'the table of optimization hints';
  macho.checkTable(table.offset, table.size, 1, what);
  const cursor = new Cursor(macho.file.source, table.offset, table.offset + table.size, what);
  while (!cursor.done && cursor.peek() !== 0) {
    const start = cursor.at;
    let address = -1;
    cursor.number();
    for (let left = cursor.count(); left > 0; left--) address = cursor.number();
    macho.out.claims.addOn(start, cursor.at - start, Part.Linking, macho.placeOf(address));
  }
}
