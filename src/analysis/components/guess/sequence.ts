// A linker keeps an object's bytes together, and an archive's objects. So neighbours tell.
import { Binding, SymbolType, type Binary } from '../../../binary';
import { EVERYWHERE } from '../crates';
import { From, type Labels } from '../model';

/** In the length of a gap, such a row counts for this much. */
const TRANSPARENT_WEIGHT = 1 / 8;

/** Divides `order`, which is by section and offset, into the rows of all code and of each section's data. */
export function sequencesOf(
  { symbols, sections }: Binary,
  order: Uint32Array,
): { code: Uint32Array; data: Uint32Array[] } {
  const { section, type } = symbols;
  const [code, others] = [new Uint32Array(order.length), new Uint32Array(order.length)];
  const starts: number[] = [];
  let [codeCount, count] = [0, 0];
  for (let i = 0; i < order.length; i++) {
    const row = order[i];
    if (type[row] >= SymbolType.Global) continue;
    // Firmware keeps its constants after its code, in one section.
    if (sections[section[row]].executable && type[row] !== SymbolType.Data) {
      code[codeCount++] = row;
    } else {
      if (count === 0 || section[others[count - 1]] !== section[row]) starts.push(count);
      others[count++] = row;
    }
  }
  const data = starts.map((start, i) => others.subarray(start, starts[i + 1] ?? count));
  return { code: code.subarray(0, codeCount), data };
}

/** The guesses that are made so far, and which of the labelled rows say something about their neighbours. */
export class Guesses {
  /** 1 for a row whose component says nothing about the place where it lies. */
  readonly isTransparent: Uint8Array;
  /** 1 for a row that no guess may reach over. */
  readonly isBarrier: Uint8Array;
  /** For the first row of what may be a library of its own: how many rows of code further its last is. */
  readonly islands: Uint32Array;
  /** 1 for a row in a gap that an island kept open. It may still be the library's around it, so it starts no component. */
  readonly isInDoubt: Uint8Array;
  readonly component: Uint32Array;

  constructor(
    readonly binary: Binary,
    readonly labels: Labels,
  ) {
    const { count, binding } = binary.symbols;
    const { component, from, names } = labels;
    const isEverywhere = names.texts.map((name) => EVERYWHERE.includes(name));
    this.component = component;
    this.isBarrier = new Uint8Array(count);
    this.islands = new Uint32Array(count);
    this.isInDoubt = new Uint8Array(count);
    this.isTransparent = new Uint8Array(count);
    for (let row = 0; row < count; row++) {
      if (
        from[row] === From.Name &&
        (isEverywhere[component[row]] || binding[row] === Binding.Weak)
      )
        this.isTransparent[row] = 1;
    }
  }

  give(row: number, component: number): void {
    this.labels.give(row, component, From.Guess);
  }

  /** The component of a row that speaks for its neighbours; else 0. */
  anchor(row: number): number {
    return this.isTransparent[row] ? 0 : this.component[row];
  }

  /** Whether an island lies wholly between two indexes into `rows`. */
  holdsIsland(rows: Uint32Array, from: number, to: number): boolean {
    for (let i = from + 1; i < to; i++) {
      const length = this.islands[rows[i]];
      if (length > 0 && i + length < to) return true;
    }
    return false;
  }

  /** Fills each gap of at most `reach` rows between two rows of one component. */
  fillGaps(rows: Uint32Array, reach: number): void {
    let [last, length] = [-1, 0];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const component = this.anchor(row);
      if (component === 0) {
        length += this.isBarrier[row] ? Infinity : this.isTransparent[row] ? TRANSPARENT_WEIGHT : 1;
        continue;
      }
      const isGap = last >= 0 && length > 0 && this.component[rows[last]] === component;
      if (isGap && length <= reach) {
        const isInDoubt = this.holdsIsland(rows, last, i);
        for (let k = last + 1; k < i; k++) {
          if (isInDoubt) this.isInDoubt[rows[k]] = 1;
          else this.give(rows[k], component);
        }
      }
      last = i;
      length = 0;
    }
  }
}

/** For each key but 0, the runs of indexes into `rows` that have it and are at most `reach` apart. */
export function chainsOf(
  rows: Uint32Array,
  keys: Uint32Array,
  reach: (count: number, key: number) => number,
): number[][] {
  const places = new Map<number, number[]>();
  for (let i = 0; i < rows.length; i++) {
    const key = keys[rows[i]];
    if (key !== 0 && !places.get(key)?.push(i)) places.set(key, [i]);
  }
  const chains: number[][] = [];
  for (const [key, list] of places) {
    const limit = reach(list.length, key);
    for (let start = 0, end = 1; end <= list.length; end++) {
      if (end < list.length && list[end] - list[end - 1] <= limit) continue;
      chains.push(end - start === list.length ? list : list.slice(start, end));
      start = end;
    }
  }
  return chains;
}
