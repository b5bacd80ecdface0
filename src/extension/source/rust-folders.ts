// The local copies of Rust's library and of a project's dependencies.
import { homedir } from 'node:os';
import { Uri, workspace } from 'vscode';
import { entriesOf } from './folders';
import type { RustPath } from './recorded-path';

/** Where the file would be, if it is installed. */
export async function rustCandidates({ store, rest, commit }: RustPath): Promise<Uri[]> {
  const cargo = homeOf('CARGO_HOME', '.cargo');
  if (store === 'git') return [Uri.joinPath(cargo, 'git', 'checkouts', ...rest)];
  if (store === 'registry') {
    const registries = await childrenOf(Uri.joinPath(cargo, 'registry', 'src'));
    return registries.map((registry) => Uri.joinPath(registry, ...rest));
  }
  const toolchains = await childrenOf(Uri.joinPath(homeOf('RUSTUP_HOME', '.rustup'), 'toolchains'));
  const libraries = toolchains.map((toolchain) => Uri.joinPath(toolchain, 'lib', 'rustlib'));
  const isSame = await Promise.all(libraries.map((library) => isOfCommit(library, commit)));
  const chosen = isSame.includes(true) ? libraries.filter((_, i) => isSame[i]) : libraries;
  return chosen.map((library) => Uri.joinPath(library, 'src', 'rust', ...rest));
}

function homeOf(variable: string, folder: string): Uri {
  const set = process.env[variable];
  return set ? Uri.file(set) : Uri.joinPath(Uri.file(homedir()), folder);
}

async function childrenOf(folder: Uri): Promise<Uri[]> {
  const entries = await entriesOf(folder);
  return entries.map(([name]) => Uri.joinPath(folder, name));
}

/** rustup's manifest gives the compiler's version as `1.80.0 (051478957 2024-07-21)`. */
async function isOfCommit(library: Uri, commit: string | undefined): Promise<boolean> {
  if (!commit) return false;
  return workspace.fs.readFile(Uri.joinPath(library, 'multirust-channel-manifest.toml')).then(
    (bytes) => Buffer.from(bytes).includes(`(${commit.slice(0, 9)}`),
    () => false,
  );
}
