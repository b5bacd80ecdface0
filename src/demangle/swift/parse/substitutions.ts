// Both operators here can stand for several operands, so they put their results on the stack.
import { Char, isDigit, isLower, isUpper } from '../../core/chars';
import { fail, spend } from '../../core/failure';
import { advance, decimal, eat, next, peek } from '../../core/input';
import { leaf, node1, node2, type Node } from '../../core/tree';
import { findKnownType, KnownModule, Page, Sugar } from '../grammar/known-types';
import { Kind, Separator } from '../kinds';
import { popType, put, recall, remember } from './stack';

const LETTERS = 26;

function putRepeated(node: Node, count: number): void {
  if (count > 1) spend(count);
  put(node);
  for (let i = 1; i < count; i++) put(node);
}

/** substitution ::= 'A' INDEX | 'A' (NATURAL? [a-z])* NATURAL? [A-Z] */
export function putSubstitutions(): void {
  for (;;) {
    const number = isDigit(peek()) ? decimal() : -1;
    const letter = peek();
    if (eat(Char.Underscore)) return put(recall(LETTERS + number + 1));
    if (isUpper(letter)) return putRepeated(recall(next() - Char.A), number);
    if (!isLower(letter)) fail('a substitution');
    putRepeated(recall(next() - Char.a), number);
  }
}

/** KNOWN-TYPE-KIND ::= letter | 'c' letter */
export function knownType(page: Page): Node {
  if (page === Page.Main && eat(Char.c)) page = Page.Concurrency;
  const row = findKnownType(page, peek());
  if (row < 0) fail('a standard type');
  advance(1);
  return leaf(Kind.KnownType, row);
}

/** 'S' NATURAL? KNOWN-TYPE-KIND | 'So' | 'SC' | type 'Sg' */
export function putStandard(page: Page): void {
  if (eat(Char.g)) {
    const wrapped = node1(Kind.List, Separator.Comma, popType());
    put(remember(node2(Kind.BoundGeneric, 0, leaf(Kind.KnownType, Sugar.Optional), wrapped)));
  } else if (eat(Char.o)) {
    put(leaf(Kind.KnownModule, KnownModule.C));
  } else if (eat(Char.C)) {
    put(leaf(Kind.KnownModule, KnownModule.Synthesized));
  } else {
    const count = isDigit(peek()) ? decimal() : 1;
    putRepeated(knownType(page), count);
  }
}
