import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { FileInfo, SectionSummary } from '../protocol';
import { formatBytes, formatCount, plural, printable } from '../text';
import { Icon } from './controls/buttons';
import { onGridKey } from './controls/grid-keys';
import { call } from './host';
import { footprint, sumOf, type SectionFigure } from './section-totals';
import { attempt } from './store';
import { ShareBar } from './table/row';
import { drillDown } from './view';

/** An object built with a section for each function has thousands. The rest share one line. */
const MAX_ROWS = 300;

const FIGURES: readonly (readonly [SectionFigure, title: string, hint: string])[] = [
  ['fileBytes', 'File', 'Bytes in the file'],
  ['memoryBytes', 'Memory', 'Bytes in memory once it is loaded'],
  ['counted', 'In symbols', 'Bytes that belong to a symbol, each counted once'],
  ['remainder', 'No symbol', 'Bytes that belong to no symbol, such as padding and literals'],
  ['symbolCount', 'Symbols', 'The symbols in the section'],
];

type SortKey = SectionFigure | 'name';

export function Sections({ file }: { file: FileInfo }): JSX.Element {
  const [sort, setSort] = useState({ by: 'fileBytes' as SortKey, descending: true });
  const sorted = useMemo(() => {
    const order = ({ [sort.by]: a }: SectionSummary, { [sort.by]: b }: SectionSummary): number =>
      a < b ? -1 : a > b ? 1 : 0;
    return file.sections.toSorted((a, b) => (sort.descending ? order(b, a) : order(a, b)));
  }, [file, sort]);
  const rest = sorted.slice(MAX_ROWS);
  const outside = Math.max(0, file.fileSize - file.otherSliceBytes - sumOf(sorted, 'fileBytes'));
  const otherSlices = file.architectures.filter((name) => name !== file.architecture).join(', ');

  const heading = (by: SortKey, title: string, hint?: string): JSX.Element => (
    <th
      scope="col"
      class={by === 'name' ? '' : 'numeric'}
      aria-sort={sort.by === by ? (sort.descending ? 'descending' : 'ascending') : undefined}
    >
      <button
        title={hint}
        onClick={() =>
          setSort({ by, descending: sort.by === by ? !sort.descending : by !== 'name' })
        }
      >
        {title}
        {sort.by === by && <Icon name={sort.descending ? 'arrow-down' : 'arrow-up'} />}
      </button>
    </th>
  );
  const line = (label: string, sections: readonly SectionSummary[], extra = 0): JSX.Element => (
    <tr>
      <th scope="row">{label}</th>
      <Figures sections={sections} extraFileBytes={extra} file={file} />
    </tr>
  );

  return (
    <div class="sections">
      <Footprint file={file} />
      <div class="sheet">
        <table role="grid" aria-label="Sections" tabIndex={0} data-main onKeyDown={onGridKey}>
          <thead>
            <tr>
              {heading('name', 'Section')}
              {FIGURES.map(([figure, title, hint]) => heading(figure, title, hint))}
              <th scope="col" class="numeric">
                Share of file
              </th>
            </tr>
          </thead>
          <tbody>
            {sorted.slice(0, MAX_ROWS).map((section) => (
              <tr
                class={section.symbolCount > 0 ? 'leads' : ''}
                onClick={() => section.symbolCount > 0 && attempt(showSymbols(section))}
              >
                <th scope="row" tabIndex={-1}>
                  <code>{printable(section.name) || '(unnamed)'}</code>
                </th>
                <Figures sections={[section]} extraFileBytes={0} file={file} />
              </tr>
            ))}
            {rest.length > 0 && line(plural(rest.length, 'more section'), rest)}
            {outside > 0 && line('Outside any section', [], outside)}
            {file.otherSliceBytes > 0 &&
              line(
                otherSlices ? `Other slices (${printable(otherSlices)})` : 'Around the slice',
                [],
                file.otherSliceBytes,
              )}
          </tbody>
          <tfoot>{line('Total', sorted, outside + file.otherSliceBytes)}</tfoot>
        </table>
      </div>
    </div>
  );
}

async function showSymbols({ name }: SectionSummary): Promise<void> {
  const target = { field: 'section', value: name } as const;
  drillDown(await call('filterTerm', { target, exclude: false }));
}

function Figures(props: {
  sections: readonly SectionSummary[];
  extraFileBytes: number;
  file: FileInfo;
}): JSX.Element {
  const total = (figure: SectionFigure): number =>
    sumOf(props.sections, figure) + (figure === 'fileBytes' ? props.extraFileBytes : 0);
  return (
    <>
      {FIGURES.map(([figure]) => {
        const value = total(figure);
        if (value === 0) return <td />;
        const isCount = figure === 'symbolCount';
        return (
          <td class="numeric" title={isCount ? undefined : `${formatCount(value)} bytes`}>
            {isCount ? formatCount(value) : formatBytes(value)}
          </td>
        );
      })}
      <td class="numeric">
        <ShareBar share={total('fileBytes') / props.file.fileSize} />
      </td>
    </>
  );
}

function Footprint({ file }: { file: FileInfo }): JSX.Element {
  const { flash, ram } = footprint(file.sections);
  const figures = [
    ['File', file.fileSize, 'all its bytes'],
    ['Memory', sumOf(file.sections, 'memoryBytes'), 'all that is loaded'],
    ['Flash', flash, 'code, constants, initial data'],
    ['RAM', ram, 'writable and zeroed data'],
  ] as const;
  return (
    <dl class="footprint">
      {figures.map(([title, bytes, hint]) => (
        <div title={`${formatCount(bytes)} bytes`}>
          <dt>{title}</dt>
          <dd class="figure">{formatBytes(bytes)}</dd>
          <dd class="dim wide-only">{hint}</dd>
        </div>
      ))}
    </dl>
  );
}
