/** A persistent AVL tree. A change copies one path from the root and shares all the rest. */
export type Tree<K, V> = TreeNode<K, V> | null;
type Compare<K> = (a: K, b: K) => number;

interface TreeNode<K, V> {
  readonly key: K;
  readonly value: V;
  readonly left: Tree<K, V>;
  readonly right: Tree<K, V>;
  readonly height: number;
}

type Item<K, V> = Pick<TreeNode<K, V>, 'key' | 'value'>;

function heightOf<K, V>(tree: Tree<K, V>): number {
  return tree ? tree.height : 0;
}

function node<K, V>(left: Tree<K, V>, item: Item<K, V>, right: Tree<K, V>): TreeNode<K, V> {
  const height = Math.max(heightOf(left), heightOf(right)) + 1;
  return { key: item.key, value: item.value, left, right, height };
}

/** Joins two trees whose heights differ by at most two. */
function balanced<K, V>(left: Tree<K, V>, item: Item<K, V>, right: Tree<K, V>): TreeNode<K, V> {
  if (left && left.height > heightOf(right) + 1) {
    const inner = left.right;
    return inner && inner.height > heightOf(left.left)
      ? node(node(left.left, left, inner.left), inner, node(inner.right, item, right))
      : node(left.left, left, node(inner, item, right));
  }
  if (right && right.height > heightOf(left) + 1) {
    const inner = right.left;
    return inner && inner.height > heightOf(right.right)
      ? node(node(left, item, inner.left), inner, node(inner.right, right, right.right))
      : node(node(left, item, inner), right, right.right);
  }
  return node(left, item, right);
}

/** Builds a tree in linear time from keys that are distinct and in order. */
export function fromSorted<K, V>(keys: readonly K[], values: readonly V[]): Tree<K, V> {
  function build(start: number, end: number): Tree<K, V> {
    if (start === end) return null;
    const middle = (start + end) >>> 1;
    const item = { key: keys[middle], value: values[middle] };
    return node(build(start, middle), item, build(middle + 1, end));
  }
  return build(0, keys.length);
}

export function find<K, V>(tree: Tree<K, V>, key: K, compare: Compare<K>): Item<K, V> | null {
  while (tree) {
    const order = compare(key, tree.key);
    if (order === 0) break;
    tree = order < 0 ? tree.left : tree.right;
  }
  return tree;
}

export function put<K, V>(tree: Tree<K, V>, item: Item<K, V>, compare: Compare<K>): Tree<K, V> {
  if (!tree) return node(null, item, null);
  const order = compare(item.key, tree.key);
  if (order < 0) return balanced(put(tree.left, item, compare), tree, tree.right);
  if (order > 0) return balanced(tree.left, tree, put(tree.right, item, compare));
  return node(tree.left, item, tree.right);
}

export function remove<K, V>(tree: Tree<K, V>, key: K, compare: Compare<K>): Tree<K, V> {
  if (!tree) return null;
  const order = compare(key, tree.key);
  if (order < 0) return balanced(remove(tree.left, key, compare), tree, tree.right);
  if (order > 0) return balanced(tree.left, tree, remove(tree.right, key, compare));
  if (!tree.right) return tree.left;
  let next = tree.right;
  while (next.left) next = next.left;
  return balanced(tree.left, next, remove(tree.right, next.key, compare));
}

/** Visits the items in order. */
export function visit<K, V>(tree: Tree<K, V>, action: (key: K, value: V) => void): void {
  for (; tree; tree = tree.right) {
    visit(tree.left, action);
    action(tree.key, tree.value);
  }
}
