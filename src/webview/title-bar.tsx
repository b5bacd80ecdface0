import type { JSX } from 'preact';
import type { FileInfo, TableStatus } from '../protocol';
import { formatBytes, formatCount, formatDelta, plural, printable } from '../text';
import { runCommand, switchView } from './commands';
import { LinkButton, Switch, ToolButton } from './controls/buttons';
import { call } from './host';
import { attempt } from './store';
import { currentBaseline, currentMode, setBaseline, setFilter, setMode } from './view';

const VIEWS = { table: 'Table', pivot: 'Pivot', treemap: 'Treemap' };

export function TitleBar({ status, file }: { status: TableStatus; file: FileInfo }): JSX.Element {
  const isDiff = currentBaseline() !== null;
  const facts = [file.description, formatBytes(file.fileSize), plural(file.symbolCount, 'symbol')];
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
          <LinkButton label={growthLabel(file.growth)} run={() => setBaseline('previous')} />
        )}
      </div>
      <div class="tools">
        <Switch
          label="View"
          options={isDiff ? VIEWS : { ...VIEWS, sections: 'Sections' }}
          value={currentMode()}
          onChange={switchView}
        />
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

function growthLabel(growth: number): string {
  return `${growth === 0 ? 'Same size' : formatDelta(growth)} since the last build`;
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
