import { demangle, functionName, parseString, tryDemangle } from '../demangle';
import type { DemangleFailure, DemangleOptions, DemangleResult } from '../demangle';
import type { NameNode } from './nodes';
import { copyTree, type NameTree } from './tree';

/** The library's functions with fixed options. Equal parts of their results are stored once. */
export interface DemangleContext {
  demangle(name: string): string;
  tryDemangle(name: string): DemangleResult;
  functionName(name: string): string[] | null;
  /** Equal subtrees are the same object, across all names of the context. */
  parseTree(name: string): NameTree | DemangleFailure;
}

/** For batches. What a context has stored is freed with it. */
export function createContext(options: DemangleOptions = {}): DemangleContext {
  const shareText = textPool();
  const shareNode = nodePool();
  return {
    demangle: (name) => shareText(demangle(name, options)),
    functionName: (name) => functionName(name)?.map(shareText) ?? null,
    parseTree: (name) => parseString(name, options) ?? copyTree(shareNode),
    tryDemangle(name) {
      const result = tryDemangle(name, options);
      if (result.status !== 'ok') return result;
      const { text, crate, namespace, base, path, instantiatedBy } = result;
      return {
        ...result,
        text: shareText(text),
        crate: crate && shareText(crate),
        namespace: namespace && shareText(namespace),
        base: base && shareText(base),
        path: path.map(shareText),
        instantiatedBy: instantiatedBy && shareText(instantiatedBy),
      };
    },
  };
}

function textPool(): (text: string) => string {
  const pool = new Map<string, string>();
  return (text) => {
    const known = pool.get(text);
    if (known === undefined) pool.set(text, text);
    return known ?? text;
  };
}

/** Children are pooled before their parents, so their numbers stand for whole subtrees. */
function nodePool(): (node: NameNode) => NameNode {
  const pool = new Map<string, NameNode>();
  const numbers = new Map<NameNode | null, number>();
  return (node) => {
    const content =
      node.text === undefined ? node.children.map((child) => numbers.get(child)) : `"${node.text}`;
    const key = [node.kind, node.value, node.children.length, content].join();
    const known = pool.get(key);
    if (known) return known;
    pool.set(key, node);
    numbers.set(node, numbers.size);
    return node;
  };
}
