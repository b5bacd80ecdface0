// What stands in for the table while there is none. Each says what to do next.
import type { ComponentChildren, JSX } from 'preact';
import type { Failure, Progress, RowsPage, TableStatus } from '../protocol';
import { plural, printable } from '../text';
import { RETRY } from './banners';
import { Icon, LinkButton, type Action } from './controls/buttons';
import { call } from './host';
import { attempt, state } from './store';
import { sentence } from './text/labels';
import {
  currentBaseline,
  currentMeasure,
  follow,
  setBaseline,
  setFilter,
  setMeasure,
  setMode,
} from './view';

interface Props {
  readonly icon: string;
  readonly title: string;
  readonly actions?: readonly Action[];
  readonly children: ComponentChildren;
}

function Placeholder({ icon, title, actions = [], children }: Props): JSX.Element {
  const Heading = state.status?.file ? 'h2' : 'h1';
  return (
    <div class="placeholder">
      <Icon name={icon} />
      <Heading>{title}</Heading>
      <p role="status">{children}</p>
      <div class="actions">
        {actions.map(({ label, run }, index) => (
          <button class={index === 0 ? 'button' : 'button secondary'} onClick={run}>
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}

export function ProgressBar({ progress }: { progress: Progress | null }): JSX.Element {
  const percent = typeof progress?.fraction === 'number' ? progress.fraction * 100 : undefined;
  return (
    <div
      class={percent === undefined ? 'progress endless' : 'progress'}
      role="progressbar"
      aria-label={progress?.phase ?? 'Working'}
      aria-valuenow={percent && Math.round(percent)}
    >
      <div style={{ width: `${percent ?? 4}%` }} />
    </div>
  );
}

export function Loading({ status }: { status: TableStatus }): JSX.Element {
  return (
    <div class="delayed">
      <Placeholder icon="file-binary" title={`Reading ${printable(status.fileName)}`}>
        {state.progress?.phase ?? 'Starting'}… Close the tab to cancel.
      </Placeholder>
    </div>
  );
}

const AS_TEXT = { label: 'Open in Text Editor', run: () => attempt(call('openAsText', null)) };
const REOPEN = { label: 'Reopen With…', run: () => attempt(call('reopenWith', null)) };

export function Failed({ name, failure }: { name: string; failure: Failure }): JSX.Element {
  const isText = failure.code === 'text';
  const isOtherFormat = failure.code === 'not-binary' || failure.code === 'unsupported';
  return (
    <Placeholder
      icon={isText ? 'file-text' : 'error'}
      title={isText ? `${printable(name)} has no symbols` : `Cannot read ${printable(name)}`}
      actions={isText ? [AS_TEXT, REOPEN] : isOtherFormat ? [REOPEN, RETRY] : [RETRY]}
    >
      {sentence(failure.message)}
    </Placeholder>
  );
}

export function NoRows({ page }: { page: RowsPage }): JSX.Element {
  const isDiff = currentBaseline() !== null;
  if (page.isFiltered) {
    const clear = { label: 'Clear Filter', run: () => setFilter('') };
    if (page.emptySymbols > 0) {
      const show = { label: 'Show Symbols', run: () => setMeasure('symbols') };
      return (
        <Placeholder icon="search" title="No bytes match the filter" actions={[show, clear]}>
          {plural(page.emptySymbols, 'symbol')} that it matches{' '}
          {page.emptySymbols === 1 ? 'takes' : 'take'} none under this measure.
        </Placeholder>
      );
    }
    if (page.nearMatches.length > 0) {
      return (
        <Placeholder
          icon="search"
          title="That name is not here, but one like it is"
          actions={[clear]}
        >
          {page.nearMatches.map(({ row, name, explanation }) => (
            <span class="near-match">
              <LinkButton label={printable(name)} run={() => follow(row)} />
              {printable(explanation)}
            </span>
          ))}
        </Placeholder>
      );
    }
    return (
      <Placeholder icon="search" title="Nothing matches the filter" actions={[clear]}>
        It hides {plural(page.unfilteredCount, isDiff ? 'change' : 'symbol')}.{' '}
        {page.remarks.map(printable).join(' ') || 'Take a term out, or check its spelling.'}
      </Placeholder>
    );
  }
  if (isDiff) {
    const close = { label: 'Show Symbols', run: () => setBaseline(null) };
    if (currentMeasure() !== 'symbols') {
      return (
        <Placeholder icon="check" title="Nothing changed" actions={[close]}>
          Under this measure, both files have the same parts, with the same sizes.
        </Placeholder>
      );
    }
    return (
      <Placeholder icon="check" title="No symbol changed" actions={[close]}>
        Both files have the same symbols, with the same sizes.
      </Placeholder>
    );
  }
  const sections = { label: 'Show Sections', run: () => setMode('sections') };
  return (
    <Placeholder icon="file-binary" title="This file has no symbols" actions={[sections]}>
      Open a build that is not stripped to see names. The sections still show where the bytes are.
    </Placeholder>
  );
}
