// What the search for a separate debug file has in common across formats.

import { BinaryError, type FileAccess } from '../io/source';
import type { BinaryBuilder } from '../reading/builder';
import type { Image } from '../reading/reader';
import { checkInnerPath } from './inner-path';

export interface DebugFile<T> {
  readonly file: T;
  readonly image: Image;
}

/**
 * Opens the debug file that the user picked, or else the first of `candidates` that fits. `check`
 * throws a `BinaryError` that says why one does not: an error for a picked file, else a notice.
 * `isNamedInside` says that the candidates' names come from the file.
 */
export function findDebugFile<T>(
  image: Image,
  out: BinaryBuilder,
  candidates: readonly string[],
  check: (candidate: Image) => DebugFile<T>,
  isNamedInside = true,
): DebugFile<T> | undefined {
  const { files, options } = image;
  const picked = options.debugFile;
  let refusal: string | undefined;
  for (const candidate of picked ? [picked] : new Set(candidates)) {
    try {
      if (!picked && isNamedInside) checkInnerPath(files, image.path, candidate, options.confineTo);
      const path = insideBundle(files, candidate, files.baseName(image.path));
      const source = files.open(path);
      if (!source && picked) throw new BinaryError('unreadable', 'no such file');
      if (!source) continue;
      const found = check({ ...image, source, path, offset: 0 });
      out.debugFile = path;
      return found;
    } catch (error) {
      if (!(error instanceof BinaryError) || error.code === 'changing') throw error;
      const verdict = error.code === 'debug-file' ? 'does not match' : 'cannot be read';
      refusal ??= `debug file ${candidate} ${verdict}: ${error.message}`;
    }
  }
  if (refusal && picked) throw new BinaryError('debug-file', `the ${refusal}`);
  if (refusal) out.notice('debug-file', `The ${refusal}. It was not used.`);
  return undefined;
}

export function mismatch(reason: string): BinaryError {
  return new BinaryError('debug-file', reason);
}

/** The file inside `path` if that is a dSYM bundle, else `path` itself. */
export function insideBundle(files: FileAccess, path: string, preferred?: string): string {
  if (!files.list(path)?.includes('Contents')) return path;
  const bundle = files.baseName(path);
  const folder = `${bundle}/Contents/Resources/DWARF`;
  const names = files.list(files.beside(path, folder))?.filter((name) => !name.startsWith('.'));
  if (!names?.length) return path;
  const wanted = preferred ?? bundle.replace(/\.dSYM$/i, '');
  return files.beside(path, `${folder}/${names.includes(wanted) ? wanted : names.sort()[0]}`);
}
