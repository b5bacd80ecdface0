// Offsets mostly come in ascending runs, so one pass into even buckets leaves little to sort. That
// needs less memory than a radix sort, and no comparison calls.
import { offsetsLike, type Offsets } from './offsets';

const ITEMS_PER_BUCKET = 4;
const MOST_INSERTED = 24;

/** The indexes of whole numbers, in ascending order of the numbers; stable. */
export function ascending(values: Offsets): Uint32Array {
  const order = new Uint32Array(values.length);
  const [least, most] = rangeOf(values);
  const buckets = Math.ceil(values.length / ITEMS_PER_BUCKET);
  const scale = buckets / (most - least + 1);
  const ends = new Uint32Array(buckets + 2);
  count(values, least, scale, ends);
  accumulate(ends);
  distribute(values, least, scale, ends, order);
  sortBuckets(order, values, ends);
  return order;
}

/** A copy in ascending order, with each number once. */
export function distinctAscending(values: Offsets): Offsets {
  const order = ascending(values);
  const sorted = offsetsLike(values, values.length);
  let length = 0;
  for (let i = 0; i < order.length; i++) {
    const value = values[order[i]];
    if (length === 0 || value !== sorted[length - 1]) sorted[length++] = value;
  }
  return sorted.subarray(0, length);
}

function rangeOf(values: Offsets): number[] {
  const range = [values[0], values[0]];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < range[0]) range[0] = values[i];
    if (values[i] > range[1]) range[1] = values[i];
  }
  return range;
}

function count(values: Offsets, least: number, scale: number, counts: Uint32Array): void {
  for (let i = 0; i < values.length; i++) counts[(((values[i] - least) * scale) | 0) + 1]++;
}

function accumulate(counts: Uint32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

function distribute(
  values: Offsets,
  least: number,
  scale: number,
  next: Uint32Array,
  into: Uint32Array,
): void {
  for (let i = 0; i < values.length; i++) into[next[((values[i] - least) * scale) | 0]++] = i;
}

function sortBuckets(order: Uint32Array, values: Offsets, ends: Uint32Array): void {
  for (let bucket = 0, start = 0; bucket + 1 < ends.length; start = ends[bucket++]) {
    if (!sortByInserting(order, values, start, ends[bucket]))
      sortAgain(order.subarray(start, ends[bucket]), values);
  }
}

/** Gives up on a range that is far from sorted. */
function sortByInserting(order: Uint32Array, values: Offsets, start: number, end: number): boolean {
  for (let i = start + 1, moves = MOST_INSERTED * (end - start); i < end; i++) {
    const item = order[i];
    const value = values[item];
    let at = i;
    for (; at > start && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
    order[at] = item;
    if ((moves -= i - at) < 0) return false;
  }
  return true;
}

/** Such a bucket is divided a dozen times or more, so that a number's 53 bits limit the depth. */
function sortAgain(items: Uint32Array, values: Offsets): void {
  const own = offsetsLike(values, items.length);
  for (let i = 0; i < items.length; i++) own[i] = values[items[i]];
  const order = ascending(own);
  for (let i = 0; i < order.length; i++) order[i] = items[order[i]];
  items.set(order);
}
