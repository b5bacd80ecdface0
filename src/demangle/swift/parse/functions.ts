// Function types, as the language has them and as the compiler lowers them.
import { Char } from '../../core/chars';
import { fail } from '../../core/failure';
import {
  appendSource,
  advance,
  decimal,
  eat,
  next,
  peek,
  peekAt,
  position,
  sourceEnd,
} from '../../core/input';
import { beginList, child, childCount, endList, leaf, node1, node2, NONE } from '../../core/tree';
import { push, textEnd, textLeaf, textStart, valueOf, type Node } from '../../core/tree';
import { CodeIndex } from '../grammar/code-index';
import { formNode } from '../grammar/forms';
import { CALLEE_CONVENTIONS, COROUTINES, DIFFERENTIABILITIES } from '../grammar/words';
import { FUNCTION_CONVENTIONS, PARAMETER_CONVENTIONS, REPRESENTATIONS } from '../grammar/words';
import { ISOLATIONS, RESULT_CONVENTIONS } from '../grammar/words';
import { FunctionFlag, Kind, Separator } from '../kinds';
import { popGenericArguments } from './contexts';
import { appendText, optionalWord, peekLetter, requiredWord } from './reader';
import { takeText, word } from './reader';
import { beginHolding, hold, pop, popIf, popKind, popType, releaseAs, topKind } from './stack';

const CONVENTION_CODES = new CodeIndex(FUNCTION_CONVENTIONS);

const EFFECTS: Readonly<Record<number, FunctionFlag | undefined>> = {
  [Char.a]: FunctionFlag.Async,
  [Char.b]: FunctionFlag.Sendable,
  [Char.T]: FunctionFlag.SendingResult,
  [Char.A]: FunctionFlag.IsolatedAny,
  [Char.C]: FunctionFlag.Nonsending,
  [Char.K]: FunctionFlag.Throws,
  [Char.c]: FunctionFlag.GlobalActor,
};

/** 'Ya' | 'Yb' | 'YT' | 'YA' | 'YC' | type 'YK' | type 'Yc' | 'Yj' [frdl]; otherwise NONE. */
export function effect(): Node {
  if (peekAt(1) === Char.j) {
    advance(2);
    if (DIFFERENTIABILITIES[peekLetter()] === undefined) fail('a kind of differentiability');
    return leaf(Kind.Effect, next() << FunctionFlag.DifferentiabilityShift);
  }
  const flag = EFFECTS[peekAt(1)];
  if (flag === undefined) return NONE;
  advance(2);
  const takesType = flag === FunctionFlag.Throws || flag === FunctionFlag.GlobalActor;
  return takesType ? node1(Kind.Effect, flag, popType()) : leaf(Kind.Effect, flag);
}

function popTypeOrEmpty(): Node {
  return popIf(Kind.EmptyList) === NONE ? popType() : leaf(Kind.Tuple, 0);
}

/** function-signature ::= result-type params-type effect* */
export function functionType(convention: number, cType: Node): Node {
  let flags = convention;
  let thrown = NONE;
  let actor = NONE;
  while (topKind() === Kind.Effect) {
    const each = pop();
    flags |= valueOf(each);
    if (childCount(each) === 0) continue;
    if (valueOf(each) === FunctionFlag.Throws) thrown = child(each, 0);
    else actor = child(each, 0);
  }
  const parameters = popTypeOrEmpty();
  const result = popTypeOrEmpty();
  if (thrown === NONE && actor === NONE && cType === NONE) {
    return node2(Kind.FunctionType, flags, parameters, result);
  }
  const mark = beginList();
  for (const part of [parameters, result, thrown, actor, cType]) push(part);
  return endList(Kind.FunctionType, flags, mark);
}

/** type ::= function-signature 'X' FUNCTION-KIND; otherwise NONE. */
export function specialFunctionType(): Node {
  const hasCType = peekAt(1) === Char.z;
  const row = CONVENTION_CODES.read();
  if (row < 0) return NONE;
  return functionType(row, hasCType ? withCType(word(FUNCTION_CONVENTIONS[row].attribute)) : NONE);
}

/** C-TYPE ::= NATURAL IDENTIFIER-STRING. It goes inside the parentheses of `convention`. */
function withCType(convention: Node): Node {
  const start = sourceEnd;
  appendSource(textStart(convention), textEnd(convention) - 1);
  appendText(', mangledCType: "');
  appendSource(takeText(decimal()), position);
  appendText('")');
  return textLeaf(Kind.Word, 0, start, sourceEnd);
}

function pushIfAny(node: Node): void {
  if (node !== NONE) push(node);
}

/** From CALLEE-ESCAPE to ASYNC in FUNC-ATTRIBUTES. */
function loweredAttributes(): Node {
  const mark = beginList();
  if (eat(Char.e)) push(word('@escaping'));
  pushIfAny(optionalWord(ISOLATIONS));
  if (eat(Char.O)) push(word('@called(atMostOnce)'));
  pushIfAny(optionalWord(DIFFERENTIABILITIES));
  push(requiredWord(CALLEE_CONVENTIONS, 'a callee convention'));
  if (peek() === Char.z && (peekAt(1) === Char.B || peekAt(1) === Char.C)) {
    advance(1);
    push(withCType(optionalWord(REPRESENTATIONS)));
  } else {
    pushIfAny(optionalWord(REPRESENTATIONS));
  }
  pushIfAny(optionalWord(COROUTINES));
  if (eat(Char.h)) push(word('@Sendable'));
  if (eat(Char.H)) push(word('@async'));
  return endList(Kind.List, Separator.Space, mark);
}

/** convention 'w'? 'T'? 'I'? 'L'?, as the words that precede a type. */
function loweredValue(role: string, convention: Node): Node[] {
  const words = role === '' ? [convention] : [word(role), convention];
  if (eat(Char.w)) words.push(word('@noDerivative'));
  if (eat(Char.T)) words.push(word('sending'));
  const isolated = eat(Char.I);
  // The implicit leading parameter is always the isolated one, and is shown without either word.
  if (!eat(Char.L) && isolated) words.push(word('isolated'));
  return words;
}

/** Takes a type from the stack for each of `values`. */
function popLoweredValues(values: Node[][]): Node {
  const mark = beginHolding();
  for (const words of values.reverse()) {
    const list = beginList();
    for (const each of words) push(each);
    push(popType());
    hold(endList(Kind.List, Separator.Space, list));
  }
  return releaseAs(Kind.List, Separator.Comma, mark);
}

/** The replacement types of a lowered function, which are shown with nothing between them. */
function popReplacements(): Node {
  const types = child(popGenericArguments(), 0);
  const mark = beginList();
  for (let i = 0; i < childCount(types); i++) push(child(types, i));
  return endList(Kind.List, Separator.Nothing, mark);
}

/** impl-function-type ::= type* generic-signature? 'I' FUNC-ATTRIBUTES '_' */
export function loweredFunction(): Node {
  const patternTypes = eat(Char.s) ? popReplacements() : NONE;
  const pattern = patternTypes && popKind(Kind.Signature, 'a generic signature');
  const invocationTypes = eat(Char.I) ? popReplacements() : NONE;
  const signature = popIf(Kind.Signature);
  eat(Char.P);
  const attributes = loweredAttributes();
  const sending = eat(Char.T) ? leaf(Kind.Flag, 0) : NONE;

  const parameters: Node[][] = [];
  const results: Node[][] = [];
  for (let each; (each = optionalWord(PARAMETER_CONVENTIONS));) {
    parameters.push(loweredValue('', each));
  }
  for (let each; (each = optionalWord(RESULT_CONVENTIONS));) results.push(loweredValue('', each));
  while (eat(Char.Y)) {
    results.push(loweredValue('@yields', requiredWord(PARAMETER_CONVENTIONS, 'a convention')));
  }
  if (eat(Char.z)) {
    results.push(loweredValue('@error', requiredWord(RESULT_CONVENTIONS, 'a convention')));
  }
  if (!eat(Char.Underscore)) fail('a convention or "_"');

  const resultList = popLoweredValues(results);
  const parameterList = popLoweredValues(parameters);
  const shown = [attributes, signature, pattern, parameterList, sending, resultList];
  return formNode(' lowered', ...shown, patternTypes, invocationTypes);
}
