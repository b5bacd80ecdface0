// The public form of a name's tree. Back references share nodes, so a tree of a few hundred nodes
// can stand for gigabytes of text, or be thousands deep: nothing here recurses or repeats a node.

export interface NameNode {
  /** A production of the scheme's grammar, such as `Identifier`. */
  readonly kind: string;
  /** A 32-bit integer whose meaning depends on the kind: flags, an index or a letter. */
  readonly value: number;
  /** Present on the leaves that hold text. */
  readonly text?: string;
  /** Null stands for an optional part that is absent. */
  readonly children: readonly (NameNode | null)[];
}

/** Visits each distinct node once, parents first. Return `false` to skip a node's children. */
export function walk(root: NameNode, visit: (node: NameNode) => unknown): void {
  const seen = new Set<NameNode>();
  const pending: (NameNode | null)[] = [root];
  for (let node; (node = pending.pop()) !== undefined;) {
    if (node === null || seen.has(node)) continue;
    seen.add(node);
    if (visit(node) === false) continue;
    for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
}

/**
 * A copy with changes. `change` sees each distinct node once, after its children have been
 * replaced, and gives a replacement or undefined. What does not change is shared with the original.
 */
export function rewrite(
  root: NameNode,
  change: (node: NameNode) => NameNode | undefined,
): NameNode {
  return fold<NameNode, NameNode>(
    root,
    (node) => node.children,
    (node, children) => {
      const isSame = children.every((child, i) => child === node.children[i]);
      const copy = isSame ? node : Object.freeze({ ...node, children: Object.freeze(children) });
      return Object.freeze(change(copy) ?? copy);
    },
  );
}

/** Builds a result for each distinct node from those of its children, and gives the root's. */
export function fold<From, To>(
  root: From,
  childrenOf: (node: From) => readonly (From | null)[],
  build: (node: From, children: (To | null)[]) => To,
): To {
  const results = new Map<From, To | undefined>([[root, undefined]]);
  const stack = [{ node: root, from: childrenOf(root), to: [] as (To | null)[] }];
  for (;;) {
    const { node, from, to } = stack[stack.length - 1];
    if (to.length === from.length) {
      const result = build(node, to);
      stack.pop();
      if (stack.length === 0) return result;
      results.set(node, result);
      continue;
    }
    const child = from[to.length];
    const result = child === null ? null : results.get(child);
    if (result !== undefined) {
      to.push(result);
    } else if (child !== null) {
      if (results.has(child)) throw new TypeError('A node of the tree contains itself');
      results.set(child, undefined);
      stack.push({ node: child, from: childrenOf(child), to: [] });
    }
  }
}
