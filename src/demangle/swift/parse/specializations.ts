import { Char, isDigit } from '../../core/chars';
import { fail, spend } from '../../core/failure';
import { advance, decimal, eat, peek, peekAt, source } from '../../core/input';
import { beginList, child, childCount, endList, leaf, node1, node2 } from '../../core/tree';
import { push, textEnd, textLeaf, textStart, type Node } from '../../core/tree';
import { formNode } from '../grammar/forms';
import { CHANGES, SPECIALIZATIONS, Specialized, STRING_ENCODINGS } from '../grammar/words';
import { isType, Kind, Separator } from '../kinds';
import { embeddedName } from '../names';
import { popGlobal } from './operands';
import { digits, numberNode, peekLetter, requiredWord, word } from './reader';
import { beginHolding, hold, popIdentifier, popType, popTypes } from './stack';
import { release, releaseAs, topKind } from './stack';
import { popTypeList } from './types';

const ROW_BY_LETTER = new Int8Array(256).fill(-1);
SPECIALIZATIONS.forEach(([letter], row) => (ROW_BY_LETTER[letter.charCodeAt(0)] = row));

const CHANGE_LETTERS = CHANGES.map(([letter]) => letter).join('');
/** The changes that can follow another, in the order of `CHANGES` from its second row. */
const FURTHER_CHANGE_LETTERS = 'DGOX';

/** An argument costs far more than an operator. This leaves room for a few thousand. */
const ARGUMENT_STEPS = 128;

/** Letters come first to last and their operands last to first, so taking those is put off. */
type Deferred = () => Node;

/** Whether a specialization's operator, which starts with 'T', is at the cursor. */
export function atSpecialization(): boolean {
  const letter = peekAt(1);
  // 'Ta' is also the Objective-C forwarder, which follows a function and never a list of types.
  if (letter === Char.a) return topKind() === Kind.Underscore || isType(topKind());
  return letter === Char.t || ROW_BY_LETTER[letter] >= 0;
}

/** global ::= global operand* 'T' dropped-arg* letter SPEC-INFO ARG-SPEC-KIND* */
export function specialization(): Node {
  advance(1);
  while (eat(Char.t)) if (isDigit(peek())) decimal();
  const row = ROW_BY_LETTER[peek()];
  if (row < 0) fail('a kind of specialization');
  advance(1);
  const list = beginList();
  pushSpecializationInfo();
  if (row === Specialized.FunctionSignature) {
    pushChangedArguments();
  } else if (row >= Specialized.FirstPartial) {
    push(formNode(' signature', popType()));
  } else {
    const types = popTypeList();
    for (let i = 0; i < childCount(types); i++) push(child(types, i));
  }
  const details = endList(Kind.List, Separator.Comma, list);
  return node2(Kind.Specialization, row, popGlobal(), details);
}

/** SPEC-INFO ::= 'm'? 'q'? [ar]? PASSID. Before Swift 6.1, 'm' stood for dropped metatypes. */
export function pushSpecializationInfo(): void {
  eat(Char.m);
  if (eat(Char.q)) push(word('serialized'));
  if (eat(Char.a)) push(word('async removed'));
  else if (eat(Char.r)) push(word('representation changed'));
  if (!isDigit(peek())) fail("an optimizer pass's number");
  advance(1);
}

/** ARG-SPEC-KIND* '_' ARG-SPEC-KIND */
function pushChangedArguments(): void {
  const changes: (Deferred | undefined)[] = [];
  while (!eat(Char.Underscore)) changes.push(argumentChange());
  const result = changes.push(argumentChange()) - 1;
  const mark = beginHolding();
  for (let i = result; i >= 0; i--) {
    const change = changes[i];
    if (change) hold(node1(Kind.Argument, i === result ? -1 : i, change()));
  }
  release(mark);
}

/** ARG-SPEC-KIND ::= 'n' | 'c' | 'C' NATURAL | 'p' CONST-PROP | [edgoxisr] 'D'? 'G'? 'O'? 'X'? */
function argumentChange(): Deferred | undefined {
  spend(ARGUMENT_STEPS);
  if (eat(Char.n)) return undefined;
  if (eat(Char.c) || eat(Char.E)) return popClosure;
  if (eat(Char.p)) return peek() === Char.S ? structConstant() : constant();
  if (eat(Char.C)) return ready(formNode(' same', numberNode(decimal())));
  const row = CHANGE_LETTERS.indexOf(peekLetter());
  if (row < 0) fail('a change to an argument');
  advance(1);
  let bits = 1 << row;
  for (let i = row; i < FURTHER_CHANGE_LETTERS.length; i++) {
    if (eat(FURTHER_CHANGE_LETTERS.charCodeAt(i))) bits |= 2 << i;
  }
  return ready(leaf(Kind.ArgumentChange, bits));
}

function ready(node: Node): Deferred {
  return () => node;
}

function popClosure(): Node {
  const captures = popTypes(Separator.Nothing);
  return formNode(' closure', embeddedName(popIdentifier(), true), captures);
}

function popKeyPath(): Node {
  const value = popType();
  const root = popType();
  return formNode(' key path', popIdentifier(), root, value);
}

/** An underscore is put before a literal that starts with a digit or an underscore. */
function popString(encoding: Node): Node {
  const text = popIdentifier();
  const start = textStart(text) + (source[textStart(text)] === Char.Underscore ? 1 : 0);
  return formNode(' string', encoding, textLeaf(Kind.Word, 0, start, textEnd(text)));
}

/** CONST-PROP ::= 'f' | 'g' | 'i' NATURAL-ZERO | 'd' NATURAL-ZERO | 's' ENCODING | 'k' | 'S' */
function constant(): Deferred {
  spend(ARGUMENT_STEPS);
  if (eat(Char.f)) return () => formNode(' function', embeddedName(popIdentifier(), false));
  if (eat(Char.g)) return () => formNode(' global', embeddedName(popIdentifier(), false));
  if (eat(Char.i)) return ready(formNode(' integer', digits()));
  if (eat(Char.d)) return ready(formNode(' float', digits()));
  if (eat(Char.k)) return popKeyPath;
  if (eat(Char.S)) return () => formNode(' struct', popType());
  if (!eat(Char.s)) fail('a kind of constant');
  const encoding = requiredWord(STRING_ENCODINGS, "a string's encoding");
  return () => popString(encoding);
}

/** 'i', 'd' and 's' alone are changes to the next argument. */
function atConstant(): boolean {
  const letter = peekLetter();
  if (letter === 'i' || letter === 'd') return isDigit(peekAt(1)) || peekAt(1) === Char.Minus;
  if (letter === 's') return String.fromCharCode(peekAt(1)) in STRING_ENCODINGS;
  return 'Sfgk'.includes(letter);
}

/** CONST-PROP ::= 'S' CONST-PROP* */
function structConstant(): Deferred {
  const parts: Deferred[] = [];
  while (atConstant()) parts.push(constant());
  return () => {
    const mark = beginHolding();
    for (const part of parts.reverse()) hold(part());
    return releaseAs(Kind.List, Separator.Nothing, mark);
  };
}
