import { hasTotalColumn, type Layout, type LayoutRow } from '../../kvitable';
import type { SheetColumn, Sheet } from './sheet';

/** A KVITable's layout of sizes or counts. Its labels are shown as they are. */
export interface PivotSheet extends Pick<Sheet, 'title' | 'notes' | 'readable'> {
  readonly layout: Layout<number>;
  readonly valueType: 'bytes' | 'delta' | 'integer';
}

/** The pivot with one heading for each column, as in `function / .text`. */
export function flatten({ layout, valueType, ...document }: PivotSheet): Sheet {
  const { rowKeys, columnKeys, totals } = layout;
  const headings = layout.columns.map((keys) => keys.map(([, value]) => value).join(' / '));
  const hasTotal = hasTotalColumn(layout);
  const names = distinct([
    ...rowKeys,
    ...(columnKeys.length > 0 ? headings : [layout.valueName]),
    ...(hasTotal ? ['total'] : []),
  ]);
  const values = (line: Pick<LayoutRow<number>, 'cells' | 'total'>): (number | null)[] =>
    (hasTotal ? [...line.cells, line.total] : line.cells).map((cell) => cell?.value ?? null);
  return {
    ...document,
    name: 'pivot',
    columns: names.map((name, i): SheetColumn => {
      const isKey = i < rowKeys.length;
      const isFromFile = !isKey && columnKeys.length > 0 && i < rowKeys.length + headings.length;
      return { name, type: isKey ? 'string' : valueType, nullable: !isKey, isFromFile };
    }),
    *rows() {
      for (const row of layout.rows) yield [...row.labels.map(({ text }) => text), ...values(row)];
    },
    totals: totals && [...rowKeys.map(() => null), ...values(totals)],
  };
}

/** Numbers the repeats. SQL takes names that differ only in case for the same. */
function distinct(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, index) => {
    while (taken.has(name.toLowerCase())) name += ` (${index + 1})`;
    taken.add(name.toLowerCase());
    return name;
  });
}
