// The one rule for a path that comes from inside a file, which anyone may have written: never a
// network path, and outside the user's own folders only where the user trusts the file.

import { joinPath } from '../dwarf/paths';
import { BinaryError, type FileAccess } from '../io/source';

export type PathRefusal = 'network' | 'outside';

export const PATH_REFUSALS: Readonly<Record<PathRefusal, string>> = {
  network: 'a network path, which is never followed',
  outside: "outside the file's folder and the workspace, which needs a trusted workspace",
};

/** Windows would connect to the host that such a path names. */
const NETWORK_PATH = /^[/\\](?:[/\\]|\?\?[/\\])/;
const WINDOWS_PATH = /^(?:[a-z]:[/\\]|\\\\)/i;

/**
 * Why `path` may not be followed, if it may not. `folders` are the user's own, wherever they lie.
 * `realPath` is asked only about a path whose text passes.
 */
export function refusalOfPath(
  path: string,
  folders: readonly string[],
  trusted: boolean,
  realPath: (path: string) => string,
): PathRefusal | undefined {
  const isNetwork = NETWORK_PATH.test(path);
  if (trusted && !isNetwork) return undefined;
  const roots = folders.flatMap((folder) => [folder, realPath(folder)]);
  const isOwn = (candidate: string): boolean => roots.some((root) => isInside(candidate, root));
  if (!isOwn(path)) return isNetwork ? 'network' : 'outside';
  return trusted || isOwn(realPath(path)) ? undefined : 'outside';
}

function isInside(path: string, folder: string): boolean {
  const [inner, outer] = [path, folder].map((text) =>
    joinPath(WINDOWS_PATH.test(text) ? text.toLowerCase().replaceAll('\\', '/') : text),
  );
  if (NETWORK_PATH.test(path) !== NETWORK_PATH.test(folder)) return false;
  return inner.startsWith(outer.endsWith('/') ? outer : `${outer}/`);
}

/** Throws unless `path`, which the file at `from` names, may be read. See `OpenOptions.confineTo`. */
export function checkInnerPath(
  files: FileAccess,
  from: string,
  path: string,
  confineTo: readonly string[] | undefined,
): void {
  const realPath = (of: string): string => files.realPath?.(of) ?? of;
  const homes = [from, realPath(from)].map((file) => files.beside(file, '.'));
  const folders = [...homes, ...(confineTo ?? []), ...(files.debugFolders ?? [])];
  const refusal = refusalOfPath(path, folders, confineTo === undefined, realPath);
  if (refusal) throw new BinaryError('unreadable', PATH_REFUSALS[refusal]);
}
