// The panel's groups. A level is made when it is first opened, and a group when it is first shown.
import { KVITable, type KeySpec } from '../../kvitable';
import type { FieldName, Value } from '../fields';
import { keyText, sum, totalsOf, type Totals } from '../group';
import type { Rows, Table } from '../table';
import { labelOf, splitRows, TREE_FIELDS, type Block, type Split, type Trail } from './split';

export class Group {
  readonly totals: Totals;
  readonly value: Value;
  readonly label: string | null;
  private opened: Level | undefined;

  /** `index` is its place among its level's groups, and `id` that of its value in the dictionary. */
  constructor(
    private readonly table: Table,
    readonly block: Block,
    readonly index: number,
    private readonly id: number,
    readonly rows: Rows,
    readonly weight: number,
  ) {
    this.totals = totalsOf(table, rows);
    this.value = block.column.dictionary.value(id);
    this.label = labelOf(block, id);
  }

  get key(): string {
    return JSON.stringify(this.trail);
  }

  get level(): Level {
    const { field, trail, inner } = this.block;
    return (this.opened ??=
      TREE_FIELDS.includes(field) && this.id !== 0
        ? new Level(this.table, this.rows, [field, ...inner], trail, this.id)
        : new Level(this.table, this.rows, inner, this.trail));
  }

  private get trail(): Trail {
    return [...this.block.trail, [this.block.field, this.value]];
  }
}

/** The bytes that the rows hold, or in a diff the bytes that changed either way. */
export function weightOf(table: Table, rows: Rows): number {
  return sumOfMagnitudes(table.numbers(table.measure), rows, 0, rows.length);
}

function sumOfMagnitudes(bytes: Float64Array, rows: Rows, start: number, end: number): number {
  let total = 0;
  for (let i = start; i < end; i++) total += Math.abs(bytes[rows[i]]);
  return total;
}

/** What one line holds when it is open: groups, and the symbols that are in none of them. */
export class Level {
  /** Of each group, as `weightOf` gives them. */
  readonly weights: Float64Array;
  private readonly split: Split;
  /** The groups that have been shown, with their totals, by the fields that made them. */
  private shown = KVITable.empty<Group>();

  constructor(
    readonly table: Table,
    readonly rows: Rows,
    fields: readonly FieldName[],
    trail: Trail = [],
    under = 0,
  ) {
    const split = (this.split = splitRows(table, rows, fields, trail, under));
    const bytes = table.numbers(table.measure);
    this.weights = this.eachGroup((start, end) => sumOfMagnitudes(bytes, split.rows, start, end));
  }

  get groupCount(): number {
    return this.split.ids.length;
  }

  get symbols(): Rows {
    return this.split.symbols;
  }

  get blocks(): readonly Block[] {
    return this.split.blocks;
  }

  group(index: number): Group {
    const { rows, starts, ends, ids } = this.split;
    const block = this.blockOf(index);
    const spec: KeySpec = [[block.field, keyText(this.valueAt(index))]];
    let group = this.shown.lookup(spec);
    if (!group) {
      const held = rows.subarray(starts[index], ends[index]);
      group = new Group(this.table, block, index, ids[index], held, this.weights[index]);
      this.shown = this.shown.insert(spec, group);
    }
    return group;
  }

  blockOf(index: number): Block {
    const { blocks } = this.split;
    let at = blocks.length - 1;
    while (blocks[at].first > index) at--;
    return blocks[at];
  }

  valueAt(index: number): Value {
    return this.blockOf(index).column.dictionary.value(this.split.ids[index]);
  }

  rowCountOf(index: number): number {
    return this.split.ends[index] - this.split.starts[index];
  }

  firstRowOf(index: number): number {
    return this.split.rows[this.split.starts[index]];
  }

  /** Each group's sum of a number field. */
  sums(field: FieldName): Float64Array {
    const { rows } = this.split;
    const numbers = this.table.numbers(field);
    return this.eachGroup((start, end) => sum(numbers, rows, start, end));
  }

  counts(): Float64Array {
    return this.eachGroup((start, end) => end - start);
  }

  groupHolding(row: number): Group | undefined {
    const { rows, starts, ends } = this.split;
    const at = rows.indexOf(row);
    const index = starts.findIndex((start, i) => start <= at && at < ends[i]);
    return index < 0 ? undefined : this.group(index);
  }

  private eachGroup(measure: (start: number, end: number) => number): Float64Array {
    const { starts, ends } = this.split;
    const results = new Float64Array(starts.length);
    for (let i = 0; i < results.length; i++) results[i] = measure(starts[i], ends[i]);
    return results;
  }
}
