// Copies trees out of the engine's arena, and back in to print them.
import { ABORT, expected } from '../core/failure';
import { appendByte, loadName, sourceEnd, sourceText } from '../core/input';
import type { Scheme } from '../core/scheme';
import { beginList, child, childCount, endList, hasText, kindOf, NONE, push } from '../core/tree';
import { resetTree, textEnd, textLeaf, textStart, valueOf, type Node } from '../core/tree';
import { outputText, parseString, styleOf } from '../demangle';
import type { DemangleFailure, DemangleOptions } from '../demangle';
import { parsed, printName } from '../engine';
import { SCHEMES } from '../schemes';
import { fold, type NameNode } from './nodes';

export interface NameTree {
  readonly status: 'ok';
  /** The mangling, such as `itanium` or `rust-v0`. Each has its own kinds of node. */
  readonly scheme: string;
  readonly root: NameNode;
  /** A decoration before the name, such as `.text.`. */
  readonly prefix: string;
  /** Decorations after the name, such as `.cold`. */
  readonly suffix: string;
}

const NO_CHILDREN: readonly never[] = Object.freeze([]);
const encoder = new TextEncoder();

/** The tree of `name`, or why there is none. */
export function parseTree(name: string, options: DemangleOptions = {}): NameTree | DemangleFailure {
  return parseString(name, options) ?? copyTree((node) => node);
}

/** The tree of the name in hand. `share` may swap each new node for an equal one. */
export function copyTree(share: (node: NameNode) => NameNode): NameTree {
  const { scheme } = parsed;
  const root = fold<Node, NameNode>(parsed.root, childrenInArena, (node, children) =>
    share(
      Object.freeze({
        kind: scheme.kinds[kindOf(node)],
        value: valueOf(node),
        ...(hasText(node) && { text: sourceText(textStart(node), textEnd(node)) }),
        children: children.length > 0 ? Object.freeze(children) : NO_CHILDREN,
      }),
    ),
  );
  return Object.freeze({
    status: 'ok',
    scheme: scheme.name,
    root,
    prefix: sourceText(0, parsed.prefixEnd),
    suffix: sourceText(parsed.suffixStart, parsed.suffixEnd),
  });
}

function childrenInArena(node: Node): (Node | null)[] {
  const children: (Node | null)[] = [];
  for (let i = 0; i < childCount(node); i++) children.push(child(node, i) || null);
  return children;
}

/** The text of a tree. Throws a `TypeError` for an unknown kind, and a `RangeError` past a limit. */
export function printTree(tree: NameTree, options: DemangleOptions = {}): string {
  const scheme = SCHEMES.find(({ name }) => name === tree.scheme);
  if (!scheme) throw new TypeError(`There is no mangling scheme "${tree.scheme}"`);
  const decorations = encoder.encode(tree.prefix + tree.suffix);
  loadName(decorations, 0, decorations.length);
  resetTree();
  try {
    parsed.root = fold<NameNode, Node>(
      tree.root,
      (node) => node.children,
      (node, children) => addToArena(scheme, node, children),
    );
  } catch (error) {
    if (error !== ABORT) throw error;
    throw new RangeError(`The tree is too large: expected ${expected}`, { cause: error });
  }
  parsed.scheme = scheme;
  parsed.prefixEnd = parsed.suffixStart = encoder.encode(tree.prefix).length;
  parsed.suffixEnd = decorations.length;
  printName(styleOf(options));
  return outputText();
}

function addToArena(scheme: Scheme, node: NameNode, children: (Node | null)[]): Node {
  // A TypeScript enum maps names to numbers as well as numbers to names.
  const kind = (scheme.kinds as Record<string, unknown>)[node.kind];
  if (typeof kind !== 'number') {
    throw new TypeError(`The scheme "${scheme.name}" has no node of kind "${node.kind}"`);
  }
  if (node.text !== undefined) {
    const start = sourceEnd;
    for (const byte of encoder.encode(node.text)) appendByte(byte);
    return textLeaf(kind, node.value, start, sourceEnd);
  }
  const list = beginList();
  for (const each of children) push(each ?? NONE);
  return endList(kind, node.value, list);
}
