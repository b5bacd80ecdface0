// A substitution prints again what was printed before, and copying that text is quicker.
import { outputLength, repeatOutput } from '../../core/output';
import type { Node } from '../../core/tree';

/** Later nodes are printed anew each time. */
const MOST_NODES = 1 << 16;

/** From the index of a node, which has at least three cells: an epoch, a start and an end. */
const texts = new Int32Array(MOST_NODES + 2);
/** Negative, so that no offset left by an earlier name can be taken for it. */
let epoch = -1;

/** Counts the times that text has depended on its place, as that of `T_` does. */
export let dependences = 0;

export function dependOnPlace(): void {
  dependences = (dependences + 1) & 0x3fffffff;
}

/** For a new name, and when text is taken back. */
export function forgetTexts(): void {
  epoch = (epoch % 0x3fffffff) - 1;
}

/** What was written since `start` is the text of `node` in any place. */
export function keepText(node: Node, start: number): void {
  if (node >= MOST_NODES) return;
  texts[node] = epoch;
  texts[node + 1] = start;
  texts[node + 2] = outputLength;
}

/** Writes the kept text of `node`, if there is one. */
export function repeatText(node: Node): boolean {
  if (node >= MOST_NODES || texts[node] !== epoch) return false;
  repeatOutput(texts[node + 1], texts[node + 2]);
  return true;
}
