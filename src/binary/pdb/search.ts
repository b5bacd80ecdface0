// Finds an image's PDB, and a PDB's image. The two belong together if their GUID and age agree.

import { CoffFile } from '../coff/headers';
import type { Layout } from '../coff/layout';
import { ImageMemory } from '../coff/memory';
import { hasText } from '../io/bytes';
import { BinaryError, type FileAccess } from '../io/source';
import { fileName } from '../io/text';
import { findDebugFile, mismatch } from '../neighbours/debug-search';
import type { BinaryBuilder } from '../reading/builder';
import type { Image } from '../reading/reader';
import { PdbFile } from './file';
import { headOf, isPdb } from './msf';
import { PdbSymbols } from './read';
import { type PdbReference, readPdbReference } from './reference';

const IMAGE_EXTENSION = /\.(?:exe|dll|sys|efi|node|pyd|ocx|cpl|drv|scr|com|ax|xll|vst3)$/i;
const MOST_IMAGES = 200;

/** The symbols of the image's PDB, if that is found and fits. */
export function findPdb(
  reference: PdbReference | undefined,
  image: Image,
  layout: Layout,
  out: BinaryBuilder,
): PdbSymbols | undefined {
  if (out.member !== 0) return undefined;
  const isNamed = reference?.guid !== undefined && reference.path !== '' && !reference.isPortable;
  const candidates = isNamed ? candidatesFor(image.files, image.path, reference) : [];
  return findDebugFile(image, out, candidates, (candidate) => {
    if (!isPdb(headOf(candidate.source))) throw mismatch('it is not a PDB file');
    const pdb = new PdbFile(candidate.source);
    const fault = differenceOf(pdb, reference);
    if (fault) throw mismatch(fault);
    return { file: new PdbSymbols(pdb, candidate, layout), image: candidate };
  })?.file;
}

function differenceOf(pdb: PdbFile, reference: PdbReference | undefined): string | undefined {
  if (!reference?.guid) return 'the image has no GUID to match it by';
  if (pdb.guid !== reference.guid) return `its GUID is ${pdb.guid}, not ${reference.guid}`;
  return pdb.age === reference.age ? undefined : `its age is ${pdb.age}, not ${reference.age}`;
}

/** Under the recorded name or the image's own, beside the image; then at the recorded path. */
function candidatesFor(files: FileAccess, path: string, reference: PdbReference): string[] {
  const homes = new Set([path, files.realPath?.(path) ?? path]);
  const beside = [...homes].flatMap((home) => {
    const own = files.baseName(home);
    const names = [fileName(reference.path), `${stemOf(own)}.pdb`, `${own}.pdb`];
    return names.filter((name) => /[^.]/.test(name)).map((name) => files.beside(home, name));
  });
  const recorded = files.beside(path, reference.path.replaceAll('\\', '/'));
  // On another system, a path with a drive is taken for a relative one, and leads nowhere.
  return /[^./\\]$/.test(reference.path) ? [...beside, recorded] : beside;
}

function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, '');
}

/** The image that the PDB at `path` describes, if `path` is a PDB and the image is beside it. */
export function imageBesidePdb(files: FileAccess, path: string): string | undefined {
  if (!/\.pdb$/i.test(path)) return undefined;
  const pdb = unlessFaulty(() => {
    const source = files.open(path);
    return source && new PdbFile(source);
  });
  if (!pdb) return undefined;
  const own = files.baseName(path);
  // Cargo names the PDB of `my-app.exe` `my_app.pdb`.
  const key = (name: string): string => name.toLowerCase().replaceAll('-', '_');
  const isNamesake = (name: string): boolean =>
    name !== own && [name, stemOf(name)].some((text) => key(text) === key(stemOf(own)));
  const names = (unlessFaulty(() => files.list(files.beside(path, '.'))) ?? []).sort();
  const likely = [
    ...names.filter(isNamesake),
    ...names.filter((name) => IMAGE_EXTENSION.test(name)),
  ];
  return [...new Set(likely)]
    .slice(0, MOST_IMAGES)
    .map((name) => files.beside(path, name))
    .find((image) => unlessFaulty(() => leadsTo(files, image, pdb, own)));
}

/** Whether the file at `path` is the PDB's image, and will find the PDB under `name`. */
function leadsTo(files: FileAccess, path: string, pdb: PdbFile, name: string): boolean {
  const source = files.open(path);
  if (!source || !hasText(headOf(source), 'MZ')) return false;
  const reference = readPdbReference(new ImageMemory(new CoffFile(source)));
  if (!reference?.path || differenceOf(pdb, reference)) return false;
  // Only the file system knows whether case matters.
  return candidatesFor(files, path, reference)
    .map((candidate) => files.baseName(candidate))
    .filter((candidate) => candidate.toLowerCase() === name.toLowerCase())
    .some((candidate) => files.open(files.beside(path, candidate)) !== undefined);
}

function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BinaryError) return undefined;
    throw error;
  }
}
