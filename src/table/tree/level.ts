// The panel's groups. A level is made when it is first opened, and a group when it is first shown.
import type { KeySpec } from '../../kvitable';
import { Groups } from '../grouping/group';
import { Leaves } from './leaves';
import { keyText } from '../grouping/keys';
import { weightOf, type Totals } from '../grouping/totals';
import type { Value } from '../schema';
import type { Rows, Table } from '../table';
import { labelOf, splitRows, type Block, type Split, type Trail } from './split';

export class Group {
  readonly block: Block;
  readonly rows: Rows;
  readonly totals: Totals;
  readonly weight: number;
  readonly value: Value;
  readonly label: string | null;
  private opened: Level | undefined;

  /** `index` is its place among its level's groups, and `id` that of its value in the dictionary. */
  constructor(
    private readonly home: Level,
    readonly index: number,
    private readonly id: number,
  ) {
    this.block = home.blockOf(index);
    this.rows = home.rowsOf(index);
    this.totals = home.totalsOf(index);
    this.weight = weightOf(home.table, this.rows);
    this.value = home.valueAt(index);
    this.label = labelOf(this.block, id);
  }

  get key(): string {
    return JSON.stringify(this.trail);
  }

  get level(): Level {
    const { field, trail, inner } = this.block;
    const { table } = this.home;
    return (this.opened ??=
      table.schema.fields[field].isPath && this.id !== 0
        ? Level.of(table, this.rows, [field, ...inner], trail, this.id)
        : Level.of(table, this.rows, inner, this.trail));
  }

  private get trail(): Trail {
    return [...this.block.trail, [this.block.field, this.value]];
  }
}

/** What one line holds when it is open: a KVITable of groups, and the rows that are in none. */
export class Level extends Groups<Group> {
  private folded: Leaves | undefined;

  static of(
    table: Table,
    rows: Rows,
    fields: readonly string[],
    trail: Trail = [],
    under = 0,
  ): Level {
    return new Level(table, splitRows(table, rows, fields, trail, under), trail);
  }

  private constructor(
    table: Table,
    private readonly split: Split,
    private readonly trail: Trail,
  ) {
    super(
      table,
      split.blocks.map(({ field }) => field),
      split,
    );
  }

  get allRows(): Rows {
    return this.split.rows;
  }

  get leaves(): Leaves {
    return (this.folded ??= new Leaves(this.table, this.split.leaves));
  }

  /** The value of `field` that the groups around this level spell out; undefined when they do not. */
  enclosing(field: string): Value | undefined {
    const { trail, column, home, field: first } = this.blocks[0] ?? { trail: this.trail };
    if (first === field && home !== 0) return column.dictionary.value(home);
    return trail.findLast(([outer]) => outer === field)?.[1];
  }

  get blocks(): readonly Block[] {
    return this.split.blocks;
  }

  blockOf(index: number): Block {
    return this.blocks.findLast(({ first }) => first <= index)!;
  }

  valueAt(index: number): Value {
    return this.blockOf(index).column.dictionary.value(this.split.ids[index]);
  }

  specOf(index: number): KeySpec {
    return [[this.blockOf(index).field, keyText(this.valueAt(index))]];
  }

  groupHolding(row: number): Group | undefined {
    const { rows, starts, ends } = this.split;
    const at = rows.indexOf(row);
    const index = starts.findIndex((start, i) => start <= at && at < ends[i]);
    return index < 0 ? undefined : this.at(index);
  }

  protected make(index: number): Group {
    return new Group(this, index, this.split.ids[index]);
  }
}
