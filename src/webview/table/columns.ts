import { FIELDS, isFieldName, isOfMemory, MEASURES, type FieldName } from '../../analysis';
import type { Baseline, PickItem, Sort, View } from '../../protocol';
import type { ColumnId, TableLayout, ViewState } from '../view-state';

export interface Column {
  readonly id: ColumnId;
  readonly title: string;
  readonly description: string;
  readonly numeric: boolean;
  readonly width: number;
}

const MIN_NAME_WIDTH = 200;
/** The usual columns give way until the name has this much. */
const ROOMY_NAME_WIDTH = 380;

const USUAL_FOR_SYMBOLS: readonly ColumnId[] = ['size', 'share', 'count'];
/** Groups have neither, so on a grouped screen they would be empty. */
const USUAL_UNGROUPED: readonly ColumnId[] = ['kind', 'section'];

type Shape = Pick<View, 'baseline' | 'measure' | 'groupBy'> & { readonly isFirmware?: boolean };
const USUAL_FOR_CHANGES: readonly ColumnId[] = [
  'delta',
  'share',
  'before',
  'after',
  'change',
  'count',
];

const COMPUTED = {
  share: { title: 'Share', description: 'Its part of the bytes that pass the filter' },
  count: { title: 'Count', description: 'The symbols in a group' },
};

const WIDTHS: Partial<Record<ColumnId, number>> = {
  size: 96,
  before: 88,
  after: 88,
  change: 80,
  delta: 100,
  count: 68,
  kind: 96,
  section: 120,
  address: 148,
  name: 280,
  namespace: 220,
  generic: 260,
  base: 160,
  crate: 130,
  component: 150,
  library: 150,
  object: 180,
  member: 180,
  file: 240,
  directory: 220,
  instantiatedBy: 130,
};

function describe(id: ColumnId, widths: ViewState['widths']): Column {
  const { title, description } = isFieldName(id) ? FIELDS[id] : COMPUTED[id];
  const numeric = !isFieldName(id) || ['bytes', 'integer', 'address'].includes(FIELDS[id].type);
  return {
    id,
    title,
    description,
    numeric,
    width: widths[id] ?? WIDTHS[id] ?? 96,
  };
}

/** The bar is the first thing to go in a narrow panel. */
function shareWidth(room: number, hasParts: boolean): number {
  return room < 600 ? 68 : (room < 1300 ? 120 : 160) + (hasParts && room > 800 ? 80 : 0);
}

/** The columns after the name. */
export function chosenColumns(layout: TableLayout, shape: Shape): readonly ColumnId[] {
  const { baseline, measure = 'symbols', groupBy, isFirmware } = shape;
  if (layout.columns ?? baseline) return layout.columns ?? USUAL_FOR_CHANGES;
  const usual = [...USUAL_FOR_SYMBOLS, ...(groupBy.length === 0 ? USUAL_UNGROUPED : [])];
  return isOfMemory(measure) && isFirmware
    ? usual.toSpliced(1, 0, measure === 'ram' ? 'flash' : 'ram')
    : usual;
}

export function fieldsOf(columns: readonly ColumnId[]): FieldName[] {
  return columns.filter(isFieldName);
}

/**
 * The name, which takes the room that is left, and the columns after it. Those that the user chose
 * all stay, and scroll sideways; of the usual ones, the last give way in a narrow panel.
 */
export function layOutColumns(
  layout: TableLayout,
  shape: Shape,
  widths: ViewState['widths'],
  room: number,
): Column[] {
  const { measure = 'symbols', groupBy } = shape;
  const { title, description } = MEASURES[measure];
  const columns = chosenColumns(layout, shape)
    .filter((id) => id !== 'demangled' && (groupBy.length > 0 || id !== 'count'))
    .map((id) => describe(id, { share: shareWidth(room, measure !== 'symbols'), ...widths }))
    .map((column) =>
      column.id === 'size' && measure !== 'symbols'
        ? { ...column, description, ...(isOfMemory(measure) && { title }) }
        : column,
    );
  const left = (): number => columns.reduce((rest, column) => rest - column.width, room);
  while (!layout.columns && columns.length > 2 && left() < ROOMY_NAME_WIDTH) columns.pop();
  return [{ ...describe('demangled', {}), width: Math.max(MIN_NAME_WIDTH, left()) }, ...columns];
}

export function columnChoices(
  chosen: readonly ColumnId[],
  fields: readonly FieldName[],
): PickItem[] {
  return [...new Set<ColumnId>([...chosen, 'share', 'count', ...fields])]
    .filter((id) => id !== 'demangled')
    .map((id) => describe(id, {}))
    .map(({ id, title, description }) => ({
      id,
      label: title,
      description,
      picked: chosen.includes(id),
    }));
}

/** A first click puts the largest numbers, or the first words, at the top. A second reverses. */
export function nextSort(column: Column, sort: Sort, baseline: Baseline | null): Sort {
  const by = column.id === 'share' ? (baseline ? 'delta' : 'counted') : column.id;
  return { by, descending: by === sort.by ? !sort.descending : column.numeric && by !== 'address' };
}
