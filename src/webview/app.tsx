import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useReducer, useState } from 'preact/hooks';
import type { Failure, FileInfo, TableStatus } from '../protocol';
import { Banners, Notice, QueryFailure } from './banners';
import { keepFocus } from './controls/focus';
import { DetailsPane } from './details/pane';
import { call } from './host';
import { PivotView } from './pivot';
import { Failed, Loading, NoRows, ProgressBar } from './placeholders';
import { Regions } from './regions';
import { SectionChanges } from './section-changes';
import { Sections } from './sections';
import { onUpdate, state, update } from './store';
import { Table, usePage } from './table/table';
import { TitleBar } from './title-bar';
import { Toolbar } from './toolbar';
import { TreemapView } from './treemap/treemap';
import type { Query } from './use-query';
import { currentBaseline, wantsParts } from './view';

export function App(): JSX.Element | null {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  onUpdate(redraw);
  const { status, slow } = state;
  // A view that was left at some place among the parts has no use for the symbols in the meantime.
  const [isUnderWay] = useState(
    () =>
      state.top > 0 || state.cursor >= 0 || state.expanded.length > 0 || state.baseline !== null,
  );
  const waits =
    isUnderWay &&
    wantsParts() &&
    Boolean(status?.file) &&
    !status?.file?.census &&
    !state.uncounted;
  useEffect(() => void (waits && countBytes()), [waits]);
  if (!status) return null;
  const progress = status.loading ? state.progress : (slow[0]?.progress ?? null);
  return (
    <>
      {(status.loading || slow.length > 0) && <ProgressBar progress={progress} />}
      {status.file && !state.restoring && !waits ? (
        <Loaded status={status} file={status.file} />
      ) : status.failure ? (
        <Failed name={status.fileName} failure={status.failure} />
      ) : (
        <Loading status={status} />
      )}
    </>
  );
}

function countBytes(): void {
  call('countBytes', null).catch(({ message }: Failure) =>
    update({ uncounted: true, problem: `Only the symbols can be shown: ${message}` }),
  );
}

function Loaded({ status, file }: { status: TableStatus; file: FileInfo }): JSX.Element {
  const mode = state.mode;
  const rows = usePage();
  const warning = rows.last?.answer.sourceWarning;
  // With no rows, what stands in for them has the remarks.
  const remarks = rows.last?.answer.lineCount ? rows.last.answer.remarks : [];
  useLayoutEffect(keepFocus);
  const wantsCount = wantsParts() || mode === 'sections';
  const mayCount = wantsCount && !file.census && Boolean(rows.last ?? rows.failure);
  useEffect(() => void (mayCount && countBytes()), [mayCount]);
  const baseline = currentBaseline();
  const memory = file.census?.memory;
  return (
    <>
      <TitleBar status={status} file={file} />
      {memory?.isFirmware && memory.regions.length > 0 && <Regions memory={memory} />}
      {mode !== 'sections' && <Toolbar rows={rows} />}
      <Banners status={status} file={file} />
      {warning && <Notice icon="warning" message={warning} />}
      {mode !== 'sections' && remarks.length > 0 && (
        <Notice icon="info" message={remarks.join(' ')} />
      )}
      {mode !== 'sections' ? (
        <Rows rows={rows} />
      ) : baseline ? (
        <SectionChanges baseline={baseline} />
      ) : (
        <Sections file={file} />
      )}
      {state.showDetails && (mode === 'table' || mode === 'treemap') && <DetailsPane file={file} />}
    </>
  );
}

function Rows({ rows: { last, current, failure } }: { rows: Query<'rows'> }): JSX.Element {
  const mode = state.mode;
  const isEmpty = last?.answer.lineCount === 0 && !state.revealing;
  return (
    <div class="rows">
      {failure && mode === 'table' && <QueryFailure failure={failure} />}
      {isEmpty && <NoRows page={last.answer} />}
      {!isEmpty && mode === 'table' && last && (
        <Table page={last.answer} view={last.params.view} current={current} />
      )}
      {!isEmpty && mode === 'pivot' && <PivotView />}
      {!isEmpty && mode === 'treemap' && <TreemapView />}
    </div>
  );
}
