// The value that a mistyped one most likely meant.

/** Edits are counted only between texts this short, which bounds the cost of each. */
const LONGEST_EDITED = 100;
/** Beyond so many values, one that is far off is only noise, and is not looked for. */
const FEW_VALUES = 200;
const MOST_EDITS_AMONG_MANY = 3;

/**
 * In any case of letters: a value that is a slip away, or else one that ends with `typed` or holds
 * it, or else, of a few values, the one that takes the fewest edits.
 */
export function nearest(typed: string, values: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let bestCost = Infinity;
  let count = 0;
  for (const value of values) {
    const text = value.toLowerCase();
    const extra = text.length - wanted.length;
    // Holding the text costs about one edit, the less the shorter the value is.
    let cost = text.includes(wanted)
      ? (text.endsWith(wanted) ? 1 : 1.5) - 0.5 / (extra + 1)
      : Infinity;
    const limit = Math.min(bestCost, ++count > FEW_VALUES ? MOST_EDITS_AMONG_MANY : Infinity);
    if (Math.abs(extra) <= limit && Math.max(text.length, wanted.length) <= LONGEST_EDITED) {
      cost = Math.min(cost, cost === Infinity ? edits(wanted, text, limit) : extra);
    }
    if (cost < bestCost) [best, bestCost] = [value, cost];
  }
  return count > FEW_VALUES && bestCost > MOST_EDITS_AMONG_MANY ? undefined : best;
}

const row = new Uint8Array(LONGEST_EDITED + 1);

/** Levenshtein's distance, or infinity once it is sure to pass `limit`. */
function edits(a: string, b: string, limit: number): number {
  for (let j = 0; j <= b.length; j++) row[j] = j;
  for (let i = 1; i <= a.length; i++) {
    let diagonal = row[0];
    let least = (row[0] = i);
    for (let j = 1; j <= b.length; j++) {
      const replaced = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j];
      least = Math.min(least, (row[j] = Math.min(replaced, row[j] + 1, row[j - 1] + 1)));
    }
    if (least > limit) return Infinity;
  }
  return row[b.length];
}
