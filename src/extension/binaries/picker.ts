// Open Symbol Table's list: the active tab's file, recent ones, the workspace's, then Browse.
import * as vscode from 'vscode';
import { baseName, isMissing, pickFile } from '../panel/files';
import { plainLabel } from '../text/escape';
import { folderLabel, type BinaryList } from './list';
import { sniff } from './sniff';

type Item = vscode.QuickPickItem & { uri?: vscode.Uri };

const TITLE = 'Open Symbol Table';
const MOST_RECENT = 5;
/** What opens as a table although its first bytes do not say so. */
const BY_NAME = /\.(?:obj|pdb|ko\.(?:gz|xz|zst))$|(?<!\.(?:[cm]?[jt]s|css))\.map$/i;

export async function pickBinary(
  list: BinaryList,
  history: readonly vscode.Uri[],
): Promise<vscode.Uri | undefined> {
  const [active, recent] = await Promise.all([activeBinary(), stillThere(history)]);
  const browse: Item = { label: '$(folder-opened) Browse…', alwaysShow: true };
  const pick = vscode.window.createQuickPick<Item>();
  const fill = (): void => {
    const built = list.binaries.map(({ path }) => vscode.Uri.file(path));
    const groups = { 'active tab': active, recent, 'in the workspace': built };
    // The list may arrive while the user is choosing.
    const chosen =
      pick.activeItems[0] === pick.items.find(isChoice) ? undefined : pick.activeItems[0];
    const items = [...itemsOf(groups, list), separator(''), browse];
    pick.items = items;
    const kept =
      chosen && items.find((item) => isChoice(item) && `${item.uri}` === `${chosen.uri}`);
    if (kept) pick.activeItems = [kept];
  };
  pick.title = TITLE;
  pick.placeholder = 'A program, library, object file or wasm module';
  pick.matchOnDescription = true;
  pick.busy = true;
  fill();
  const listener = list.onDidChange(fill);
  void list.refresh().finally(() => (pick.busy = false));
  const picked = await new Promise<Item | undefined>((resolve) => {
    pick.onDidAccept(() => {
      // VS Code loses a choice that is made while the list changes. Typed text may have meant any entry.
      const item = pick.selectedItems[0] ?? (pick.value === '' && pick.items.find(isChoice));
      if (item) resolve(item);
    });
    pick.onDidHide(() => resolve(undefined));
    pick.show();
  });
  listener.dispose();
  pick.dispose();
  if (picked !== browse) return picked?.uri;
  const newest = list.binaries[0] && vscode.Uri.file(list.binaries[0].path);
  return pickFile(TITLE, 'Open', active[0] ?? newest ?? recent[0]);
}

function separator(label: string): Item {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}

function isChoice({ kind }: Item): boolean {
  return kind !== vscode.QuickPickItemKind.Separator;
}

/** A file is listed once, in the first group that has it. */
function itemsOf(groups: Record<string, vscode.Uri[]>, list: BinaryList): Item[] {
  const listed = new Set<string>();
  const sizes = new Map(list.binaries.map((file) => [file.path, list.sizeOf(file)]));
  return Object.entries(groups).flatMap(([title, all]) => {
    const uris = all.filter((uri) => !listed.has(uri.toString()));
    for (const uri of uris) listed.add(uri.toString());
    const items = uris.map((uri) => {
      const size = uri.scheme === 'file' ? sizes.get(uri.fsPath) : uri.scheme;
      const description = plainLabel([folderLabel(uri), size].filter(Boolean).join(' · '));
      return { uri, label: `$(file-binary) ${plainLabel(baseName(uri))}`, description };
    });
    return items.length > 0 ? [separator(title), ...items] : [];
  });
}

/** The active tab's file, unless it is a source file or the like. */
async function activeBinary(): Promise<vscode.Uri[]> {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isOfFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  if (!isOfFile) return [];
  const { uri } = input;
  // VS Code gives extensions no editor for a file that it takes for binary.
  const isText = vscode.window.activeTextEditor?.document.uri.toString() === uri.toString();
  const isBinary = uri.scheme === 'file' ? await sniff(uri.fsPath) : !isText;
  return isBinary || BY_NAME.test(uri.path) ? [uri] : [];
}

/** Only local files are checked: another file system may be slow to answer. */
async function stillThere(uris: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  const isGone = await Promise.all(uris.map((uri) => uri.scheme === 'file' && isMissing(uri)));
  return uris.filter((_, i) => !isGone[i]).slice(0, MOST_RECENT);
}
