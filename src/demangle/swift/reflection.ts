// The strings that Swift keeps for reflection have labels such as `symbolic _____Sg 4shop4CartV`.
// No tool demangles those, so their text stays. They belong to the first type that they mention.
import { Char } from '../core/chars';
import { attempt } from '../core/failure';
import { eatText, nameEnd, peek, position, seek, source, textIsAt } from '../core/input';
import { node2, NONE, textLeaf, type Node } from '../core/tree';
import { isType, Kind } from './kinds';
import { checkHeight, startName } from './names';
import { runOperators } from './parse/operators';
import { setEnd } from './parse/reader';
import { pop, stackSize, topKind } from './parse/stack';

const LABELS = ['symbolic ', 'associated conformance ', 'get_witness_table ', 'get_type_metadata '];

/** Past the label at the cursor and the underscore that Mach-O adds; 0 without a label. */
function labelEnd(): number {
  const start = peek() === Char.Underscore ? position + 1 : position;
  for (let i = 0; i < LABELS.length; i++) {
    if (textIsAt(start, LABELS[i])) return start + LABELS[i].length;
  }
  return 0;
}

export function recognizesReflection(): boolean {
  return labelEnd() > 0;
}

function wordEnd(start: number): number {
  let at = start;
  while (at < nameEnd && source[at] !== Char.Space) at++;
  return at;
}

/**
 * reflection ::= LABEL '$s'? operator* (' ' context)*
 *
 * After `symbolic`, each context stands for one `_____` among the operators.
 */
export function parseReflection(): Node {
  const text = textLeaf(Kind.Word, 0, position, nameEnd);
  const start = labelEnd();
  const end = wordEnd(start);
  startName();
  seek(end < nameEnd ? end + 1 : start);
  eatText('$s');
  setEnd(wordEnd(position));
  const subject = attempt(firstType) ?? NONE;
  seek(nameEnd);
  return node2(Kind.Reflection, 0, text, subject);
}

function firstType(): Node {
  runOperators(false);
  let first = NONE;
  while (stackSize() > 0) {
    if (isType(topKind())) first = pop();
    else pop();
  }
  return checkHeight(first);
}
