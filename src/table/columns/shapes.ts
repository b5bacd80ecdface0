// The four shapes in which a table stores a field.
import type { Value } from '../schema';
import { cached } from '../lazy';
import type { TextStore } from './text-store';

/** The distinct values of a category, by id. Not every id need be in use. */
export interface Dictionary {
  readonly count: number;
  value(id: number): Value;
  /** Where a value is costly to make. */
  isNull?(id: number): boolean;
  /** For paths, which open level by level. Id 0 is the root, and has the value null. */
  readonly tree?: PathTree;
}

export interface PathTree {
  parent(id: number): number;
  /** What stands between the parent's value and the last segment. */
  separator(id: number): string;
}

export interface CategoryColumn {
  readonly shape: 'category';
  readonly ids: Uint32Array;
  readonly dictionary: Dictionary;
}

/** Whole numbers; NaN is null. */
export interface NumberColumn {
  readonly shape: 'number';
  readonly numbers: Float64Array;
}

export interface AddressColumn {
  readonly shape: 'address';
  readonly low: Uint32Array;
  readonly high: Uint32Array;
  has(row: number): boolean;
}

export interface TextColumn {
  readonly shape: 'text';
  readonly store: TextStore;
}

export type Column = CategoryColumn | NumberColumn | AddressColumn | TextColumn;

export function category(ids: Uint32Array, values: readonly Value[]): CategoryColumn {
  return {
    shape: 'category',
    ids,
    dictionary: { count: values.length, value: (id) => values[id] },
  };
}

export function numberColumn(numbers: Float64Array): NumberColumn {
  return { shape: 'number', numbers };
}

export function idsOf(count: number, idOf: (row: number) => number): Uint32Array {
  const ids = new Uint32Array(count);
  for (let row = 0; row < count; row++) ids[row] = idOf(row);
  return ids;
}

export function booleanColumn(count: number, test: (row: number) => boolean): CategoryColumn {
  return category(
    idsOf(count, (row) => (test(row) ? 1 : 0)),
    [false, true],
  );
}

/** A category of whatever `valueOf` gives. */
export function categorize(count: number, valueOf: (row: number) => Value): CategoryColumn {
  const known = new Map<Value, number>();
  const ids = idsOf(count, (row) => cached(known, valueOf(row), () => known.size));
  return category(ids, [...known.keys()]);
}

/** A category of `names[indexOf(row)]`, where names may repeat and '' is null. */
export function namedColumn(
  count: number,
  names: readonly string[],
  indexOf: (row: number) => number,
): CategoryColumn {
  const { ids, dictionary } = categorize(names.length, (index) => names[index] || null);
  return { shape: 'category', dictionary, ids: idsOf(count, (row) => ids[indexOf(row)]) };
}

export function valueAt(column: Column, row: number): Value {
  switch (column.shape) {
    case 'category':
      return column.dictionary.value(column.ids[row]);
    case 'number':
      return Number.isNaN(column.numbers[row]) ? null : column.numbers[row];
    case 'text':
      return column.store.text(row);
    case 'address': {
      if (!column.has(row)) return null;
      const low = column.low[row].toString(16);
      const high = column.high[row];
      return high === 0 ? `0x${low}` : `0x${high.toString(16)}${low.padStart(8, '0')}`;
    }
  }
}

/** The column's values at `rows`. A row past its end has null. Text is left to `categories`. */
export function gather(column: Exclude<Column, TextColumn>, rows: Uint32Array): Column {
  if (column.shape === 'number') {
    const numbers = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) numbers[i] = column.numbers[rows[i]] ?? NaN;
    return numberColumn(numbers);
  }
  if (column.shape === 'address') {
    const has = (i: number): boolean => rows[i] < column.low.length && column.has(rows[i]);
    return { shape: 'address', low: take(column.low, rows), high: take(column.high, rows), has };
  }
  const { count, tree } = column.dictionary;
  let none = 0;
  while (none < count && column.dictionary.value(none) !== null) none++;
  const value = (id: number): Value => (id === none ? null : column.dictionary.value(id));
  const dictionary = { count: Math.max(count, none + 1), value, tree };
  return { shape: 'category', ids: take(column.ids, rows, none), dictionary };
}

/** The ids at `rows`, and `none` for a row past their end. */
export function take(ids: ArrayLike<number>, rows: Uint32Array, none = 0): Uint32Array {
  const taken = new Uint32Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = rows[i] < ids.length ? ids[rows[i]] : none;
  return taken;
}

/** The column with other values in some rows. It takes over the column's ids, and changes them. */
export function patched(
  { ids, dictionary }: CategoryColumn,
  rows: Uint32Array,
  valueOf: (row: number, index: number) => Value,
): CategoryColumn {
  const values = Array.from({ length: dictionary.count }, (_, id) => dictionary.value(id));
  const known = new Map(values.map((value, id) => [value, id]));
  for (let i = 0; i < rows.length; i++) {
    const value = valueOf(rows[i], i);
    if (!known.has(value)) known.set(value, values.push(value) - 1);
    ids[rows[i]] = known.get(value)!;
  }
  return category(ids, values);
}
