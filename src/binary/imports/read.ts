import { BinaryError, type ByteSource, type FileAccess } from '../io/source';
import { rawName } from '../lookup/raw-name';
import { type Binary, type Format, SymbolFlag } from '../model';
import { BinaryBuilder } from '../reading/builder';
import { reopen } from '../reading/reopen';
import { readCoffImports } from './coff';
import { readElfImports } from './elf';
import { readMachoImports } from './macho';
import { ImportList, type Imports, versionedName } from './model';
import { highestVersions } from './versions';
import { readWasmImports } from './wasm';

/** `scratch` takes what the formats' own readers report on the way. */
type ImportReader = (source: ByteSource, list: ImportList, scratch: BinaryBuilder) => void;

const READERS: Partial<Record<Format, ImportReader>> = {
  elf: readElfImports,
  macho: readMachoImports,
  coff: readCoffImports,
  wasm: readWasmImports,
};

/** Which libraries a file needs, and which of them each import is expected in. */
export async function readImports(binary: Binary, files: FileAccess): Promise<Imports> {
  const { symbols, versions } = binary;
  const sourceOf = await reopen(binary, files);
  const list = new ImportList();
  const library = new Uint32Array(symbols.count);
  for (const image of binary.images) {
    // Of the objects that an archive holds, only wasm's name a library.
    if (image.member !== 0 && image.format !== 'wasm') continue;
    sparingDamage(() => READERS[image.format]?.(sourceOf(image), list, new BinaryBuilder()));
    for (let row = image.firstRow; row < image.rowEnd && list.byName.size > 0; row++) {
      if (symbols.flags[row] & SymbolFlag.Defined) continue;
      library[row] = list.take(
        versionedName(rawName(symbols, row), versions[symbols.version[row]]),
      );
    }
    list.byName.clear();
  }
  const libraries = list.libraries.texts;
  const needs = [...list.needs].map(([index, all]) => ({
    library: libraries[index],
    versions: highestVersions(all),
  }));
  return { libraries, library, needs };
}

/** What was read before a fault stays. */
export function sparingDamage(read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof BinaryError) || !['damaged', 'limit'].includes(error.code)) throw error;
  }
}
