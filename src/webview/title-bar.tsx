import type { JSX } from 'preact';
import { isOfMemory, strippable } from '../analysis';
import type { FileInfo, TableStatus } from '../protocol';
import { formatBytes, formatCount, formatDelta, plural, printable } from '../text';
import { runCommand, switchView } from './commands';
import { LinkButton, Switch, ToolButton } from './controls/buttons';
import { call } from './host';
import { attempt, state } from './store';
import { currentBaseline, currentMeasure, setBaseline, setFilter, setMode } from './view';

const VIEWS = { table: 'Table', pivot: 'Pivot', treemap: 'Treemap', sections: 'Sections' };

export function TitleBar({ status, file }: { status: TableStatus; file: FileInfo }): JSX.Element {
  const isDiff = currentBaseline() !== null;
  const removed = file.census ? strippable(file.census.byPart) : 0;
  const size =
    formatBytes(file.fileSize) +
    (removed > 0 ? `, of which stripping removes ${formatBytes(removed)}` : '');
  const facts = [file.description, size, plural(file.symbolCount, 'symbol')];
  const debugFile = file.debugFile ? `\nDebug file: ${printable(file.debugFile)}` : '';
  return (
    <div class="title-bar">
      <div class="identity">
        <h1>{printable(status.fileName)}</h1>
        {file.architectures.length > 1 && <ArchitecturePicker file={file} />}
        <span class="facts dim wide-only" title={facts.join(' · ') + debugFile}>
          {facts.join(' · ')}
        </span>
        {file.malformedCount > 0 && !isDiff && (
          <LinkButton label={failureLabel(file.malformedCount)} run={showMalformed} />
        )}
        {file.growth !== null && currentBaseline() !== 'previous' && (
          <LinkButton label={growthLabel(file)} run={() => setBaseline('previous')} />
        )}
      </div>
      <div class="tools">
        <Switch label="View" options={VIEWS} value={state.mode} onChange={switchView} />
        <ToolButton
          icon="git-compare"
          label="Compare"
          hint="Compare with an older file"
          run={() => attempt(call('pickBaseline', null))}
        />
        <ToolButton
          icon="export"
          label="Export"
          hint="Export the current view"
          run={() => runCommand('export')}
        />
      </div>
    </div>
  );
}

function failureLabel(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'name fails' : 'names fail'} to demangle`;
}

function growthLabel({ growth, census }: FileInfo): string {
  const measure = currentMeasure();
  const byMeasure = census?.growth;
  if (byMeasure && census.memory.isFirmware && isOfMemory(measure)) {
    return `Flash ${formatDelta(byMeasure.flash)}, RAM ${formatDelta(byMeasure.ram)} since the last build`;
  }
  const bytes = byMeasure?.[measure] ?? growth!;
  return `${bytes === 0 ? 'Same size' : formatDelta(bytes)} since the last build`;
}

function showMalformed(): void {
  setMode('table');
  setFilter('malformed:true');
}

function ArchitecturePicker({ file }: { file: FileInfo }): JSX.Element {
  return (
    <select
      aria-label="Architecture"
      value={file.architecture ?? undefined}
      onChange={(event) => attempt(call('setArchitecture', { arch: event.currentTarget.value }))}
    >
      {file.architectures.map((arch) => (
        <option value={arch}>{printable(arch)}</option>
      ))}
    </select>
  );
}
