import { layout, type Layout } from './layout';
import { cellTexts, hasTotalColumn, omissionNote, TOTAL, type RenderOptions } from './render';
import type { KVITable } from './table';
import { escapeHtml } from './text';

/** A `<table class="kvitable">` element without styles. Every key, label and value is escaped. */
export function renderHtml<V>(table: KVITable<V>, options: RenderOptions<V> = {}): string {
  return [...htmlLines(layout(table, options), options)].join('');
}

export function* htmlLines<V>(grid: Layout<V>, { format }: RenderOptions<V>): Generator<string> {
  const values = (line: Parameters<typeof cellTexts<V>>[1]): string[] =>
    cellTexts(grid, line, format).map((text) => `<td>${escapeHtml(text)}</td>`);

  yield '<table class="kvitable">\n';
  if (grid.caption !== undefined) yield `<caption>${escapeHtml(grid.caption)}</caption>\n`;
  yield '<thead>\n';
  yield* headerLines(grid);
  yield '</thead>\n<tbody>\n';
  for (const row of grid.rows) {
    const labels = row.labels
      .filter((label) => label.span > 0)
      .map((label) => heading(label.text, 'row', span('rowspan', label.span)));
    yield line([...labels, ...values(row)], row.ruleFrom === undefined ? '' : ' class="group-end"');
  }
  yield '</tbody>\n';

  const keyCount = grid.rowKeys.length;
  const footer: string[] = [];
  if (grid.totals && keyCount > 0) {
    footer.push(line([heading(TOTAL, 'row', span('colspan', keyCount)), ...values(grid.totals)]));
  }
  const note = omissionNote(grid);
  if (note) {
    const width = keyCount + grid.columns.length + Number(hasTotalColumn(grid));
    footer.push(line([`<td${span('colspan', width)}>${note}</td>`], ' class="omitted"'));
  }
  if (footer.length > 0) yield `<tfoot>\n${footer.join('')}</tfoot>\n`;
  yield '</table>\n';
}

function headerLines<V>(grid: Layout<V>): string[] {
  const tall = (text: string): string =>
    heading(text, 'col', span('rowspan', grid.headings.length));
  if (grid.headings.length === 0) return [line([...grid.rowKeys, grid.valueName].map(tall))];
  return grid.headings.map((headings, level) => {
    const title = ` title="${escapeHtml(grid.columnKeys[level])}"`;
    const cells = headings.map((it) => heading(it.text, 'col', span('colspan', it.span) + title));
    if (level > 0) return line(cells);
    return line([...grid.rowKeys.map(tall), ...cells, hasTotalColumn(grid) ? tall(TOTAL) : '']);
  });
}

function line(cells: string[], attributes = ''): string {
  return `<tr${attributes}>${cells.join('')}</tr>\n`;
}

function heading(text: string, scope: 'row' | 'col', attributes: string): string {
  return `<th scope="${scope}"${attributes}>${escapeHtml(text)}</th>`;
}

function span(attribute: 'rowspan' | 'colspan', count: number): string {
  return count > 1 ? ` ${attribute}="${count}"` : '';
}
