import { Char, isDigit } from '../core/chars';
import { enter, fail, leave } from '../core/failure';
import {
  advance,
  decimal,
  eat,
  expect,
  peek,
  peekAt,
  position,
  seek,
  source,
  take,
  textIsAt,
} from '../core/input';
import {
  beginList,
  child,
  childCount,
  endList,
  kindOf,
  leaf,
  node2,
  NONE,
  push,
  textLeaf,
  type Node,
} from '../core/tree';
import { backReference, referent, refersToIdentifier, remember } from './back-references';
import { CONVENTIONS, Kind } from './kinds';
import { atAttribute, modifiers, signature, type } from './types';
import { templateArguments } from './values';

/** Where the latest signature of a segment began, and the result that a back reference gave it. */
let signatureStart = 0;
let referredResult = NONE;

/** <mangled-name> ::= _D <symbol> */
export function mangledName(): Node {
  expect(Char.Underscore);
  expect(Char.D);
  return symbol();
}

/** <symbol> ::= <qualified-name> (<type> | Z)       # a function's <type> is its result */
export function symbol(): Node {
  const name = qualifiedName(true);
  const last = child(name, childCount(name) - 1);
  if (kindOf(last) !== Kind.Function)
    return node2(Kind.Symbol, 0, name, eat(Char.Z) ? NONE : type());
  if (referredResult !== NONE) return node2(Kind.Symbol, 0, name, referredResult);
  const start = signatureStart;
  const result = eat(Char.Z) ? NONE : type();
  if (result !== NONE) remember(start, node2(Kind.FunctionType, 0, child(last, 1), result));
  return node2(Kind.Symbol, 0, name, result);
}

/** <qualified-name> ::= (<symbol-name> [<function>])+ */
export function qualifiedName(ofSymbol: boolean): Node {
  enter();
  const mark = beginList();
  do {
    const name = symbolName();
    push(atFunction(ofSymbol) ? functionSegment(name) : name);
  } while (atSymbolName(position));
  leave();
  return endList(Kind.QualifiedName, 0, mark);
}

export function atSymbolName(at: number): boolean {
  return isDigit(source[at]) || isTemplateAt(at) || refersToIdentifier(at);
}

function isTemplateAt(at: number): boolean {
  if (source[at] !== Char.Underscore || source[at + 1] !== Char.Underscore) return false;
  return source[at + 2] === Char.T || source[at + 2] === Char.U;
}

/** After the name of a type, `M` may also begin a `scope` parameter, and `Y` end the parameters. */
function atFunction(ofSymbol: boolean): boolean {
  if (peek() === Char.Y) return ofSymbol || atAttribute(position + 1);
  if (peek() !== Char.M) return isConvention(peek());
  const start = position;
  advance(1);
  modifiers();
  const found = isConvention(peek()) || kindOf(referent(position)) === Kind.FunctionType;
  seek(start);
  return found;
}

/** Pascal's `V`, which D no longer has, would be taken for a template's next argument. */
function isConvention(code: number): boolean {
  return code !== Char.V && CONVENTIONS[code] !== undefined;
}

/** <function> ::= <signature> | M <modifiers> (<signature> | <back-reference>) */
function functionSegment(name: Node): Node {
  const ofThis = eat(Char.M) ? modifiers() : 0;
  if (peek() === Char.Q) {
    const whole = backReference(false);
    referredResult = child(whole, 1);
    return node2(Kind.Function, ofThis, name, child(whole, 0));
  }
  const start = position;
  const node = node2(Kind.Function, ofThis, name, signature());
  signatureStart = start;
  referredResult = NONE;
  return node;
}

/**
 * <symbol-name> ::= <identifier> | <template-instance> | 0       # anonymous
 *               ::= <number> <template-instance>                 # before D 2.077
 */
function symbolName(): Node {
  if (eat(Char._0)) return leaf(Kind.Hidden, 0);
  if (isTemplateAt(position)) return templateInstance(false);
  if (!isDigit(peek())) return identifier();
  const start = position;
  const length = decimal();
  if (!isTemplateAt(position) || !isDigit(peekAt(3))) return identifierText(start, length);
  const end = position + length;
  const instance = templateInstance(true);
  if (position !== end) fail('a template instance of the stated length');
  return remember(start, instance);
}

/** <identifier> ::= <number> <characters> | <back-reference> */
function identifier(): Node {
  return peek() === Char.Q ? backReference(true) : identifierText(position, decimal());
}

function identifierText(numberStart: number, length: number): Node {
  if (length === 0) fail('an identifier');
  const start = take(length);
  const kind = isLocalNumber(start, position) ? Kind.Hidden : Kind.Identifier;
  return remember(numberStart, textLeaf(kind, 0, start, position));
}

/** `__S1` */
function isLocalNumber(start: number, end: number): boolean {
  if (end - start < 4 || !textIsAt(start, '__S')) return false;
  for (let at = start + 3; at < end; at++) if (!isDigit(source[at])) return false;
  return true;
}

/** <template-instance> ::= (__T | __U) <identifier> <template-argument>* Z */
function templateInstance(isOld: boolean): Node {
  advance(3);
  const mark = beginList();
  push(identifier());
  templateArguments(isOld);
  return endList(Kind.Template, 0, mark);
}
