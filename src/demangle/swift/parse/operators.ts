// The mangling of Swift 4.0 and later: operators, read left to right, that work on one stack.
import { Char, isDigit } from '../../core/chars';
import { fail } from '../../core/failure';
import { advance, next, peek, peekAt, position } from '../../core/input';
import { leaf, node2, NONE, type Node } from '../../core/tree';
import { KnownModule, Page } from '../grammar/known-types';
import { FunctionFlag, isGlobal, Kind } from '../kinds';
import { boundGeneric, extension, nominalType } from './contexts';
import { entity, popLabels, staticEntity } from './entities';
import { effect, functionType, loweredFunction } from './functions';
import { genericSignature, memberType, parameterType, requirement } from './generics';
import { discriminatedName, fixity, identifier, operatorName } from './identifiers';
import { form } from './operands';
import { end, genericParameter } from './reader';
import { atSpecialization, specialization } from './specializations';
import { pop, popIdentifier, popType, put, remember, stackSize, topKind } from './stack';
import { putStandard, putSubstitutions } from './substitutions';
import { existential, genericType, integer, specialType, tuple, vector } from './types';

/** global. `early` is for Swift 4.0, which placed labels and abbreviated two types differently. */
export function global(early: boolean): Node {
  runOperators(early);
  if (stackSize() !== 1 || !isGlobal(topKind())) fail('an operator that completes the name');
  return pop();
}

/** Reads operators up to the end of the name or a suffix, and leaves their results on the stack. */
export function runOperators(early: boolean): void {
  while (position < end) {
    const letter = peek();
    if (isDigit(letter)) {
      put(remember(identifier()));
    } else if (letter === Char.A) {
      advance(1);
      putSubstitutions();
    } else if (letter === Char.S) {
      advance(1);
      putStandard(early ? Page.Early : Page.Main);
    } else if (letter < Char.A && !atInteger()) {
      break;
    } else {
      put(operator(early));
    }
  }
}

/** `$` also starts suffixes such as `$got`. */
function atInteger(): boolean {
  if (peek() !== Char.Dollar) return false;
  const first = peekAt(peekAt(1) === Char.n ? 2 : 1);
  return isDigit(first) || first === Char.Underscore;
}

/** The operators of one letter. */
function operator(early: boolean): Node {
  const letter = next();
  switch (letter) {
    case Char.V:
      return nominalType(Kind.Struct);
    case Char.C:
      return nominalType(Kind.Class);
    case Char.O:
      return nominalType(Kind.Enum);
    case Char.P:
      return nominalType(Kind.Protocol);
    case Char.a:
      return nominalType(Kind.TypeAlias);
    case Char.s:
      return leaf(Kind.KnownModule, KnownModule.Swift);
    case Char.E:
      return extension();
    case Char.G:
      return boundGeneric();
    case Char.y:
      return leaf(Kind.EmptyList, 0);
    case Char.Underscore:
      return leaf(Kind.Underscore, 0);
    case Char.d:
      return leaf(Kind.Variadic, 0);
    case Char.K:
      return leaf(Kind.Effect, FunctionFlag.Throws);
    case Char.L:
      return discriminatedName();
    case Char.o:
      return operatorName(popIdentifier(), fixity());
    case Char.Z:
      return staticEntity();
    case Char.t:
      return tuple();
    case Char.c:
      return functionType(0, NONE);
    case Char.I:
      return loweredFunction();
    case Char.p:
      return existential(NONE, false);
    case Char.m:
      return node2(Kind.Metatype, 0, popType(), NONE);
    case Char.x:
      return genericParameter(0, 0);
    case Char.q:
      return parameterType();
    case Char.u:
      return genericType();
    case Char.R:
      return requirement();
    case Char.l:
    case Char.r:
      return genericSignature(letter === Char.r);
    case Char.D:
      return stackSize() > 1 ? popLabels(popType(), early) : popType();
    case Char.Dollar:
      return integer();
    default:
      advance(-1);
      return longOperator(letter, early) || form();
  }
}

/** The operators that share their first letter with forms; NONE if it is a form after all. */
function longOperator(letter: number, early: boolean): Node {
  switch (letter) {
    case Char.F:
    case Char.f:
    case Char.i:
    case Char.v:
      return entity(early);
    case Char.T:
      return atSpecialization() ? specialization() : NONE;
    case Char.Q:
      return memberType();
    case Char.X:
      return specialType();
    case Char.Y:
      return effect();
    case Char.B:
      if (peekAt(1) !== Char.v) return NONE;
      advance(2);
      return vector();
    default:
      return NONE;
  }
}
