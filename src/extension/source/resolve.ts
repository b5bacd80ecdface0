// From a recorded path to the files that it may mean here.
import { homedir } from 'node:os';
import { type CancellationToken, FileType, Uri, workspace } from 'vscode';
import { findNamed } from './folders';
import {
  applySourceMap,
  closestMatches,
  hasDrive,
  isAbsolute,
  isNetworkPath,
  rustPathOf,
  segmentsOf,
} from './recorded-path';
import { rustCandidates } from './rust-folders';

/** Each of a path's endings costs a look into every workspace folder. */
const LONGEST_ENDING = 32;

/** The files found by the first way that finds any. */
export async function resolveSource(
  path: string,
  binary: Uri,
  token: CancellationToken,
): Promise<Uri[]> {
  const rust = rustPathOf(path);
  // A dependency's `src/lib.rs` must not be taken for the project's.
  const least = rust?.rest.length ?? 1;
  const ways = [
    async () => (await existing(mapped(path, binary))).slice(0, 1),
    () => existing(asRecorded(path, binary)),
    async () => (rust ? existing(await rustCandidates(rust)) : []),
    async () => closestMatches(path, await inWorkspace(path, binary, token), least),
  ];
  for (const way of ways) {
    const found = token.isCancellationRequested ? [] : await way();
    if (found.length > 0) return found;
  }
  return [];
}

function mapped(path: string, binary: Uri): Uri[] {
  const map = workspace.getConfiguration('symscope', binary).get<object>('sourceMap') ?? {};
  return applySourceMap(path, map).map(({ folder, rest }) =>
    Uri.joinPath(mappedFolder(folder, binary), ...rest),
  );
}

function mappedFolder(folder: string, binary: Uri): Uri {
  if (isAbsolute(folder)) return Uri.file(folder);
  if (/^[a-z][\w+.-]+:\//i.test(folder)) return Uri.parse(folder);
  const [first, ...rest] = segmentsOf(folder);
  if (first === '~' || first === '${userHome}') return Uri.joinPath(Uri.file(homedir()), ...rest);
  const root = workspace.getWorkspaceFolder(binary)?.uri ?? rootsFor(binary)[0];
  return Uri.joinPath(root, ...(first === '${workspaceFolder}' ? rest : segmentsOf(folder)));
}

/** The extension runs where the workspace is, so a `file` URI is right in a remote window too. */
function asRecorded(path: string, binary: Uri): Uri[] {
  if (!isAbsolute(path)) {
    // A bare name says nothing of its folder, so the whole workspace is searched for it.
    const segments = segmentsOf(path);
    return segments.length > 1 ? rootsFor(binary).map((at) => Uri.joinPath(at, ...segments)) : [];
  }
  const isOfThisSystem = hasDrive(path) === (process.platform === 'win32');
  return isOfThisSystem && !isNetworkPath(path) ? [Uri.file(path)] : [];
}

/** The endings find what a search cannot: excluded files, and those outside the workspace. */
async function inWorkspace(path: string, binary: Uri, token: CancellationToken): Promise<Uri[]> {
  const segments = segmentsOf(path);
  const ending = segments.slice(segments.lastIndexOf('..') + 1).slice(-LONGEST_ENDING);
  if (ending.length === 0) return [];
  const direct = rootsFor(binary).flatMap((root) =>
    ending.map((_, i) => Uri.joinPath(root, ...ending.slice(i))),
  );
  const name = ending[ending.length - 1];
  const searched = await Promise.all(rootsFor(binary).map((root) => findNamed(root, name, token)));
  return distinct([...(await existing(direct)), ...searched.flat()]);
}

/** The workspace's folders, then the binary's. */
function rootsFor(binary: Uri): Uri[] {
  return [...(workspace.workspaceFolders ?? []).map(({ uri }) => uri), Uri.joinPath(binary, '..')];
}

async function existing(candidates: readonly Uri[]): Promise<Uri[]> {
  const uris = distinct(candidates);
  const isFile = await Promise.all(
    uris.map((uri) =>
      workspace.fs.stat(uri).then(
        ({ type }) => (type & FileType.File) !== 0,
        () => false,
      ),
    ),
  );
  return uris.filter((_, i) => isFile[i]);
}

function distinct(uris: readonly Uri[]): Uri[] {
  return [...new Map(uris.map((uri) => [uri.toString(), uri])).values()];
}
