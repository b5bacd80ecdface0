// What the state means for the worker's requests, and the changes that the user can make to it.
import { CATALOG, fieldsOf, type FieldName, type Measure } from '../analysis';
import {
  firstGrouping,
  firstMeasure,
  type Baseline,
  type PivotSpec,
  type TableChoice,
  type View,
} from '../protocol';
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

/** The one that the view asks for, as far as the file has it and has been counted. */
export function currentMeasure(): Measure {
  const file = state.status?.file;
  const census = file?.census;
  if (!census || (currentBaseline() === 'previous' && !census.growth)) return 'symbols';
  const measure = state.measure ?? firstMeasure(file);
  return measure === 'flash' && !census.memory.isFirmware ? 'shipped' : measure;
}

/** Whether the view is of parts, or will be once they are counted. */
export function wantsParts(): boolean {
  return state.measure === null ? !state.status?.file?.isDebugFile : state.measure !== 'symbols';
}

export function currentTable(): Required<TableChoice> {
  return { baseline: currentBaseline(), measure: currentMeasure() };
}

export function availableFields(): readonly FieldName[] {
  const fields = fieldsOf(currentBaseline() ? CATALOG.changes : CATALOG.symbols);
  return state.status?.file?.census?.memory.isFirmware
    ? fields
    : fields.filter((field) => field !== 'flash');
}

function available(fields: readonly FieldName[]): FieldName[] {
  return fields.filter((field) => availableFields().includes(field));
}

export function currentLayout(): TableLayout {
  return currentBaseline() ? state.changes : state.symbols;
}

export function currentView(): View {
  const { filter, groupBy, expanded, collapsed, expand, status } = state;
  const { baseline, measure } = currentTable();
  const auto = filter.trim() || baseline ? FEW_MATCHES : 0;
  return {
    baseline,
    measure,
    filter,
    groupBy: available(groupBy ?? firstGrouping(status?.file, measure)),
    sort: currentLayout().sort,
    expanded,
    collapsed,
    expandUpTo: { auto, all: Number.MAX_SAFE_INTEGER, none: 0 }[expand],
  };
}

export function currentPivot(): PivotSpec {
  const { filter, pivotRows, pivotColumns, pivotValue, status } = state;
  const table = currentTable();
  const usual =
    table.measure !== 'symbols' ? 'component' : status?.file?.hasCrates ? 'crate' : 'section';
  return {
    ...table,
    filter,
    rowKeys: available(pivotRows ?? [usual]),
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

/** A symbol is the same row under every measure, so it stays selected. */
export function setMeasure(measure: Measure): void {
  const { subject } = state;
  const stays = subject && 'row' in subject && !currentBaseline() && state.cursor >= 0;
  update({ ...(!stays && FROM_THE_TOP), measure, zoom: null });
  if (stays) select({ ...subject }, true);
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
  if (mode === state.mode) return;
  if (mode === state.origin?.mode) leaveListing();
  else update({ mode, origin: null });
}

/** Lists what passes `filter`, with a way back to the present view. */
export function drillDown(filter: string, title: string, change: Partial<State> = {}): void {
  const { mode, groupBy, measure } = state;
  const from =
    mode === 'table' && state.origin
      ? state.origin
      : { mode, filter: state.filter, groupBy, measure };
  update({
    ...FROM_THE_TOP,
    mode: 'table',
    filter,
    groupBy: [],
    origin: { ...from, title },
    zoom: null,
    ...change,
  });
}

export function leaveListing(): void {
  const { mode, filter, groupBy, measure = state.measure } = state.origin ?? state;
  update({ ...FROM_THE_TOP, mode, filter, groupBy, measure, origin: null });
}

/** Goes to a symbol of the open file, with a way back. */
export function follow(row: number): void {
  const { subject, mode, baseline, measure, filter } = state;
  update({ visited: [...state.visited, { subject, mode, baseline, measure, filter }] });
  if (currentBaseline()) setBaseline(null);
  setMode('table');
  select({ row });
}

export function goBack(): void {
  const last = state.visited.at(-1);
  if (!last) return;
  update({ ...FROM_THE_TOP, ...last, visited: state.visited.slice(0, -1) });
  if (last.subject) select(last.subject);
}

/** Selects a symbol or group. The table goes to its line when it is next shown, with `inPlace` keeping that line where it was on the screen. */
export function select(subject: Subject, inPlace = false): void {
  update({
    subject,
    revealing: true,
    revealAt: inPlace && state.cursor >= 0 ? state.cursor - state.top : null,
    lines: [],
    cursor: -1,
    menuCell: null,
  });
}

/** What the table's usual columns depend on. */
export function shapeOf(view: View): View & { isFirmware: boolean } {
  return { ...view, isFirmware: state.status?.file?.census?.memory.isFirmware ?? false };
}
