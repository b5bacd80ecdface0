// The rule for paths from inside a file, for the URIs that a recorded source path leads to.
import { realpathSync } from 'node:fs';
import { type Uri, workspace } from 'vscode';
import { type PathRefusal, refusalOfPath } from '../../binary';

/** `folders` are the user's own: the workspace's, the binary's, and those of the source map. */
export function refusalOf(uri: Uri, folders: readonly Uri[]): PathRefusal | undefined {
  const isLocal = uri.scheme === 'file';
  const pathOf = (it: Uri): string => (isLocal ? it.fsPath : it.path);
  const own = folders.filter(({ scheme }) => scheme === uri.scheme).map(pathOf);
  return refusalOfPath(pathOf(uri), own, workspace.isTrusted, isLocal ? realPath : String);
}

export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
