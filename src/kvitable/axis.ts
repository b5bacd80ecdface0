import { find, put, visit, type Tree } from './tree';

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * One key and its declared values, each with its position. Values given at once are in a map that
 * never changes; later ones go into a tree, so that declaring one more copies next to nothing.
 */
export class Axis {
  constructor(
    readonly key: string,
    private readonly initial: ReadonlyMap<string, number> = new Map(),
    private readonly added: Tree<string, number> = null,
    readonly size: number = initial.size,
  ) {}

  positionOf(value: string): number | undefined {
    return this.initial.get(value) ?? find(this.added, value, compareText)?.value;
  }

  /** The axis with one more value, which must be new, at its end. */
  append(value: string): Axis {
    const added = put(this.added, { key: value, value: this.size }, compareText);
    return new Axis(this.key, this.initial, added, this.size + 1);
  }

  values(): string[] {
    const values = [...this.initial.keys()];
    values.length = this.size;
    visit(this.added, (value, position) => (values[position] = value));
    return values;
  }
}

/**
 * Where an entry lies: the position of its value on each axis. An entry that is older than an axis
 * has no coordinate for it, and lies at position 0, which then holds the key's default value.
 */
export type Point = readonly number[];

export function comparePoints(a: Point, b: Point): number {
  const length = Math.max(a.length, b.length);
  for (let axis = 0; axis < length; axis++) {
    const order = coordinate(a, axis) - coordinate(b, axis);
    if (order !== 0) return order;
  }
  return 0;
}

export function coordinate(point: Point, axis: number): number {
  return axis < point.length ? point[axis] : 0;
}

/** The indexes of the points in ascending order: a stable counting sort on each axis. */
export function orderOf(points: readonly Point[], axisSizes: readonly number[]): Uint32Array {
  let order = new Uint32Array(points.length);
  let spare = new Uint32Array(points.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (let axis = axisSizes.length - 1; axis >= 0; axis--) {
    const starts = new Uint32Array(axisSizes[axis] + 1);
    for (let i = 0; i < points.length; i++) starts[coordinate(points[i], axis) + 1]++;
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    for (let i = 0; i < order.length; i++) {
      spare[starts[coordinate(points[order[i]], axis)]++] = order[i];
    }
    [order, spare] = [spare, order];
  }
  return order;
}
