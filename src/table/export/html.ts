import { escapeHtml } from '../../kvitable';
import {
  cellText,
  isNumeric,
  totalTexts,
  type CellValue,
  type SheetColumn,
  type Sheet,
} from './sheet';

const STYLE = `
:root { color-scheme: light dark; font: 14px/1.4 system-ui, sans-serif; }
body { margin: 1.5rem; }
h1 { font-size: 1.2rem; overflow-wrap: anywhere; }
table { border-collapse: collapse; }
th, td { padding: 2px 10px; border-bottom: 1px solid #8883; vertical-align: top; }
th, td { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
thead { position: sticky; top: 0; background: Canvas; box-shadow: 0 1px #888; }
tbody tr:hover { background: #8882; }
tfoot { font-weight: bold; border-top: 1px solid #888; }
.text, [scope=row], .omitted td { text-align: left; }
tbody .text, tbody th { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; }
tbody .long, tbody th { overflow-wrap: anywhere; min-width: 30ch; }
.kvitable thead [colspan] { text-align: center; }
`;

/** Text longer than this may break anywhere; shorter text keeps its column wide enough. */
const LONG = 40;

/** A page that loads nothing and runs nothing. */
export function* htmlPage(
  { name, title = name, notes = [] }: Sheet,
  table: Iterable<string>,
): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>${escapeHtml(title)}</h1>
`;
  yield* table;
  for (const note of notes) yield `<p>${escapeHtml(note)}</p>\n`;
  yield '</main>\n</body>\n</html>\n';
}

export function writeHtml(sheet: Sheet): Generator<string> {
  return htmlPage(sheet, htmlTable(sheet));
}

export function* htmlTable(sheet: Sheet): Generator<string> {
  const { columns, readable } = sheet;
  const plainLine = (tag: string, texts: string[]): string =>
    line(texts.map((text, i) => `<${tag}${classOf(columns[i], '')}>${escapeHtml(text)}</${tag}>`));
  const names = columns.map((column) => column.name);
  yield `<table>\n<thead>\n${plainLine('th', names)}</thead>\n<tbody>\n`;
  for (const row of sheet.rows()) {
    yield line(columns.map((column, i) => cell(row[i], column, readable)));
  }
  yield '</tbody>\n';
  const totals = totalTexts(sheet);
  if (totals) yield `<tfoot>\n${plainLine('td', totals)}</tfoot>\n`;
  yield '</table>\n';
}

function line(cells: string[]): string {
  return `<tr>${cells.join('')}</tr>\n`;
}

function classOf(column: SheetColumn, text: string): string {
  return isNumeric(column) ? '' : text.length > LONG ? ' class="text long"' : ' class="text"';
}

function cell(value: CellValue, column: SheetColumn, readable: boolean | undefined): string {
  const text = cellText(value, column, readable);
  const exact = text.endsWith('iB') && typeof value === 'number' ? ` title="${value} bytes"` : '';
  return `<td${classOf(column, text)}${exact}>${escapeHtml(text)}</td>`;
}
