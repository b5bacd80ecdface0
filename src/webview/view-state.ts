// The part of a panel that is saved, and how it is read back.
import { isFieldName, isMeasure, type FieldName, type Measure } from '../analysis';
import { FIRST_SORT, type Baseline, type Sort } from '../protocol';

export const MODES = ['table', 'pivot', 'treemap', 'sections'] as const;
export type Mode = (typeof MODES)[number];

export type ColumnId = FieldName | 'share' | 'count';

export interface TableLayout {
  readonly sort: Sort;
  /** The columns after the name. With null, those of the usual ones that fit. */
  readonly columns: readonly ColumnId[] | null;
}

export interface ViewState {
  readonly mode: Mode;
  readonly baseline: Baseline | null;
  /** Null until the user chooses: it then depends on whether the file is firmware. */
  readonly measure: Measure | null;
  readonly filter: string;
  /** Null until the user chooses: it then depends on the measure and the file. */
  readonly groupBy: readonly FieldName[] | null;
  readonly expanded: readonly string[];
  /** Exceptions, when every group is open because there are few matches or on request. */
  readonly collapsed: readonly string[];
  readonly expand: 'auto' | 'all' | 'none';
  readonly symbols: TableLayout;
  readonly changes: TableLayout;
  readonly widths: Readonly<Partial<Record<ColumnId, number>>>;
  /** The line at the top of the table; it has a fraction. */
  readonly top: number;
  /** The line that has the keyboard's focus, or -1. */
  readonly cursor: number;
  readonly showDetails: boolean;
  readonly detailsHeight: number;
  readonly pivotRows: readonly FieldName[] | null;
  readonly pivotColumns: readonly FieldName[];
  readonly pivotValue: 'size' | 'count';
  readonly zoom: string | null;
  readonly colorBy: 'kind' | 'crate' | null;
  /** What to go back to, while the table lists what was clicked, such as a pivot's cell. */
  readonly origin:
    | (Pick<ViewState, 'mode' | 'filter' | 'groupBy'> & {
        readonly measure?: Measure | null;
        readonly title?: string;
      })
    | null;
}

const VERSION = 1;

export const INITIAL_STATE: ViewState = {
  mode: 'table',
  baseline: null,
  measure: null,
  filter: '',
  groupBy: null,
  expanded: [],
  collapsed: [],
  expand: 'auto',
  symbols: { sort: FIRST_SORT, columns: null },
  changes: { sort: { by: 'delta', descending: true }, columns: null },
  widths: {},
  top: 0,
  cursor: -1,
  showDetails: true,
  detailsHeight: 168,
  pivotRows: null,
  pivotColumns: ['kind'],
  pivotValue: 'size',
  zoom: null,
  colorBy: null,
  origin: null,
};

type Check = (value: unknown) => boolean;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isField: Check = (value) => typeof value === 'string' && isFieldName(value);

function oneOf(...values: readonly unknown[]): Check {
  return (value) => values.includes(value);
}

function either(a: Check, b: Check): Check {
  return (value) => a(value) || b(value);
}

function between(low: number, high: number): Check {
  return (value) => typeof value === 'number' && value >= low && value <= high;
}

function setOf(check: Check): Check {
  return (value) =>
    Array.isArray(value) && value.every(check) && new Set(value).size === value.length;
}

function shape(checks: Record<string, Check>): Check {
  return (value) =>
    isObject(value) && Object.entries(checks).every(([key, check]) => check(value[key]));
}

const orNull = (check: Check): Check => either(oneOf(null), check);
const isGrouping = orNull(setOf(isField));
const isLayout = shape({
  sort: shape({ by: either(isField, oneOf('count')), descending: isFlag }),
  columns: orNull(setOf(either(isField, oneOf('share', 'count')))),
});

const CHECKS: Record<keyof ViewState, Check> = {
  mode: oneOf(...MODES),
  baseline: oneOf(null, 'previous', 'file'),
  measure: orNull(isMeasure),
  filter: isText,
  groupBy: isGrouping,
  expanded: setOf(isText),
  collapsed: setOf(isText),
  expand: oneOf('auto', 'all', 'none'),
  symbols: isLayout,
  changes: isLayout,
  widths: (value) => isObject(value) && Object.values(value).every(between(1, 10_000)),
  top: between(0, 2 ** 31),
  cursor: (value) => Number.isInteger(value) && between(-1, 2 ** 31)(value),
  showDetails: isFlag,
  detailsHeight: between(1, 10_000),
  pivotRows: isGrouping,
  pivotColumns: setOf(isField),
  pivotValue: oneOf('size', 'count'),
  zoom: orNull(isText),
  colorBy: oneOf(null, 'kind', 'crate'),
  origin: orNull(
    shape({
      mode: oneOf(...MODES),
      filter: isText,
      groupBy: isGrouping,
      measure: either(oneOf(undefined, null), isMeasure),
      title: either(oneOf(undefined), isText),
    }),
  ),
};

const KEYS = Object.keys(CHECKS) as (keyof ViewState)[];

export function toSaved(state: ViewState): unknown {
  return { version: VERSION, ...Object.fromEntries(KEYS.map((key) => [key, state[key]])) };
}

/** Another version gives the initial state, and a damaged entry its initial value. */
export function fromSaved(saved: unknown): ViewState {
  if (!isObject(saved) || saved.version !== VERSION) return INITIAL_STATE;
  const sound = KEYS.filter((key) => CHECKS[key](saved[key]));
  // A view without a measure was stored when symbols were the only one.
  const measure = 'measure' in saved ? null : 'symbols';
  return {
    ...INITIAL_STATE,
    measure,
    ...Object.fromEntries(sound.map((key) => [key, saved[key]])),
  };
}
