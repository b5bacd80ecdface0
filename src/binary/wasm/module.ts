// A core module. Names come from the linking section, else the name section, else the exports.

import { readRange } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { formatNumber } from '../io/text';
import { rawName } from '../lookup/raw-name';
import { Binding } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { type Image, debugImageOf } from '../reading/reader';
import { findWasmDebugFile } from './debug-file';
import { Entities, SPACES, Space } from './entities';
import { readLinking, readWeakImports } from './linking';
import { readNames } from './names';
import { NameCursor, Rows } from './rows';
import {
  SectionId,
  type WasmSection,
  cursorOn,
  customSection,
  isObject,
  readSections,
} from './sections';

type Sections = readonly WasmSection[];

const ALL_SPACES = SPACES.map((_, space) => space as Space);

/** Gives the kind of module. `base` is its offset in a component. */
export function readModule(image: Image, out: BinaryBuilder, base = 0): string {
  const { source } = image;
  const { sections, damage } = readSections(source);
  if (damage && !sections.some(({ id }) => id === SectionId.Code)) throw damage;
  if (damage) out.forgive(damage);
  const rows = new Rows(readEntities(source, sections, out, base), out.symbols);
  const debug = out.member === 0 ? findWasmDebugFile(image, sections, out) : undefined;
  if (debug && hasDwarf(debug.file)) out.debugImages.push(debugImageOf(debug.image, out));
  else if (hasDwarf(sections)) out.debugImages.push(debugImageOf(image, out));

  const linking = customSection(sections, 'linking');
  if (linking) out.tolerate(() => readLinking(cursorOn(source, linking), rows, out));
  // An object's symbols are complete, but for functions that were stripped of theirs.
  const spaces = linking ? [Space.Function] : ALL_SPACES;
  const named = debug && !customSection(sections, 'name') ? debug : { image, file: sections };
  const names = customSection(named.file, 'name');
  if (names) out.tolerate(() => readNames(cursorOn(named.image.source, names), rows, spaces));
  if (!linking) addImportsAndExports(source, sections, rows, out);
  const [nameless] = spaces.map((space) => rows.addNameless(space));
  if (nameless > 0 && !names) {
    const functions = nameless === 1 ? 'function is' : 'functions are';
    out.notice(
      'stripped',
      `This module has no name section, so ${formatNumber(nameless)} ${functions} shown by index. ` +
        'Build it with names kept (-g, --profiling-funcs, or without stripping), or pick its debug file.',
    );
  }
  if (customSection(sections, 'dylink.0') ?? customSection(sections, 'dylink'))
    return 'side module';
  return isObject(sections) ? 'object' : 'module';
}

export function addSection(
  section: WasmSection,
  out: BinaryBuilder,
  executable = false,
  writable = false,
): number {
  const { name, offset, size } = section;
  const memoryBytes = executable || writable ? size : 0;
  return out.addSection({
    name,
    address: BigInt(offset),
    size,
    fileOffset: offset,
    fileBytes: size,
    memoryBytes,
    executable,
    writable,
  });
}

function readEntities(
  source: ByteSource,
  sections: Sections,
  out: BinaryBuilder,
  base: number,
): Entities {
  const entities = new Entities(base);
  for (const section of sections) {
    const { id } = section;
    const index = addSection(section, out, id === SectionId.Code, id === SectionId.Data);
    // Every index counts from the imports, so damage to them leaves nothing to trust.
    if (id === SectionId.Import) entities.readImports(cursorOn(source, section));
    out.tolerate(() => entities.readDefinitions(source, section, index));
  }
  return entities;
}

function addImportsAndExports(
  source: ByteSource,
  sections: Sections,
  rows: Rows,
  out: BinaryBuilder,
): void {
  const dylink = customSection(sections, 'dylink.0');
  const weak = dylink && out.tolerate(() => readWeakImports(cursorOn(source, dylink)));
  const { table } = rows.entities;
  for (let entity = 0; entity < table.count; entity++) {
    if (!rows.isImport(entity)) continue;
    const isWeak = weak?.has(rawName(table, entity));
    rows.addImport(entity, isWeak ? Binding.Weak : Binding.Global);
  }
  const exports = sections.find(({ id }) => id === SectionId.Export);
  if (!exports) return;
  const what = 'the EXPORT section';
  const bytes = readRange(source, exports.offset, exports.size, what);
  out.tolerate(() => rows.addExports(new NameCursor(bytes, out.symbols, what)));
}

function hasDwarf(sections: Sections): boolean {
  return (
    (customSection(sections, '.debug_info') ?? customSection(sections, '.debug_line')) !== undefined
  );
}
