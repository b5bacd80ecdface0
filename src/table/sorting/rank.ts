import { inSlices, type Steps } from '../lazy';
import { identity } from './radix-sort';

const RUN = 1024;
const MERGED_PER_STEP = 16384;

/** By UTF-16 code unit, like `LC_ALL=C sort`: the same order on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a === b ? 0 : 1;
}

/**
 * The place of each text in sorted order; equal texts share one. With ranks, any later sort is a
 * radix sort. This is a merge sort, because it has to pause between steps.
 */
export function* rankTexts(count: number, textOf: (id: number) => string): Steps<Uint32Array> {
  const texts = new Array<string>(count);
  let order = identity(count);
  let spare: Uint32Array = new Uint32Array(count);
  const passes = 1 + Math.max(0, Math.ceil(Math.log2(count / RUN)));
  for (let start = 0; start < count; start += RUN) {
    const run = Array.from(order.subarray(start, start + RUN));
    for (const id of run) texts[id] = textOf(id);
    run.sort((a, b) => compareText(texts[a], texts[b]));
    order.set(run, start);
    yield start / count / passes;
  }
  for (let width = RUN, pass = 1; width < count; width *= 2, pass++) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const merge = { left: start, middle, right: middle, end: Math.min(middle + width, count) };
      for (let at = start; at < merge.end; at += MERGED_PER_STEP) {
        mergeSome(
          texts,
          order,
          merge,
          spare.subarray(at, Math.min(at + MERGED_PER_STEP, merge.end)),
        );
        yield (pass + at / count) / passes;
      }
    }
    [order, spare] = [spare, order];
  }
  const ranks = spare.fill(0);
  const steps = inSlices(count, (from, to) => {
    for (let i = Math.max(from, 1); i < to; i++) {
      ranks[order[i]] = texts[order[i]] === texts[order[i - 1]] ? ranks[order[i - 1]] : i;
    }
  });
  while (!steps.next().done) yield 1;
  return ranks;
}

interface Merge {
  left: number;
  right: number;
  readonly middle: number;
  readonly end: number;
}

function mergeSome(texts: string[], from: Uint32Array, merge: Merge, into: Uint32Array): void {
  for (let i = 0; i < into.length; i++) {
    const takesRight =
      merge.left === merge.middle ||
      (merge.right < merge.end && texts[from[merge.right]] < texts[from[merge.left]]);
    into[i] = from[takesRight ? merge.right++ : merge.left++];
  }
}
