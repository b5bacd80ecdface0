import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Pivot, PivotSpec } from '../protocol';
import { formatCount, plural } from '../text';
import { QueryFailure } from './banners';
import { onGridKey } from './controls/grid-keys';
import { growthClass } from './table/row';
import { formatSize, groupLabel } from './text/labels';
import { useQuery } from './use-query';
import { currentPivot, drillDown, joinTerms } from './view';

export function PivotView(): JSX.Element {
  const { last, current, failure } = useQuery('pivot', currentPivot());
  const table = useMemo(
    () => last && <PivotTable pivot={last.answer} spec={last.params} />,
    [last],
  );
  return (
    <>
      {failure && <QueryFailure failure={failure} />}
      <div class="sheet pivot" aria-busy={!current}>
        {table}
      </div>
      {last && <Omitted pivot={last.answer} />}
    </>
  );
}

function Omitted({ pivot }: { pivot: Pivot }): JSX.Element | null {
  const parts = [
    pivot.omittedRows > 0 && plural(pivot.omittedRows, 'smaller row'),
    pivot.omittedColumns > 0 && plural(pivot.omittedColumns, 'smaller column'),
  ].filter(Boolean);
  if (parts.length === 0) return null;
  return (
    <p class="footnote dim">
      Left out, but in the totals: {parts.join(' and ')}. Filter to see them.
    </p>
  );
}

function PivotTable({ pivot, spec }: { pivot: Pivot; spec: PivotSpec }): JSX.Element {
  const { header, rows } = pivot;
  // With no column key, the one column would only repeat the totals.
  const columns = header.length > 0 ? pivot.columns : [];
  const isDiff = spec.baseline !== null && spec.value === 'size';
  const largest = rows.reduce(
    (most, row) => Math.max(most, ...row.cells.map((value) => Math.abs(value ?? 0))),
    1,
  );
  const depth = Math.max(1, header.length);

  const cell = (value: number | null, terms: string[], isTotal: boolean): JSX.Element => {
    if (value === null) return <td tabIndex={-1} />;
    // The square root keeps small cells apart from empty ones beside a giant.
    const heat = isTotal ? 0 : Math.sqrt(Math.abs(value) / largest);
    return (
      <td
        class={`numeric leads ${isTotal ? 'total' : 'heat'} ${isDiff ? growthClass(value) : ''}`}
        style={{ '--heat': heat.toFixed(2) }}
        tabIndex={-1}
        title={spec.value === 'size' ? `${formatCount(value)} bytes` : undefined}
        onClick={() =>
          drillDown(joinTerms(spec.filter, ...terms), 'The symbols of a cell of the pivot')
        }
      >
        {spec.value === 'size' ? formatSize(value, isDiff) : formatCount(value)}
      </td>
    );
  };
  const corner = (spec.rowKeys.length > 0 ? spec.rowKeys : ['symbols']).map((key) => (
    <th scope="col" rowSpan={depth}>
      {key}
    </th>
  ));

  return (
    <table role="grid" aria-label="Pivot" tabIndex={0} data-main onKeyDown={onGridKey}>
      <thead>
        {Array.from({ length: depth }, (_, level) => (
          <tr>
            {level === 0 && corner}
            {header[level]?.map(({ label, span }) => (
              <th scope="col" colSpan={span} class={level < depth - 1 ? 'spanning' : 'numeric'}>
                {groupLabel(label, spec.columnKeys[level])}
              </th>
            ))}
            {level === 0 && (
              <th scope="col" class="numeric total" rowSpan={depth}>
                Total
              </th>
            )}
          </tr>
        ))}
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {row.labels.length === 0 && <th scope="row">All</th>}
            {row.labels.map((label, level) => (
              <th scope="row" title={groupLabel(label, spec.rowKeys[level])}>
                <code class={label === null ? 'none' : undefined}>
                  {groupLabel(label, spec.rowKeys[level])}
                </code>
              </th>
            ))}
            {columns.map((column, i) => cell(row.cells[i], [row.filter, column.filter], false))}
            {cell(row.total, [row.filter], true)}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colSpan={corner.length}>
            Total
          </th>
          {columns.map((column) => cell(column.total, [column.filter], true))}
          {cell(pivot.total, [], true)}
        </tr>
      </tfoot>
    </table>
  );
}
