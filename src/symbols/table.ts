import { Style } from '../demangle/core/scheme';
import { categorize, valueAt, type CategoryColumn, type Column } from './columns';
import type { FieldName, FieldValues } from './fields';
import { cached, Lazy, UNMONITORED, type Monitor, type Steps } from './lazy';
import { PATH_FIELDS, type NameColumns } from './names/columns';
import { identity } from './radix-sort';
import { rankTexts } from './rank';
import { indexRows, type RowIndex } from './row-index';

/** Some rows of a table, as their numbers. Filters keep them ascending. */
export type Rows = Uint32Array;

/** Larger tables sort their texts only on request: that takes seconds, and much memory. */
const RANKED_AHEAD = 1_000_000;

/** Rows in columns. Filtering, sorting, grouping and export work on symbols and diffs alike. */
export abstract class Table {
  abstract readonly fields: readonly FieldName[];
  /** The field that totals sum. */
  abstract readonly measure: 'counted' | 'delta';
  /** Why the source fields are empty or partial, once they have been read. */
  abstract readonly sourceWarning: string | null;
  monitor: Monitor = UNMONITORED;
  style = Style.Default;

  private scratchColumn: Uint32Array | undefined;
  private readonly columns = new Map<FieldName, Column>();
  private readonly derived = new Map<FieldName, CategoryColumn>();
  private readonly indexes = new Map<FieldName, RowIndex>();
  private readonly rankings = new Map<object, Lazy<Uint32Array>>();

  protected constructor(
    readonly count: number,
    readonly names: NameColumns,
  ) {}

  /** Makes the source fields available. It reads the debug data the first time. */
  abstract loadSource(): Promise<void>;

  abstract get hasSource(): boolean;

  protected abstract makeColumn(field: FieldName): Column;

  /** The rows that these were drawn from, against which a filter's values are checked. */
  get whole(): Table {
    return this;
  }

  /** A number for each row, for brief use. Making one for each group would cost rows times groups. */
  get scratch(): Uint32Array {
    return (this.scratchColumn ??= new Uint32Array(this.count));
  }

  all(): Rows {
    return identity(this.count);
  }

  column(field: FieldName): Column {
    return cached(
      this.columns,
      field,
      () => this.names.column(field, this.monitor) ?? this.makeColumn(field),
    );
  }

  /** Says which fields are about to be used, so that one pass over the names serves them all. */
  expect(fields: readonly FieldName[]): void {
    const pathField = fields.find((field) => PATH_FIELDS.includes(field));
    if (pathField) this.column(pathField);
  }

  value<F extends FieldName>(field: F, row: number): FieldValues[F] {
    return valueAt(this.column(field), row) as FieldValues[F];
  }

  record<F extends FieldName>(row: number, fields: readonly F[]): Pick<FieldValues, F> {
    const record = {} as Pick<FieldValues, F>;
    for (const field of fields) record[field] = this.value(field, row);
    return record;
  }

  /** Like `value`, for a few rows: it does not wait for the paths of all the others. */
  peek<F extends FieldName>(field: F, row: number): FieldValues[F] {
    const single = this.names.isCostly(field) && this.names.only(row).column(field, UNMONITORED);
    return single ? (valueAt(single, 0) as FieldValues[F]) : this.value(field, row);
  }

  numbers(field: FieldName): Float64Array {
    const column = this.column(field);
    if (column.shape !== 'number') throw new TypeError(`${field} is not a number`);
    return column.numbers;
  }

  /** Any field as ids, for grouping. */
  categories(field: FieldName): CategoryColumn {
    const column = this.column(field);
    if (column.shape === 'category') return column;
    return cached(this.derived, field, () => categorize(this.count, (row) => valueAt(column, row)));
  }

  index(field: FieldName): RowIndex {
    return cached(this.indexes, field, () => indexRows(this.categories(field)));
  }

  /** The sorted place of each row of a text field, or of each id of a category. */
  ranking(field: FieldName): Lazy<Uint32Array> {
    const column = this.column(field);
    if (column.shape === 'text') {
      const { store } = column;
      return this.rank(store, (row) => store.searchText(row));
    }
    const { dictionary } = this.categories(field);
    return this.rank(dictionary, (id) => String(dictionary.value(id)));
  }

  setStyle(style: Style): void {
    this.style = style;
    this.rankings.delete(this.names.demangled);
    this.names.setStyle(style);
    for (const cache of [this.columns, this.derived, this.indexes]) cache.delete('demangled');
  }

  /** Frees what was prepared for searching and sorting, when the table is only a baseline. */
  release(): void {
    this.names.raw.clear();
    this.names.demangled.clear();
    for (const cache of [this.derived, this.indexes, this.rankings]) cache.clear();
  }

  /** Does ahead of time what a first search, regrouping or sort would wait for. */
  *prepare(): Steps<void> {
    yield* this.names.demangled.prepare();
    yield* this.names.raw.prepare();
    yield* this.names.preparePaths();
    if (this.count > RANKED_AHEAD) return;
    for (const field of ['demangled', 'generic', 'base', 'crate', 'name'] as const) {
      yield* this.ranking(field).steps();
    }
  }

  private rank(owner: { count: number }, textOf: (id: number) => string): Lazy<Uint32Array> {
    const make = (): Lazy<Uint32Array> => new Lazy('Sorting', () => rankTexts(owner.count, textOf));
    return cached(this.rankings, owner, make);
  }
}
