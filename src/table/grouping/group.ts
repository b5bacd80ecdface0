// The one grouping. The tree's levels, the treemap, pivots and exports all take their keys and
// totals from the KVITable that it gives.
import { BackedKVITable, type KeySpec } from '../../kvitable';
import type { CategoryColumn } from '../columns/shapes';
import type { Value } from '../schema';
import { identity, radixSortNumbers } from '../sorting/radix-sort';
import type { Rows, Table } from '../table';
import { keyText } from './keys';
import { runsOf, type Runs } from './runs';
import { sum, totalsOf, weightOf, type Totals } from './totals';

/** Groups of a table's rows. There can be a hundred thousand, so they are numbers, not objects. */
export abstract class Groups<G> extends BackedKVITable<G> {
  protected constructor(
    readonly table: Table,
    keys: readonly string[],
    protected readonly runs: Runs,
  ) {
    super(keys, runs.starts.length);
  }

  rowsOf(index: number): Rows {
    const { rows, starts, ends } = this.runs;
    return rows.subarray(starts[index], ends[index]);
  }

  firstRowOf(index: number): number {
    return this.runs.rows[this.runs.starts[index]];
  }

  totalsOf(index: number): Totals {
    const { rows, starts, ends } = this.runs;
    return totalsOf(this.table, rows, starts[index], ends[index]);
  }

  counts(): Float64Array {
    return this.each((start, end) => this.table.countOf(this.runs.rows, start, end));
  }

  /** Each group's sum of a number field. */
  sums(field = this.table.schema.amount): Float64Array {
    const numbers = this.table.numbers(field);
    return this.each((start, end) => sum(numbers, this.runs.rows, start, end));
  }

  weights(): Float64Array {
    return this.each((start, end) => weightOf(this.table, this.runs.rows, start, end));
  }

  private each(measure: (start: number, end: number) => number): Float64Array {
    const { starts, ends } = this.runs;
    const results = new Float64Array(starts.length);
    for (let i = 0; i < results.length; i++) results[i] = measure(starts[i], ends[i]);
    return results;
  }
}

interface KeyedTotals extends Totals {
  /** The key fields' values, with their types and nulls. */
  readonly values: readonly Value[];
}

/** A group for each combination of the fields' values. */
export class Grouping extends Groups<KeyedTotals> {
  private readonly columns: readonly CategoryColumn[];

  static of(table: Table, allRows: Rows, fields: readonly string[]): Grouping {
    table.expect(fields);
    const keys = fields.map((field) => table.categories(field).ids);
    return new Grouping(table, fields, runsOf(allRows, keys));
  }

  /** The rows of each owner, in the owners' order. Its groups have no keys. */
  static byOwner(table: Table, rows: Rows): Grouping {
    return new Grouping(table, [], runsOf(rows, [table.owners?.ids ?? table.all()]));
  }

  private constructor(
    table: Table,
    readonly fields: readonly string[],
    runs: Runs,
  ) {
    super(table, fields, runs);
    this.columns = fields.map((field) => table.categories(field));
  }

  /** The same groups, with the largest or most changed first. */
  largestFirst(by: 'size' | 'count' = 'size'): Grouping {
    const order = identity(this.size);
    const measures = [this.counts(), this.sums().map(Math.abs)];
    for (const amounts of by === 'size' ? measures : measures.reverse()) {
      radixSortNumbers(order, amounts, true);
    }
    const { rows, starts, ends } = this.runs;
    const runs = { rows, starts: order.map((i) => starts[i]), ends: order.map((i) => ends[i]) };
    return new Grouping(this.table, this.fields, runs);
  }

  specOf(index: number): KeySpec {
    return this.valuesOf(index).map((value, i) => [this.fields[i], keyText(value)]);
  }

  protected make(index: number): KeyedTotals {
    return { values: this.valuesOf(index), ...this.totalsOf(index) };
  }

  private valuesOf(index: number): Value[] {
    const row = this.firstRowOf(index);
    return this.columns.map(({ ids, dictionary }) => dictionary.value(ids[row]));
  }
}

/** The totals of each combination of the fields' values, largest (or most changed) first. */
export function groupRows(
  table: Table,
  rows: Rows,
  fields: readonly string[],
  by?: 'size' | 'count',
): Grouping {
  return Grouping.of(table, rows, fields).largestFirst(by);
}
