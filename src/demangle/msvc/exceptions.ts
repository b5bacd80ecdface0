// The code and tables that compilers make for exception handling, and name after a function.
import { Char, isDigit, isWordChar } from '../core/chars';
import { advance, eatPair, peek, peekAt, position, textIsAt } from '../core/input';
import { leaf, node1, node2, NONE, type Node } from '../core/tree';
import { Kind } from './kinds';
import { closed, skipArm64ecMark, symbolName, text } from './names';
import { symbol, variable } from './symbols';

const FUNCLETS = ['?dtor$', '?catch$', '?filt$', '?fin$'];

/**
 * <funclet> ::= ? (dtor | catch) $ <digits> @ ?0? (<symbol> | <C name>) @ <variable>
 *           ::= ? (filt | fin) $ <digits> @ 0@ <symbol-name>
 *
 * A funclet is exception-handling code that was split from a function. The function's name is
 * pasted in whole, so the funclet's own name gets no digit. Gives no node for any other symbol.
 */
export function funclet(): Node {
  if (peekAt(4) !== Char.Dollar && peekAt(5) !== Char.Dollar && peekAt(6) !== Char.Dollar) {
    return NONE;
  }
  const prefix = FUNCLETS.find((candidate) => textIsAt(position, candidate));
  if (prefix === undefined) return NONE;
  let ahead = prefix.length;
  while (isDigit(peekAt(ahead))) ahead++;
  if (!textIsAt(position + ahead, '@?0?') && !textIsAt(position + ahead, '@0@')) return NONE;
  advance(1);
  const own = text(Kind.Funclet);
  if (eatPair(Char._0, Char.At)) {
    skipArm64ecMark();
    const holder = node1(Kind.Untyped, 0, symbolName());
    return node1(Kind.Untyped, 0, localName(own, holder));
  }
  advance(3);
  const holder =
    peek() === Char.Question
      ? closed(symbol())
      : node1(Kind.Untyped, 0, node1(Kind.QualifiedName, 0, text(Kind.Identifier)));
  return variable(localName(own, holder));
}

function localName(own: Node, holder: Node): Node {
  const scope = node2(Kind.LocalScope, 0, leaf(Kind.Integer, 1), holder);
  return node2(Kind.QualifiedName, 0, own, scope);
}

/** The length of a prefix such as `$unwind$` or `$handlerMap$0$` before a symbol, or 0. */
export function unwindPrefixLength(): number {
  let ahead = 0;
  while (isWordChar(peekAt(ahead)) || peekAt(ahead) === Char.Dollar) ahead++;
  const isPrefix = ahead > 2 && peekAt(ahead - 1) === Char.Dollar;
  return isPrefix && peekAt(ahead) === Char.Question ? ahead : 0;
}
