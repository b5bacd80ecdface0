// Finds the dSYM of a Mach-O file, and checks by UUID that it belongs to it.

import { type DebugFile, findDebugFile, mismatch } from '../neighbours/debug-search';
import type { BinaryBuilder } from '../reading/builder';
import type { Image } from '../reading/reader';
import { MachoFile, isMacho } from './headers';
import { isUniversal, openSlice, readSlices } from './universal';

/** How far up a bundle's folder can be: `A.framework/Versions/A/A`, `A.app/Contents/MacOS/A`. */
const BUNDLE_DEPTH = 3;
const BUNDLE = /\.(app|appex|framework|bundle|kext|plugin|xpc)$/;

export function findDsym(
  file: MachoFile,
  image: Image,
  out: BinaryBuilder,
): DebugFile<MachoFile> | undefined {
  const check = (candidate: Image): DebugFile<MachoFile> => {
    const slice = sliceFor(file, candidate);
    if (!isMacho(headOf(slice))) throw mismatch('it is not a Mach-O file');
    const debug = new MachoFile(slice.source);
    if (!file.uuid) throw mismatch('the binary has no UUID to match it by');
    if (debug.uuid !== file.uuid) {
      throw mismatch(`its UUID is ${debug.uuid ?? 'missing'}, not ${file.uuid}`);
    }
    return { file: debug, image: slice };
  };
  return findDebugFile(image, out, candidates(image), check, false);
}

function candidates({ files, path }: Image): string[] {
  const real = files.realPath?.(path) ?? path;
  const found = [`${path}.dSYM`, `${real}.dSYM`];
  for (let depth = 0, folder = real; depth < BUNDLE_DEPTH; depth++) {
    folder = files.beside(folder, '.');
    if (BUNDLE.test(folder)) found.push(`${folder}.dSYM`);
  }
  return found;
}

function sliceFor(file: MachoFile, candidate: Image): Image {
  if (!isUniversal(headOf(candidate))) return candidate;
  const slice = readSlices(candidate).find(
    ({ architecture }) => architecture === file.architecture,
  );
  if (!slice) throw mismatch(`it has no ${file.architecture} slice`);
  return openSlice(candidate, slice);
}

function headOf({ source }: Image): Uint8Array {
  return source.read(0, Math.min(8, source.size));
}
