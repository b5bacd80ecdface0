import { Axis, comparePoints, orderOf, type Point } from './axis';
import { valueIn, type KeySpec, type KeyValGen, type KeyVals } from './keys';
import { fromSorted, type Tree } from './tree';

/** What a table holds. */
export interface Contents<V> {
  readonly axes: readonly Axis[];
  readonly cells: Tree<Point, V>;
  readonly size: number;
}

type Positions = Map<string, number>;

function declare(positions: Positions, value: string): number {
  let position = positions.get(value);
  if (position === undefined) positions.set(value, (position = positions.size));
  return position;
}

/** Gives what inserting the entries one by one would give, in linear time. */
export function buildContents<V>(
  entries: Iterable<readonly [KeySpec, V]>,
  declared: KeyVals,
  keyValGen: KeyValGen,
): Contents<V> {
  const keys: string[] = [];
  const positions: Positions[] = [];
  const positionsOf = (key: string): Positions => {
    if (!keys.includes(key)) positions[keys.push(key) - 1] = new Map();
    return positions[keys.indexOf(key)];
  };
  for (const [key, values] of declared) {
    const known = positionsOf(key);
    for (const value of values) declare(known, value);
  }

  const points: Point[] = [];
  const values: V[] = [];
  for (const entry of entries) {
    const spec = entry[0];
    for (let i = 0; i < spec.length; i++) {
      const key = spec[i][0];
      if (keys.includes(key)) continue;
      const known = positionsOf(key);
      if (points.length > 0) declare(known, keyValGen(key));
    }
    const point = new Array<number>(keys.length);
    for (let axis = 0; axis < keys.length; axis++) {
      point[axis] = declare(positions[axis], valueIn(spec, keys[axis]) ?? keyValGen(keys[axis]));
    }
    points.push(point);
    values.push(entry[1]);
  }

  const axes = keys.map((key, axis) => new Axis(key, positions[axis]));
  return { axes, ...lastAtEachPoint(points, values, axes) };
}

function lastAtEachPoint<V>(points: Point[], values: V[], axes: Axis[]): Omit<Contents<V>, 'axes'> {
  const sizes = axes.map((axis) => axis.size);
  const order = orderOf(points, sizes);
  const keptPoints: Point[] = [];
  const keptValues: V[] = [];
  for (let i = 0; i < order.length; i++) {
    const point = points[order[i]];
    if (i + 1 < order.length && comparePoints(point, points[order[i + 1]]) === 0) continue;
    keptPoints.push(point);
    keptValues.push(values[order[i]]);
  }
  return { cells: fromSorted(keptPoints, keptValues), size: keptPoints.length };
}
