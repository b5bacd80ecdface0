// The sections that hold an entry for each import, function, export and so on.

import { viewOf } from '../../io/bytes';
import type { Cursor } from '../../io/cursor';
import { decodeText } from '../../io/text';
import { NO_SECTION, SymbolFlag, SymbolType } from '../../model';
import { NO_ENTITY, Space } from '../../wasm/entities';
import { SectionId, subsections } from '../../wasm/sections';
import { NAMED_SPACES } from '../../wasm/names';
import type { RootKind } from '../anatomy';
import { NO_ROW, RowsByName, ownerOfRow } from '../common/rows';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import type { WasmModule } from './module';

const ROOT_KINDS = new Map<string, RootKind>([
  ['_start', 'entry point'],
  ['_initialize', 'initialiser'],
  ['__wasm_call_ctors', 'initialiser'],
]);
const LONGEST_ROOT = 32;
/** The subsections that name the locals and the labels of each function. */
const NAMES_BY_FUNCTION = [2, 3];

/** `read` steps over an entry and gives its owner. */
function claimEach(module: WasmModule, cursor: Cursor, part: Part, read: () => number): void {
  for (let left = cursor.count(); left > 0; left--) {
    const start = cursor.at;
    const owner = read();
    module.out.claims.add(start, cursor.at - start, part, owner);
  }
}

export function claimImports(module: WasmModule): void {
  const section = module.section(SectionId.Import);
  if (!section) return;
  const cursor = module.cursorOn(section);
  cursor.number();
  let start = cursor.at;
  module.importEnds.forEach((end, entity) => {
    module.out.claims.add(start, end - start, Part.Linking, module.places[entity]);
    start = end;
  });
}

/** Also completes `functionTypes`. */
export function claimFunctionTypes(module: WasmModule): void {
  const section = module.section(SectionId.Function);
  if (!section) return;
  const cursor = module.cursorOn(section);
  claimEach(module, cursor, Part.Linking, () =>
    module.placeOf(Space.Function, module.functionTypes.push(cursor.number()) - 1),
  );
}

/** export := name space index */
export function claimExports(module: WasmModule): void {
  const { out } = module;
  const start = module.section(SectionId.Start);
  if (start)
    out.roots['entry point'].add(module.placeOf(Space.Function, module.cursorOn(start).number()));
  const section = module.section(SectionId.Export);
  if (!section) return;
  const cursor = module.cursorOn(section);
  const rows = RowsByName.ofGlobals(module.subject);
  const { flags, section: homes, offset } = out.binary.symbols;
  claimEach(module, cursor, Part.Linking, () => {
    const name = cursor.bytes(cursor.count());
    const space = cursor.byte();
    if (space >= Space.Data) throw cursor.fault(`an export of unknown kind ${space}`);
    const place = module.placeOf(space, cursor.number());
    out.roots[ROOT_KINDS.get(decodeText(name.subarray(0, LONGEST_ROOT))) ?? 'export'].add(place);
    const row = rows.find(viewOf(name));
    const isOwnRow =
      row !== NO_ROW &&
      flags[row] & SymbolFlag.Secondary &&
      out.places.of(homes[row], offset[row]) === place;
    return isOwnRow ? ownerOfRow(out, row) : place;
  });
}

/** Tables, memories, globals and tags are only declared: the engine makes them. */
export function claimDefinitions({ out, subject }: WasmModule): void {
  const { sections, symbols } = out.binary;
  const { section, offset, size, type } = symbols;
  for (let row = subject.image.firstRow; row < subject.image.rowEnd; row++) {
    if (type[row] < SymbolType.Global || section[row] === NO_SECTION) continue;
    out.claims.add(
      sections[section[row]].fileOffset + offset[row],
      size[row],
      Part.Linking,
      out.places.ofRow(row),
    );
  }
}

/** What comes before a segment's bytes says where they go. */
export function claimSegmentHeaders(module: WasmModule): void {
  const section = module.section(SectionId.Data);
  if (!section) return;
  const { offset, size } = module.entities.table;
  for (let index = 0, start = 0; ; index++) {
    const entity = module.entities.find(Space.Data, index);
    if (entity === NO_ENTITY) return;
    module.out.claims.add(
      section.offset + start,
      offset[entity] - start,
      Part.Linking,
      size[entity] > 0 ? module.places[entity] : NOWHERE,
    );
    start = offset[entity] + size[entity];
  }
}

/** namemap := count (index name)*. Those of locals and labels are in one, by function. */
export function claimNames(module: WasmModule): void {
  const section = module.custom('name');
  if (!section) return;
  const cursor = module.cursorOn(section);
  for (const { id } of subsections(cursor)) {
    const isNested = NAMES_BY_FUNCTION.includes(id);
    const space = isNested ? Space.Function : NAMED_SPACES[id];
    for (let left = space === undefined ? 0 : cursor.count(); left > 0; left--) {
      const start = cursor.at;
      const owner = module.placeOf(space!, cursor.number());
      for (let names = isNested ? cursor.count() : 1; names > 0; names--) {
        if (isNested) cursor.number();
        cursor.skip(cursor.number());
      }
      // A segment's name is not that of the symbol that happens to be first in it.
      if (space !== Space.Data)
        module.out.claims.addOn(start, cursor.at - start, Part.Names, owner);
    }
  }
}
