// C++ names as llvm-cxxfilt and c++filt print them, which is how wasm linkers store them.
import { Char } from '../core/chars';
import { SymbolKind } from '../core/facts';
import { fail } from '../core/failure';
import { nameEnd, peek, position, seek, source, textIsAt } from '../core/input';
import { beginList, dropList, endList, type Node } from '../core/tree';
import { found, kindOfName, markCrate, qualifiedName } from './cpp-names';
import { cut, identifierEnd, imply, isIdentifierChar, Kind, Trait } from './pieces';
import {
  digitsEnd,
  groupEnd,
  hasScopeOrBrackets,
  indexOf,
  isAnyOf,
  NOT_FOUND,
  prefixLength,
} from './text';

enum Subject {
  Declaration,
  Type,
  /** A declaration, or else a file or a module, which has no path. */
  Other,
}

interface Label {
  readonly text: string;
  readonly subject: Subject;
  readonly kind: SymbolKind;
  /** What follows the subject's path. */
  readonly base: string;
}

function label(text: string, kind: SymbolKind, base = '', subject = Subject.Declaration): Label {
  return { text, subject, kind, base };
}

const { Closure, Data, Function, Guard, ThreadLocal, Thunk, TypeInfo, Unknown, Vtable } =
  SymbolKind;

const LABELS: readonly Label[] = [
  label('vtable for ', Vtable, 'vtable', Subject.Type),
  label('VTT for ', Vtable, 'VTT', Subject.Type),
  label('construction vtable for ', Vtable, 'construction vtable', Subject.Type),
  label('typeinfo for ', TypeInfo, 'typeinfo', Subject.Type),
  label('typeinfo name for ', TypeInfo, 'typeinfo name', Subject.Type),
  label('typeinfo fn for ', TypeInfo, 'typeinfo fn', Subject.Type),
  label('template parameter object for ', Data, 'template parameter object', Subject.Type),
  label('non-virtual thunk to ', Thunk),
  label('virtual thunk to ', Thunk),
  label('covariant return thunk to ', Thunk),
  label('guard variable for ', Guard),
  label('reference temporary for ', Data),
  label('reference temporary #', Data),
  label('thread-local wrapper routine for ', ThreadLocal),
  label('thread-local initialization routine for ', ThreadLocal),
  label('TLS wrapper function for ', ThreadLocal),
  label('TLS init function for ', ThreadLocal),
  label('transaction clone for ', Unknown),
  label('non-transaction clone for ', Unknown),
  label('hidden alias for ', Unknown),
  label('invocation function for block in ', Closure, "'block-literal'"),
  label('global constructors keyed to ', Function, 'global constructors', Subject.Other),
  label('global destructors keyed to ', Function, 'global destructors', Subject.Other),
  label('initializer for module ', Function, 'module initializer', Subject.Other),
];

export function labelAt(at: number): Label | undefined {
  const first = source[at];
  for (const candidate of LABELS) {
    if (candidate.text.charCodeAt(0) === first && textIsAt(at, candidate.text)) return candidate;
  }
  return undefined;
}

/** <name> ::= <label>* (<declaration> | <type>) */
export function parseCpp(mark: number): Node {
  let kind: SymbolKind = Unknown;
  let last = labelAt(position);
  for (let next = last; next; next = next.base ? undefined : labelAt(position)) {
    let end = position + next.text.length;
    if (next.text.endsWith('#')) end = Math.min(digitsEnd(end) + ' for '.length, nameEnd);
    cut(Kind.Text, end, Trait.Verbatim);
    kind ||= next.kind;
    last = next;
  }
  if (last?.subject === Subject.Type) {
    describedType();
  } else if (last?.subject !== Subject.Other || hasScopeOrBrackets(position)) {
    if (!declaration()) fail('a C++ declaration');
    markCrate(false);
    rest();
    kind ||= kindOfName();
  }
  cut(Kind.Text, nameEnd);
  if (last?.base) imply(last.base);
  return endList(Kind.Cpp, kind, mark);
}

/** What compilers, linkers and Binaryen put after a name. */
const SUFFIX_STARTS = [' (.', ' [clone ', '.', '@', '_', '['];
/** After the parameters may come the rest of the result, attributes or constraints. */
const SIGNATURE_TAILS = [')', ' [', ' requires ', ' noexcept'];
/** Words whose parentheses are no parameter list. */
const TYPE_OPERATORS = ['decltype', 'typeof', '_BitInt', '_Atomic', '__attribute__'];

function atEnd(): boolean {
  return position === nameEnd || prefixLength(position, SUFFIX_STARTS) > 0;
}

/**
 * <declaration> ::= [<result>] <qualified-name> [<rest of the result>] [<suffix>]
 *
 * A result is words, names and declarator punctuation. Each name is tried in turn, until one ends
 * in parameters or ends the text.
 */
function declaration(): boolean {
  const start = position;
  const mark = beginList();
  for (let at = start; at < nameEnd;) {
    const wordEnd = identifierEnd(at);
    if (isAnyOf(at, wordEnd, TYPE_OPERATORS)) {
      const open = source[wordEnd] === Char.Space ? wordEnd + 1 : wordEnd;
      at = source[open] === Char.OpenParen ? groupEnd(open, nameEnd) : wordEnd;
      if (at === NOT_FOUND) break;
    } else {
      dropList(mark);
      seek(start);
      cut(Kind.Signature, at);
      if (qualifiedName() && endsDeclaration(at === start)) return true;
      at = position;
    }
    const next = nextName(at);
    if (next === at) break;
    at = next;
  }
  return false;
}

/** Skips the spaces and declarator punctuation between the names of a result. */
function nextName(start: number): number {
  for (let at = start; ; at++) {
    const code = source[at];
    if (code === Char.OpenParen) {
      if (textIsAt(at, '(anonymous ')) return at;
    } else if (code === Char.OpenBracket && textIsAt(at - 6, 'vector')) {
      at = digitsEnd(at + 1);
    } else if (
      code !== Char.Space &&
      code !== Char.Star &&
      code !== Char.Ampersand &&
      code !== Char.Colon
    ) {
      return at;
    }
  }
}

/** A variable is printed without its type, unless the function that it is local to has one. */
function endsDeclaration(isFirstName: boolean): boolean {
  if (!found.isFunction) return (isFirstName || found.isLocal) && atEnd();
  return atEnd() || prefixLength(position, SIGNATURE_TAILS) > 0;
}

function rest(): void {
  if (!atEnd()) {
    let end = position;
    while (end < nameEnd && !textIsAt(end, ' (.') && !textIsAt(end, ' [clone ')) end++;
    cut(Kind.Signature, end);
  }
  cut(peek() === Char.At ? Kind.Text : Kind.Clone, nameEnd);
}

const BUILT_IN_WORDS =
  'void bool char short int long float double signed unsigned wchar_t char8_t char16_t char32_t __int128 __float128 _Float16 decimal32 decimal64 decimal128'.split(
    ' ',
  );

/** A class, or a pointer to one, has the path of the class. A function type has none. */
function describedType(): void {
  // A construction vtable, `Base-in-Derived`, belongs to the derived class.
  for (let at = position; at < nameEnd; at++) {
    if (textIsAt(at, '-in-')) cut(Kind.Text, at + '-in-'.length);
  }
  const start = position;
  const mark = beginList();
  let end = start;
  for (let at = start; isAnyOf(at, identifierEnd(at), BUILT_IN_WORDS); at = end + 1) {
    end = identifierEnd(at);
    if (source[end] !== Char.Space || !isIdentifierChar(source[end + 1])) break;
  }
  if (end > start) cut(Kind.Segment, end);
  else if (qualifiedName()) markCrate(true);
  if (atEnd() || peek() === Char.OpenBrace) return;
  if (indexOf(Char.OpenParen, position, nameEnd) === NOT_FOUND) return;
  // What was read is a result: of a function type, or of the function that the class is local to.
  dropList(mark);
  seek(start);
  if (declaration() && found.isLocal && !found.isFunction) return markCrate(true);
  dropList(mark);
  seek(start);
}
