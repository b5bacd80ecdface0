import { countLeading } from '../../binary';
import { idsOf } from '../columns/shapes';
import { Grouping } from '../grouping/group';
import type { Rows, Table } from '../table';

/** A level's rows that are in no group, as lines. The rows of one owner make one line. */
export class Leaves {
  /** A row for each line, which stands for all of the line's. */
  readonly rows: Rows;
  private readonly folded: Grouping | undefined;

  constructor(
    private readonly table: Table,
    rows: Rows,
  ) {
    const folds = table.owners && !table.hasRowPerLine;
    const folded = (this.folded = folds ? Grouping.byOwner(table, rows) : undefined);
    this.rows = folded ? idsOf(folded.size, (index) => folded.firstRowOf(index)) : rows;
  }

  /** Each line's value of a number field: its rows' sum, if the field is one that is summed. */
  amounts(field = this.table.schema.amount): Float64Array {
    const { fields, amount, shownAmount } = this.table.schema;
    if (this.table.owners && field === shownAmount) field = amount;
    if (this.folded && fields[field].isSummed) return this.folded.sums(field);
    const numbers = this.table.numbers(field);
    const amounts = new Float64Array(this.rows.length);
    for (let i = 0; i < amounts.length; i++) amounts[i] = numbers[this.rows[i]];
    return amounts;
  }

  /** The place in `rows` of the line that `row` is, or would be, a part of; else -1. */
  indexOf(row: number): number {
    const ids = this.table.owners?.ids;
    if (!ids || !this.folded) return this.rows.indexOf(row);
    const index = countLeading(this.rows.length, (i) => ids[this.rows[i]] < ids[row]);
    return ids[this.rows[index]] === ids[row] ? index : -1;
  }

  /** All the rows of the line that `row` stands for. */
  rowsOf(row: number): Rows {
    return this.folded?.rowsOf(this.indexOf(row)) ?? Uint32Array.of(row);
  }
}
