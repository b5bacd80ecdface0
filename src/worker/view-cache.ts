// The stages from a view to its lines. Each is kept until what it depends on changes, so that
// scrolling does none of them again, and sorting only the last.
import { PartTable, type FieldName } from '../analysis';
import type { Sort, View } from '../protocol';
import type { NamedTable } from '../symbols';
import {
  applyFilter,
  Level,
  narrows,
  orderLevel,
  Outline,
  parseFilter,
  remarksOn,
  totalsOf,
  weightOf,
  type Filter,
  type Rows,
  type Steps,
  type Totals,
} from '../table';
import { guard } from './guard';
import { isSameForOwner, OwnerTable } from './owner-table';
import { waitFor, type Waiting } from './waiting';

/** Enough to make the loops hot, and few enough for one step of idle work. */
const REHEARSED_ROWS = 200_000;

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

  get value(): T | undefined {
    return this.entry?.value;
  }

  get(parts: unknown[], make: () => T): T {
    const key = JSON.stringify(parts);
    if (this.entry?.key !== key) this.entry = { key, value: make() };
    return this.entry.value;
  }
}

export class ViewCache {
  private whole: Filtered | undefined;
  private filtered: Filtered | undefined;
  private byOwner: ViewCache | undefined;
  private hasRehearsed = false;
  private readonly root = new Last<Level>();
  private readonly lines = new Last<Outline>();

  constructor(readonly table: NamedTable) {}

  get unfiltered(): Filtered {
    return (this.whole ??= this.select('', parseFilter('', this.table.schema), this.table.all()));
  }

  /** Those of `fields` that the table has. A view of symbols may be reused for a diff. */
  known(fields: readonly FieldName[]): FieldName[] {
    return [...new Set(fields)].filter((field) => this.table.has(field));
  }

  /** Reads what the filter and `fields` need. Call it before the methods below. */
  *load(filter: string, fields: readonly string[]): Waiting<void> {
    const { table } = this;
    const named = [...parseFilter(filter, table.schema).fields, ...fields];
    const unread = named.filter((field) => table.has(field) && !table.isLoaded(field));
    if (unread.length > 0) yield* waitFor(() => table.load(unread));
  }

  /** The cache with the fewest rows that gives the same lines and totals as this one. */
  coarsest(filter: string, groupBy: readonly FieldName[]): ViewCache {
    const { table } = this;
    const dividing = [...parseFilter(filter, table.schema).fields, ...groupBy];
    if (!(table instanceof PartTable && dividing.every(isSameForOwner))) return this;
    return (this.byOwner ??= new ViewCache(OwnerTable.of(table)));
  }

  filter(text: string): Filtered {
    const last = this.filtered;
    if (text === '') return this.unfiltered;
    if (last?.text === text) return last;
    const filter = parseFilter(text, this.table.schema);
    const { rows } = last && narrows(filter, last.filter) ? last : this.unfiltered;
    return (this.filtered = this.select(text, filter, rows));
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

  *prepare(): Steps<void> {
    const { table } = this;
    yield* table.prepare();
    if (!this.hasRehearsed) {
      // A first keystroke would else spend most of its time in code that V8 has yet to optimise.
      applyFilter(
        table,
        parseFilter('e', table.schema),
        this.unfiltered.rows.subarray(0, REHEARSED_ROWS),
      );
      this.hasRehearsed = true;
      yield 1;
    }
    // Groups are few, so only a plain list is sorted ahead, as a click on Name or Size wants it.
    const list = this.root.value;
    if (list?.size !== 0 || !table.ranking('demangled').ready) return;
    orderLevel(list, { by: 'demangled', descending: false });
    yield 1;
    orderLevel(list, { by: table.schema.shownAmount, descending: true });
  }

  private select(text: string, filter: Filter, candidates: Rows): Filtered {
    const { table } = this;
    const rows = applyFilter(table, filter, candidates, guard);
    const totals = totalsOf(table, rows);
    const remarks = remarksOn(table, filter, rows.length > 0).map(({ message }) => message);
    return { text, filter, rows, remarks, totals, weight: weightOf(table, rows) };
  }
}
