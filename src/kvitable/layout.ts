import { comparePoints, orderOf, type Point } from './axis';
import type { KeySpec, KeyVals } from './keys';
import type { KVITable } from './table';

export interface LayoutOptions<V> {
  /** Leave out rows that have no value. Default: true. */
  readonly hideBlankRows?: boolean;
  /** Leave out columns that have no value. Default: true. */
  readonly hideBlankCols?: boolean;
  /** Reorders keys and values before any cut. It may move keys between rows and columns. */
  readonly sortKeyVals?: (rows: KeyVals, columns: KeyVals) => readonly [KeyVals, KeyVals];
  /** This key and those after it become stacked columns. Default: all keys make rows. */
  readonly colStackAt?: string;
  /** Repeat a row's label when the row above has the same. Default: true. */
  readonly rowRepeat?: boolean;
  /** A rule is drawn wherever the value of one of these keys ends. */
  readonly rowGroup?: readonly string[];
  readonly caption?: string;
  /** The most value cells, rows times columns, to lay out. Default: 100,000. */
  readonly maxCells?: number;
  /** The most value columns to lay out. Default: 200. */
  readonly maxCols?: number;
  /** The most rows to lay out. Default: as many as `maxCells` allows. */
  readonly maxRows?: number;
  /** Adds two values. With it, the layout has totals, which also count what a limit cuts. */
  readonly total?: (a: V, b: V) => V;
}

/** A table arranged for drawing. It is plain data, if the values are. */
export interface Layout<V> {
  readonly caption: string | undefined;
  readonly valueName: string;
  readonly rowKeys: string[];
  /** Empty when no key is stacked; there is then one column, headed by `valueName`. */
  readonly columnKeys: string[];
  /** One line of headings for each column key, outermost first. */
  readonly headings: Heading[][];
  /** The keys of each value column. */
  readonly columns: KeySpec[];
  readonly rows: LayoutRow<V>[];
  /** With the `total` option: the total of each column, and of everything. */
  readonly totals: { cells: Cell<V>[]; total: Cell<V> } | undefined;
  readonly omittedRows: number;
  readonly omittedColumns: number;
}

export interface Heading {
  readonly text: string;
  /** How many columns, or rows, it covers. 0 for a label that one in a row above covers. */
  span: number;
  readonly keys: KeySpec;
}

export interface LayoutRow<V> {
  /** One for each row key. */
  readonly labels: Heading[];
  readonly cells: Cell<V>[];
  readonly total: Cell<V> | undefined;
  /** When a group ends with this row: the index of the row key at which the rule below starts. */
  readonly ruleFrom: number | undefined;
}

export interface Cell<V> {
  /** The row's keys, then the column's. A total has only the keys that it does not sum over. */
  readonly keys: KeySpec;
  /** Undefined in a blank cell. */
  value: V | undefined;
}

/** The rows, or the columns, of a layout. */
interface Side {
  /** The ones that are shown. */
  readonly points: Point[];
  readonly specs: KeySpec[];
  readonly omitted: number;
  /** For each entry, the index of its row or column; -1 when that is cut. */
  readonly indexOfEntry: Int32Array;
}

export function layout<V>(table: KVITable<V>, options: LayoutOptions<V> = {}): Layout<V> {
  const { hideBlankRows = true, hideBlankCols = true, maxCells = 100_000, maxCols = 200 } = options;
  const [rowKeyVals, columnKeyVals] = arrange(table, options);
  const placeRow = placer(table.keys, rowKeyVals);
  const placeColumn = placer(table.keys, columnKeyVals);
  const entries = table
    .rows()
    .map(([labels, value]) => ({ row: placeRow(labels), column: placeColumn(labels), value }))
    .filter(({ row, column }) => !row.includes(-1) && !column.includes(-1));

  const stacked = columnKeyVals.length > 0;
  const columnLimit = stacked ? Math.min(maxCols, maxCells) : 1;
  const columnPoints = entries.map((entry) => entry.column);
  const columns = side(columnKeyVals, columnPoints, stacked && hideBlankCols, columnLimit);
  const fitting = Math.floor(maxCells / Math.max(columns.specs.length, 1));
  const rowLimit = Math.min(fitting, options.maxRows ?? Infinity);
  const rowPoints = entries.map((entry) => entry.row);
  const rows = side(rowKeyVals, rowPoints, hideBlankRows, rowLimit);

  const blank = (keys: KeySpec): Cell<V> => ({ keys, value: undefined });
  const { total: add, rowRepeat = true, rowGroup = [] } = options;
  const labels = rowKeyVals.map((_, level) => headingsAt(rows, level, !rowRepeat));
  const grouped = rowKeyVals.map(([key]) => rowGroup.includes(key));
  const laidOut = rows.specs.map((spec, row): LayoutRow<V> => {
    const ending = grouped.indexOf(true, sharedLevels(rows.points[row], rows.points[row + 1]));
    return {
      labels: labels.map((level) => level[row]),
      // `concat` makes an array of just the right size, which halves the memory of a cell.
      cells: columns.specs.map((column) => blank(spec.concat(column))),
      total: add && blank(spec),
      ruleFrom: ending < 0 ? undefined : ending,
    };
  });

  const totals = add && { cells: columns.specs.map(blank), total: blank([]) };
  entries.forEach(({ value }, entry) => {
    const row: LayoutRow<V> | undefined = laidOut[rows.indexOfEntry[entry]];
    const column = columns.indexOfEntry[entry];
    if (row && column >= 0) row.cells[column].value = value;
    if (!add || value === undefined) return;
    for (const sum of [row?.total, totals?.cells[column], totals?.total]) {
      if (sum) sum.value = sum.value === undefined ? value : add(sum.value, value);
    }
  });

  return {
    caption: options.caption,
    valueName: table.valueName,
    rowKeys: rowKeyVals.map(([key]) => key),
    columnKeys: columnKeyVals.map(([key]) => key),
    headings: columnKeyVals.map((_, level) =>
      headingsAt(columns, level, true).filter((heading) => heading.span > 0),
    ),
    columns: columns.specs,
    rows: laidOut,
    totals,
    omittedRows: rows.omitted,
    omittedColumns: columns.omitted,
  };
}

/** The keys of the rows and of the columns. */
function arrange<V>(table: KVITable<V>, options: LayoutOptions<V>): readonly [KeyVals, KeyVals] {
  const { keys, keyVals } = table;
  const stackAt = options.colStackAt === undefined ? -1 : keys.indexOf(options.colStackAt);
  const split = stackAt < 0 ? keys.length : stackAt;
  if (!options.sortKeyVals) return [keyVals.slice(0, split), keyVals.slice(split)];

  const copy: KeyVals = keyVals.map(([key, values]) => [key, [...values]]);
  const sides = options.sortKeyVals(copy.slice(0, split), copy.slice(split));
  const returned = sides.flat().map(([key]) => key);
  if (returned.length !== keys.length || !keys.every((key) => returned.includes(key))) {
    throw new RangeError(`sortKeyVals must return each of these keys once: ${keys.join(', ')}`);
  }
  return sides;
}

/** Finds an entry's point on one side. A value that the side does not list gives -1. */
function placer(keys: string[], keyVals: KeyVals): (labels: string[]) => Point {
  const axes = keyVals.map(([key, values]) => ({
    index: keys.indexOf(key),
    positions: new Map(values.map((value, position) => [value, position])),
  }));
  return (labels) => axes.map(({ index, positions }) => positions.get(labels[index]) ?? -1);
}

function side(keyVals: KeyVals, used: Point[], hideBlank: boolean, limit: number): Side {
  const sizes = keyVals.map(([, values]) => values.length);
  const indexOfEntry = new Int32Array(used.length);
  const points: Point[] = [];
  let count = 0;
  if (hideBlank) {
    let previous: Point | undefined;
    for (const entry of orderOf(used, sizes)) {
      if (!previous || comparePoints(previous, used[entry]) !== 0) {
        previous = used[entry];
        if (++count <= limit) points.push(previous);
      }
      indexOfEntry[entry] = count <= limit ? count - 1 : -1;
    }
  } else {
    // Every combination is numbered like the digits of a counter, so only those shown are made.
    count = sizes.reduce((product, size) => product * size, 1);
    while (points.length + 1 <= Math.min(count, limit)) points.push(digits(points.length, sizes));
    used.forEach((point, entry) => {
      const index = point.reduce((number, digit, axis) => number * sizes[axis] + digit, 0);
      indexOfEntry[entry] = index < points.length ? index : -1;
    });
  }
  const specs = points.map((point): KeySpec =>
    keyVals.map(([key, values], axis) => [key, values[point[axis]]]),
  );
  return { points, specs, omitted: count - points.length, indexOfEntry };
}

function digits(number: number, bases: number[]): Point {
  const point = bases.map(() => 0);
  for (let axis = bases.length - 1; axis >= 0; axis--) {
    point[axis] = number % bases[axis];
    number = Math.floor(number / bases[axis]);
  }
  return point;
}

function sharedLevels(a: Point, b: Point | undefined): number {
  let level = 0;
  while (b && level < a.length && a[level] === b[level]) level++;
  return level;
}

/** A heading for each row or column. With `merge`, the first of a run of equal ones covers it. */
function headingsAt({ points, specs }: Side, level: number, merge: boolean): Heading[] {
  let first: Heading;
  return specs.map((spec, index) => {
    const heading = { text: spec[level][1], span: 0, keys: spec.slice(0, level + 1) };
    if (!merge || sharedLevels(points[index], points[index - 1]) <= level) first = heading;
    first.span++;
    return heading;
  });
}
