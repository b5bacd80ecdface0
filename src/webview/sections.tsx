import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Measure } from '../analysis';
import type { Census, FileInfo, SectionSummary } from '../protocol';
import { writeTerm } from '../table';
import { formatBytes, formatCount, plural, printable } from '../text';
import { Icon } from './controls/buttons';
import { onGridKey } from './controls/grid-keys';
import { ShareBar } from './table/row';
import { currentMeasure, drillDown } from './view';

type SectionFigure = Exclude<keyof SectionSummary, 'name' | 'writable'>;
type Section = SectionSummary & Partial<Census['sections'][number]>;

/** An object built with a section for each function has thousands. The rest share one line. */
const MAX_ROWS = 300;

const FIGURES: readonly (readonly [SectionFigure, title: string, hint: string])[] = [
  ['fileBytes', 'File', 'Bytes in the file'],
  ['memoryBytes', 'Memory', 'Bytes in memory once it is loaded'],
  ['counted', 'In symbols', 'Bytes that belong to a symbol, each counted once'],
  ['remainder', 'No symbol', 'Bytes that belong to no symbol, such as padding and literals'],
  ['symbolCount', 'Symbols', 'The symbols in the section'],
];

/** They give way in a narrow panel, so that no number is cut off. */
const MINOR: readonly string[] = ['counted', 'symbolCount'];

const PLACES = [
  ['address', 'Address'],
  ['loadAddress', 'Load address'],
  ['region', 'Region'],
] as const;

function sumOf(sections: readonly SectionSummary[], figure: SectionFigure): number {
  return sections.reduce((sum, section) => sum + section[figure], 0);
}

type SortKey = SectionFigure | 'name';

export function Sections({ file }: { file: FileInfo }): JSX.Element {
  const [sort, setSort] = useState({ by: 'fileBytes' as SortKey, descending: true });
  const sorted = useMemo(() => {
    const order = ({ [sort.by]: a }: SectionSummary, { [sort.by]: b }: SectionSummary): number =>
      a < b ? -1 : a > b ? 1 : 0;
    const sections: readonly Section[] = file.census?.sections ?? file.sections;
    return sections.toSorted((a, b) => (sort.descending ? order(b, a) : order(a, b)));
  }, [file, sort]);
  const tells = (place: (typeof PLACES)[number][0]): boolean =>
    sorted.some((it) => it[place] && (place !== 'loadAddress' || it.loadAddress !== it.address));
  const places = PLACES.filter(
    ([place]) => tells(place) && (place !== 'region' || file.census?.memory.isFirmware),
  );
  const placeCells = (section?: Section): JSX.Element[] =>
    places.map(([place]) => (
      <td class="place widest-only">
        <code>{printable(section?.[place] ?? '')}</code>
      </td>
    ));
  const rest = sorted.slice(MAX_ROWS);
  const outside = Math.max(0, file.fileSize - file.otherSliceBytes - sumOf(sorted, 'fileBytes'));
  const otherSlices = file.architectures.filter((name) => name !== file.architecture).join(', ');

  const heading = (by: SortKey, title: string, hint?: string): JSX.Element => (
    <th
      scope="col"
      class={by === 'name' ? '' : MINOR.includes(by) ? 'numeric wide-only' : 'numeric'}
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
      {placeCells()}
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
              {places.map(([, title]) => (
                <th scope="col" class="place widest-only">
                  {title}
                </th>
              ))}
              {FIGURES.map(([figure, title, hint]) => heading(figure, title, hint))}
              <th scope="col" class="numeric wide-only">
                Share of file
              </th>
            </tr>
          </thead>
          <tbody>
            {sorted.slice(0, MAX_ROWS).map((section) => (
              <tr
                class={leads(section) ? 'leads' : ''}
                onClick={() => leads(section) && listSection(section.name, measureFor(section))}
              >
                <th scope="row" tabIndex={-1}>
                  <code>{printable(section.name) || '(unnamed)'}</code>
                </th>
                {placeCells(section)}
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

function leads({ symbolCount, fileBytes }: SectionSummary): boolean {
  return symbolCount > 0 || (fileBytes > 0 && currentMeasure() !== 'symbols');
}

/** The measure under which all of a section's bytes show. */
function measureFor({ fileBytes }: SectionSummary): Measure {
  return fileBytes === 0 || currentMeasure() === 'symbols' ? 'symbols' : 'file';
}

export function listSection(name: string, measure = currentMeasure()): void {
  drillDown(writeTerm('section', name), 'The symbols of a section', { measure });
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
        const style = MINOR.includes(figure) ? 'numeric wide-only' : 'numeric';
        if (value === 0) return <td class={style} />;
        const isCount = figure === 'symbolCount';
        return (
          <td class={style} title={isCount ? undefined : `${formatCount(value)} bytes`}>
            {isCount ? formatCount(value) : formatBytes(value)}
          </td>
        );
      })}
      <td class="numeric wide-only">
        <ShareBar share={total('fileBytes') / props.file.fileSize} />
      </td>
    </>
  );
}

function Footprint({ file }: { file: FileInfo }): JSX.Element {
  const memory = file.census?.memory;
  const figures: (readonly [title: string, bytes: number, hint: string])[] = [
    ['File', file.fileSize, 'all its bytes'],
    ['Memory', sumOf(file.sections, 'memoryBytes'), 'all that is loaded'],
  ];
  if (memory?.isFirmware) figures.push(['Flash', memory.flash, 'code, constants, initial data']);
  if (memory)
    figures.push([
      'RAM',
      memory.ram,
      memory.isFirmware ? 'all that lies there at run time' : 'writable and zeroed data',
    ]);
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
