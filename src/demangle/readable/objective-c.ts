// Objective-C methods, their blocks, and the runtime's records for classes and protocols.
import { Char, isLower, isUpper } from '../core/chars';
import { SymbolKind } from '../core/facts';
import { fail } from '../core/failure';
import { appendByte, nameEnd, peek, position, source, sourceEnd, textIsAt } from '../core/input';
import { endList, push, textLeaf, type Node } from '../core/tree';
import { cut, identifierEnd, Kind, Trait } from './pieces';
import { digitsEnd, indexOf, isCloneSuffix, isText, NOT_FOUND, prefixLength } from './text';

const RECORD = 'OBJC_';
const STUB = 'objc_msgSend$';
const OWNER_MARK = '_$_';

/** In `OBJC_$_INSTANCE_METHODS_Widget`, only these words tell where the owner's name starts. */
const LISTS = [
  'CATEGORY_INSTANCE_METHODS_',
  'CATEGORY_CLASS_METHODS_',
  'CATEGORY_',
  'PROTOCOL_INSTANCE_METHODS_OPT_',
  'PROTOCOL_INSTANCE_METHODS_',
  'PROTOCOL_CLASS_METHODS_OPT_',
  'PROTOCOL_CLASS_METHODS_',
  'PROTOCOL_METHOD_TYPES_',
  'PROTOCOL_REFS_',
  'INSTANCE_METHODS_',
  'INSTANCE_VARIABLES_',
  'CLASS_METHODS_',
  'CLASS_PROP_LIST_',
  'PROP_LIST_',
];
/** Records that have no `$`. */
const POOLS = ['SELECTOR_REFERENCES_', 'METH_VAR_', 'CLASS_NAME_', 'PROP_NAME_ATTR_'];

/** Past what platforms and compilers put first: underscores, a label's `l`, or LLVM's byte 1. */
function bodyStart(): number {
  let at = position;
  if (source[at] === 1 || ((source[at] | 0x20) === Char.l && source[at + 1] === Char.Underscore))
    at++;
  while (source[at] === Char.Underscore) at++;
  return at;
}

function isMethodAt(at: number): boolean {
  return (
    (source[at] === Char.Minus || source[at] === Char.Plus) && source[at + 1] === Char.OpenBracket
  );
}

export function looksLikeObjectiveC(): boolean {
  const at = bodyStart();
  if (source[at] === Char.o) return textIsAt(at, STUB);
  if (source[at] !== Char.O) return isMethodAt(digitsEnd(at));
  if (!textIsAt(at, RECORD)) return false;
  return (
    indexOf(Char.Dollar, at, nameEnd) !== NOT_FOUND || prefixLength(at + RECORD.length, POOLS) > 0
  );
}

export function parseObjectiveC(mark: number): Node {
  const at = bodyStart();
  const kind =
    source[at] === Char.O ? record(at) : source[at] === Char.o ? stub(at) : method(digitsEnd(at));
  cut(peek() === Char.Dot ? Kind.Clone : Kind.Text, nameEnd);
  return endList(Kind.ObjectiveC, kind, mark);
}

/** <stub> ::= objc_msgSend$ <selector> */
function stub(start: number): SymbolKind {
  cut(Kind.Text, start);
  cut(Kind.Segment, start + STUB.length - 1);
  cut(Kind.Text, position + 1);
  cut(Kind.Segment, nameEnd);
  return SymbolKind.Thunk;
}

/**
 * <method> ::= (- | +) [ <class> [( <category> )] <space> <selector> ]
 * <block>  ::= __ <length> <method> _block_invoke [_ <number>]
 * <static> ::= <method> . <variable>
 */
function method(start: number): SymbolKind {
  const space = indexOf(Char.Space, start, nameEnd);
  const close = space === NOT_FOUND ? NOT_FOUND : indexOf(Char.CloseBracket, space, nameEnd);
  const category = indexOf(Char.OpenParen, start, space);
  const classEnd = category === NOT_FOUND ? space : category;
  if (classEnd <= start + 2 || close <= space + 1) fail('a class and a selector');
  cut(Kind.Text, start + 2);
  cut(Kind.Segment, classEnd);
  cut(Kind.Text, space + 1);
  cut(Kind.Segment, close);
  cut(Kind.Text, close + 1);
  if (textIsAt(position, '_block_invoke')) {
    cut(Kind.Text, position + 1);
    cut(Kind.Segment, identifierEnd(position));
    return SymbolKind.Closure;
  }
  if (position < nameEnd && peek() !== Char.Dot) fail('the end of the name');
  if (isVariableAt(position)) {
    cut(Kind.Text, position + 1);
    cut(Kind.Segment, identifierEnd(position));
    return SymbolKind.Data;
  }
  if (isText(space + 1, close, '.cxx_construct')) return SymbolKind.Constructor;
  return isText(space + 1, close, '.cxx_destruct') ? SymbolKind.Destructor : SymbolKind.Function;
}

function isVariableAt(dot: number): boolean {
  const first = source[dot + 1];
  const isName = isLower(first) || isUpper(first) || first === Char.Underscore;
  return source[dot] === Char.Dot && isName && !isCloneSuffix(dot);
}

/**
 * <record> ::= OBJC_ <role> _$_ [<owner>] [. <instance variable>]
 *          ::= OBJC_$_ <list> <owner> [_$_ <category>] | OBJC_ <pool>
 */
function record(start: number): SymbolKind {
  let roleStart = start + RECORD.length;
  let roleEnd = roleStart - 1;
  const end = identifierEnd(start);
  while (roleEnd < end && !textIsAt(roleEnd, OWNER_MARK)) roleEnd++;
  let owner = Math.min(roleEnd + OWNER_MARK.length, end);
  if (roleEnd < roleStart) {
    roleStart = owner;
    roleEnd = owner += prefixLength(owner, LISTS);
  }
  let ownerEnd = owner;
  while (ownerEnd < end && !textIsAt(ownerEnd, OWNER_MARK)) ownerEnd++;
  cut(Kind.Text, owner);
  cut(Kind.Segment, ownerEnd);
  cut(Kind.Text, end);
  if (isText(roleStart, roleEnd, 'IVAR') && peek() === Char.Dot) {
    cut(Kind.Text, position + 1);
    cut(Kind.Segment, identifierEnd(position));
  } else {
    implyInWords(roleStart, roleEnd);
  }
  return SymbolKind.Metadata;
}

/** `INSTANCE_METHODS_` gives the segment `instance methods`. */
function implyInWords(start: number, end: number): void {
  if (source[end - 1] === Char.Dollar) end--;
  const from = sourceEnd;
  for (let at = start; at < end; at++) {
    if (source[at] !== Char.Underscore)
      appendByte(isUpper(source[at]) ? source[at] | 0x20 : source[at]);
    else if (at + 1 < end) appendByte(Char.Space);
  }
  if (sourceEnd > from) push(textLeaf(Kind.ImpliedSegment, Trait.Verbatim, from, sourceEnd));
}
