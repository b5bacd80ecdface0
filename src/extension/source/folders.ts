// Looking through folders of any file system.
import { type CancellationToken, FileType, RelativePattern, Uri, workspace } from 'vscode';

const MOST_RESULTS = 5000;
/** In a virtual file system each folder may cost a request to a server. */
const MOST_FOLDERS = 500;

/** Empty for a folder that is missing or unreadable. */
export function entriesOf(folder: Uri): Promise<[string, FileType][]> {
  return Promise.resolve(workspace.fs.readDirectory(folder)).catch(() => []);
}

/** The files below `root` that have the name, and perhaps a few whose names are only like it. */
export async function findNamed(root: Uri, name: string, token: CancellationToken): Promise<Uri[]> {
  // A virtual file system need not have a search provider.
  if (root.scheme !== 'file') return walk(root, name, token);
  if (workspace.getWorkspaceFolder(root)?.uri.path !== root.path) return [];
  const pattern = new RelativePattern(root, `**/${name.replace(/[^\w.-]/g, '?')}`);
  return workspace.findFiles(pattern, undefined, MOST_RESULTS, token);
}

async function walk(root: Uri, name: string, token: CancellationToken): Promise<Uri[]> {
  const found: Uri[] = [];
  const folders = [root];
  for (const folder of folders) {
    if (token.isCancellationRequested) break;
    for (const [entry, type] of await entriesOf(folder)) {
      if (type & FileType.File && entry === name) found.push(Uri.joinPath(folder, entry));
      const isWanted = type === FileType.Directory && !entry.startsWith('.');
      if (isWanted && folders.length < MOST_FOLDERS) folders.push(Uri.joinPath(folder, entry));
    }
  }
  return found;
}
