/** How many of `count` items pass `test`, given that those which pass come first. */
export function countLeading(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the ascending `values` are at most `limit`, given that it is from `low` to `high`. */
export function countUpTo(
  values: ArrayLike<number>,
  limit: number,
  low = 0,
  high = values.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Like `countUpTo`, and quicker the closer the answer is to `near`. */
export function countUpToFrom(values: ArrayLike<number>, limit: number, near: number): number {
  let low = near;
  let high = near;
  for (let step = 1; low > 0 && values[low - 1] > limit; step *= 2) {
    high = low - 1;
    low = Math.max(0, low - step);
  }
  for (let step = 1; high < values.length && values[high] <= limit; step *= 2) {
    low = high + 1;
    high = Math.min(values.length, high + step);
  }
  return countUpTo(values, limit, low, high);
}
