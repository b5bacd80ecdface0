// Each wasm import names the module that is to supply it.

import type { Cursor } from '../io/cursor';
import { type ByteSource, subSource } from '../io/source';
import { decodeText } from '../io/text';
import { LIMITS, checkLimit } from '../limits';
import type { BinaryBuilder } from '../reading/builder';
import { SymbolColumns } from '../reading/columns';
import { Entities, SPACES, Space } from '../wasm/entities';
import { readLinking } from '../wasm/linking';
import { NO_ROW, Rows } from '../wasm/rows';
import {
  SectionId,
  cursorOn,
  customSection,
  readSections,
  readText,
  subsections,
} from '../wasm/sections';
import { type ImportList, rawName } from './model';

const COMPONENT_LAYER = 1;
/** A component's sections that hold a core module, and another component. */
const NESTED = [1, 4];
const IMPORT_LIST = 0x7f;
const IMPORT_LIST_OF_ONE_TYPE = 0x7e;
const EXACT_FUNCTION = 0x20;
/** What a compiler writes for a symbol that the linker is to find. */
const PLACEHOLDER = 'env';
/** In dynamic linking, these ask the loader for an address, wherever the symbol is. */
const ADDRESS_MODULES = ['GOT.mem', 'GOT.func'];
const DYLINK_NEEDED = 2;

export function readWasmImports(
  source: ByteSource,
  list: ImportList,
  out: BinaryBuilder,
  depth = 1,
): void {
  checkLimit(depth, LIMITS.nesting + 1, 'levels of nested components');
  const { sections } = readSections(source);
  if (source.read(6, 1)[0] === COMPONENT_LAYER) {
    for (const { offset, size } of sections.filter(({ id }) => NESTED.includes(id))) {
      out.tolerate(() => readWasmImports(subSource(source, offset, size), list, out, depth + 1));
    }
    return;
  }
  const dylink = customSection(sections, 'dylink.0');
  if (dylink) out.tolerate(() => readNeeded(cursorOn(source, dylink), list));
  const section = sections.find(({ id }) => id === SectionId.Import);
  if (!section) return;
  const linking = customSection(sections, 'linking');
  const isObject = linking && !sections.some(({ id }) => id === SectionId.Memory);

  // With a symbol table, an import's row has the symbol's name, which need not be the import's.
  const rows =
    linking &&
    out.tolerate(() => {
      const entities = new Entities(0);
      entities.readImports(cursorOn(source, section));
      for (const other of sections) {
        const space = SPACES.findIndex((info) => info.section === other.id);
        if (space >= 0)
          out.tolerate(() => entities.readDefinitions(space, cursorOn(source, other), 0));
      }
      const named = new Rows(entities, new SymbolColumns());
      out.tolerate(() => readLinking(cursorOn(source, linking), named, out));
      return named;
    });
  let entity = 0;
  for (const [module, name] of importsOf(cursorOn(source, section))) {
    const row = rows ? rows.rowOf(entity++) : NO_ROW;
    const isOpen = ADDRESS_MODULES.includes(module) || (isObject && module === PLACEHOLDER);
    list.add(
      rows && row !== NO_ROW ? rawName(rows.columns, row) : name,
      isOpen ? 0 : list.need(module),
    );
  }
}

/** The grammar is at `Entities.readImports`. */
function* importsOf(cursor: Cursor): Generator<[module: string, name: string]> {
  const readName = (): string => decodeText(cursor.bytes(cursor.count()));
  for (let left = cursor.count(); left > 0; left--) {
    const [module, name] = [readText(cursor), readName()];
    const form = cursor.peek();
    if (name !== '' || (form !== IMPORT_LIST && form !== IMPORT_LIST_OF_ONE_TYPE)) {
      skipType(cursor);
      yield [module, name];
      continue;
    }
    cursor.byte();
    if (form === IMPORT_LIST_OF_ONE_TYPE) skipType(cursor);
    for (let items = cursor.count(); items > 0; items--) {
      yield [module, readName()];
      if (form === IMPORT_LIST) skipType(cursor);
    }
  }
}

function skipType(cursor: Cursor): void {
  const kind = cursor.byte();
  const skip = SPACES[kind === EXACT_FUNCTION ? Space.Function : kind]?.skipImport;
  if (!skip) throw cursor.fault(`an import of unknown kind ${kind}`);
  skip(cursor);
}

/** needed := count name* */
function readNeeded(cursor: Cursor, list: ImportList): void {
  for (const { id } of subsections(cursor)) {
    for (let left = id === DYLINK_NEEDED ? cursor.count() : 0; left > 0; left--)
      list.need(readText(cursor));
  }
}
