// The ABI makes every vendor type a candidate for substitution, but compilers exempt some of them.
import { Char, isDigit } from '../../core/chars';
import { spend } from '../../core/failure';
import { advance, isSameText, peek, position, source, textIsAt } from '../../core/input';
import { child, kindOf, node2, NONE, textEnd, textStart, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { assumes, noteOddities, Quirk } from './dialects';
import { candidate, identifier, remember, state } from './state';
import { templateArguments } from './templates';

/** GCC and Clang treat these scalars as they do `float`. */
const NEVER_CANDIDATES = ['u6__bf16', 'u6__mfp8', 'u9__ieee128'];

/** The starts of the names that a current Clang exempts, and that GCC counts or may count. */
const EXEMPT_IN_CLANG = ['__vector_quad', '__vector_pair', '__rvv_', 'externref_t'];

/** u <source-name> [<template-args>] */
export function vendorType(): Node {
  const start = position;
  advance(1);
  const name = identifier();
  const isScalar = NEVER_CANDIDATES.some((code) => textIsAt(start, code));
  // At the end of a conversion operator's type, the arguments are the operator's.
  if (!isScalar && peek() === Char.I && !(start === state.conversionAt && isTargetType(name))) {
    return remember(node2(Kind.VendorType, 0, name, templateArguments()));
  }
  const result = node2(Kind.VendorType, 0, name, NONE);
  if (isScalar || isExemptInClang(name) !== assumes(Quirk.VendorTypes)) return result;
  if (isRemembered(name)) noteOddities(1);
  return remember(result);
}

function isExemptInClang(name: Node): boolean {
  return EXEMPT_IN_CLANG.some((prefix) => textIsAt(textStart(name), prefix));
}

/** A type of the processor, unlike a type trait, takes no arguments. `__SV` starts those of SVE. */
function isTargetType(name: Node): boolean {
  return isExemptInClang(name) || textIsAt(textStart(name), '__SV');
}

/**
 * A compiler that had counted the type would not spell it out again, though GCC takes the type
 * under a qualifier for another.
 */
function isRemembered(name: Node): boolean {
  spend(state.substitutionCount);
  for (let index = 0; index < state.substitutionCount; index++) {
    const earlier = candidate(index);
    if (kindOf(earlier) !== Kind.VendorType || !haveSameText(child(earlier, 0), name)) continue;
    if (isQualified(child(earlier, 0)) === isQualified(name)) return true;
  }
  return false;
}

function isQualified(name: Node): boolean {
  let code = textStart(name) - 1;
  while (isDigit(source[code])) code--;
  return source[code - 1] === Char.K || source[code - 1] === Char.V;
}

function haveSameText(first: Node, second: Node): boolean {
  const length = textEnd(first) - textStart(first);
  if (length !== textEnd(second) - textStart(second)) return false;
  spend(length >> 3);
  return isSameText(textStart(first), textStart(second), length);
}
