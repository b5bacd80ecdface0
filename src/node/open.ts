import { memoryFiles, openBinary, type OpenOptions } from '../binary';
import { Program } from '../analysis';
import type { WithFiles } from '../symbols';
import { withLocalFiles } from './files';

/** Reads the file at `path`; or `bytes`, when they are given, under that name. */
export async function openTable(
  path: string,
  options: OpenOptions = {},
  bytes?: Uint8Array,
): Promise<Program> {
  const withFiles: WithFiles = bytes
    ? async (use) => use(memoryFiles(path, bytes))
    : withLocalFiles;
  return new Program(await withFiles((files) => openBinary(files, path, options)), withFiles);
}
