// From a recorded path to the files that it may mean here.
import { homedir } from 'node:os';
import { type CancellationToken, FileType, Uri, workspace } from 'vscode';
import type { PathRefusal } from '../../binary';
import { createPacer } from '../text/pace';
import { findNamed } from './folders';
import { realPath, refusalOf } from './reach';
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

interface Resolved {
  readonly files: Uri[];
  /** The files were found by the path's ending alone. */
  readonly isGuess?: boolean;
  readonly refusal?: PathRefusal;
}

/** The files found by the first way that finds any; or none, and why some were not looked for. */
export async function resolveSource(
  path: string,
  binary: Uri,
  token: CancellationToken,
  search: typeof findNamed = findNamed,
): Promise<Resolved> {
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
      closestMatches(path, await reachable(await inWorkspace(path, binary, token, search)), least),
  ];
  for (const way of ways) {
    const files = token.isCancellationRequested ? [] : await way();
    if (files.length > 0) return { files, isGuess: way === ways.at(-1) };
  }
  return { files: [], refusal };
}

/** The other way round: those of `recorded` for which Go to Source opens `source` without asking. */
export async function recordedPathsOf(
  source: Uri,
  recorded: readonly string[],
  binary: Uri,
  token: CancellationToken,
): Promise<{ paths: string[]; isGuess: boolean }> {
  const identity = (uri: Uri): string =>
    (uri.scheme === 'file' ? Uri.file(realPath(uri.fsPath)) : uri).toString();
  const wanted = identity(source);
  const name = segmentsOf(source.path).at(-1)?.toLowerCase() ?? '';
  // A program may have hundreds of files named `mod.rs`, and one search serves them all.
  const searches = new Map<string, Promise<Uri[]>>();
  const search: typeof findNamed = (root, name) => {
    const key = `${root} ${name}`;
    if (!searches.has(key)) searches.set(key, findNamed(root, name, token));
    return searches.get(key)!;
  };
  const mayBeIt = (path: string): boolean =>
    path.slice(-name.length).toLowerCase() === name &&
    (closestMatches(path, [source], rustPathOf(path)?.rest.length ?? 1).length > 0 ||
      mapped(path, binary).length > 0);
  const sure: string[] = [];
  const guessed: { path: string }[] = [];
  const pause = createPacer();
  for (const path of recorded) {
    if (!mayBeIt(path)) continue;
    await pause();
    const { files, isGuess } = await resolveSource(path, binary, token, search);
    if (files.length !== 1 || identity(files[0]) !== wanted) continue;
    if (isGuess) guessed.push({ path });
    else sure.push(path);
  }
  if (sure.length > 0) return { paths: sure, isGuess: false };
  // Of a library's `util.c` and the project's own, only one is this file.
  const closest = closestMatches(source.path, guessed, 1).map(({ path }) => path);
  return { paths: closest.length === 1 ? closest : [], isGuess: true };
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
async function inWorkspace(
  path: string,
  binary: Uri,
  token: CancellationToken,
  search: typeof findNamed,
): Promise<Uri[]> {
  const segments = segmentsOf(path);
  const ending = segments.slice(segments.lastIndexOf('..') + 1).slice(-LONGEST_ENDING);
  if (ending.length === 0) return [];
  const direct = rootsFor(binary).flatMap((root) =>
    ending.map((_, i) => Uri.joinPath(root, ...ending.slice(i))),
  );
  const name = ending[ending.length - 1];
  const searched = await Promise.all(rootsFor(binary).map((root) => search(root, name, token)));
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
