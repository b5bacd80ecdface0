import { layout, type Layout } from './layout';
import { cellTexts, hasTotalColumn, omissionNote, TOTAL, type RenderOptions } from './render';
import type { KVITable } from './table';
import { printable } from './invisible';
import { displayWidth, pad } from './text';

/** The width of ` | `, between two columns. */
const GAP = 3;
/** A heading over several columns has at least `__ ` before it and ` __` after it. */
const FLANKS = 6;

interface Span {
  readonly text: string;
  readonly start: number;
  readonly span: number;
}

/** The table as lines of text, each ending in a newline. */
export function renderAscii<V>(table: KVITable<V>, options: RenderOptions<V> = {}): string {
  return [...asciiLines(layout(table, options), options)].join('');
}

export function* asciiLines<V>(grid: Layout<V>, options: RenderOptions<V>): Generator<string> {
  const { format, equisizedCols = true, alignLabels = 'right' } = options;
  const keyCount = grid.rowKeys.length;
  const header = headerOf(grid);
  const body = grid.rows.map((row) => [
    ...row.labels.map((label) => (label.span > 0 ? printable(label.text) : '')),
    ...cellTexts(grid, row, format).map(printable),
  ]);
  if (grid.totals && keyCount > 0) {
    const labels = grid.rowKeys.map((_, key) => (key === 0 ? TOTAL : ''));
    body.push([...labels, ...cellTexts(grid, grid.totals, format).map(printable)]);
  }
  const widths = columnWidths(header, body, equisizedCols ? keyCount : Infinity);
  const fit = (text: string, column: number): string =>
    pad(text, widths[column], column < keyCount ? alignLabels : 'right');
  const rule = (from: number): string =>
    widths
      .map((width, column) =>
        column < from ? '|' + ' '.repeat(width + 2) : '+' + '-'.repeat(width + 2),
      )
      .join('') + '+\n';

  if (grid.caption !== undefined) yield `${printable(grid.caption)}\n`;
  for (const [level, spans] of header.entries()) {
    const texts = spans.map((heading) =>
      heading.span > 1
        ? flanked(heading.text, widthUnder(heading, widths))
        : fit(heading.text, heading.start),
    );
    const key = level < grid.columnKeys.length ? ` <- ${printable(grid.columnKeys[level])}` : '';
    yield `| ${texts.join(' | ')} |${key}\n`;
  }
  yield rule(0);
  for (const [index, texts] of body.entries()) {
    yield `| ${texts.map(fit).join(' | ')} |\n`;
    const totalsFollow = index === grid.rows.length - 1 && index < body.length - 1;
    const ruleFrom = totalsFollow ? 0 : grid.rows.at(index)?.ruleFrom;
    if (ruleFrom !== undefined) yield rule(ruleFrom);
  }
  const note = omissionNote(grid);
  if (note) yield `(${note})\n`;
}

/** The heading lines, each across the whole table. */
function headerOf<V>(grid: Layout<V>): Span[][] {
  const lines = grid.headings.length > 0 ? grid.headings : [[{ text: grid.valueName, span: 1 }]];
  return lines.map((headings, level) => {
    const once = (text: string): Omit<Span, 'start'> => ({ text: level > 0 ? '' : text, span: 1 });
    const all = [...grid.rowKeys.map(once), ...headings];
    if (hasTotalColumn(grid)) all.push(once(TOTAL));
    let end = 0;
    return all.map(({ text, span }) => ({
      text: printable(text),
      start: (end += span) - span,
      span,
    }));
  });
}

/** Columns from `equalFrom` on share one width. */
function columnWidths(header: Span[][], body: string[][], equalFrom: number): number[] {
  const widths = header[header.length - 1].map(() => 0);
  for (const texts of body) {
    texts.forEach(
      (text, column) => (widths[column] = Math.max(widths[column], displayWidth(text))),
    );
  }
  // Inner headings first: the room that they make may be enough for those above them.
  for (const heading of [...header].reverse().flat()) {
    const { text, start, span } = heading;
    const needed = displayWidth(text) + (span > 1 ? FLANKS : 0);
    if (start >= equalFrom) {
      widths[start] = Math.max(widths[start], Math.ceil((needed - GAP * (span - 1)) / span));
    } else {
      widths[start + span - 1] += Math.max(0, needed - widthUnder(heading, widths));
    }
  }
  const widest = widths.slice(equalFrom).reduce((a, b) => Math.max(a, b), 0);
  return widths.fill(widest, equalFrom);
}

function widthUnder({ start, span }: Span, widths: number[]): number {
  return widths.slice(start, start + span).reduce((sum, width) => sum + GAP + width);
}

function flanked(text: string, width: number): string {
  const spare = width - displayWidth(text) - 2;
  return `${'_'.repeat(Math.floor(spare / 2))} ${text} ${'_'.repeat(Math.ceil(spare / 2))}`;
}
