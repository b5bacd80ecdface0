// Most C++ names start with their outermost scope, so that those which start alike have one crate.
import { Char, isDigit, isLower, isWordChar } from '../core/chars';

/**
 * start → `_`? `_Z` (`T` [`VIS`] | `GV`? `Z`*) (`St` | `N` [`VKRO`]* (`St` | source-name))
 *
 * Gives where that start ends, if a member of the scope follows it; else 0.
 */
export function outerScopeEnd(name: Uint8Array, start: number, end: number): number {
  let at = name[start + 1] === Char.Underscore ? start + 1 : start;
  if (name[start] !== Char.Underscore || name[at + 1] !== Char.Z) return 0;
  at += 2;
  const isBare = name[at] === Char.N;
  if (name[at] === Char.T && isOfType(name[at + 1])) at += 2;
  else {
    if (name[at] === Char.G && name[at + 1] === Char.V) at += 2;
    while (at < end && name[at] === Char.Z) at++;
  }
  const isNested = name[at] === Char.N;
  if (isNested) for (at++; at < end && isQualifier(name[at]);) at++;
  if (name[at] === Char.S && name[at + 1] === Char.t) {
    return at + 2 < end && startsMember(name[at + 2]) ? at + 2 : 0;
  }
  const scopeEnd = isNested ? afterSourceName(name, at, end) : at;
  if (scopeEnd === at || scopeEnd >= end || !startsMember(name[scopeEnd])) return 0;
  return isBare && mayBeRust(name, scopeEnd, end) ? 0 : scopeEnd;
}

const isOfType = (code: Char): boolean => code === Char.V || code === Char.I || code === Char.S;

const isQualifier = (code: Char): boolean =>
  code === Char.K || code === Char.V || code === Char.R || code === Char.O;

/** An identifier, an operator, a constructor, a destructor, or an identifier of internal linkage. */
const startsMember = (code: Char): boolean =>
  isDigit(code) || isLower(code) || code === Char.C || code === Char.D || code === Char.L;

function afterSourceName(name: Uint8Array, at: number, end: number): number {
  let length = 0;
  while (at < end && length < end && isDigit(name[at])) length = 10 * length + name[at++] - Char._0;
  return at + length;
}

/** Rust's legacy names have only identifiers, and no parameters. */
function mayBeRust(name: Uint8Array, at: number, end: number): boolean {
  while (at < end && isDigit(name[at])) at = afterSourceName(name, at, end);
  return at + 1 >= end || (name[at] === Char.E && !isWordChar(name[at + 1]));
}
