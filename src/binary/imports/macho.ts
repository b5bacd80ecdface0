// In a two-level namespace, an undefined symbol holds the ordinal of its library's load command.

import type { ByteSource } from '../io/source';
import { StringTable } from '../io/string-table';
import { decodeText, fileName } from '../io/text';
import { FileType, SymbolKind, TypeBits } from '../macho/constants';
import { MachoFile } from '../macho/headers';
import type { ImportList } from './model';

/** Plain, lazy, weak, re-exported and upward. */
const LIBRARY_COMMANDS = [0xc, 0x20, 0x80000018, 0x8000001f, 0x80000023];
const TWO_LEVEL = 0x80;
/** The two above it mean any library, and the program that loads a bundle. */
const LAST_ORDINAL = 0xfd;
const PREBOUND_UNDEFINED = 0xc;

export function readMachoImports(source: ByteSource, list: ImportList): void {
  const file = new MachoFile(source);
  if (file.fileType === FileType.Object) return;
  const header = file.fields(0, 28, 'the Mach-O header');
  const commands = file.fields(file.wide ? 32 : 28, header.u32(20), 'the load commands');
  const libraries = [0];
  for (let left = header.u32(16), at = 0; left > 0; left--, at += commands.u32(at + 4)) {
    if (!LIBRARY_COMMANDS.includes(commands.u32(at))) continue;
    const command = commands.part(at, commands.u32(at + 4));
    const path =
      command.length >= 12 && command.u32(8) < command.length ? command.text(command.u32(8)) : '';
    libraries.push(list.need(fileName(path)));
  }
  if (!(file.flags & TWO_LEVEL)) return;
  const isUndefined = (type: number): boolean =>
    [SymbolKind.Undefined, PREBOUND_UNDEFINED].includes(type & TypeBits.Kind);
  for (const { name, description } of machoEntries(file, isUndefined)) {
    const ordinal = description >> 8;
    if (ordinal <= LAST_ORDINAL) list.add(name, libraries[ordinal] ?? 0);
  }
}

export function* machoEntries(
  file: MachoFile,
  wants: (type: number) => boolean,
): Generator<{ name: string; description: number }> {
  if (!file.symbolTable?.count) return;
  const { offset, count, strings } = file.symbolTable;
  const size = file.wide ? 16 : 12;
  const table = file.fields(offset, count * size, 'the symbol table');
  const names = new StringTable(
    file.fields(strings.offset, strings.size, 'the string table').bytes,
  );
  for (let at = 0; at < table.length; at += size) {
    const [start, type] = [table.u32(at), table.u8(at + 4)];
    if (type & TypeBits.Debugging || start >= strings.size || !wants(type)) continue;
    yield {
      name: decodeText(names.bytes, start, names.endOf(start)),
      description: table.u16(at + 6),
    };
  }
}
