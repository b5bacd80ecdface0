// What the state means for the worker's requests, and the changes that the user can make to it.
import { firstGrouping, type Baseline, type PivotSpec, type View } from '../protocol';
import { DIFF_FIELDS, SYMBOL_FIELDS, type FieldName } from '../symbols';
import { state, update, type State, type Subject } from './store';
import type { Mode, TableLayout } from './view-state';

/** With no more matches than this, a filter opens every group, so that the matches show. */
const FEW_MATCHES = 200;

/** For changes after which a line's number means another row. */
const FROM_THE_TOP = { top: 0, cursor: -1, anchor: -1, lines: [], subject: null };

/** Null too when the baseline that the view asks for is not there. */
export function currentBaseline(): Baseline | null {
  const { baseline, status } = state;
  if (baseline === 'file') return status?.comparedWith ? baseline : null;
  return typeof status?.file?.growth === 'number' ? baseline : null;
}

export function currentMode(): Mode {
  return state.mode === 'sections' && currentBaseline() ? 'table' : state.mode;
}

export function availableFields(): readonly FieldName[] {
  return currentBaseline() ? DIFF_FIELDS : SYMBOL_FIELDS;
}

function available(fields: readonly FieldName[]): FieldName[] {
  return fields.filter((field) => availableFields().includes(field));
}

export function currentLayout(): TableLayout {
  return currentBaseline() ? state.changes : state.symbols;
}

export function currentView(): View {
  const { filter, groupBy, expanded, collapsed, expand, status } = state;
  const baseline = currentBaseline();
  const auto = filter.trim() || baseline ? FEW_MATCHES : 0;
  return {
    baseline,
    filter,
    groupBy: available(groupBy ?? firstGrouping(status?.file)),
    sort: currentLayout().sort,
    expanded,
    collapsed,
    expandUpTo: { auto, all: Number.MAX_SAFE_INTEGER, none: 0 }[expand],
  };
}

export function currentPivot(): PivotSpec {
  const { filter, pivotRows, pivotColumns, pivotValue, status } = state;
  return {
    baseline: currentBaseline(),
    filter,
    rowKeys: available(pivotRows ?? [status?.file?.hasCrates ? 'crate' : 'section']),
    columnKeys: available(pivotColumns),
    value: pivotValue,
  };
}

export function setFilter(filter: string): void {
  update({ ...FROM_THE_TOP, filter, collapsed: [], expand: 'auto' });
}

export function joinTerms(...terms: string[]): string {
  return terms
    .map((term) => term.trim())
    .filter(Boolean)
    .join(' ');
}

export function setGrouping(groupBy: readonly FieldName[]): void {
  update({ ...FROM_THE_TOP, groupBy, zoom: null });
}

export function setLayout(change: Partial<TableLayout>): void {
  const layout = { ...currentLayout(), ...change };
  update({
    ...(change.sort && FROM_THE_TOP),
    ...(currentBaseline() ? { changes: layout } : { symbols: layout }),
  });
}

export function setBaseline(baseline: Baseline | null): void {
  update({ ...FROM_THE_TOP, baseline, zoom: null, collapsed: [], expand: 'auto' });
}

export function setGroupOpen(key: string, open: boolean): void {
  const without = (keys: readonly string[]): string[] => keys.filter((other) => other !== key);
  const [expanded, collapsed] = [without(state.expanded), without(state.collapsed)];
  (open ? expanded : collapsed).push(key);
  update({ expanded, collapsed });
}

export function setAllGroupsOpen(open: boolean): void {
  update({ ...FROM_THE_TOP, expand: open ? 'all' : 'none', expanded: [], collapsed: [] });
}

/** Going back to the view that the table was entered from restores its filter and grouping. */
export function setMode(mode: Mode): void {
  const { origin } = state;
  const back: Partial<State> = origin?.mode === mode ? { ...FROM_THE_TOP, ...origin } : {};
  if (mode !== state.mode) update({ ...back, mode, origin: null });
}

/** Lists the symbols that pass `filter`, with a way back to the present view. */
export function drillDown(filter: string): void {
  const origin = { mode: state.mode, filter: state.filter, groupBy: state.groupBy };
  update({ ...FROM_THE_TOP, mode: 'table', filter, groupBy: [], origin, zoom: null });
}

/** Selects a symbol or group. The table goes to its line when it is next shown. */
export function select(subject: Subject): void {
  update({ subject, revealing: true, lines: [], cursor: -1, menuCell: null });
}
