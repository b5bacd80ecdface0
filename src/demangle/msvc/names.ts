import { Char, isDigit, isUpper } from '../core/chars';
import { enter, fail, leave, spend } from '../core/failure';
import {
  advance,
  eat,
  eatPair,
  eatText,
  expect,
  nameEnd,
  peek,
  peekAt,
  position,
  seek,
  source,
} from '../core/input';
import {
  beginList,
  endList,
  kindOf,
  leaf,
  node1,
  node2,
  push,
  textLeaf,
  type Node,
} from '../core/tree';
import {
  checkpoint,
  closeScope,
  openScope,
  recallName,
  rememberName,
  rewind,
} from './back-references';
import { codeIndex, OPERATORS } from './codes';
import { Kind } from './kinds';
import { isNibble, number } from './numbers';
import { symbol } from './symbols';
import { templateArguments } from './values';

/** <text> ::= <any character but @>+ @ */
export function text(kind: Kind): Node {
  const start = position;
  let end = start;
  while (end < nameEnd && source[end] !== Char.At) end++;
  if (end === start) fail('a name');
  seek(end);
  expect(Char.At);
  return textLeaf(kind, 0, start, end);
}

/** Reads the `@` that follows `node`. */
export function closed(node: Node): Node {
  expect(Char.At);
  return node;
}

/** <identifier> ::= <text> */
function identifier(): Node {
  const start = position;
  const name = text(Kind.Identifier);
  rememberName(name, start);
  return name;
}

/** <unqualified-name> ::= <digit> | <template> | <identifier> */
export function unqualifiedName(): Node {
  if (isDigit(peek())) {
    const name = recallName();
    return kindOf(name) === Kind.Template ? node1(Kind.BackReference, 0, name) : name;
  }
  if (!atTemplate()) return identifier();
  const start = position;
  const name = template();
  rememberName(name, start);
  return name;
}

export function atTemplate(): boolean {
  return peek() === Char.Question && peekAt(1) === Char.Dollar;
}

/** <own-name> ::= <template> | ? <operator> | <unqualified-name> */
function ownName(): Node {
  if (atTemplate()) return template();
  return eat(Char.Question) ? operator() : unqualifiedName();
}

/** <template> ::= ?$ <own-name> <template-argument>* @ */
function template(): Node {
  enter();
  advance(2);
  const outer = openScope();
  const mark = beginList();
  push(eat(Char.Question) ? operator() : identifier());
  templateArguments();
  closeScope(outer);
  leave();
  return endList(Kind.Template, 0, mark);
}

/** <operator> ::= [_ [_]] <digit or capital> | __K <text> */
function operator(): Node {
  const underscores = eatPair(Char.Underscore, Char.Underscore) ? 2 : eat(Char.Underscore) ? 1 : 0;
  if (underscores === 2 && eat(Char.K)) return text(Kind.LiteralOperator);
  const index = codeIndex(underscores, peek());
  if (index < 0 || OPERATORS[index] === undefined) fail('an operator');
  advance(1);
  return leaf(Kind.Operator, index);
}

/** <type-name> ::= <unqualified-name> <scope>* @ */
export function typeName(): Node {
  return qualify(unqualifiedName());
}

/** Reads the `<scope>* @` that follows the innermost segment of a name. */
export function qualify(innermost: Node): Node {
  const mark = beginList();
  push(innermost);
  if (peek() === Char.Dollar && kindOf(innermost) === Kind.Operator) exitThunkMark();
  for (skipArm64ecMark(); !eat(Char.At); skipArm64ecMark()) push(scope());
  skipArm64ecMark();
  return endList(Kind.QualifiedName, 0, mark);
}

/** ARM64EC marks native code after the name, or after its first `@@`, with `$$h`. */
export function skipArm64ecMark(): void {
  if (peek() === Char.Dollar) eatText('$$h');
}

/** ARM64EC adds `$exit_thunk` to the first identifier, and a global operator has none. */
function exitThunkMark(): void {
  const start = position;
  if (eatText('$exit_thunk')) push(textLeaf(Kind.Identifier, 0, start, position));
}

/**
 * <symbol-name> ::= <own-name> <scope>* @
 *
 * A variable template gets a digit and a function template does not. Only the code after the
 * scopes tells them apart, so a variable template's scopes are read twice.
 */
export function symbolName(): Node {
  const start = position;
  const own = ownName();
  const scopes = position;
  const saved = checkpoint();
  const name = qualify(own);
  if (kindOf(own) !== Kind.Template || !atVariable()) return name;
  spend(position - scopes);
  rewind(saved, scopes);
  rememberName(own, start);
  return qualify(own);
}

export function atVariable(): boolean {
  return peek() >= Char._0 && peek() <= Char._4;
}

/**
 * <scope> ::= <unqualified-name>
 *         ::= ?A [0x <hash>] @                 # anonymous namespace
 *         ::= ? <unsigned> ? <symbol>          # a block of a function
 *         ::= ?Q <type-name>                   # the interface of an explicit override
 */
function scope(): Node {
  if (peek() !== Char.Question) return unqualifiedName();
  if (peekAt(1) === Char.A) return anonymousNamespace();
  if (peekAt(1) === Char.Q) return overriddenInterface();
  if (!atLocalScope()) return unqualifiedName();
  advance(1);
  const index = number();
  advance(1);
  return node2(Kind.LocalScope, 0, index, symbol());
}

function overriddenInterface(): Node {
  enter();
  advance(2);
  const name = typeName();
  leave();
  return node1(Kind.Interface, 0, name);
}

/**
 * Microsoft's compiler gives an anonymous namespace a digit, and Clang does not. The hash shows
 * which one it was: Microsoft's has eight digits in lower case.
 */
function anonymousNamespace(): Node {
  const start = position;
  const name = text(Kind.AnonymousNamespace);
  let isMicrosofts = position - start === '?A0x01234567@'.length;
  for (let at = start + '?A'.length; at < position; at++) isMicrosofts &&= !isUpper(source[at]);
  if (isMicrosofts) rememberName(name, start);
  return name;
}

function atLocalScope(): boolean {
  if (isDigit(peekAt(1))) return peekAt(2) === Char.Question;
  let ahead = 1;
  while (isNibble(peekAt(ahead))) ahead++;
  return peekAt(ahead) === Char.At && peekAt(ahead + 1) === Char.Question;
}
