// The panel's groups. A level is made when it is first opened, so a closed group costs its totals.
import { KVITable } from '../../kvitable';
import type { Dictionary, PathTree } from '../columns';
import type { FieldName, Value } from '../fields';
import { keyText, partition, totalsOf, type Totals } from '../group';
import type { Rows, Table } from '../table';

/** The fields and values that lead to a group. A path appears once, with its deepest value. */
export type Trail = readonly (readonly [FieldName, Value])[];

/** `generic` is a path too, but its groups are the leaves. */
export const TREE_FIELDS: readonly FieldName[] = ['namespace', 'directory'];

/** What the groups that one field makes in one level have in common. */
interface Block {
  readonly table: Table;
  readonly field: FieldName;
  readonly trail: Trail;
  /** Its rows, group after group. */
  readonly rows: Rows;
  /** The fields that apply inside its groups. */
  readonly inner: readonly FieldName[];
}

export class Group {
  readonly totals: Totals;
  /** The bytes that it holds, or in a diff the bytes that changed either way. */
  readonly weight: number;
  private opened: Level | undefined;

  /** `node` is the path that the group stands for, when it opens to deeper paths; else 0. */
  constructor(
    readonly block: Block,
    private readonly start: number,
    private readonly end: number,
    readonly value: Value,
    readonly label: string | null,
    private readonly node: number,
  ) {
    const { table, rows } = block;
    this.totals = totalsOf(table, rows, start, end);
    this.weight = table.measure === 'counted' ? this.totals.size : weightOf(table, this.rows);
  }

  get rows(): Rows {
    return this.block.rows.subarray(this.start, this.end);
  }

  get firstRow(): number {
    return this.block.rows[this.start];
  }

  get key(): string {
    return JSON.stringify(this.trail);
  }

  get level(): Level {
    const { table, field, trail, inner } = this.block;
    return (this.opened ??=
      this.node === 0
        ? new Level(table, this.rows, inner, this.trail)
        : new Level(table, this.rows, [field, ...inner], trail, this.node));
  }

  holds(row: number): boolean {
    for (let i = this.start; i < this.end; i++) if (this.block.rows[i] === row) return true;
    return false;
  }

  private get trail(): Trail {
    return [...this.block.trail, [this.block.field, this.value]];
  }
}

export function weightOf(table: Table, rows: Rows): number {
  const bytes = table.numbers(table.measure);
  let weight = 0;
  for (let i = 0; i < rows.length; i++) weight += Math.abs(bytes[rows[i]]);
  return weight;
}

/** What one line holds when it is open: groups, and the symbols that are in none of them. */
export class Level {
  /** Keyed by the fields that made them. A namespace's own rows go on to the next field. */
  readonly byKey: KVITable<Group>;
  readonly symbols: Rows;
  private listed: Group[] | undefined;

  /** With `under`, the first field is a path that has been opened as far as that node. */
  constructor(
    readonly table: Table,
    rows: Rows,
    fields: readonly FieldName[],
    trail: Trail = [],
    under = 0,
  ) {
    const groups: Group[] = [];
    for (let i = 0; i < fields.length && rows.length > 0; i++) {
      const field = fields[i];
      const block = { table, field, trail, rows: rows.slice(), inner: fields.slice(i + 1) };
      if (TREE_FIELDS.includes(field)) {
        const own = groupByPath(block, i === 0 ? under : 0, groups);
        trail = [...trail, [field, own.value]];
        rows = own.rows;
      } else {
        groupByValue(block, groups);
        rows = new Uint32Array(0);
      }
    }
    this.symbols = rows;
    this.byKey = KVITable.fromList(
      groups.map((group) => [[[group.block.field, keyText(group.value)]], group]),
    );
  }

  get groups(): readonly Group[] {
    return (this.listed ??= this.byKey.rows().map(([, group]) => group));
  }
}

function groupByValue(block: Block, into: Group[]): void {
  const { ids, dictionary } = block.table.categories(block.field);
  partition(block.rows, [ids], (start, end) => {
    const value = dictionary.value(ids[block.rows[start]]);
    into.push(new Group(block, start, end, value, value === null ? null : String(value), 0));
  });
}

/** Adds a group for each child of `under`, and gives the rows that lie in `under` itself. */
function groupByPath(block: Block, under: number, into: Group[]): { rows: Rows; value: Value } {
  const { table, rows } = block;
  const { ids, dictionary } = table.categories(block.field);
  const tree = dictionary.tree as PathTree;
  const home = under || crateNode(block, ids, dictionary, tree);
  const branches = table.scratch;
  for (const row of rows) branches[row] = branchOf(tree, ids[row], home);
  let own: Rows = new Uint32Array(0);
  partition(rows, [branches], (start, end) => {
    const branch = branches[rows[start]];
    if (branch === home && (home !== 0 || end - start === rows.length)) {
      own = rows.subarray(start, end);
      return;
    }
    // A chain of levels that each hold one thing is shown as one, like `core::compiler`.
    let node = ids[rows[start]];
    for (let i = start + 1; i < end && node !== branch; i++) {
      node = commonAncestor(tree, node, ids[rows[i]]);
    }
    const value = dictionary.value(node) as string | null;
    const label = value === null ? null : labelOf(dictionary, tree, value, branch, home);
    into.push(new Group(block, start, end, value, label, node));
  });
  return { rows: own, value: dictionary.value(home) };
}

/** Inside the group of crate `cargo`, the namespace `cargo` is not a level of its own. */
function crateNode(block: Block, ids: Uint32Array, dictionary: Dictionary, tree: PathTree): number {
  const crate = block.trail.find(([field]) => field === 'crate')?.[1];
  if (block.field !== 'namespace' || !crate) return 0;
  for (const row of block.rows) {
    const top = branchOf(tree, ids[row], 0);
    if (dictionary.value(top) === crate) return top;
  }
  return 0;
}

/** The child of `home`, or else of the root, that `node` lies in; `home` for itself. */
function branchOf(tree: PathTree, node: number, home: number): number {
  if (node === home) return node;
  for (let parent; (parent = tree.parent(node)) !== home && parent !== 0;) node = parent;
  return node;
}

/** A parent is interned before its children, so the larger id is never the ancestor. */
function commonAncestor(tree: PathTree, a: number, b: number): number {
  while (a !== b) {
    if (a > b) a = tree.parent(a);
    else b = tree.parent(b);
  }
  return a;
}

function labelOf(
  dictionary: Dictionary,
  tree: PathTree,
  value: string,
  branch: number,
  home: number,
): string {
  if (home === 0) return value;
  // A crate's impl for another crate's type: `::core`, as apart from its own `core`.
  if (tree.parent(branch) !== home) return value.includes('.') ? value : `::${value}`;
  return value.slice(String(dictionary.value(home)).length + tree.separator(branch).length);
}
