// Whole symbols: functions, data and special names.
import { Char, isDigit } from '../../core/chars';
import { attempt, enter, fail, leave } from '../../core/failure';
import {
  advance,
  atSuffix,
  eat,
  eatPair,
  eatText,
  expect,
  nameEnd,
  peek,
  peekAt,
  position,
  seek,
  textIsAt,
} from '../../core/input';
import {
  beginList,
  child,
  kindOf,
  leaf,
  node1,
  node2,
  node3,
  NONE,
  push,
  textLeaf,
  type Node,
} from '../../core/tree';
import { Kind } from '../kinds';
import { globalPrefixLength, startsMangledName } from '../recognize';
import { baseName } from '../shape';
import { SPECIAL_CODES, SPECIAL_NAMES, SpecialRow, Target } from '../vocabulary';
import { inAnyDialect, isDisputed, noteOddities } from './dialects';
import { moduleName, name } from './names';
import { strayParameters } from './plausibility';
import { endParameters, identifier, number, OUTSIDE, resetState, sequenceId, state } from './state';
import { requiresClause, templateArgument, templateArguments } from './templates';
import { type } from './types';

export function parseSymbol(): Node {
  return peekAt(1) === Char.G ? globalInitializer() : inAnyDialect(mangledName);
}

export function parseBareType(): Node {
  return inAnyDialect(bareType);
}

function bareType(): Node {
  resetState();
  // A bare type belongs to no template.
  state.signatureOf = leaf(Kind.List, 0);
  return type();
}

/** <mangled-name> ::= _Z <encoding> | ___Z <encoding> _block_invoke [[_] <number>] */
function mangledName(): Node {
  resetState();
  const isBlock = eatPair(Char.Underscore, Char.Underscore);
  advance(2);
  let root = encoding();
  if (peek() === Char.Underscore && eatText('_block_invoke')) {
    if (peek() === Char.Underscore && isDigit(peekAt(1))) advance(1);
    while (isDigit(peek())) advance(1);
    root = node1(Kind.Special, SpecialRow.Block, root);
  } else if (isBlock) {
    fail('"_block_invoke"');
  }
  if (!atSuffix()) fail('the end of the name');
  return root;
}

/** _GLOBAL__ [sub_] (I | D) _ <key>, where the key is a symbol or the name of a source file */
function globalInitializer(): Node {
  advance(globalPrefixLength());
  const row = peekAt(-2) === Char.I ? SpecialRow.GlobalConstructors : SpecialRow.GlobalDestructors;
  const start = position;
  let key = startsMangledName() ? attempt(() => inAnyDialect(mangledName)) : undefined;
  if (key === undefined) {
    key = textLeaf(Kind.Identifier, 0, start, nameEnd);
    seek(nameEnd);
  }
  return node1(Kind.Special, row, key);
}

/** <encoding> ::= <function name> <bare-function-type> | <data name> | <special-name> */
export function encoding(): Node {
  enter();
  const outer = state.signatureOf;
  if (outer !== OUTSIDE) state.signatureOf = NONE;
  let result: Node;
  if (peek() === Char.T || peek() === Char.G) {
    result = specialName();
  } else {
    result = name();
    if (!endsParameters(peek())) result = functionSignature(result);
  }
  state.signatureOf = outer;
  leave();
  return result;
}

function endsParameters(code: number): boolean {
  switch (code) {
    case Char.Nul:
    case Char.E:
    case Char.Q:
    case Char.Dot:
    case Char.Dollar:
    case Char.At:
    case Char.Underscore:
      return true;
    default:
      return false;
  }
}

/** [Ua9enable_if <template-args>] [<return type>] <parameter type>+ [Q <constraint>] */
function functionSignature(functionName: Node): Node {
  const qualifiers = state.nameQualifiers;
  state.signatureOf = functionName;
  const enableIf = peek() === Char.U && eatText('Ua9enable_if') ? templateArguments() : NONE;
  const returnType = hasReturnType(functionName) ? type() : NONE;
  const mark = beginList();
  if (peek() === Char.v && endsParameters(peekAt(1))) {
    advance(1);
  } else {
    do push(parameter());
    while (!endsParameters(peek()));
  }
  const parameters = endParameters(mark);
  if (isDisputed()) noteOddities(strayParameters(functionName, parameters));
  const result = node3(Kind.Function, qualifiers, functionName, returnType, parameters);
  const constraint = requiresClause();
  if (enableIf === NONE && constraint === NONE) return result;
  return node3(Kind.ConstrainedFunction, 0, result, enableIf, constraint);
}

/** <parameter type>, which Clang follows with any `pass_object_size` attribute as a qualifier */
function parameter(): Node {
  const result = type();
  if (peek() !== Char.U) return result;
  if (!SIZE_ATTRIBUTES.some((attribute) => textIsAt(position, attribute))) return result;
  advance(1);
  return node2(Kind.VendorQualified, 0, result, identifier());
}

const SIZE_ATTRIBUTES = ['U17pass_object_size', 'U25pass_dynamic_object_size'];

/** Templates have one, except for constructors, destructors and conversion operators. */
function hasReturnType(functionName: Node): boolean {
  while (kindOf(functionName) === Kind.Local) functionName = child(functionName, 1);
  if (kindOf(functionName) !== Kind.Template) return false;
  const kind = kindOf(baseName(functionName));
  return kind !== Kind.Constructor && kind !== Kind.Destructor && kind !== Kind.ConversionOperator;
}

/** <special-name> ::= <a code of SPECIAL_NAMES> <its target> */
function specialName(): Node {
  const row = SPECIAL_CODES.find(peek(), peekAt(1));
  if (row < 0) fail('a special name');
  advance(2);
  const { target } = SPECIAL_NAMES[row];
  if (target === Target.TwoTypes) return constructionVtable(row);
  if (target === Target.Clone && eat(Char.n)) {
    return node1(Kind.Special, SpecialRow.NonTransactionClone, encoding());
  }
  const result = node1(Kind.Special, row, specialTarget(target));
  // Clang's flag that a module's initializer has run.
  const isGuard = target === Target.Module && eatText('__in_chrg');
  return isGuard ? node1(Kind.Special, SPECIAL_CODES.find(Char.G, Char.V), result) : result;
}

function specialTarget(target: Target): Node {
  switch (target) {
    case Target.Type:
      return type();
    case Target.Name:
      return name();
    case Target.NumberedName:
      return referenceTemporary();
    case Target.Argument:
      return templateArgument();
    case Target.Module:
      if (peek() !== Char.W) fail('a module name');
      return moduleName(NONE);
    case Target.Thunk:
      // The code's second letter starts the offset.
      advance(-1);
      callOffset();
      return encoding();
    case Target.CovariantThunk:
      callOffset();
      callOffset();
      return encoding();
    case Target.Clone:
      expect(Char.t);
      return encoding();
    default:
      return encoding();
  }
}

/** TC <complete type> <offset number> _ <base type> */
function constructionVtable(row: number): Node {
  const complete = type();
  offset();
  return node2(Kind.Special, row, complete, type());
}

/** GR <object name> [<seq-id>] _, where older compilers leave out the underscore */
function referenceTemporary(): Node {
  const object = name();
  sequenceId();
  eat(Char.Underscore);
  return object;
}

/** <call-offset> ::= h <offset number> _ | v <offset number> _ <virtual offset number> _ */
function callOffset(): void {
  if (eat(Char.v)) offset();
  else if (!eat(Char.h)) fail('a call offset');
  offset();
}

function offset(): void {
  number();
  expect(Char.Underscore);
}
