import { stat } from 'node:fs/promises';
import { parentPort } from 'node:worker_threads';
import { fileName } from '../binary/text';
import { layout } from '../kvitable';
import { isSameFile, writeWholeFile } from '../node/write-file';
import { exportPivot, exportSheet } from '../symbols/export';
import { groupSheet, rowSheet } from '../symbols/export/sheets';
import { listGroups } from '../symbols/group';
import { orderRows } from '../symbols/tree/order';
import type { TemporaryMessage } from './leftovers';
import { firstColumnKey, pivotOf } from './pivot';
import type { ExportFormat, ExportSubject, Params } from './protocol';
import type { Session } from './session';

/** A pivot is dense, so two keys with many values each would make a table without end. */
const MAX_PIVOT_CELLS = 2_000_000;

export async function exportView(
  session: Session,
  { subject, format, path }: Params<'export'>,
): Promise<Uint8Array | null> {
  const chunks = monitored(session, await chunksOf(session, subject, format));
  if (path === null)
    return new Uint8Array(Buffer.concat(Array.from(chunks, (c) => Buffer.from(c))));
  for (const inspected of session.paths) {
    if (await isSameFile(path, inspected)) throw new Error('That is the file being inspected.');
  }
  // Opening a pipe waits for its reader, and a thread that waits so cannot be stopped.
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile() && !existing.isDirectory()) {
    throw new Error('That is a pipe or a device. Export to a regular file.');
  }
  await writeWholeFile(path, chunks, undefined, (temporary) =>
    parentPort?.postMessage({ temporary } satisfies TemporaryMessage),
  );
  return null;
}

function* monitored(session: Session, chunks: Iterable<string>): Generator<string> {
  for (const chunk of chunks) {
    session.monitor('Exporting', null);
    yield chunk;
  }
}

async function chunksOf(
  session: Session,
  subject: ExportSubject,
  format: ExportFormat,
): Promise<Iterable<string>> {
  const title = fileName(session.paths[0]);
  if (subject.type === 'pivot') {
    const { pivot } = subject;
    const table = await pivotOf(session, pivot);
    const laidOut = layout(table, {
      colStackAt: firstColumnKey(table, pivot),
      total: (a, b) => a + b,
      maxCells: MAX_PIVOT_CELLS,
      maxCols: Infinity,
    });
    if (laidOut.omittedRows > 0 || laidOut.omittedColumns > 0) {
      throw new Error('The pivot has more than 2,000,000 cells. Filter it, or export its groups.');
    }
    const valueType = pivot.value === 'count' ? 'integer' : pivot.baseline ? 'delta' : 'bytes';
    return exportPivot({ layout: laidOut, valueType, title }, format);
  }
  const { view } = subject;
  const views = session.views(view.baseline);
  const { table } = views;
  const fields = views.known([...view.groupBy, ...(subject.type === 'rows' ? subject.fields : [])]);
  await views.loadView(view, fields);
  const { rows } = views.filter(view.filter);
  if (subject.type === 'groups') {
    const sheet = groupSheet(table, listGroups(table, rows, fields), fields);
    return exportSheet({ ...sheet, title }, format);
  }
  const sorted = orderRows(table, rows, views.sort(view.sort));
  return exportSheet({ ...rowSheet(table, sorted, fields), title }, format);
}
