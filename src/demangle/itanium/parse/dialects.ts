// Compilers disagree on a few productions, and only the rest of a name tells which of them wrote it.
import { attempt, expected, fail } from '../../core/failure';
import { position, seek } from '../../core/input';
import { resetTree, type Node } from '../../core/tree';

/** Departures from the reading that is tried first, which is that of a current Clang. */
export enum Quirk {
  /** GCC: `sr` is followed by a plain type, and so is the `CI1` of an inheriting constructor. */
  PlainTypes = 1,
  /** In `CI1 4Base I…E`, the arguments are the constructor's and not the base's. */
  ConstructorArguments = 2,
  /** Clang 6, and Apple's Clang to this day: `auto` is a candidate for substitution. */
  SubstitutesAuto = 4,
}

let assumed = 0;
let consulted = 0;

/** Whether this reading assumes the quirk. To ask is to have a failed name read the other way too. */
export function assumes(quirk: Quirk): boolean {
  consulted |= quirk;
  return (assumed & quirk) !== 0;
}

/** Whether the name has met the quirk, which this reading does not assume. */
export function doubts(quirk: Quirk): boolean {
  return (consulted & ~assumed & quirk) !== 0;
}

/** Gives the first reading that succeeds, or else the fault of the one that got furthest. */
export function inAnyDialect(production: () => Node): Node {
  const start = position;
  let faultAt = -1;
  let fault = '';
  for (assumed = consulted = 0; assumed <= consulted; assumed++) {
    if (assumed & ~consulted) continue;
    const root = attempt(production);
    if (root !== undefined) return root;
    if (position > faultAt) [faultAt, fault] = [position, expected];
    seek(start);
    resetTree();
  }
  seek(faultAt);
  return fail(fault);
}
