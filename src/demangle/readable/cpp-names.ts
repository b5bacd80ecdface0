// The qualified names within readable C++.
import { Char, isDigit } from '../core/chars';
import { SymbolKind } from '../core/facts';
import { fail } from '../core/failure';
import { nameEnd, peek, position, seek, source, textIsAt } from '../core/input';
import { NONE, push, setValue, textLeaf, valueOf, type Node } from '../core/tree';
import { cut, identifierEnd, imply, isIdentifierChar, Kind, Trait } from './pieces';
import { ANONYMOUS, closingEnd, isUnnamedTypeAt, openingEnd } from './quoted';
import { quotedNameAt, type QuotedName } from './quoted';
import {
  anglesEnd,
  groupEnd,
  indexOf,
  isAnyOf,
  isScopeAt,
  isText,
  NOT_FOUND,
  operatorSymbolEnd,
  prefixLength,
} from './text';

const ABBREVIATIONS = ['string', 'istream', 'ostream', 'iostream'];
/** Longer ones come first. */
const QUALIFIERS = [' const', ' volatile', ' restrict', ' &&', ' &'];

enum Role {
  Named,
  /** A function, though it is printed without parameters when something is local to it. */
  Main,
  Anonymous,
  Lambda,
  /** Clang's `$_0`, which is a lambda or another class without a name. */
  Numbered,
  Unnamed,
  Destructor,
  Operator,
  Vtable,
}

/** What `qualifiedName` found. */
export const found = {
  /** Whether the name ends in parameters, and whether an earlier segment does. */
  isFunction: false,
  isLocal: false,
  /** The segments up to the outermost function, and the first of them. */
  outerCount: 0,
  first: NONE,
  firstRole: Role.Named,
  /** The last segment, and the one before it. */
  role: Role.Named,
  start: 0,
  end: 0,
  ownerRole: Role.Named,
  ownerStart: 0,
  ownerEnd: 0,
};

/** <qualified-name> ::= <segment> <abi-tag>* [<arguments>] [<parameters>] [:: <qualified-name>] */
export function qualifiedName(): boolean {
  found.isFunction = found.isLocal = false;
  found.outerCount = found.start = found.end = 0;
  found.role = Role.Named;
  let isQuoted = false;
  for (;;) {
    isQuoted ||= openingEnd(position) > position;
    cut(Kind.Text, openingEnd(position), Trait.Verbatim);
    if (!segment()) return false;
    while (peek() === Char.OpenBracket && textIsAt(position, '[abi:')) {
      cut(Kind.Text, closed(groupEnd(position, nameEnd)));
    }
    // c++filt writes `operator<< <int>`.
    const isSpaced = source[position - 1] === Char.Less && textIsAt(position, ' <');
    const open = isSpaced ? position + 1 : position;
    if (source[open] === Char.Less) cut(Kind.Arguments, closed(anglesEnd(open, nameEnd)));
    found.isFunction = peek() === Char.OpenParen;
    if (found.isFunction) parameters();
    const isClosed = isQuoted && peek() === Char.Apostrophe;
    if (isClosed) cut(Kind.Text, closingEnd(position), Trait.Verbatim);
    if (!isScopeAt(position)) return true;
    // Clang does not quote the function that holds a lambda.
    found.isLocal ||= found.isFunction || isClosed || textIsAt(position, '::<lambda_');
    cut(
      Kind.Text,
      position + (textIsAt(position, '::friend ') ? '::friend '.length : 2),
      Trait.Verbatim,
    );
  }
}

function closed(end: number): number {
  return end === NOT_FOUND ? fail('a closing bracket') : end;
}

function parameters(): void {
  let end = closed(groupEnd(position, nameEnd));
  for (let length; source[end] === Char.Space && (length = prefixLength(end, QUALIFIERS));) {
    end += length;
  }
  cut(Kind.Signature, end);
}

function segment(): boolean {
  const start = position;
  const quoted = quotedNameAt(start);
  if (quoted) return quotedSegment(quoted);
  let role = Role.Named;
  let end = identifierEnd(start);
  let traits = Trait.Verbatim;
  if (end === start) {
    role = roleOfPunctuation(start);
    end = punctuatedEnd(start);
    if (end <= start) return false;
  } else if (isText(start, end, 'operator')) {
    role = Role.Operator;
    if (source[end] === Char.Space) traits = Trait.None;
    end = operatorNameEnd(end);
  } else if (textIsAt(start, '$_') && isDigit(source[start + 2])) {
    role = Role.Numbered;
  } else if (isDigit(source[start])) {
    return false;
  }
  const isAbbreviated = isAbbreviation(start, end);
  const node = textLeaf(isAbbreviated ? Kind.Text : Kind.Segment, traits, start, end);
  push(node);
  seek(end);
  if (isAbbreviated) imply(`basic_${ABBREVIATIONS.find((name) => isText(start, end, name))}`);
  if (found.outerCount === 0 && isText(start, end, 'main')) role = Role.Main;
  if (source[start] === Char.Apostrophe && role === Role.Lambda) lambdaHead();
  if (peek() === Char.At) cut(Kind.Text, moduleEnd(position));
  noteSegment(node, role, start, end);
  return true;
}

/** Its path is that of the mangled name, so that static and external symbols group together. */
function quotedSegment({ text, segment: implied, kind }: QuotedName): boolean {
  const start = position;
  cut(Kind.Text, start + text.length, Trait.Verbatim);
  if (kind === SymbolKind.Destructor) {
    // Only a class has one. This also keeps a chain of them from copying ever more text.
    if (found.end === 0 || found.role === Role.Destructor) return false;
    noteSegment(imply('~', found.start, found.end), Role.Destructor, start, position);
  } else {
    const role = kind === SymbolKind.Vtable ? Role.Vtable : Role.Anonymous;
    noteSegment(imply(implied), role, start, position);
  }
  return true;
}

function noteSegment(node: Node, role: Role, start: number, end: number): void {
  if (!found.isLocal && ++found.outerCount === 1) {
    found.first = node;
    found.firstRole = role;
  }
  found.ownerRole = found.role;
  found.ownerStart = found.start;
  found.ownerEnd = found.end;
  found.role = role;
  found.start = start;
  found.end = end;
}

/** `std::string` is short for an instance of `std::basic_string`. */
function isAbbreviation(start: number, end: number): boolean {
  if (found.outerCount !== 1 || found.isLocal || !isText(found.start, found.end, 'std'))
    return false;
  return isAnyOf(start, end, ABBREVIATIONS);
}

function roleOfPunctuation(at: number): Role {
  if (source[at] === Char.Tilde) return Role.Destructor;
  if (source[at] === Char.OpenParen) return Role.Anonymous;
  return textIsAt(at + 1, 'lambda') ? Role.Lambda : Role.Unnamed;
}

/** `~T`, `(anonymous namespace)`, `'lambda'`, `{lambda()#1}`, or the bindings `[a, b]`. */
function punctuatedEnd(start: number): number {
  switch (source[start]) {
    case Char.Tilde:
      return isIdentifierChar(source[start + 1])
        ? identifierEnd(start + 1)
        : punctuatedAfterTilde(start + 1);
    case Char.OpenParen:
      return textIsAt(start, ANONYMOUS) ? start + ANONYMOUS.length : start;
    case Char.Apostrophe:
      return indexOf(Char.Apostrophe, start + 1, nameEnd) + 1;
    case Char.Less:
      return isUnnamedTypeAt(start) ? anglesEnd(start, nameEnd) : start;
    case Char.OpenBrace:
    case Char.OpenBracket:
      return groupEnd(start, nameEnd);
    default:
      return start;
  }
}

/** The destructor of a lambda has no name, or has the lambda's. */
function punctuatedAfterTilde(at: number): number {
  const isNamed =
    source[at] === Char.Apostrophe || source[at] === Char.OpenBrace || isUnnamedTypeAt(at);
  return isNamed ? punctuatedEnd(at) : at;
}

/** The template parameters, constraints and parameters in LLVM's `'lambda'<typename $T>($T)`. */
function lambdaHead(): void {
  let end = position;
  if (source[end] === Char.Less) end = closed(anglesEnd(end, nameEnd));
  if (source[end] === Char.OpenParen) end = closed(groupEnd(end, nameEnd));
  cut(Kind.Signature, end);
}

/** `name@module.part:partition` */
function moduleEnd(start: number): number {
  let at = start;
  do at = identifierEnd(at + 1);
  while (
    (source[at] === Char.Dot || source[at] === Char.Colon) &&
    isIdentifierChar(source[at + 1])
  );
  return at;
}

const WORD_OPERATORS = [' new[]', ' new', ' delete[]', ' delete', ' co_await'];

function operatorNameEnd(start: number): number {
  if (textIsAt(start, '""'))
    return identifierEnd(start + (source[start + 2] === Char.Space ? 3 : 2));
  if (source[start] !== Char.Space) return operatorSymbolEnd(start);
  const word = prefixLength(start, WORD_OPERATORS);
  return word > 0 && !isIdentifierChar(source[start + word]) ? start + word : conversionEnd(start);
}

/** The type of a conversion runs up to the empty parameter list. */
function conversionEnd(start: number): number {
  let at = start;
  while (at < nameEnd && !textIsAt(at, '[abi:') && !textIsAt(at, "'::`")) {
    if (source[at] === Char.Less) {
      at = closed(anglesEnd(at, nameEnd));
    } else if (source[at] !== Char.OpenParen) {
      at++;
    } else if (source[at - 1] === Char.Space || textIsAt(at, ANONYMOUS)) {
      // In `void (*)(int)`, the parameters of the target follow the pointer.
      at = closed(groupEnd(at, nameEnd));
      if (source[at] === Char.OpenParen) at = closed(groupEnd(at, nameEnd));
    } else {
      break;
    }
  }
  return at;
}

/** The crate is the outermost scope. A type that something is made for is such a scope. */
export function markCrate(isScope: boolean): void {
  const scopes = found.outerCount - (isScope && !found.isLocal ? 0 : 1);
  if (scopes < 1) return;
  if (found.firstRole !== Role.Named && found.firstRole !== Role.Anonymous) return;
  setValue(found.first, valueOf(found.first) | Trait.Crate);
}

export function kindOfName(): SymbolKind {
  const { role, ownerRole, start, end } = found;
  if (role === Role.Vtable) return SymbolKind.Vtable;
  // A PDB leaves out the parameters, but only a function has such a name.
  const isCode = found.isFunction || role === Role.Operator || role === Role.Destructor;
  if (!isCode) return SymbolKind.Data;
  if (ownerRole === Role.Lambda) return SymbolKind.Closure;
  const isConstructor = repeatsOwner();
  // A lambda has one member with an ordinary name. Any other belongs to an unnamed class.
  const isOrdinary = role === Role.Named && !isText(start, end, '__invoke');
  if (ownerRole === Role.Numbered && !isOrdinary) return SymbolKind.Closure;
  if (role === Role.Operator) return SymbolKind.Operator;
  if (role === Role.Destructor) return SymbolKind.Destructor;
  return isConstructor ? SymbolKind.Constructor : SymbolKind.Function;
}

function repeatsOwner(): boolean {
  const { start, end, ownerStart, ownerEnd } = found;
  if (end - start !== ownerEnd - ownerStart) return false;
  for (let i = 0; i < end - start; i++) {
    if (source[start + i] !== source[ownerStart + i]) return false;
  }
  return true;
}
