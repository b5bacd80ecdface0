// PE images: .exe, .dll, .sys and .efi files.

import { hasText, textAt } from '../io/bytes';
import { fileName } from '../io/text';
import { SymbolFlag, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { SymbolColumns } from '../reading/columns';
import { mergeSymbols } from '../reading/merge';
import { type Identity, type Image, type Reader, debugImageOf } from '../reading/reader';
import { Directory, machineName } from './constants';
import { CoffFile } from './headers';
import { Layout } from './layout';
import { readExports, readImports } from './linkage';
import { ImageMemory, imageBase, isWide } from './memory';
import { readSymbols } from './symbols';
import { FunctionTable } from './unwind';

const IS_DLL = 0x2000;
const DEBUG_ENTRY_BYTES = 28;
const CODEVIEW = 2;
const LONGEST_RECORD = 4096;

export const peReader: Reader = {
  // Text may start with the same two letters, but has no NUL.
  recognizes: (head) => hasText(head, 'MZ') && (head.length === 2 || head.includes(0)),
  read: readImage,
};

function readImage(image: Image, out: BinaryBuilder): Identity {
  const file = new CoffFile(image.source);
  const layout = new Layout(file, imageBase(file), out);
  const memory = new ImageMemory(file, layout.places);
  const first = out.symbols.count;
  out.wordBytes = isWide(file) ? 8 : 4;
  out.isLinked = true;
  out.tolerate(() => readSymbols(file, layout, out));
  const hasSymbols = out.symbols.count > first;

  const linkage = hasSymbols ? new SymbolColumns() : out.symbols;
  const functions = out.tolerate(() => FunctionTable.read(memory));
  if (functions) out.tolerate(() => sizeFunctions(out.symbols, first, layout, functions));
  out.tolerate(() => readExports(memory, layout, functions, linkage));
  out.tolerate(() => readImports(memory, linkage));
  if (hasSymbols) mergeSymbols(out.symbols, first, linkage);
  else noteMissingSymbols(memory, out);
  if (file.hasDwarf) out.debugImages.push(debugImageOf(image, out));

  const native = file.characteristics & IS_DLL ? 'DLL' : 'executable';
  const kind = memory.directory(Directory.ManagedCode) ? '.NET assembly' : native;
  return {
    format: 'coff',
    description: `PE ${isWide(file) ? 64 : 32} ${machineName(file.machine)} ${kind}`,
  };
}

/** The symbol table leaves out thunks and stripped code, so the next symbol is only a guess. */
function sizeFunctions(
  rows: SymbolColumns,
  first: number,
  { places }: Layout,
  functions: FunctionTable,
): void {
  for (let row = first; row < rows.count; row++) {
    if (rows.type[row] !== SymbolType.Function || !(rows.flags[row] & SymbolFlag.InferSize))
      continue;
    const place = places[rows.section[row] - places[0].section];
    const size = functions.sizeAt(place.start + rows.offset[row]);
    if (size !== undefined) rows.setSize(row, size);
  }
}

function noteMissingSymbols(memory: ImageMemory, out: BinaryBuilder): void {
  const pdb = out.tolerate(() => readPdbName(memory));
  const shown =
    'Only its exports and imports are shown, with a size where the exception table gives one.';
  const remedy = 'To see everything, open the .obj or .lib files that it was linked from.';
  if (pdb) {
    out.notice(
      'pdb',
      `This file's symbols are in a PDB file, ${pdb}, which is not read. ${shown} ${remedy}`,
    );
  } else {
    out.notice(
      'stripped',
      `This file has no symbol table, and names no PDB file. ${shown} ${remedy}`,
    );
  }
}

/** A CodeView record: "RSDS", a GUID, an age and the path; or "NB10", three numbers and the path. */
function readPdbName(memory: ImageMemory): string | undefined {
  const directory = memory.directory(Directory.Debug);
  if (!directory) return undefined;
  const entries = memory.fields(directory.start, directory.size, 'the debug directory');
  for (let at = 0; at + DEBUG_ENTRY_BYTES <= entries.length; at += DEBUG_ENTRY_BYTES) {
    if (entries.u32(at + 12) !== CODEVIEW) continue;
    const size = Math.min(entries.u32(at + 16), LONGEST_RECORD);
    const { bytes } = memory.file.fields(entries.u32(at + 24), size, 'the CodeView record');
    return fileName(textAt(bytes, hasText(bytes, 'NB10') ? 16 : 24));
  }
  return undefined;
}
