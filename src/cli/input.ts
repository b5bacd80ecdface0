import { basename } from 'node:path';
import type { Program } from '../analysis';
import { openTable } from '../node';
import { formatBytes } from '../text';
import { tell, withFileName } from './errors';
import type { Flags } from './options';
import { clearProgress, showProgress } from './terminal';

/** The notes so far. A document repeats them, since its reader does not see standard error. */
export const notesTold = new Set<string>();

/** Something to know about a file that is no error. */
export function note(path: string, message: string): void {
  if (notesTold.has(`${path}: ${message}`)) return;
  clearProgress();
  notesTold.add(`${path}: ${message}`);
  tell(`${path}: note: ${message}`);
}

export async function readTable(
  path: string,
  flags: Flags,
  willBeCompared = false,
): Promise<Program> {
  const options = {
    arch: flags.arch,
    debugFile: flags['debug-file'],
    map: flags.map,
    linkerScript: flags['linker-script'],
  };
  const table = await withFileName(path, () => openTable(path, options));
  table.monitor = showProgress;
  table.willBeCompared = willBeCompared;
  // A map or a script that was named has to fit, whether or not a field needs it.
  if (flags.map !== undefined) await withFileName(path, () => table.find('components'));
  if (options.linkerScript !== undefined) await withFileName(path, () => table.find('memory'));
  return table;
}

export function tellNotices(path: string, { binary }: Program, flags: Flags): void {
  const { architectures, architecture, notices } = binary;
  if (architectures.length > 1 && flags.arch === undefined) {
    note(
      path,
      `This is the ${architecture} slice. --arch chooses among ${architectures.join(', ')}.`,
    );
  }
  for (const { message } of notices) note(path, message);
}

export async function openInput(path: string, flags: Flags): Promise<Program> {
  const table = await readTable(path, flags);
  tellNotices(path, table, flags);
  return table;
}

export function titleOf(path: string, { binary }: Program): string {
  return `${basename(path)}: ${binary.description}, ${formatBytes(binary.fileSize)}`;
}
