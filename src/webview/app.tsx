import type { JSX } from 'preact';
import { useLayoutEffect, useReducer } from 'preact/hooks';
import type { FileInfo, TableStatus } from '../protocol';
import { Banners, Notice, QueryFailure } from './banners';
import { keepFocus } from './controls/focus';
import { DetailsPane } from './details';
import { PivotView } from './pivot';
import { Failed, Loading, NoRows, ProgressBar } from './placeholders';
import { Sections } from './sections';
import { onUpdate, state } from './store';
import { Table, usePage } from './table/table';
import { TitleBar } from './title-bar';
import { Toolbar } from './toolbar';
import { TreemapView } from './treemap/treemap';
import type { Query } from './use-query';
import { currentMode } from './view';

export function App(): JSX.Element | null {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  onUpdate(redraw);
  const { status, slow } = state;
  if (!status) return null;
  const progress = status.loading ? state.progress : (slow[0]?.progress ?? null);
  return (
    <>
      {(status.loading || slow.length > 0) && <ProgressBar progress={progress} />}
      {status.file && !state.restoring ? (
        <Loaded status={status} file={status.file} />
      ) : status.failure ? (
        <Failed name={status.fileName} failure={status.failure} />
      ) : (
        <Loading status={status} />
      )}
    </>
  );
}

function Loaded({ status, file }: { status: TableStatus; file: FileInfo }): JSX.Element {
  const mode = currentMode();
  const rows = usePage();
  const warning = rows.last?.answer.sourceWarning;
  // With no rows, what stands in for them has the remarks.
  const remarks = rows.last?.answer.totals.count ? rows.last.answer.remarks : [];
  useLayoutEffect(keepFocus);
  return (
    <>
      <TitleBar status={status} file={file} />
      {mode !== 'sections' && <Toolbar rows={rows} />}
      <Banners status={status} file={file} />
      {warning && <Notice icon="warning" message={warning} />}
      {mode !== 'sections' && remarks.length > 0 && (
        <Notice icon="info" message={remarks.join(' ')} />
      )}
      {mode === 'sections' ? <Sections file={file} /> : <Rows rows={rows} />}
      {state.showDetails && (mode === 'table' || mode === 'treemap') && <DetailsPane file={file} />}
    </>
  );
}

function Rows({ rows: { last, current, failure } }: { rows: Query<'rows'> }): JSX.Element {
  const mode = currentMode();
  const isEmpty = last?.answer.totals.count === 0 && !state.revealing;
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
