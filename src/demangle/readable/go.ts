// Go's symbols: an import path, a dot, and the names of what lies in the package.
import { Char, isDigit, isLower, isUpper } from '../core/chars';
import { SymbolKind } from '../core/facts';
import { fail } from '../core/failure';
import { nameEnd, peek, position, source, textIsAt } from '../core/input';
import { endList, type Node } from '../core/tree';
import { cut, identifierEnd, imply, isIdentifierChar, Kind, Trait } from './pieces';
import {
  digitsEnd,
  groupEnd,
  indexOf,
  isAnyOf,
  isCloneSuffix,
  isScopeAt,
  isText,
  NOT_FOUND,
  prefixLength,
} from './text';

let fileIsGo = false;

/**
 * Says whether the names that follow come from a Go program. Then every `package.name` counts.
 * Otherwise it takes more, because Clang names a static variable `function.variable`.
 */
export function assumeGo(on: boolean): void {
  fileIsGo = on;
}

/** Packages that no C function is likely to be named after. */
const DISTINCT_PACKAGES = 'runtime strconv bufio reflect'.split(' ');
/** The other top-level packages and folders of the standard library. */
const STANDARD_ROOTS = (
  'archive bytes cmp compress container context crypto database debug embed encoding errors ' +
  'expvar flag fmt go hash html image index internal io iter log maps math mime net os path ' +
  'plugin regexp slices sort strings sync syscall testing text time unicode unique vendor weak'
).split(' ');
const FILE_EXTENSIONS = 'a c cc cpp cxx go h hpp m mm o obj rs s S so'.split(' ');

/** What the compiler and linker make for a type. Go 1.20 changed the first dot to a colon. */
const TYPE_RECORDS: readonly (readonly [readonly string[], SymbolKind, string])[] = [
  [['type:.eq.', 'type..eq.'], SymbolKind.Function, 'eq'],
  [['type:.hash.', 'type..hash.'], SymbolKind.Function, 'hash'],
  [['go:itab.', 'go.itab.'], SymbolKind.Vtable, 'itab'],
  [['type:.', 'type..'], SymbolKind.Metadata, ''],
  [['type:', 'type.'], SymbolKind.TypeInfo, 'type'],
  [['go:', 'go.'], SymbolKind.Unknown, ''],
];
const RESERVED_STARTS = [
  'go:',
  'type:',
  'type..',
  'type.*',
  'go.itab.',
  'go.buildid',
  'go.buildinfo',
  'go.string.',
  'go.func.',
  'go.(',
];
const CLOSURES = ['func', 'gowrap', 'deferwrap'];
const WRAPPER_SUFFIXES = ['.abi0', '.abiinternal'];

/** Past the underscore that Mach-O adds. */
function bodyStart(): number {
  return peek() === Char.Underscore ? position + 1 : position;
}

function isPathChar(code: number): boolean {
  return (
    isIdentifierChar(code) ||
    code === Char.Minus ||
    code === Char.Percent ||
    code === Char.Tilde ||
    code === Char.Plus
  );
}

/** The dot after the import path that starts at `start`: the first one past the last slash. */
function packageEnd(start: number): number {
  let dot = NOT_FOUND;
  for (let at = start; ; at++) {
    if (source[at] === Char.Slash) dot = NOT_FOUND;
    else if (source[at] === Char.Dot) dot = dot === NOT_FOUND ? at : dot;
    else if (!isPathChar(source[at])) return dot;
  }
}

export function looksLikeGo(): boolean {
  const start = bodyStart();
  if (!isLower(source[start]) && !isUpper(source[start]) && !isDigit(source[start])) return false;
  if (prefixLength(start, RESERVED_STARTS) > 0) return !isScopeAt(identifierEnd(start));
  const dot = packageEnd(start);
  if (dot === NOT_FOUND || dot + 1 === nameEnd) return false;
  if (textIsAt(dot, '.(*') || textIsAt(dot, '..inittask') || textIsAt(dot, '..dict.')) return true;
  if (isDigit(source[dot + 1])) return false;
  const slash = indexOf(Char.Slash, start, dot);
  if (slash !== NOT_FOUND)
    return fileIsGo || (isImportRoot(start, slash) && !isAnyOf(dot + 1, nameEnd, FILE_EXTENSIONS));
  if (isCloneSuffix(dot)) return false;
  if (fileIsGo || isAnyOf(start, dot, DISTINCT_PACKAGES)) return true;
  const memberEnd = identifierEnd(dot + 1);
  if (source[memberEnd] === Char.Dot && isClosureAt(memberEnd + 1)) return true;
  if (isText(start, dot, 'main')) return isText(dot + 1, memberEnd, 'main');
  const isExported = isUpper(source[dot + 1]) && isLower(source[dot + 2]);
  return isExported && isAnyOf(start, dot, STANDARD_ROOTS);
}

/** A host name such as `github.com`, or a part of the standard library. */
function isImportRoot(start: number, end: number): boolean {
  if (indexOf(Char.Dot, start, end) !== NOT_FOUND) return true;
  return isAnyOf(start, end, STANDARD_ROOTS) || isAnyOf(start, end, DISTINCT_PACKAGES);
}

/** `func1`, `gowrap2` */
function isClosureAt(at: number): boolean {
  const number = at + prefixLength(at, CLOSURES);
  return number > at && isDigit(source[number]) && !isIdentifierChar(source[digitsEnd(number)]);
}

/** <name> ::= <import path> <member>+ | <reserved prefix> <type> */
export function parseGo(mark: number): Node {
  cut(Kind.Text, bodyStart());
  return endList(Kind.Go, reserved() ?? symbol(), mark);
}

function reserved(): SymbolKind | undefined {
  // `go.uber.org/zap.New` is in a package like any other.
  const dot = packageEnd(position);
  const hasHost = dot !== NOT_FOUND && indexOf(Char.Slash, position, dot) !== NOT_FOUND;
  if (hasHost && textIsAt(position, 'go.') && !textIsAt(position, 'go.itab.')) return undefined;
  for (const [prefixes, kind, base] of TYPE_RECORDS) {
    const length = prefixLength(position, prefixes);
    if (length === 0) continue;
    if (base === '' || isText(position + length, nameEnd, '*')) {
      cut(Kind.Segment, nameEnd);
    } else {
      cut(Kind.Text, position + length);
      namedType();
      cut(Kind.Text, nameEnd);
      imply(base);
    }
    return kind;
  }
  return undefined;
}

/** Pointers, slices and arrays have the path of their element. Other unnamed types have none. */
function namedType(): void {
  let at = position;
  while (source[at] === Char.Star || source[at] === Char.OpenBracket) {
    at = source[at] === Char.Star ? at + 1 : closed(at);
  }
  const dot = packageEnd(at);
  if (dot <= at) return;
  cut(Kind.Text, at);
  cut(Kind.Segment, dot, Trait.Crate);
  cut(Kind.Text, dot + 1);
  instance();
}

function closed(open: number): number {
  const end = groupEnd(open, nameEnd);
  return end === NOT_FOUND ? fail('a closing bracket') : end;
}

/** <instance> ::= <identifier> [[ <type arguments> ]] */
function instance(): void {
  const end = identifierEnd(position);
  if (end === position) fail('a name');
  cut(Kind.Segment, end);
  if (peek() === Char.OpenBracket) cut(Kind.Arguments, closed(position));
}

/** <closure> ::= func <number> (. <number>)*       # `func1.2` lies within `func1` */
function closure(): void {
  let end = identifierEnd(position);
  while (source[end] === Char.Dot && isDigit(source[end + 1])) end = digitsEnd(end + 1);
  cut(Kind.Segment, end);
}

/**
 * <member> ::= . <instance> | .( [*] <instance> )     # the second is a method's receiver
 *          ::= .. <identifier>                        # made by the compiler
 *          ::= -fm | -range <number>                  # a bound method, a loop's body
 */
function symbol(): SymbolKind {
  cut(Kind.Segment, packageEnd(position), Trait.Crate);
  let kind = SymbolKind.Unknown;
  let isDictionary = false;
  while (position < nameEnd) {
    if (isAnyOf(position, nameEnd, WRAPPER_SUFFIXES)) {
      cut(Kind.Clone, nameEnd);
    } else if (textIsAt(position, '..dict.')) {
      isDictionary = true;
      cut(Kind.Text, position + '..dict'.length);
    } else if (textIsAt(position, '.(')) {
      const end = closed(position + 1);
      cut(Kind.Text, position + (source[position + 2] === Char.Star ? 3 : 2));
      instance();
      cut(Kind.Text, end);
    } else if (textIsAt(position, '-range')) {
      kind = SymbolKind.Closure;
      cut(Kind.Text, position + 1);
      instance();
    } else if (peek() === Char.Minus) {
      kind = SymbolKind.Thunk;
      cut(Kind.Text, identifierEnd(position + 1));
    } else if (peek() !== Char.Dot) {
      fail('a dot');
    } else if (isDigit(source[position + 1])) {
      cut(Kind.Clone, identifierEnd(position + 1));
    } else {
      cut(Kind.Text, position + (source[position + 1] === Char.Dot ? 2 : 1));
      kind = isClosureAt(position) ? SymbolKind.Closure : SymbolKind.Unknown;
      if (kind === SymbolKind.Closure) closure();
      else instance();
    }
  }
  if (!isDictionary) return kind;
  imply('dict');
  return SymbolKind.Metadata;
}
