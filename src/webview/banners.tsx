// The lines above the table: what the user should know, each with what can be done about it.
import type { ComponentChildren, JSX } from 'preact';
import { MEASURES } from '../analysis';
import type { Baseline, Failure, FileInfo, TableStatus } from '../protocol';
import { formatBytes, formatDelta, printable } from '../text';
import { Icon, IconButton, LinkButton, type Action } from './controls/buttons';
import { call } from './host';
import { attempt, state, update } from './store';
import { growthClass } from './table/row';
import { sentence } from './text/labels';
import { useQuery } from './use-query';
import { currentBaseline, currentMeasure, leaveListing, setBaseline } from './view';

interface BannerProps {
  readonly icon: string;
  readonly actions?: readonly Action[];
  readonly close?: Action;
  readonly children: ComponentChildren;
}

function Banner({ icon, actions = [], close, children }: BannerProps): JSX.Element {
  return (
    <div class={`banner ${icon}`} role={icon === 'error' ? 'alert' : 'status'}>
      <Icon name={icon} />
      <span class="message">
        <span>{children}</span>
        {actions.map((action) => (
          <LinkButton {...action} />
        ))}
      </span>
      {close && <IconButton icon="close" {...close} />}
    </div>
  );
}

export const RETRY: Action = { label: 'Retry', run: () => attempt(call('retry', null)) };

const PICK_DEBUG_FILE: Action = {
  label: 'Choose Debug File…',
  run() {
    update({ problem: null });
    attempt(call('pickDebugFile', null));
  },
};

export const PICK_MAP: Action = {
  label: 'Choose Linker Map…',
  run: () => attempt(call('pickMap', null)),
};

export function Banners({ status, file }: { status: TableStatus; file: FileInfo }): JSX.Element {
  const baseline = currentBaseline();
  const { problem, origin } = state;
  return (
    <div class="banners">
      {status.deleted && (
        <Banner icon="warning">
          The file was deleted. This is its last table; it reloads when the file is built again.
        </Banner>
      )}
      {status.failure && !status.deleted && (
        <Banner icon="warning" actions={[RETRY]}>
          The file changed and cannot be read, so this is its last table.{' '}
          {sentence(status.failure.message)}
        </Banner>
      )}
      {problem && (
        <Banner icon="error" close={{ label: 'Dismiss', run: () => update({ problem: null }) }}>
          {sentence(problem)}
        </Banner>
      )}
      {file.notices.map(({ code, message }) => (
        <Notice
          icon={code === 'damaged' || code === 'debug-file' ? 'warning' : 'info'}
          message={message}
          actions={
            takesDebugFile(file, code) ? [PICK_DEBUG_FILE] : code === 'map' ? [PICK_MAP] : []
          }
        />
      ))}
      {baseline && <Comparison baseline={baseline} status={status} />}
      {origin && (
        <Banner icon="list-filter" actions={[{ label: 'Go Back', run: leaveListing }]}>
          {sentence(
            origin.title ??
              `The symbols of ${origin.mode === 'pivot' ? 'a cell of the pivot' : 'a section'}`,
          )}
        </Banner>
      )}
    </div>
  );
}

function takesDebugFile({ format }: FileInfo, code: string): boolean {
  if (format === 'coff') return code === 'pdb' || code === 'debug-file';
  return (format === 'elf' || format === 'macho') && (code === 'stripped' || code === 'debug-file');
}

/** A message that stays away once it is dismissed. */
export function Notice(props: {
  icon: string;
  message: string;
  actions?: readonly Action[];
}): JSX.Element | null {
  const { dismissedNotices } = state;
  if (dismissedNotices.includes(props.message)) return null;
  const run = (): void => update({ dismissedNotices: [...dismissedNotices, props.message] });
  return (
    <Banner icon={props.icon} actions={props.actions} close={{ label: 'Dismiss', run }}>
      {sentence(props.message)}
    </Banner>
  );
}

export function QueryFailure({ failure }: { failure: Failure }): JSX.Element {
  const again = { label: 'Try Again', run: () => update({ attempt: state.attempt + 1 }) };
  return (
    <Banner icon={failure.code === 'cancelled' ? 'info' : 'error'} actions={[again]}>
      {sentence(failure.message)} What is shown is out of date.
    </Banner>
  );
}

function Comparison({
  baseline,
  status,
}: {
  baseline: Baseline;
  status: TableStatus;
}): JSX.Element {
  const measure = currentMeasure();
  const { last, current } = useQuery('diffInfo', { baseline, measure });
  const info = current ? last?.answer : undefined;
  const swap = { label: 'Swap', run: () => attempt(call('swapComparison', null)) };
  const delta = info ? info.after - info.before : 0;
  const percent = info?.before
    ? `, ${delta > 0 ? '+' : ''}${((delta / info.before) * 100).toFixed(2)}%`
    : '';
  return (
    <Banner
      icon="git-compare"
      actions={baseline === 'file' ? [swap] : []}
      close={{ label: 'Close Comparison', run: () => setBaseline(null) }}
    >
      Compared with {baseline === 'file' ? printable(status.comparedWith ?? '') : 'the last build'}
      {info && (
        <>
          : <strong class={growthClass(delta)}>{formatDelta(delta)}</strong>{' '}
          {measure === 'symbols' ? 'in sections' : MEASURES[measure].total} (
          {formatBytes(info.before)} → {formatBytes(info.after)}
          {percent})
          {info.remainderDelta !== 0 &&
            `. That is ${formatDelta(delta - info.remainderDelta)} in symbols and ${formatDelta(info.remainderDelta)} outside them`}
          {info.memory &&
            `. Flash ${formatDelta(info.memory.flash)}, RAM ${formatDelta(info.memory.ram)}`}
        </>
      )}
      .
    </Banner>
  );
}
