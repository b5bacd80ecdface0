import { hasText } from '../io/bytes';
import { BinaryError } from '../io/source';
import type { BinaryBuilder } from '../reading/builder';
import { LINK_FIRST } from '../reading/explain';
import { Merger } from '../reading/merge';
import { type Identity, type Image, type Reader, debugImageOf } from '../reading/reader';
import { findElfDebugFile, hasDwarf } from './debug-file';
import { describe } from './describe';
import { followDescriptors } from './descriptors';
import { findDynamicTable } from './dynamic';
import { ElfFile, type ElfSegment } from './headers';
import { type Locate, addSections, addSegments, matchSections } from './layout';
import { readMiniDebugInfo } from './mini-debug-info';
import { openOrSalvage } from './salvage';
import { readSymbols } from './symbols';
import { type ElfSymbolTable, findSymbolTable } from './tables';

export const elfReader: Reader = {
  recognizes: (head) => hasText(head, '\x7fELF'),
  read: readElf,
};

const REMEDY = 'Open the unstripped build, or pick its debug file.';

async function readElf(image: Image, out: BinaryBuilder): Promise<Identity> {
  const { elf, salvaged } = openOrSalvage(image.source, out);
  if (elf.type === 'core') {
    throw new BinaryError('unsupported', 'a core dump: open the program that it comes from');
  }
  out.warn(elf.nameDamage);
  const segments = elf.type === 'rel' ? [] : (out.tolerate(() => elf.readSegments()) ?? []);
  const locatorFor = addLayout(elf, segments, out);
  const dynamic = out.tolerate(() =>
    elf.sections.length > 0
      ? findSymbolTable(elf, 'dynsym', out)
      : findDynamicTable(elf, segments, out),
  );
  const full = await findFullTable(elf, image, out);

  if (full && isSlimLto(full))
    throw new BinaryError('unsupported', `GCC's LTO bytecode: ${LINK_FIRST}`);

  const first = out.symbols.count;
  out.symbols.reserve((full?.count ?? 0) + (dynamic?.count ?? 0));
  if (full) readSymbols(full, locatorFor(full.elf), out);
  const merger = full && new Merger(out.symbols, first);
  const loaderRows = dynamic && readSymbols(dynamic, locatorFor(elf), out, merger);
  out.tolerate(() => followDescriptors(elf, locatorFor(elf), out.symbols, first));
  if (!full && salvaged) {
    const left = 'only the symbols that it exports and imports can be found';
    out.notice('damaged', `Without its section headers, ${left}.`, true);
  } else if (!full && !elf.sectionOfType('symtab')) {
    const left = dynamic ? 'only the symbols that it exports and imports are' : 'no symbol is';
    out.notice('stripped', `This file is stripped: ${left} left. ${REMEDY}`);
  }
  return { format: 'elf', description: describe(elf, segments, out), origins: { loaderRows } };
}

/** Unlike a fat one, such an object has little in its symbol table but this marker. */
function isSlimLto({ elf, strings }: ElfSymbolTable): boolean {
  if (elf.type !== 'rel' || !elf.sections.some(({ name }) => name.startsWith('.gnu.lto_')))
    return false;
  return strings.some((_, at) => hasText(strings, '__gnu_lto_slim\0', at));
}

/** Adds the sections, and gives the way to place the symbols of this file or of its debug file. */
function addLayout(
  elf: ElfFile,
  segments: readonly ElfSegment[],
  out: BinaryBuilder,
): (owner: ElfFile) => Locate {
  if (elf.sections.length > 0) {
    const places = addSections(elf, out);
    const own: Locate = (index) => places[index];
    return (owner) => (owner === elf ? own : matchSections(owner, elf, places));
  }
  const locate = addSegments(elf, segments, out);
  return () => locate;
}

/** The file's own `.symtab`, or else that of its debug file, or else the compressed one. */
async function findFullTable(
  elf: ElfFile,
  image: Image,
  out: BinaryBuilder,
): Promise<ElfSymbolTable | undefined> {
  const tableOf = (file: ElfFile): ElfSymbolTable | undefined =>
    out.tolerate(() => findSymbolTable(file, 'symtab', out));
  const complete = hasDwarf(elf) && elf.sectionOfType('symtab') && !image.options.debugFile;
  const debug = out.member === 0 && !complete ? findElfDebugFile(elf, image, out) : undefined;
  if (debug && hasDwarf(debug.file)) out.debugImages.push(debugImageOf(debug.image, out));
  else if (hasDwarf(elf)) out.debugImages.push(debugImageOf(image, out));
  // A file stripped of its local symbols alone still has a table, but a smaller one.
  const tableSize = (file: ElfFile): number => file.sectionOfType('symtab')?.size ?? 0;
  const fromDebug =
    debug && tableSize(debug.file) > tableSize(elf) ? tableOf(debug.file) : undefined;
  const table = fromDebug ?? tableOf(elf);
  if (table) return table;
  const packed = elf.sectionNamed('.gnu_debugdata');
  const mini = packed && (await readMiniDebugInfo(elf, packed, out));
  if (mini) {
    const left = 'its functions were kept in .gnu_debugdata, but most data symbols are gone';
    out.notice('stripped', `This file is stripped: ${left}. ${REMEDY}`);
  }
  return mini && tableOf(mini);
}
