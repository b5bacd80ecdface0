import { categorize, valueAt, type CategoryColumn, type Column } from './columns/shapes';
import { cached, Lazy, UNMONITORED, type Monitor } from './lazy';
import type { Schema, Value } from './schema';
import { identity, partition } from './sorting/radix-sort';
import { rankTexts } from './sorting/rank';

/** Some rows of a table, as their numbers. Filters keep them ascending. */
export type Rows = Uint32Array;

/** Whose the rows are, where they are pieces of another table's rows. */
export interface Owners {
  readonly table: Table;
  /**
   * For each row, its owner's row. Rows with no owner have numbers from `table.count` on, one for
   * all that are alike. Rows of one number are one line of the tree.
   */
  readonly ids: Uint32Array;
}

/** Rows in columns, each made when it is first wanted. */
export abstract class Table {
  monitor: Monitor = UNMONITORED;
  readonly owners?: Owners;
  /** Set where rows have owners, and yet no two have the same. */
  readonly hasRowPerLine: boolean = false;

  private scratchColumn: Uint32Array | undefined;
  private lastSeen: Uint32Array | undefined;
  private passes = 0;
  private readonly columns = new Map<string, Column>();
  private readonly derived = new Map<string, CategoryColumn>();
  private readonly indexes = new Map<string, Map<Value, Rows>>();
  private rankings = new WeakMap<object, Lazy<Uint32Array>>();

  protected constructor(
    readonly schema: Schema,
    readonly count: number,
  ) {}

  protected abstract makeColumn(field: string): Column;

  /** Whether `column` can answer without reading more of a file first. */
  abstract isLoaded(field: string): boolean;

  /** Says which fields are about to be used, so that one pass can serve them all. */
  abstract expect(fields: readonly string[]): void;

  /** Like `value`, for a few rows: it does not wait for the column of all the others. */
  abstract peek(field: string, row: number): Value;

  /** The rows that these were drawn from, against which a filter's values are checked. */
  get whole(): Table {
    return this;
  }

  /** A number for each row, for brief use. Making one for each group would cost rows times groups. */
  get scratch(): Uint32Array {
    return (this.scratchColumn ??= new Uint32Array(this.count));
  }

  /** What each row adds to totals. */
  get amounts(): Float64Array {
    return this.numbers(this.schema.amount);
  }

  /** How many things the rows are: themselves, or their distinct owners. */
  countOf(rows: Rows, start = 0, end = rows.length): number {
    if (!this.owners) return end - start;
    const { ids, table } = this.owners;
    const seen = (this.lastSeen ??= new Uint32Array(table.count));
    const pass = ++this.passes;
    let count = 0;
    for (let i = start; i < end; i++) {
      const owner = ids[rows[i]];
      if (owner >= table.count || seen[owner] === pass) continue;
      seen[owner] = pass;
      count++;
    }
    return count;
  }

  has(field: string): boolean {
    return Object.hasOwn(this.schema.fields, field);
  }

  all(): Rows {
    return identity(this.count);
  }

  column(field: string): Column {
    return cached(this.columns, field, () => this.makeColumn(field));
  }

  value(field: string, row: number): Value {
    return valueAt(this.column(field), row);
  }

  numbers(field: string): Float64Array {
    const column = this.column(field);
    if (column.shape !== 'number') throw new TypeError(`${field} is not a number`);
    return column.numbers;
  }

  /** Any field as ids, for grouping. */
  categories(field: string): CategoryColumn {
    const column = this.column(field);
    if (column.shape === 'category') return column;
    return cached(this.derived, field, () => categorize(this.count, (row) => valueAt(column, row)));
  }

  /** The rows of each value of a field, ascending. */
  index(field: string): ReadonlyMap<Value, Rows> {
    return cached(this.indexes, field, () => {
      const [index, rows] = [new Map<Value, Rows>(), this.all()];
      partition(rows, [this.categories(field).ids], (start, end) =>
        index.set(this.value(field, rows[start]), rows.subarray(start, end)),
      );
      return index;
    });
  }

  /** The sorted place of each row of a text field, or of each id of a category. */
  ranking(field: string): Lazy<Uint32Array> {
    const column = this.column(field);
    if (column.shape === 'text') {
      const { store } = column;
      return this.rank(store, (row) => store.searchText(row));
    }
    const { dictionary } = this.categories(field);
    return this.rank(dictionary, (id) => String(dictionary.value(id)));
  }

  /** Frees what was prepared for searching and sorting. */
  release(): void {
    for (const cache of [this.derived, this.indexes]) cache.clear();
    this.rankings = new WeakMap();
  }

  /** The field's values have changed. */
  protected forget(field: string): void {
    for (const cache of [this.columns, this.derived, this.indexes]) cache.delete(field);
  }

  private rank(owner: { count: number }, textOf: (id: number) => string): Lazy<Uint32Array> {
    return cached(
      this.rankings,
      owner,
      () => new Lazy('Sorting', () => rankTexts(owner.count, textOf)),
    );
  }
}
