// The Binaries view of the Explorer, and when its list is read again.
import * as vscode from 'vscode';
import { printable } from '../../text';
import { baseName } from '../panel/files';
import { folderLabel, type BinaryList } from './list';
import { isSkippedFolder, mayBeBinary } from './places';
import type { BuiltFile } from './scan';

/** A build writes many files, and a linker takes a while over one. */
const QUIET_MS = 1000;
const POLL_MS = 1500;
/** For new files in folders that are not watched. */
const RESCAN_MS = 30_000;
/** However busy the workspace is, it rests this many times as long as a scan took. */
const REST_FACTOR = 10;

export function registerView(list: BinaryList): vscode.Disposable {
  const view = vscode.window.createTreeView<BuiltFile>('symscope.binaries', {
    treeDataProvider: {
      onDidChangeTreeData: list.onDidChange,
      getChildren: (parent) => (parent ? [] : [...list.binaries]),
      getTreeItem: (file) => itemOf(list, file),
    },
  });
  let timer: NodeJS.Timeout | undefined;
  let poller: NodeJS.Timeout | undefined;
  let looking = Promise.resolve();
  let restUntil = 0;

  /** While the view is there but folded or hidden, nothing is read. */
  const isIdle = (): boolean => list.hasAny && !view.visible;
  const look = (): Promise<void> => {
    const start = performance.now();
    return (looking = (view.visible ? list.refresh() : list.glance()).then(() => {
      restUntil = performance.now() + REST_FACTOR * (performance.now() - start);
    }));
  };
  const lookSoon = (): void => {
    if (timer || isIdle()) return;
    const run = async (): Promise<void> => {
      await looking;
      timer = undefined;
      if (performance.now() < restUntil) lookSoon();
      else if (!isIdle()) await look();
    };
    timer = setTimeout(run, Math.max(QUIET_MS, restUntil - performance.now()));
  };
  const onCreate = (uri: vscode.Uri): void => {
    if (!timer && !isIdle() && mayMatter(uri)) lookSoon();
  };
  const poll = (): void => {
    void list.recheck();
    if (vscode.window.state.focused && performance.now() > restUntil + RESCAN_MS) lookSoon();
  };
  const onVisibility = (): void => {
    clearInterval(poller);
    if (!view.visible) return;
    poller = setInterval(poll, POLL_MS);
    void vscode.window.withProgress({ location: { viewId: 'symscope.binaries' } }, look);
  };

  // A plain pattern shares the workspace's own watcher, and starts no other.
  const watcher = vscode.workspace.createFileSystemWatcher('**', false, true, true);
  lookSoon();
  if (view.visible) onVisibility();
  return vscode.Disposable.from(
    view,
    watcher,
    watcher.onDidCreate(onCreate),
    view.onDidChangeVisibility(onVisibility),
    list.onDidChange(() => (view.message = list.caveat)),
    vscode.workspace.onDidChangeWorkspaceFolders(lookSoon),
    // Build folders are often excluded from watching.
    vscode.tasks.onDidEndTask(lookSoon),
    vscode.window.onDidChangeWindowState(({ focused }) => focused && lookSoon()),
    new vscode.Disposable(() => {
      clearTimeout(timer);
      clearInterval(poller);
    }),
  );
}

function mayMatter(uri: vscode.Uri): boolean {
  const folders = vscode.workspace.asRelativePath(uri, false).split('/');
  const name = folders.pop()!;
  return mayBeBinary(name, folders.at(-1) ?? '') && !folders.some(isSkippedFolder);
}

function itemOf(list: BinaryList, file: BuiltFile): vscode.TreeItem {
  const uri = vscode.Uri.file(file.path);
  return {
    id: file.path,
    label: printable(baseName(uri)),
    description: [list.sizeOf(file), printable(folderLabel(uri))].filter(Boolean).join(' · '),
    tooltip: list.detailsOf(file),
    iconPath: new vscode.ThemeIcon(file.kind === 'library' ? 'library' : 'file-binary'),
    command: { title: 'Open Symbol Table', command: 'symscope.openSymbolTable', arguments: [uri] },
  };
}
