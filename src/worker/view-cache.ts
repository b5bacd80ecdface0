// The stages from a view to its lines. Each is kept until what it depends on changes, so that
// scrolling does none of them again, and sorting only the last.
import { SOURCE_FIELDS, type FieldName } from '../symbols/fields';
import { applyFilter, narrows } from '../symbols/filter/apply';
import { parseFilter, type Filter } from '../symbols/filter/parse';
import { remarksOn } from '../symbols/filter/remarks';
import { totalsOf, type Totals } from '../symbols/group';
import type { Rows, Table } from '../symbols/table';
import { Level, weightOf } from '../symbols/tree/level';
import { Outline } from '../symbols/tree/outline';
import { guard } from './guard';
import type { Sort, View } from './protocol';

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

  constructor(readonly table: Table) {}

  /** Those of `fields` that the table has. A view of symbols may be reused for a diff. */
  known(fields: readonly FieldName[]): FieldName[] {
    return [...new Set(fields)].filter((field) => this.table.fields.includes(field));
  }

  /** Reads the debug data if the filter or `fields` need it. Call it before the methods below. */
  async load(filter: string, fields: readonly (FieldName | 'count')[]): Promise<void> {
    const named = [...parseFilter(filter, this.table.fields).fields, ...fields];
    if (SOURCE_FIELDS.some((field) => named.includes(field))) await this.table.loadSource();
  }

  loadView(view: View, fields: readonly FieldName[] = []): Promise<void> {
    return this.load(view.filter, [...view.groupBy, view.sort.by, ...fields]);
  }

  filter(text: string): Filtered {
    const { table, filtered: last } = this;
    if (last?.text === text) return last;
    const filter = parseFilter(text, table.fields);
    const candidates = last && narrows(filter, last.filter) ? last.rows : table.all();
    const rows = applyFilter(table, filter, candidates, guard);
    const totals = totalsOf(table, rows);
    const remarks = remarksOn(table, filter, rows.length > 0).map(({ message }) => message);
    return (this.filtered = { text, filter, rows, remarks, totals, weight: weightOf(table, rows) });
  }

  tree(filter: string, groupBy: readonly FieldName[]): Level {
    return this.root.get(
      [filter, groupBy],
      () => new Level(this.table, this.filter(filter).rows, this.known(groupBy)),
    );
  }

  /** `sort`, or largest first when the table lacks its field. */
  sort(sort: Sort): Sort {
    const sortable = sort.by === 'count' || this.table.fields.includes(sort.by);
    return sortable ? sort : { by: this.table.measure, descending: true };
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
