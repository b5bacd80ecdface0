// Where a table's rows are defined. Reading all the debug data can take seconds, so a worker of its
// own does it, and the panel's worker goes on answering.
import { Uri, workspace } from 'vscode';
import type { RecordedLines } from '../../protocol';
import { TableClient } from '../../worker';
import { fileSpec } from '../panel/files';
import type { OpenTable } from '../panel/open-table';

export interface BuildLines extends RecordedLines {
  readonly build: object;
  /** When the binary was written, in milliseconds. */
  readonly builtAt: number;
}

const readings = new WeakMap<object, Promise<BuildLines | undefined>>();

/** Undefined when the file no longer holds the build that the table shows, or cannot be read. */
export async function linesOf(table: OpenTable): Promise<BuildLines | undefined> {
  const { build } = table;
  if (!build) return undefined;
  const reading = readings.get(build) ?? read(table, build).catch(() => undefined);
  readings.set(build, reading);
  const lines = await reading;
  return table.build === build ? lines : undefined;
}

async function read(table: OpenTable, build: object): Promise<BuildLines | undefined> {
  // Requests are answered in order, so this also waits for the panel's first rows.
  const rowsKey = await table.client.request('rowsKey', {});
  const { arch, debugFile } = table.chosen;
  const file = { ...(await fileSpec(table.uri)), arch, debugFile };
  if (table.isDisposed || table.build !== build) return undefined;
  const client = new TableClient(table.workerScript, () => undefined);
  const stop = (): void => void client.dispose();
  const listeners = [
    table.onDidDispose(stop),
    table.onDidChangeStatus(() => table.build !== build && stop()),
  ];
  try {
    const lines = await client.request('readLines', { file });
    if (lines.rowsKey !== rowsKey) return undefined;
    const { mtime } = await workspace.fs.stat(fileRead(table.uri, lines.path));
    return { ...lines, build, builtAt: mtime };
  } finally {
    for (const listener of listeners) listener.dispose();
    stop();
  }
}

function fileRead(named: Uri, path: string): Uri {
  return named.scheme === 'file' ? Uri.file(path) : named;
}
