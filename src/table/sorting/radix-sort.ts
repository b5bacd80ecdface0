const BITS = 11;
const BUCKETS = 1 << BITS;
const MASK = BUCKETS - 1;
/** Below this, clearing the buckets costs more than comparing. */
const SMALL = 48;
const SAMPLE = 4096;
/** Sorts of up to so many rows share their working memory, since fresh memory costs as much as sorting. */
const SHARED_ROWS = 1 << 20;

const shared: Uint32Array[] = [];

/** Holds anything, and lasts until the next call with that `slot`. */
function borrow(slot: number, count: number): Uint32Array {
  if (count > SHARED_ROWS) return new Uint32Array(count);
  if (!(shared[slot]?.length >= count)) shared[slot] = new Uint32Array(count);
  return shared[slot].subarray(0, count);
}

export function identity(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

/**
 * Sorts `rows` in place by `keys[row]`, as unsigned 32-bit numbers. It is stable, so sorting by a
 * minor key and then by a major one sorts by both.
 */
export function radixSort(rows: Uint32Array, keys: Uint32Array | Int32Array): void {
  const count = rows.length;
  if (count < SMALL) return insertionSort(rows, keys);
  let from = rows;
  let fromKeys = borrow(0, count);
  const varying = gather(rows, keys, fromKeys);
  if (varying === 0) return;
  let to = borrow(1, count);
  let toKeys = borrow(2, count);
  for (let shift = 0; shift < 32; shift += BITS) {
    if (((varying >>> shift) & MASK) === 0) continue;
    distribute(from, fromKeys, to, toKeys, shift);
    [from, to, fromKeys, toKeys] = [to, from, toKeys, fromKeys];
  }
  if (from !== rows) rows.set(from);
}

/** Sorts `rows` in place by `values[row]`, ascending or descending, and stably. NaN comes last. */
export function radixSortNumbers(
  rows: Uint32Array,
  values: Float64Array,
  descending = false,
): void {
  const count = rows.length;
  const low = borrow(3, count);
  const high = borrow(4, count);
  const sign = descending ? -1 : 1;
  for (let i = 0; i < count; i++) {
    const value = sign * values[rows[i]];
    // Whole numbers up to 2^53, with the upper half biased so that negative ones come first.
    low[i] = value >>> 0;
    high[i] = value === value ? Math.floor(value / 2 ** 32) + 2 ** 22 : 2 ** 23;
  }
  sortAlong(rows, [low, high]);
}

/** Sorts `rows` in place and stably by unsigned 32-bit keys. `key` must not itself sort. */
export function sortByKey(rows: Uint32Array, key: (row: number) => number): void {
  const keys = borrow(3, rows.length);
  for (let i = 0; i < rows.length; i++) keys[i] = key(rows[i]);
  sortAlong(rows, [keys]);
}

/** The keys lie beside the rows, the most minor first. That one is overwritten. */
function sortAlong(rows: Uint32Array, keys: readonly Uint32Array[]): void {
  const order = borrow(5, rows.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (const key of keys) radixSort(order, key);
  const [sorted] = keys;
  for (let i = 0; i < order.length; i++) sorted[i] = rows[order[i]];
  rows.set(sorted);
}

/** The indexes of the `most` largest whole numbers, the largest first, and stably. */
export function largest(values: Float64Array, most: number): Uint32Array {
  // What falls short of that place in a sample falls short of it in the whole.
  const least = values.slice(0, SAMPLE).sort().at(-most) ?? -Infinity;
  const order = new Uint32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= least) order[count++] = i;
  radixSortNumbers(order.subarray(0, count), values, true);
  return order.subarray(0, Math.min(most, count));
}

/** Copies the keys next to each other, and gives the bits in which they differ. */
function gather(rows: Uint32Array, keys: Uint32Array | Int32Array, into: Uint32Array): number {
  const first = keys[rows[0]];
  let varying = 0;
  for (let i = 0; i < rows.length; i++) {
    const key = keys[rows[i]];
    into[i] = key;
    varying |= key ^ first;
  }
  return varying;
}

function distribute(
  rows: Uint32Array,
  keys: Uint32Array,
  toRows: Uint32Array,
  toKeys: Uint32Array,
  shift: number,
): void {
  const starts = new Int32Array(BUCKETS + 1);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & MASK) + 1]++;
  for (let bucket = 1; bucket < BUCKETS; bucket++) starts[bucket] += starts[bucket - 1];
  for (let i = 0; i < keys.length; i++) {
    const at = starts[(keys[i] >>> shift) & MASK]++;
    toRows[at] = rows[i];
    toKeys[at] = keys[i];
  }
}

function insertionSort(rows: Uint32Array, keys: Uint32Array | Int32Array): void {
  for (let i = 1; i < rows.length; i++) {
    const row = rows[i];
    const key = keys[row] >>> 0;
    let at = i;
    for (; at > 0 && keys[rows[at - 1]] >>> 0 > key; at--) rows[at] = rows[at - 1];
    rows[at] = row;
  }
}

/** Sorts `rows` in place so that equal keys are neighbours, and visits each run of them. */
export function partition(
  rows: Uint32Array,
  keys: readonly Uint32Array[],
  visit: (start: number, end: number) => void,
): void {
  for (let k = keys.length - 1; k >= 0; k--) radixSort(rows, keys[k]);
  let start = 0;
  for (let i = 1; i <= rows.length; i++) {
    let same = i < rows.length;
    for (let k = 0; same && k < keys.length; k++) same = keys[k][rows[i]] === keys[k][rows[start]];
    if (same) continue;
    visit(start, i);
    start = i;
  }
}
