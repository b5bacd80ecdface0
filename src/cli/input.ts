import { basename } from 'node:path';
import { openTable } from '../node';
import type { SymbolTable } from '../symbols';
import { formatBytes } from '../text';
import { tell, withFileName } from './errors';
import type { Flags } from './options';
import { clearProgress, showProgress } from './terminal';

/** The notes so far. A document repeats them, since its reader does not see standard error. */
export const notesTold = new Set<string>();

/** Something to know about a file that is no error. */
export function note(path: string, message: string): void {
  clearProgress();
  notesTold.add(`${path}: ${message}`);
  tell(`${path}: note: ${message}`);
}

export async function readTable(path: string, flags: Flags): Promise<SymbolTable> {
  const options = { arch: flags.arch, debugFile: flags['debug-file'] };
  const table = await withFileName(path, () => openTable(path, options));
  table.monitor = showProgress;
  return table;
}

export function tellNotices(path: string, { binary }: SymbolTable, flags: Flags): void {
  const { architectures, architecture, notices } = binary;
  if (architectures.length > 1 && flags.arch === undefined) {
    note(
      path,
      `This is the ${architecture} slice. --arch chooses among ${architectures.join(', ')}.`,
    );
  }
  for (const { message } of notices) note(path, message);
}

export async function openInput(path: string, flags: Flags): Promise<SymbolTable> {
  const table = await readTable(path, flags);
  tellNotices(path, table, flags);
  return table;
}

export function titleOf(path: string, { binary }: SymbolTable): string {
  return `${basename(path)}: ${binary.description}, ${formatBytes(binary.fileSize)}`;
}
