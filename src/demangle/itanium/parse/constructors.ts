import { Char, isDigit } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, eat, eatPair, peek, peekAt } from '../../core/input';
import { child, kindOf, leaf, node1, node2, NONE, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { isInheritingConstructor } from '../shape';
import { STD } from '../vocabulary';
import { assumes, noteOddities, Quirk } from './dialects';
import { name, unqualifiedName } from './names';
import { areOfFunction } from './plausibility';
import { remember } from './state';
import { type } from './types';

/** <ctor-dtor-name> ::= C <1 to 5> | CI <1 to 5> <base class type> | D <0 to 5> */
export function constructorOrDestructor(owner: Node): Node {
  const isConstructor = peek() === Char.C;
  advance(1);
  const inherits = isConstructor && eat(Char.I);
  const variant = peek() - Char._0;
  if (variant < (isConstructor ? 1 : 0) || variant > 5) fail('a constructor or destructor');
  advance(1);
  if (!isConstructor) return node1(Kind.Destructor, variant, owner);
  if (!inherits) return node2(Kind.Constructor, variant, owner, NONE);
  enter();
  const base = inheritedBase(variant);
  leave();
  return node2(Kind.Constructor, variant, owner, base);
}

const LAST_CLANG_VARIANT = 3;

/** GCC writes a type. Clang writes a name, which is no candidate. */
function inheritedBase(variant: number): Node {
  const isType = variant > LAST_CLANG_VARIANT || assumes(Quirk.PlainTypes);
  const isUnscoped = isDigit(peek()) || (peek() === Char.S && peekAt(1) === Char.t);
  if (isUnscoped && assumes(Quirk.ConstructorArguments)) {
    const base = unqualifiedName(eatPair(Char.S, Char.t) ? leaf(Kind.StdName, STD) : NONE, NONE);
    return isType ? remember(base) : base;
  }
  if (isType) return type();
  const base = name();
  if (kindOf(base) === Kind.Template && areOfFunction(child(base, 1))) noteOddities(1);
  return base;
}

/** Whether the name before template arguments is a candidate. Clang's inheriting constructor is not. */
export function hasOwnCandidate(prefix: Node): boolean {
  if (!isInheritingConstructor(prefix)) return true;
  return valueOf(child(prefix, 1)) > LAST_CLANG_VARIANT || assumes(Quirk.PlainTypes);
}
