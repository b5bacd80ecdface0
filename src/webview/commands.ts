// The commands that act on the view, from the context menu, the palette, keys and buttons.
import { FIELDS, WORKED_OUT, type FieldName } from '../analysis';
import type { CallParams, CopyForm, ExportSubject, Params, ViewCommand } from '../protocol';
import { isSourceField, RECORD_FIELDS } from '../symbols';
import { call } from './host';
import { attempt, state, update, type Subject } from './store';
import { chosenColumns, columnChoices, fieldsOf } from './table/columns';
import {
  availableFields,
  currentTable,
  currentLayout,
  currentPivot,
  currentView,
  joinTerms,
  setFilter,
  setLayout,
  setMode,
  shapeOf,
} from './view';
import type { ColumnId, Mode } from './view-state';

const COMMANDS: Record<ViewCommand, () => Promise<unknown>> = {
  goToSource: () => goToSource(state.subject),
  copySignature: () => copy('signature'),
  copyQualifiedName: () => copy('qualified'),
  copyBaseName: () => copy('base'),
  copyMangledName: () => copy('mangled'),
  copyAddress: () => copy('address'),
  copyRows: () => copy('rows'),
  filterToThis: () => narrow(false),
  excludeThis: () => narrow(true),
  chooseColumns,
  export: () => call('exportView', { subjects: exportSubjects() }),
  showTable: async () => switchView('table'),
  showPivot: async () => switchView('pivot'),
  showTreemap: async () => switchView('treemap'),
  showSections: async () => switchView('sections'),
};

/** The keyboard goes to the view: `keepFocus` puts it there once nothing else holds it. */
export function switchView(mode: Mode): void {
  (document.activeElement as HTMLElement | null)?.blur();
  setMode(mode);
  update({});
}

export function runCommand(command: ViewCommand): void {
  if (!state.status?.file) return;
  update({ problem: null });
  attempt(COMMANDS[command]());
}

export function targetOf(subject: Subject): Params<'locate'>['target'] {
  return 'row' in subject ? { row: subject.row } : { key: subject.key };
}

function shownFields(): FieldName[] {
  return ['demangled', ...fieldsOf(chosenColumns(currentLayout(), shapeOf(currentView())))];
}

export async function goToSource(subject: Subject | null): Promise<void> {
  if (!subject || !('row' in subject)) return update({ problem: 'Select a symbol first.' });
  await call('goToSource', { ...currentTable(), row: subject.row });
}

async function copy(form: CopyForm): Promise<void> {
  const { lines, subject } = state;
  const request = { view: currentView(), lines, form, fields: shownFields() };
  if (lines.length > 0) return call('copyLines', request);
  // What is selected in the treemap has no line until its groups are open.
  const view = { ...request.view, collapsed: [] };
  const place = subject && (await call('locate', { view, target: targetOf(subject) }));
  if (!place) return update({ problem: 'Nothing was copied. Select a row first.' });
  return call('copyLines', {
    ...request,
    view: { ...view, expanded: place.expanded },
    lines: [[place.line, place.line + 1]],
  });
}

async function narrow(exclude: boolean): Promise<void> {
  const target = state.subject && (await filterTarget(state.subject));
  if (target) setFilter(joinTerms(state.filter, await call('filterTerm', { target, exclude })));
}

/** A symbol's name stands for all its instantiations: one symbol alone is no useful filter. */
async function filterTarget(subject: Subject): Promise<Params<'filterTerm'>['target']> {
  if ('key' in subject) return { view: currentView(), key: subject.key };
  if (state.menuCell) return state.menuCell;
  const { values } = await call('details', { ...currentTable(), row: subject.row });
  return values.generic === null
    ? { field: 'section', value: values.section ?? null }
    : { field: 'generic', value: values.generic ?? null };
}

async function chooseColumns(): Promise<void> {
  const chosen = chosenColumns(currentLayout(), shapeOf(currentView()));
  const items = columnChoices(chosen, availableFields());
  const picked = await call('pick', { title: 'Columns', items, many: true });
  if (!picked) return;
  setLayout({ columns: items.map(({ id }) => id as ColumnId).filter((id) => picked.includes(id)) });
}

function exportSubjects(): ExportSubject[] {
  if (state.mode === 'pivot') return [{ type: 'pivot', pivot: currentPivot() }];
  if (state.mode === 'sections') return [{ type: 'sections', view: currentTable() }];
  const view = currentView();
  const shown = [
    ...shownFields(),
    ...view.groupBy,
    ...(view.measure === 'symbols' ? [] : ['part']),
  ];
  const isUsual = (field: FieldName): boolean =>
    view.baseline
      ? !isSourceField(field) && !(field in WORKED_OUT)
      : (RECORD_FIELDS as readonly string[]).includes(field);
  const fields = availableFields().filter((field) => isUsual(field) || shown.includes(field));
  const rows = { type: 'rows', view, fields } as const;
  return view.groupBy.length > 0 ? [rows, { type: 'groups', view }] : [rows];
}

/** Fields that say much about a size come first; then other texts, and then numbers. */
const USUAL_KEYS: readonly FieldName[] = [
  'component',
  'crate',
  'namespace',
  'file',
  'directory',
  'generic',
  'part',
  'kind',
  'section',
  'library',
  'object',
  'region',
  'member',
];

export async function pickKey(
  title: string,
  taken: readonly FieldName[],
  regroup?: CallParams<'pick'>['regroup'],
): Promise<FieldName | undefined> {
  const isText = (field: FieldName): number => Number(FIELDS[field].type === 'string');
  const others = availableFields().toSorted((a, b) => isText(b) - isText(a));
  const items = [...new Set([...USUAL_KEYS, ...others])]
    .filter((field) => !taken.includes(field))
    .map((field) => ({ id: field, label: field, description: FIELDS[field].description }));
  return (await call('pick', { title, items, many: false, regroup }))?.[0] as FieldName | undefined;
}
