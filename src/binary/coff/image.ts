// PE images: .exe, .dll, .sys and .efi files.

import { hasText, isDamage } from '../io/bytes';
import { fileName } from '../io/text';
import { SymbolFlag, SymbolType } from '../model';
import { addLinkage } from '../pdb/exports';
import { type PdbReference, readPdbReference } from '../pdb/reference';
import { findPdb } from '../pdb/search';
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

export const peReader: Reader = {
  // Text may start with the same two letters, but has no NUL.
  recognizes: (head) => hasText(head, 'MZ') && (head.length === 2 || head.includes(0)),
  read: readImage,
};

function readImage(image: Image, out: BinaryBuilder): Identity {
  const file = new CoffFile(image.source);
  const layout = new Layout(file, imageBase(file), out);
  const memory = new ImageMemory(file);
  const first = out.symbols.count;
  out.wordBytes = isWide(file) ? 8 : 4;
  out.isLinked = true;
  const reference = findReference(memory, out);
  const pdb = findPdb(reference, image, layout, out);
  // A symbol table has the static functions that a PDB of publics lacks.
  if (!pdb?.hasProcedures) out.tolerate(() => readSymbols(file, layout, out));
  const usesPdb = pdb !== undefined && out.symbols.count === first;
  if (usesPdb) pdb.addTo(out);
  const hasSymbols = out.symbols.count > first;

  const linkage = hasSymbols ? new SymbolColumns() : out.symbols;
  const functions = out.tolerate(() => FunctionTable.read(memory));
  if (functions) out.tolerate(() => sizeFunctions(out.symbols, first, layout, functions));
  out.tolerate(() => readExports(memory, layout, functions, linkage));
  out.tolerate(() => readImports(memory, linkage));
  if (hasSymbols) (usesPdb ? addLinkage : mergeSymbols)(out.symbols, first, linkage);
  else if (!pdb) noteMissingSymbols(reference, out);
  if (file.hasDwarf) out.debugImages.push(debugImageOf(image, out));

  const native = file.isDll ? 'DLL' : 'executable';
  const kind = memory.directory(Directory.ManagedCode) ? '.NET assembly' : native;
  return {
    format: 'coff',
    description: `PE ${isWide(file) ? 64 : 32} ${machineName(file.machine)} ${kind}`,
  };
}

/** With a symbol table, nothing is lost to a damaged debug directory. */
function findReference(memory: ImageMemory, out: BinaryBuilder): PdbReference | undefined {
  try {
    return readPdbReference(memory);
  } catch (error) {
    if (!isDamage(error) || memory.file.symbolCount === 0) out.forgive(error);
    return undefined;
  }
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

function noteMissingSymbols(reference: PdbReference | undefined, out: BinaryBuilder): void {
  const name = fileName(reference?.path ?? '');
  const shown =
    'Only its exports and imports are shown, with a size where the exception table gives one.';
  if (name === '') {
    const remedy =
      'To see everything, link with /DEBUG, or open the .obj or .lib files that it was linked from.';
    out.notice(
      'stripped',
      `This file has no symbol table, and names no PDB file. ${shown} ${remedy}`,
    );
    return;
  }
  const [state, remedy] = reference?.isPortable
    ? ['which is a portable PDB: it describes .NET code, which has no native symbols', '']
    : reference?.guid
      ? [
          'and no matching one was found',
          ' Put the PDB of this build beside the file, or pick it as the debug file.',
        ]
      : ['which is of Visual C++ 6 or older, and is not read', ''];
  out.notice('pdb', `This file's symbols are in a PDB file, ${name}, ${state}. ${shown}${remedy}`);
}
