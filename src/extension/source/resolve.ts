// From a recorded path to the files that it may mean here.
import { homedir } from 'node:os';
import { type CancellationToken, FileType, Uri, workspace } from 'vscode';
import type { PathRefusal } from '../../binary';
import { findNamed } from './folders';
import { refusalOf } from './reach';
import {
  applySourceMap,
  closestMatches,
  hasDrive,
  isAbsolute,
  rustPathOf,
  segmentsOf,
} from './recorded-path';
import { rustCandidates } from './rust-folders';

/** Each of a path's endings costs a look into every workspace folder. */
const LONGEST_ENDING = 32;

/** The files found by the first way that finds any; or none, and why some were not looked for. */
export async function resolveSource(
  path: string,
  binary: Uri,
  token: CancellationToken,
): Promise<{ files: Uri[]; refusal?: PathRefusal }> {
  const rust = rustPathOf(path);
  // A dependency's `src/lib.rs` must not be taken for the project's.
  const least = rust?.rest.length ?? 1;
  const mappings = mapped(path, binary);
  const folders = [...rootsFor(binary), ...mappings.map(({ folder }) => folder)];
  let refusal: PathRefusal | undefined;
  const reachable = (uris: Uri[]): Promise<Uri[]> =>
    existing(
      uris.filter((uri) => {
        const reason = refusalOf(uri, folders);
        refusal ??= reason;
        return reason === undefined;
      }),
    );
  const ways = [
    async () => (await reachable(mappings.map(({ file }) => file))).slice(0, 1),
    () => reachable(asRecorded(path, binary)),
    async () => (rust ? reachable(await rustCandidates(rust)) : []),
    async () =>
      closestMatches(path, await reachable(await inWorkspace(path, binary, token)), least),
  ];
  for (const way of ways) {
    const files = token.isCancellationRequested ? [] : await way();
    if (files.length > 0) return { files };
  }
  return { files: [], refusal };
}

function mapped(path: string, binary: Uri): { folder: Uri; file: Uri }[] {
  const map = workspace.getConfiguration('symscope', binary).get<object>('sourceMap') ?? {};
  return applySourceMap(path, map).map((entry) => {
    const folder = mappedFolder(entry.folder, binary);
    return { folder, file: Uri.joinPath(folder, ...entry.rest) };
  });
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
  const isOfThisSystem =
    hasDrive(path) === (process.platform === 'win32') || /^[/\\]{2}/.test(path);
  return isOfThisSystem ? [Uri.file(path)] : [];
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
  return [...direct, ...searched.flat()];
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
