import { homedir } from 'node:os';
import { isAbsolute, resolve } from 'node:path';
import { workspace } from 'vscode';
import { localFolders } from '../panel/files';

/** The workspace's local folders, and then those of `symscope.searchFolders`. */
export function searchFolders(): string[] {
  const roots = localFolders();
  const named = (roots.length > 0 ? roots : [undefined]).flatMap((root) => {
    const setting = workspace.getConfiguration('symscope', root).get('searchFolders');
    return (Array.isArray(setting) ? setting : []).flatMap((folder: unknown) => {
      if (typeof folder !== 'string' || folder === '') return [];
      const path = folder.replace(/^~(?=$|[/\\])/, homedir).replace(/^\$\{workspaceFolder\}/, '.');
      return isAbsolute(path) ? resolve(path) : root ? resolve(root.fsPath, path) : [];
    });
  });
  return [...new Set([...roots.map(({ fsPath }) => fsPath), ...named])];
}
