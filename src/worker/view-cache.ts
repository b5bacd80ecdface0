// The stages from a view to its lines. Each is kept until what it depends on changes, so that
// scrolling does none of them again, and sorting only the last.
import type { FieldName } from '../analysis';
import type { Sort, View } from '../protocol';
import type { NamedTable } from '../symbols';
import {
  applyFilter,
  Level,
  narrows,
  Outline,
  parseFilter,
  remarksOn,
  totalsOf,
  weightOf,
  type Filter,
  type Rows,
  type Totals,
} from '../table';
import { guard } from './guard';

interface Filtered {
  readonly text: string;
  readonly filter: Filter;
  readonly rows: Rows;
  readonly remarks: readonly string[];
  readonly totals: Totals;
  readonly weight: number;
}

/** The value for the last key that was asked for. */
class Last<T> {
  private entry: { key: string; value: T } | undefined;

  get(parts: unknown[], make: () => T): T {
    const key = JSON.stringify(parts);
    if (this.entry?.key !== key) this.entry = { key, value: make() };
    return this.entry.value;
  }
}

export class ViewCache {
  private filtered: Filtered | undefined;
  private readonly root = new Last<Level>();
  private readonly lines = new Last<Outline>();

  readonly unfilteredCount: number;

  constructor(readonly table: NamedTable) {
    this.unfilteredCount = table.countOf(table.all());
  }

  /** Those of `fields` that the table has. A view of symbols may be reused for a diff. */
  known(fields: readonly FieldName[]): FieldName[] {
    return [...new Set(fields)].filter((field) => this.table.has(field));
  }

  /** Reads what the filter and `fields` need. Call it before the methods below. */
  async load(filter: string, fields: readonly string[]): Promise<void> {
    const named = [...parseFilter(filter, this.table.schema).fields, ...fields];
    await this.table.load(named.filter((field) => this.table.has(field)));
  }

  loadView(view: View, fields: readonly FieldName[] = []): Promise<void> {
    return this.load(view.filter, [...view.groupBy, view.sort.by, ...fields]);
  }

  filter(text: string): Filtered {
    const { table, filtered: last } = this;
    if (last?.text === text) return last;
    const filter = parseFilter(text, table.schema);
    const candidates = last && narrows(filter, last.filter) ? last.rows : table.all();
    const rows = applyFilter(table, filter, candidates, guard);
    const totals = totalsOf(table, rows);
    const remarks = remarksOn(table, filter, rows.length > 0).map(({ message }) => message);
    return (this.filtered = { text, filter, rows, remarks, totals, weight: weightOf(table, rows) });
  }

  tree(filter: string, groupBy: readonly FieldName[]): Level {
    return this.root.get([filter, groupBy], () =>
      Level.of(this.table, this.filter(filter).rows, this.known(groupBy)),
    );
  }

  /** `sort`, or largest first when the table lacks its field. */
  sort(sort: Sort): Sort {
    const sortable = sort.by === 'count' || this.table.has(sort.by);
    return sortable ? sort : { by: this.table.schema.amount, descending: true };
  }

  outline(view: View): Outline {
    const { filter, groupBy, sort, expanded, expandUpTo, collapsed } = view;
    const order = this.sort(sort);
    return this.lines.get(
      [filter, groupBy, order, expanded, expandUpTo, collapsed],
      () => new Outline(this.tree(filter, groupBy), order, view),
    );
  }
}
