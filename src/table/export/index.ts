// Streaming writers. Each gives its text in chunks, and draws rows only as chunks are asked for.
import { asciiLines, htmlLines, omissionNote } from '../../kvitable';
import { asciiPage, writeAscii, type AsciiStyle } from './ascii';
import { writeCsv } from './csv';
import { htmlPage, htmlTable, writeHtml } from './html';
import { writeJson, writeJsonLines } from './json';
import { writeMarkdown } from './markdown';
import { flatten, type PivotSheet } from './pivot';
import { cellText, type Sheet } from './sheet';
import { writeSql } from './sql';

export type { AsciiStyle } from './ascii';
export type { PivotSheet } from './pivot';
export type { CellValue, Sheet, SheetColumn } from './sheet';

const WRITERS = {
  csv: writeCsv,
  json: writeJson,
  jsonl: writeJsonLines,
  markdown: writeMarkdown,
  ascii: writeAscii,
  html: writeHtml,
  sql: writeSql,
};

export type ExportFormat = keyof typeof WRITERS;

/** For people, with a title, totals and notes; the other formats are for programs. */
export function isDocument(format: ExportFormat): boolean {
  return format === 'ascii' || format === 'markdown' || format === 'html';
}

const CHUNK_LENGTH = 1 << 16;

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}

export function exportSheet(
  sheet: Sheet,
  format: ExportFormat,
  style?: AsciiStyle,
): Generator<string> {
  return inChunks(WRITERS[format](sheet, style));
}

/** Several tables under one title, with the notes below. It is for documents only. */
export function* exportTables(
  document: Pick<Sheet, 'title' | 'notes' | 'readable'>,
  tables: readonly Sheet[],
  format: ExportFormat,
  styleOf: (table: Sheet) => AsciiStyle | undefined,
): Generator<string> {
  const { title, notes, readable } = document;
  const sheets = tables.map((table) => ({ ...table, readable }));
  if (format === 'html') {
    const all = sheets.flatMap((sheet) => [...htmlTable(sheet), '<br>\n']);
    return yield* htmlPage({ ...sheets[0], title, notes }, all);
  }
  for (const [index, sheet] of sheets.entries()) {
    if (index > 0) yield '\n';
    const around = { ...(index === 0 && { title }), ...(index === sheets.length - 1 && { notes }) };
    yield* WRITERS[format]({ ...sheet, ...around }, styleOf(sheet));
  }
}

/** ASCII and HTML stack the column keys; the other formats join them into one heading. */
export function exportPivot(pivot: PivotSheet, format: ExportFormat): Generator<string> {
  return inChunks(pivotPieces(pivot, format));
}

function* pivotPieces(pivot: PivotSheet, format: ExportFormat): Generator<string> {
  const { layout, valueType, readable } = pivot;
  const sheet = flatten(pivot);
  const column = { name: layout.valueName, type: valueType, nullable: true };
  const show = (value: number): string => cellText(value, column, readable);
  if (format === 'ascii') {
    const options = { format: show, equisizedCols: false, alignLabels: 'left' } as const;
    yield* asciiPage(sheet, asciiLines(layout, options));
  } else if (format === 'html') {
    yield* htmlPage(sheet, htmlLines(layout, { format: show }));
  } else {
    const omitted = omissionNote(layout);
    const notes = [...(omitted ? [`${omitted}.`] : []), ...(sheet.notes ?? [])];
    yield* WRITERS[format]({ ...sheet, notes });
  }
}
