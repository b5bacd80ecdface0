// The rest of what the loader reads in an image: where it starts, the tables that guard its calls,
// and the debug directory.

import { Directory } from '../../coff/constants';
import { DebugType, debugEntriesOf } from '../../coff/debug-directory';
import { type Fields, alignUp, hasText, textAt } from '../../io/bytes';
import { NO_SECTION } from '../../model';
import { Part } from '../lists';
import type { PeImage } from './image';
import { isInitializerList, partOfSection } from './sections';

const WHOLE_DIRECTORIES = [
  [Directory.Resources, Part.Headers],
  [Directory.Exceptions, Part.Unwind],
  [Directory.BaseRelocations, Part.Linking],
  [Directory.ImportAddresses, Part.Linking],
  [Directory.Debug, Part.Debug],
] as const;

/** Comes after the claims for their entries. */
export function claimDirectories(pe: PeImage): void {
  for (const [index, part] of WHOLE_DIRECTORIES) {
    const directory = pe.directory(index);
    if (directory) pe.claim(directory.start, directory.size, part);
  }
  const signed = pe.directory(Directory.Certificates);
  if (signed && signed.start + signed.size <= pe.file.source.size)
    pe.out.claims.add(signed.start, signed.size, Part.Headers);
}

/**
 * For 32 and 64 bits: where the load configuration has a table's address, which its count follows.
 * They list the targets of indirect calls, the imports among those, and where jumps and exceptions land.
 */
const GUARD_TABLES = [
  [80, 128],
  [104, 160],
  [112, 176],
  [164, 264],
];
const GUARD_FLAGS = [88, 144];
/** Of x86 only. */
const SAFE_HANDLERS = 64;

export function claimLoadConfiguration(pe: PeImage): void {
  const start = pe.directory(Directory.LoadConfiguration)?.start;
  if (start === undefined) return;
  const { word } = pe;
  const width = Number(word === 8);
  const size = Math.min(pe.u32(start), pe.storedFrom(start));
  pe.out.roots['runtime data'].add(pe.placeOf(start));
  const claimTable = (field: number, step: number, part: Part): void => {
    if (field + 2 * word > size) return;
    const table = pe.pointerAt(start + field);
    const count = Math.min(pe.u32(start + field + word), Math.floor(pe.storedFrom(table) / step));
    for (let at = table; at < table + count * step; at += step)
      pe.claim(at, step, part, pe.placeOf(pe.u32(at)));
  };
  if (word === 4) claimTable(SAFE_HANDLERS, 4, Part.Unwind);
  if (GUARD_FLAGS[width] + 4 > size) return;
  const step = 4 + (pe.u32(start + GUARD_FLAGS[width]) >>> 28);
  for (const fields of GUARD_TABLES) claimTable(fields[width], step, Part.Linking);
}

export function findRoots(pe: PeImage): void {
  const { out, word } = pe;
  out.roots['entry point'].add(pe.placeOf(pe.file.optionalHeader.u32(16)));
  for (const { name, address, fileSize } of pe.sections) {
    if (isInitializerList(name)) rootPointers(pe, address, fileSize);
  }
  rootNamedLists(pe);
  // storage := data-start data-end index callbacks ...
  const storage = pe.directory(Directory.ThreadStorage)?.start;
  if (storage === undefined) return;
  out.roots['runtime data'].add(pe.placeOf(storage));
  rootPointersUpToNull(pe, pe.pointerAt(storage + 3 * word));
}

function rootPointersUpToNull(pe: PeImage, start: number): void {
  for (let at = start; pe.storedFrom(at) >= pe.word && pe.u32(at) !== 0; at += pe.word)
    rootPointers(pe, at, pe.word);
}

function rootPointers(pe: PeImage, start: number, size: number): void {
  const end = start + Math.min(size, pe.storedFrom(start));
  pe.budget.spend((end - start) / pe.word);
  for (let at = start; at + pe.word <= end; at += pe.word) {
    if (!pe.isCode(pe.pointerAt(at))) continue;
    pe.out.roots.initialiser.add(pe.placeOf(pe.pointerAt(at)));
    pe.out.roots['runtime data'].add(pe.placeOf(at));
  }
}

/** The C runtime calls what lies between `__xc_a` and `__xc_z`, and the like. MinGW's lists end in 0. */
function rootNamedLists(pe: PeImage): void {
  const { firstRow, rowEnd, firstSection } = pe.subject.image;
  const { names, nameStart, nameLength, section, offset } = pe.out.binary.symbols;
  const ends = new Map<string, number>();
  for (let row = firstRow; row < rowEnd; row++) {
    if (
      nameLength[row] > 16 ||
      section[row] === NO_SECTION ||
      !hasText(names, '__', nameStart[row])
    )
      continue;
    const name = /^_+(x[cipt]_[az]|[CD]TOR_LIST__)$/.exec(
      textAt(names, nameStart[row], nameLength[row]),
    )?.[1];
    const home = pe.sections[section[row] - firstSection];
    if (name && home) ends.set(name, home.address + offset[row]);
  }
  for (const [name, start] of ends) {
    if (name.endsWith('_a'))
      rootPointers(pe, start, Math.max(0, (ends.get(name.replace('_a', '_z')) ?? 0) - start));
    if (name.endsWith('__')) rootPointersUpToNull(pe, start + pe.word);
  }
}

/** Comes after the claims for single entries. */
export function claimDebugData(pe: PeImage): void {
  for (const { type, offset, size } of debugEntriesOf(pe.tables)) {
    // Stripping may take the data and leave the entry.
    if (offset === 0 || offset + size > pe.file.source.size) continue;
    pe.out.claims.add(offset, size, Part.Debug);
    if (type !== DebugType.MergedSections) continue;
    pe.budget.spend(size);
    claimMergedSections(pe, pe.file.fields(offset, size, 'the debug directory'));
  }
}

/** list := signature (address size name)* */
function claimMergedSections(pe: PeImage, list: Fields): void {
  for (let at = 4; at + 8 < list.length;) {
    const [start, size, name] = [list.u32(at), list.u32(at + 4), list.text(at + 8)];
    at += 8 + alignUp(name.length + 1, 4);
    pe.out.boundaries.add(pe.placeOf(start));
    pe.out.boundaries.add(pe.placeOf(start + size));
    if (isInitializerList(name)) rootPointers(pe, start, size);
    const part = partOfSection(name);
    if (part !== undefined) pe.claim(start, size, part);
  }
}
