import { Axis, comparePoints, coordinate, type Point } from './axis';
import { buildContents, type Contents } from './contents';
import { valueIn, type KeySpec, type KeyValGen, type KeyVals } from './keys';
import { find, fromSorted, put, remove, visit } from './tree';

export interface TableOptions {
  /** Keys to declare, in order. Others are added as entries bring them. */
  readonly keys?: readonly string[];
  /** Keys to declare with values, which then keep this order and can show as blank rows. */
  readonly keyVals?: KeyVals;
  /** Default: the empty string for every key. */
  readonly keyValGen?: KeyValGen;
  /** The heading of the value column. Default: `Value`. */
  readonly valueName?: string;
}

/**
 * A sparse table whose values are indexed by lists of key=value pairs. It is persistent: every
 * change gives a new table. Entries come in the order of the declared keys and their values.
 */
export class KVITable<V> implements Iterable<[KeySpec, V]> {
  private declared: KeyVals | undefined;

  /** With a function, the contents are made when they are first needed. */
  protected constructor(
    private held: Contents<V> | (() => Contents<V>),
    readonly keyValGen: KeyValGen,
    readonly valueName: string,
  ) {}

  static empty<V>(options?: TableOptions): KVITable<V> {
    return KVITable.fromList<V>([], options);
  }

  /** Takes linear time. Of two entries in one place, the later stays. */
  static fromList<V>(
    entries: Iterable<readonly [KeySpec, V]>,
    { keys = [], keyVals = [], keyValGen = () => '', valueName = 'Value' }: TableOptions = {},
  ): KVITable<V> {
    const declared: KeyVals = [...keys.map((key) => [key, []] as const), ...keyVals];
    return new KVITable(buildContents(entries, declared, keyValGen), keyValGen, valueName);
  }

  private get contents(): Contents<V> {
    return typeof this.held === 'function' ? (this.held = this.held()) : this.held;
  }

  /** The number of entries. */
  get size(): number {
    return this.contents.size;
  }

  get keys(): string[] {
    return this.contents.axes.map((axis) => axis.key);
  }

  get keyVals(): KeyVals {
    return (this.declared ??= Object.freeze(
      this.contents.axes.map((axis) =>
        Object.freeze([axis.key, Object.freeze(axis.values())] as const),
      ),
    ));
  }

  /**
   * Declares the keys and their values anew, and drops the entries that no longer fit. An entry has
   * the default value for a new key, and outlives a removed key only if it had the default there.
   */
  withKeyVals(keyVals: KeyVals): KVITable<V> {
    const shape = this.rebuilt([], keyVals);
    const keys = shape.keys;
    const kept: [KeySpec, V][] = [];
    for (const [spec, value] of this) {
      const needed = spec.filter(([key, val]) => keys.includes(key) || val !== this.keyValGen(key));
      if (shape.locate(needed)) kept.push([needed, value]);
    }
    return this.rebuilt(kept, keyVals);
  }

  /** Sets the default for later key specs. Entries stay where they are. */
  withKeyValGen(keyValGen: KeyValGen): KVITable<V> {
    return new KVITable(this.contents, keyValGen, this.valueName);
  }

  withValueName(valueName: string): KVITable<V> {
    return new KVITable(this.contents, this.keyValGen, valueName);
  }

  has(spec: KeySpec): boolean {
    return this.cellAt(spec) !== null;
  }

  lookup(spec: KeySpec): V | undefined {
    return this.cellAt(spec)?.value;
  }

  /** Declares any new key or value. Entries that are older than a key have its default value. */
  insert(spec: KeySpec, value: V): KVITable<V> {
    const { cells, size } = this.contents;
    const axes = [...this.contents.axes];
    for (const [key] of spec) {
      if (axes.some((axis) => axis.key === key)) continue;
      axes.push(size > 0 ? new Axis(key).append(this.keyValGen(key)) : new Axis(key));
    }
    const point = axes.map((axis, index) => {
      const val = valueIn(spec, axis.key) ?? this.keyValGen(axis.key);
      const position = axis.positionOf(val);
      if (position === undefined) axes[index] = axis.append(val);
      return position ?? axis.size;
    });
    return this.holding({
      axes,
      cells: put(cells, { key: point, value }, comparePoints),
      size: find(cells, point, comparePoints) ? size : size + 1,
    });
  }

  /** The entry's key values stay declared. */
  delete(spec: KeySpec): KVITable<V> {
    const cell = this.cellAt(spec);
    if (!cell) return this;
    const { axes, cells, size } = this.contents;
    return this.holding({ axes, cells: remove(cells, cell.key, comparePoints), size: size - 1 });
  }

  adjust(spec: KeySpec, change: (value: V) => V): KVITable<V> {
    return this.adjustWithKey(spec, (_, value) => change(value));
  }

  /** `change` gets the entry's whole key spec, in the table's order. */
  adjustWithKey(spec: KeySpec, change: (spec: KeySpec, value: V) => V): KVITable<V> {
    const cell = this.cellAt(spec);
    return cell ? this.insert(spec, change(this.complete(spec), cell.value)) : this;
  }

  /** Like `adjust`, but a result of `undefined` deletes the entry. */
  update(spec: KeySpec, change: (value: V) => V | undefined): KVITable<V> {
    return this.updateWithKey(spec, (_, value) => change(value));
  }

  updateWithKey(spec: KeySpec, change: (spec: KeySpec, value: V) => V | undefined): KVITable<V> {
    const cell = this.cellAt(spec);
    if (!cell) return this;
    const value = change(this.complete(spec), cell.value);
    return value === undefined ? this.delete(spec) : this.insert(spec, value);
  }

  filter(keep: (value: V, spec: KeySpec) => boolean): KVITable<V> {
    return this.flatMap((value, spec) => (keep(value, spec) ? [value] : []));
  }

  map<W>(change: (value: V, spec: KeySpec) => W): KVITable<W> {
    return this.flatMap((value, spec) => [change(value, spec)]);
  }

  fold<A>(step: (result: A, value: V, spec: KeySpec) => A, initial: A): A {
    return this.toList().reduce((result, [spec, value]) => step(result, value, spec), initial);
  }

  /** Where both have an entry, this table's stays; so do its default generator and value name. */
  union(other: KVITable<V>): KVITable<V> {
    return this.rebuilt([...other, ...this], [...this.keyVals, ...other.keyVals]);
  }

  /** Whether both have the same entries. The order of keys and unused values do not count. */
  equals(other: KVITable<V>, same: (a: V, b: V) => boolean = Object.is): boolean {
    if (this.size !== other.size) return false;
    const keyCount = other.contents.axes.length;
    return this.toList().every(([spec, value]) => {
      const cell = spec.length === keyCount ? other.cellAt(spec) : null;
      return cell !== null && same(value, cell.value);
    });
  }

  /** Each entry as its key values, in the order of `keys`, and its value. */
  rows(): [string[], V][] {
    const declared = this.keyVals.map(([, values]) => values);
    const rows: [string[], V][] = [];
    visit(this.contents.cells, (point, value) => {
      const labels = new Array<string>(declared.length);
      for (let axis = 0; axis < labels.length; axis++) {
        labels[axis] = declared[axis][coordinate(point, axis)];
      }
      rows.push([labels, value]);
    });
    return rows;
  }

  toList(): [KeySpec, V][] {
    const list: [KeySpec, V][] = [];
    visit(this.contents.cells, (point, value) => list.push([this.specAt(point), value]));
    return list;
  }

  [Symbol.iterator](): Iterator<[KeySpec, V]> {
    return this.toList()[Symbol.iterator]();
  }

  private holding<W>(contents: Contents<W>): KVITable<W> {
    return new KVITable(contents, this.keyValGen, this.valueName);
  }

  private rebuilt(entries: [KeySpec, V][], keyVals: KeyVals): KVITable<V> {
    return this.holding(buildContents(entries, keyVals, this.keyValGen));
  }

  private flatMap<W>(change: (value: V, spec: KeySpec) => [W] | []): KVITable<W> {
    const points: Point[] = [];
    const values: W[] = [];
    visit(this.contents.cells, (point, value) => {
      for (const changed of change(value, this.specAt(point))) {
        points.push(point);
        values.push(changed);
      }
    });
    const { axes } = this.contents;
    return this.holding({ axes, cells: fromSorted(points, values), size: points.length });
  }

  private specAt(point: Point): KeySpec {
    return this.keyVals.map(([key, values], axis) => [key, values[coordinate(point, axis)]]);
  }

  private complete(spec: KeySpec): KeySpec {
    return this.contents.axes.map(({ key }) => [key, valueIn(spec, key) ?? this.keyValGen(key)]);
  }

  /** Null when the spec has a key or a value that is not declared. */
  private locate(spec: KeySpec): Point | null {
    const { axes } = this.contents;
    if (!spec.every(([key]) => axes.some((axis) => axis.key === key))) return null;
    const point = this.complete(spec).map(([, val], axis) => axes[axis].positionOf(val) ?? -1);
    return point.includes(-1) ? null : point;
  }

  private cellAt(spec: KeySpec): { key: Point; value: V } | null {
    const point = this.locate(spec);
    return point && find(this.contents.cells, point, comparePoints);
  }
}
