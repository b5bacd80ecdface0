// Each wasm import names the module that is to supply it.

import type { Cursor } from '../io/cursor';
import type { ByteSource } from '../io/source';
import { decodeText } from '../io/text';
import { rawName } from '../lookup/raw-name';
import type { BinaryBuilder } from '../reading/builder';
import { SymbolColumns } from '../reading/columns';
import { isComponent } from '../wasm/component';
import { Entities, importsOf } from '../wasm/entities';
import { readLinking } from '../wasm/linking';
import { NO_ROW, Rows } from '../wasm/rows';
import {
  SectionId,
  cursorOn,
  customSection,
  decodeName,
  isObject,
  readSections,
  readText,
  subsections,
} from '../wasm/sections';
import type { ImportList } from './model';

/** What a compiler writes for a symbol that the linker is to find. */
const PLACEHOLDER = 'env';
/** In dynamic linking, these ask the loader for an address, wherever the symbol is. */
const ADDRESS_MODULES = ['GOT.mem', 'GOT.func'];
const DYLINK_NEEDED = 2;

export function readWasmImports(source: ByteSource, list: ImportList, out: BinaryBuilder): void {
  // Its modules are images of their own.
  if (isComponent(source)) return;
  const { sections } = readSections(source);
  const dylink = customSection(sections, 'dylink.0');
  if (dylink) out.tolerate(() => readNeeded(cursorOn(source, dylink), list));
  const section = sections.find(({ id }) => id === SectionId.Import);
  if (!section) return;

  // With a symbol table, an import's row has the symbol's name, which need not be the import's.
  const linking = customSection(sections, 'linking');
  const rows =
    linking &&
    out.tolerate(() => {
      const entities = new Entities(0);
      entities.readImports(cursorOn(source, section));
      for (const other of sections) out.tolerate(() => entities.readDefinitions(source, other, 0));
      const named = new Rows(entities, new SymbolColumns());
      out.tolerate(() => readLinking(cursorOn(source, linking), named, out));
      return named;
    });
  const noLibraries = isObject(sections) ? [...ADDRESS_MODULES, PLACEHOLDER] : ADDRESS_MODULES;
  let entity = 0;
  for (const entry of importsOf(cursorOn(source, section))) {
    const row = rows ? rows.rowOf(entity++) : NO_ROW;
    const name = rows && row !== NO_ROW ? rawName(rows.columns, row) : decodeText(entry.name);
    const module = decodeName(entry.module);
    list.add(name, noLibraries.includes(module) ? 0 : list.need(module));
  }
}

/** needed := count name* */
function readNeeded(cursor: Cursor, list: ImportList): void {
  for (const { id } of subsections(cursor)) {
    for (let left = id === DYLINK_NEEDED ? cursor.count() : 0; left > 0; left--)
      list.need(readText(cursor));
  }
}
