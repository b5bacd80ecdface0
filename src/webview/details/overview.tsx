// What the details show while nothing is selected: the file by part, and the libraries that it needs.
import type { JSX } from 'preact';
import { strippable } from '../../analysis';
import type { Census, FileInfo } from '../../protocol';
import { writeTerm } from '../../table';
import { fileName, formatBytes, printable } from '../../text';
import { PICK_MAP } from '../banners';
import { LinkButton } from '../controls/buttons';
import { PartLegend, PartStripes } from '../part-colors';
import { currentBaseline, drillDown, joinTerms, setMode } from '../view';

export function Overview({ file }: { file: FileInfo }): JSX.Element {
  const { census, fileSize, otherSliceBytes, architecture } = file;
  if (currentBaseline()) return <p class="dim">Select a change to see its details.</p>;
  const removed = census ? strippable(census.byPart) : 0;
  const size = fileSize - otherSliceBytes;
  return (
    <div class="overview">
      <p>
        <span>
          The file is {formatBytes(fileSize)}
          {otherSliceBytes > 0 && `, and its ${architecture} slice ${formatBytes(size)}`}.
          {removed > 0 &&
            ` Stripping would remove about ${formatBytes(removed)}, and leave ${formatBytes(size - removed)} to ship.`}
        </span>
        <span class="actions">
          {census && <LinkButton {...PICK_MAP} />}
          <LinkButton label="All Sections" run={() => setMode('sections')} />
        </span>
      </p>
      {census && (
        <>
          <div class="stack" aria-hidden="true">
            <PartStripes byPart={census.byPart} />
          </div>
          <PartLegend byPart={census.byPart} />
          {census.needs.length > 0 && <Needs needs={census.needs} />}
        </>
      )}
    </div>
  );
}

function Needs({ needs }: Pick<Census, 'needs'>): JSX.Element {
  return (
    <ul class="legend needs" aria-label="Needed libraries">
      <li class="dim">Needs</li>
      {needs.map(({ library, versions }) => (
        <li title={printable(library)}>
          <LinkButton label={printable(fileName(library))} run={() => listImports(library)} />
          {versions.map((version) => (
            <LinkButton label={printable(version)} run={() => listImports(library, version)} />
          ))}
        </li>
      ))}
    </ul>
  );
}

function listImports(library: string, version?: string): void {
  const filter = joinTerms(
    writeTerm('library', library),
    version ? writeTerm('version', version) : '',
  );
  drillDown(filter, `The symbols that need ${version ?? fileName(library)}`, {
    measure: 'symbols',
  });
}
