import { stat } from 'node:fs/promises';
import { parentPort } from 'node:worker_threads';
import { MEASURES } from '../analysis';
import { fileName } from '../binary';
import { layout } from '../kvitable';
import { isSameFile, writeWholeFile } from '../node';
import type { ExportFormat, ExportSubject, Params } from '../protocol';
import { withGuessesMarked } from '../symbols';
import {
  exportPivot,
  exportSheet,
  groupSheet,
  isDocument,
  groupRows,
  orderRows,
  rowSheet,
} from '../table';
import type { TemporaryMessage } from './leftovers';
import { firstColumnKey, pivotOf } from './pivot';
import type { Session } from './session';
import { outlineSheet, sectionSheet } from './sheets';
import { finish } from './waiting';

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
  const { baseline, measure = 'symbols' } = subject.type === 'pivot' ? subject.pivot : subject.view;
  const notes = session.noticesOf(baseline);
  if (subject.type === 'sections') {
    return exportSheet(
      { ...(await sectionSheet(session, { baseline })), title, notes, readable: true },
      format,
    );
  }
  notes.unshift(`Measure: ${measure}. ${MEASURES[measure].description}.`);
  const document = { title, notes, readable: true };
  if (subject.type === 'pivot') {
    const { pivot } = subject;
    const table = await finish(pivotOf(session, pivot, MAX_PIVOT_CELLS));
    const laidOut = layout(table, {
      colStackAt: firstColumnKey(table, pivot),
      total: (a, b) => a + b,
      maxCells: MAX_PIVOT_CELLS,
      maxCols: Infinity,
    });
    const valueType = pivot.value === 'count' ? 'integer' : pivot.baseline ? 'delta' : 'bytes';
    return exportPivot({ layout: laidOut, valueType, ...document }, format);
  }
  const { view } = subject;
  if (subject.type === 'groups' && isDocument(format)) {
    const sheet = outlineSheet(await finish(session.linesOf(view)), view);
    return exportSheet({ ...sheet, ...document }, format);
  }
  const views = await finish(session.views(view));
  const { table } = views;
  const fields = views.known([...view.groupBy, ...(subject.type === 'rows' ? subject.fields : [])]);
  await finish(views.load(view.filter, [view.sort.by, ...fields]));
  const { rows } = views.filter(view.filter);
  if (subject.type === 'groups') {
    return exportSheet({ ...groupSheet(groupRows(table, rows, fields)), ...document }, format);
  }
  const sort = views.sort(view.sort);
  // A part's own bytes are `counted`; its `size` is its owner's.
  const sorted = orderRows(
    table,
    rows,
    table.owners && sort.by === 'size' ? { ...sort, by: 'counted' } : sort,
  );
  const sheet = rowSheet(table, sorted, fields);
  const marked = isDocument(format) ? withGuessesMarked(sheet, table, sorted) : sheet;
  return exportSheet({ ...marked, ...document }, format);
}
