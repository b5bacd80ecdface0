// Inspected files, by URI: local ones are read in ranges by the worker, others by `workspace.fs`.
import { unwatchFile, watchFile, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import type { FileSpec } from '../../protocol';

const POLL_MS = 400;
/** Longer than a poll, so that a file is not read while a linker is still writing it. */
const SETTLE_MS = 500;

export function baseName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..').with({ query: '', fragment: '' });
}

/** Where a dialog starts. The folder of a Git revision, say, is no place for one. */
export function dialogFolder(near: vscode.Uri): vscode.Uri | undefined {
  const { workspaceFolders = [] } = vscode.workspace;
  const schemes = ['file', ...workspaceFolders.map(({ uri }) => uri.scheme)];
  return schemes.includes(near.scheme) ? folderOf(near) : workspaceFolders[0]?.uri;
}

/** The workspace's folders that are on a local disk. */
export function localFolders(): vscode.Uri[] {
  const { workspaceFolders = [] } = vscode.workspace;
  return workspaceFolders.map(({ uri }) => uri).filter(({ scheme }) => scheme === 'file');
}

export function localRoots(): string[] {
  return localFolders().map(({ fsPath }) => fsPath);
}

/** In Restricted Mode, links and paths from inside files may lead only into `folders`. */
export function confinement(folders = localRoots()): string[] | undefined {
  return vscode.workspace.isTrusted ? undefined : folders;
}

export async function fileSpec(uri: vscode.Uri): Promise<FileSpec> {
  if (uri.scheme === 'file') return { path: uri.fsPath, confineTo: confinement() };
  // The provider may still own the array that it returns, and the worker takes its buffer away.
  return { path: uri.path, bytes: new Uint8Array(await vscode.workspace.fs.readFile(uri)) };
}

export async function isMissing(uri: vscode.Uri): Promise<boolean> {
  try {
    await (uri.scheme === 'file' ? stat(uri.fsPath) : vscode.workspace.fs.stat(uri));
    return false;
  } catch (error) {
    return ['ENOENT', 'ENOTDIR', 'FileNotFound'].includes((error as { code: string }).code);
  }
}

/** Calls `onChange` when the file has been written, replaced or deleted, and is at rest. */
export function watch(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  };
  const watcher = uri.scheme === 'file' ? poll(uri.fsPath, changed) : watchProvider(uri, changed);
  return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(timer) });
}

/** Polling follows symbolic links, and outlives a clean build that removes the whole folder. */
function poll(path: string, changed: () => void): vscode.Disposable {
  // When a file comes back, Node gives its last state before it went, and not the gap.
  let last: Stats | undefined;
  const listener = (now: Stats, reported: Stats): void => {
    const was = last ?? reported;
    last = now;
    if (now.mtimeMs !== was.mtimeMs || now.size !== was.size || now.ino !== was.ino) changed();
  };
  watchFile(path, { interval: POLL_MS, persistent: false }, listener);
  return new vscode.Disposable(() => unwatchFile(path, listener));
}

function watchProvider(uri: vscode.Uri, changed: () => void): vscode.Disposable {
  // A file's name is no safe glob, so the events of its folder are filtered instead.
  const pattern = new vscode.RelativePattern(folderOf(uri), '*');
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  const listener = (target: vscode.Uri): void => {
    if (target.path === uri.path) changed();
  };
  return vscode.Disposable.from(
    watcher.onDidChange(listener),
    watcher.onDidCreate(listener),
    watcher.onDidDelete(listener),
    watcher,
  );
}

export async function pickFile(
  title: string,
  openLabel: string,
  near?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const defaultUri = near && dialogFolder(near);
  return (await vscode.window.showOpenDialog({ title, openLabel, defaultUri }))?.[0];
}
