import type { JSX } from 'preact';
import { MEASURES, type Measure } from '../analysis';
import type { RowsPage, View } from '../protocol';
import { formatCount, plural } from '../text';
import { runCommand } from './commands';
import { IconButton, LinkButton, Switch } from './controls/buttons';
import { KeyChips } from './controls/key-chips';
import { FilterBox } from './filter-box';
import { state, update } from './store';
import { pageOf } from './table/table';
import { formatSize } from './text/labels';
import { cancelSlowQueries, type Query } from './use-query';
import {
  currentMeasure,
  currentPivot,
  currentView,
  setAllGroupsOpen,
  setGrouping,
  setMeasure,
  wantsParts,
} from './view';

export function Toolbar({ rows }: { rows: Query<'rows'> }): JSX.Element {
  const mode = state.mode;
  const { groupBy } = currentView();
  const isOfThisText = rows.last?.params.view.filter === state.filter;
  return (
    <div class="toolbar">
      <FilterBox problems={(isOfThisText && rows.last?.answer.problems) || []} />
      {mode === 'pivot' ? (
        <PivotKeys />
      ) : (
        <KeyChips
          label="Group by"
          keys={groupBy}
          onChange={setGrouping}
          pageWith={(keys) => pageOf({ ...currentView(), groupBy: keys }, 0)}
        />
      )}
      <MeasurePicker />
      <span class="count dim" role="status">
        {state.slow.length > 0 ? (
          <Working />
        ) : (
          rows.last && countText(rows.last.answer, rows.last.params.view)
        )}
      </span>
      <div class="tools">
        {mode === 'table' && groupBy.length > 0 && <ExpandButton page={rows.last?.answer} />}
        {mode === 'table' && (
          <IconButton icon="table" label="Choose Columns" run={() => runCommand('chooseColumns')} />
        )}
        {mode !== 'pivot' && (
          <IconButton
            icon={state.showDetails ? 'layout-panel' : 'layout-panel-off'}
            label={state.showDetails ? 'Hide Details' : 'Show Details'}
            run={() => update({ showDetails: !state.showDetails })}
          />
        )}
      </div>
    </div>
  );
}

function MeasurePicker(): JSX.Element {
  const census = state.status?.file?.census;
  // While the rest is being counted, it shows what was asked for.
  const measure =
    census || state.uncounted || !wantsParts() ? currentMeasure() : (state.measure ?? 'shipped');
  const measures = (Object.keys(MEASURES) as Measure[]).filter(
    (it) => it !== 'flash' || census?.memory.isFirmware,
  );
  return (
    <label class="chips" title={MEASURES[measure].description}>
      <span class="dim">Measure</span>
      <select
        value={measure}
        onChange={(event) => setMeasure(event.currentTarget.value as Measure)}
      >
        {measures.map((it) => (
          <option value={it} title={MEASURES[it].description}>
            {MEASURES[it].title}
          </option>
        ))}
      </select>
    </label>
  );
}

function countText(
  { totals, unfilteredCount, isFiltered }: RowsPage,
  { baseline, measure = 'symbols' }: View,
): string {
  const isDiff = baseline !== null;
  const count = isFiltered
    ? `${formatCount(totals.count)} of ${formatCount(unfilteredCount)}`
    : plural(totals.count, isDiff && measure === 'symbols' ? 'change' : 'symbol');
  const isCounting = !state.status?.file?.census && !state.uncounted && wantsParts();
  const of = measure === 'symbols' ? '' : ` ${MEASURES[measure].total}`;
  return `${count} · ${formatSize(totals.size, isDiff)}${isCounting ? ', still counting the rest…' : of}`;
}

function Working(): JSX.Element {
  const phase = state.slow.find((query) => query.progress)?.progress?.phase ?? 'Working';
  return (
    <>
      {phase}… <LinkButton label="Cancel" run={cancelSlowQueries} />
    </>
  );
}

function ExpandButton({ page }: { page: RowsPage | undefined }): JSX.Element {
  const isAnyOpen = page?.rows.some((row) => row.depth > 0) ?? false;
  return (
    <IconButton
      icon={isAnyOpen ? 'collapse-all' : 'expand-all'}
      label={isAnyOpen ? 'Collapse All' : 'Expand All'}
      run={() => setAllGroupsOpen(!isAnyOpen)}
    />
  );
}

function PivotKeys(): JSX.Element {
  const { rowKeys, columnKeys, value } = currentPivot();
  return (
    <>
      <KeyChips
        label="Rows"
        keys={rowKeys}
        taken={columnKeys}
        onChange={(pivotRows) => update({ pivotRows })}
      />
      <KeyChips
        label="Columns"
        keys={columnKeys}
        taken={rowKeys}
        onChange={(pivotColumns) => update({ pivotColumns })}
      />
      <Switch
        label="Value"
        options={{ size: 'Size', count: 'Count' }}
        value={value}
        onChange={(pivotValue) => update({ pivotValue })}
      />
    </>
  );
}
