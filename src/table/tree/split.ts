// Divides rows into groups. A level can have a hundred thousand, so they are numbers, not objects.
import type { Value } from '../schema';
import type { CategoryColumn, PathTree } from '../columns/shapes';
import { partition } from '../sorting/radix-sort';
import type { Rows, Table } from '../table';

/** The fields and values that lead to a group. A path appears once, with its deepest value. */
export type Trail = readonly (readonly [string, Value])[];

/** What the groups that one field makes in one level have in common. */
export interface Block {
  readonly field: string;
  readonly column: CategoryColumn;
  readonly trail: Trail;
  /** The fields that apply inside its groups. */
  readonly inner: readonly string[];
  /** The index of its first group. */
  readonly first: number;
  /** For a path, the node whose children the groups are. */
  home: number;
}

export interface Split {
  /** Each group's rows are neighbours here, from its `starts` to its `ends`. */
  readonly rows: Rows;
  readonly starts: number[];
  readonly ends: number[];
  /** Each group's value, in its block's dictionary. */
  readonly ids: number[];
  readonly blocks: Block[];
  /** The rows that are in no group. */
  leaves: Rows;
  /** More of those: what would have been alone in a group that only repeats its name. */
  readonly loners: number[];
}

/**
 * A path's own rows go on to the next field. With `under`, the first field is a path that has been
 * opened as far as that node.
 */
export function splitRows(
  table: Table,
  allRows: Rows,
  fields: readonly string[],
  trail: Trail,
  under: number,
): Split {
  const rows = fields.length > 0 ? allRows.slice() : allRows;
  const split: Split = {
    rows,
    starts: [],
    ends: [],
    ids: [],
    blocks: [],
    leaves: rows,
    loners: [],
  };
  for (let i = 0; i < fields.length && split.leaves.length > 0; i++) {
    const field = fields[i];
    const column = table.categories(field);
    const inner = fields.slice(i + 1);
    const block = { field, column, trail, inner, first: split.ids.length, home: i > 0 ? 0 : under };
    split.blocks.push(block);
    const { isPath, startsWith } = table.schema.fields[field];
    if (isPath) {
      splitByPath(table, split, block, trail.find(([outer]) => startsWith?.includes(outer))?.[1]);
      trail = [...trail, [field, column.dictionary.value(block.home)]];
    } else {
      splitByValue(table, split, block);
    }
  }
  if (split.loners.length > 0) {
    const leaves = new Uint32Array(split.leaves.length + split.loners.length);
    leaves.set(split.leaves);
    leaves.set(split.loners, split.leaves.length);
    split.leaves = leaves;
  }
  return split;
}

/** Takes all the rows that are left. Gives them, and a function that adds a run of them as a group. */
function takeRows(
  { schema, owners }: Table,
  split: Split,
  { field, column }: Block,
): [Rows, (start: number, end: number, id: number) => void] {
  const rows = split.leaves;
  const offset = (rows.byteOffset - split.rows.byteOffset) / rows.BYTES_PER_ELEMENT;
  split.leaves = rows.subarray(0, 0);
  const { isName, startsWith } = schema.fields[field];
  const isOneLine = (start: number, end: number): boolean => {
    let at = start + 1;
    while (owners && at < end && owners.ids[rows[at]] === owners.ids[rows[start]]) at++;
    return at === end;
  };
  const add = (start: number, end: number, id: number): void => {
    if ((isName || startsWith) && isOneLine(start, end) && column.dictionary.value(id) !== null) {
      for (let at = start; at < end; at++) split.loners.push(rows[at]);
      return;
    }
    split.starts.push(offset + start);
    split.ends.push(offset + end);
    split.ids.push(id);
  };
  return [rows, add];
}

function splitByValue(table: Table, split: Split, block: Block): void {
  const { ids, dictionary } = block.column;
  // Inside a group, one more that says that all its rows have no value would only repeat it.
  const first = ids[split.leaves[0]];
  const isBlank =
    dictionary.value(first) === null && split.leaves.every((row) => ids[row] === first);
  if (isBlank && block.trail.length > 0) return;
  const [rows, add] = takeRows(table, split, block);
  partition(rows, [ids], (start, end) => add(start, end, ids[rows[start]]));
}

/**
 * Adds a group for each child of the block's home, and leaves the rows that lie in the home itself.
 * `outer` is the value of an enclosing group with which the paths start.
 */
function splitByPath(table: Table, split: Split, block: Block, outer: Value | undefined): void {
  const [rows, add] = takeRows(table, split, block);
  const branches = table.scratch;
  const { ids, dictionary } = block.column;
  const tree = dictionary.tree as PathTree;
  const home = (block.home ||= outerNode(block, outer, rows, tree));
  for (let i = 0; i < rows.length; i++) branches[rows[i]] = branchOf(tree, ids[rows[i]], home);
  partition(rows, [branches], (start, end) => {
    const branch = branches[rows[start]];
    // Inside the group that the paths start with, rows with no path need no group of their own.
    if (branch === home && (home !== 0 || outer !== undefined || end - start === rows.length)) {
      split.leaves = rows.subarray(start, end);
      return;
    }
    // A chain of levels that each hold one thing is shown as one, like `core::compiler`.
    let node = ids[rows[start]];
    for (let i = start + 1; i < end && node !== branch; i++) {
      node = commonAncestor(tree, node, ids[rows[i]]);
    }
    add(start, end, node);
  });
}

/** Inside the group of crate `cargo`, the namespace `cargo` is not a level of its own. */
function outerNode(block: Block, outer: Value | undefined, rows: Rows, tree: PathTree): number {
  const { ids, dictionary } = block.column;
  if (!outer) return 0;
  for (const row of rows) {
    const top = branchOf(tree, ids[row], 0);
    if (dictionary.value(top) === outer) return top;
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

/** A group's value, less the part of a path that the enclosing group shows. */
export function labelOf({ column: { dictionary }, home }: Block, id: number): string | null {
  const value = dictionary.value(id);
  if (value === null) return null;
  const text = String(value);
  if (home === 0) return text;
  const tree = dictionary.tree as PathTree;
  const branch = branchOf(tree, id, home);
  // A crate's impl for another crate's type: `::core`, as apart from its own `core`.
  if (tree.parent(branch) !== home) return text.includes('.') ? text : `::${text}`;
  return text.slice(String(dictionary.value(home)).length + tree.separator(branch).length);
}
