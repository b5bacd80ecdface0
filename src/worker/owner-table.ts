// A table of parts with each line's parts added up. An owner has about five, so a view that does not
// tell them apart is that much quicker to filter, group and total here.
import { PieceTable, rowsByPart, type PartTable } from '../analysis';
import { countLeading, PARTS } from '../binary';
import type { NamedTable } from '../symbols';
import { gather, numberColumn, sum, take, type Column, type Rows, type Value } from '../table';

/** A part has these of its own. */
const OF_A_PART = ['part', 'section', 'region', 'counted', 'flash', 'ram'];
/** In these, parts with no owner can differ and still make one line. */
const OF_NO_OWNER = ['member', 'componentFrom', 'library', 'object', 'file', 'directory'];

/** Whether all the parts of one line have the same value. */
export function isSameForOwner(field: string): boolean {
  return !OF_A_PART.includes(field) && !OF_NO_OWNER.includes(field);
}

/** Where a line's parts differ in a field, it has their sum, or the value of the largest. */
export class OwnerTable extends PieceTable {
  override readonly hasRowPerLine = true;
  /** For each kind of part that occurs, the bytes of each row. */
  private partBytes: (Float64Array | undefined)[] | undefined;

  static of(parts: PartTable): OwnerTable {
    const { ids } = parts.owners;
    const largest = largestOfEach(ids, parts.amounts);
    const ownerless = largest.subarray(
      countLeading(largest.length, (row) => ids[largest[row]] < parts.base.count),
    );
    return new OwnerTable(
      parts,
      largest,
      Array.from(ownerless, (part) => parts.labelOf(part)!),
    );
  }

  private constructor(
    private readonly parts: PartTable,
    private readonly largest: Rows,
    labels: readonly string[],
  ) {
    super(parts.measure, parts.base, take(parts.owners.ids, largest), labels);
  }

  /** The rows' bytes of each part, in the order of `PARTS`. */
  byPart(rows: Rows): number[] {
    const columns = (this.partBytes ??= this.addUp(
      this.parts.amounts,
      this.parts.categories('part').ids,
    ));
    return PARTS.map((_, part) => (columns[part] ? sum(columns[part], rows, 0, rows.length) : 0));
  }

  protected ownColumn(field: string): Column | undefined {
    if (!OF_A_PART.includes(field)) return undefined;
    return this.schema.fields[field].isSummed
      ? numberColumn(this.addUp(this.parts.numbers(field))[0] ?? new Float64Array(0))
      : gather(this.parts.categories(field), this.largest);
  }

  protected ownValues(field: string): (row: number) => Value {
    return (row) => this.parts.value(field, this.largest[row]);
  }

  /** Each row's sum of its parts' `numbers`; with `kinds`, a column of sums for each kind. */
  private addUp(numbers: Float64Array, kinds?: Uint32Array): (Float64Array | undefined)[] {
    const rowOfId = new Uint32Array((this.owners.ids.at(-1) ?? 0) + 1);
    for (let row = 0; row < this.count; row++) rowOfId[this.owners.ids[row]] = row;
    const { ids } = this.parts.owners;
    const sums = new Array<Float64Array | undefined>(PARTS.length).fill(undefined);
    for (let part = 0; part < ids.length; part++) {
      const column = (sums[kinds ? kinds[part] : 0] ??= new Float64Array(this.count));
      column[rowOfId[ids[part]]] += numbers[part];
    }
    return sums;
  }
}

/** For each id that occurs, ascending, the first of its rows that have the largest amount. */
function largestOfEach(ids: Uint32Array, amounts: Float64Array): Rows {
  let highest = 0;
  for (let row = 0; row < ids.length; row++) if (ids[row] > highest) highest = ids[row];
  const largest = new Int32Array(highest + 1).fill(-1);
  for (let row = 0; row < ids.length; row++) {
    const known = largest[ids[row]];
    if (known < 0 || amounts[row] > amounts[known]) largest[ids[row]] = row;
  }
  let count = 0;
  for (let id = 0; id <= highest; id++) if (largest[id] >= 0) largest[count++] = largest[id];
  return new Uint32Array(largest.buffer, 0, count);
}

/** The rows' bytes of each part; null where rows are not made of parts. */
export function bytesByPart(table: NamedTable, rows: Rows): number[] | null {
  if (table instanceof OwnerTable) return table.byPart(rows);
  return table.owners ? rowsByPart(table, rows) : null;
}

/** The table whose row a line is; for parts, that of their owners. */
export function ownersOf(table: NamedTable): NamedTable {
  return table instanceof PieceTable ? table.base : table;
}
