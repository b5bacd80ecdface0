import type { VSCode } from '../harness';

/**
 * Registers a file system of one folder, as a virtual workspace does. A file whose content is null
 * is never delivered.
 */
export async function mountMemory(
  code: VSCode,
  scheme: string,
  files: Record<string, Buffer | null>,
) {
  const entries = Object.entries(files).map(([name, bytes]) => [name, bytes?.toString('base64')]);
  await code.host(register, scheme, entries);
  return {
    open: (name: string) =>
      code.host(
        (vscode, uri) =>
          vscode.commands.executeCommand('symscope.openSymbolTable', vscode.Uri.parse(uri)),
        `${scheme}:/${name}`,
      ),
    write: (name: string, bytes: Buffer) =>
      code.host(
        (vscode, uri, base64) =>
          vscode.workspace.fs.writeFile(vscode.Uri.parse(uri), Buffer.from(base64, 'base64')),
        `${scheme}:/${name}`,
        bytes.toString('base64'),
      ),
  };
}

function register(vscode, scheme, entries) {
  const { FileChangeType, FileSystemError, FileType } = vscode;
  const changed = new vscode.EventEmitter();
  const files = new Map(
    entries.map(([name, base64]) => [`/${name}`, base64 && Buffer.from(base64, 'base64')]),
  );
  const refuse = () => {
    throw FileSystemError.NoPermissions();
  };
  const provider = {
    onDidChangeFile: changed.event,
    watch: () => ({ dispose() {} }),
    stat({ path }) {
      if (path !== '/' && !files.has(path)) throw FileSystemError.FileNotFound();
      const type = path === '/' ? FileType.Directory : FileType.File;
      return { type, ctime: 0, mtime: 0, size: 0 };
    },
    readDirectory: () => [...files.keys()].map((path) => [path.slice(1), FileType.File]),
    readFile: ({ path }) => files.get(path) ?? new Promise(() => {}),
    writeFile(uri, bytes) {
      files.set(uri.path, bytes);
      changed.fire([{ type: FileChangeType.Changed, uri }]);
    },
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
  };
  vscode.workspace.registerFileSystemProvider(scheme, provider);
}
