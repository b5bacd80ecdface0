// Compilers disagree on a few productions, and only the rest of a name tells which of them wrote it.
import { attempt, expected, fail, spend } from '../../core/failure';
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
  /** GCC 12: the variable before the `M` of a lambda's scope is no candidate. */
  SkipsVariables = 8,
  /** GCC counts the vendor types that Clang exempts. Clang 16 exempts those of SVE too. */
  VendorTypes = 16,
  /** In `cv 1X I…E`, the arguments are the operator's and not the class's. */
  OperatorArguments = 32,
}

let preferred = 0;
let assumed = 0;
let consulted = 0;
let oddities = 0;

/** Sets the quirks of the reading that is tried first, for one who knows the compiler. */
export function preferDialect(quirks: number): void {
  preferred = quirks;
}

/** Whether this reading assumes the quirk. To ask is to have a failed name read the other way too. */
export function assumes(quirk: Quirk): boolean {
  consulted |= quirk;
  return (assumed & quirk) !== 0;
}

/** Whether the name has met the quirk, which this reading does not assume. */
export function doubts(quirk: Quirk): boolean {
  return (consulted & ~assumed & quirk) !== 0;
}

/** Whether the name has met any quirk. Until then all readings agree, and oddities tell nothing. */
export function isDisputed(): boolean {
  return consulted !== 0;
}

/** Counts against this reading what no compiler would have written. */
export function noteOddities(count: number): void {
  oddities += count;
}

/** Tries a production that will be parsed again, so what is odd about it does not count yet. */
export function lookAhead(production: () => Node): Node | undefined {
  const before = oddities;
  const result = attempt(production);
  oddities = before;
  return result;
}

/**
 * Gives the first reading that has the fewest oddities. If none succeeds, gives the fault of the
 * one that got furthest.
 */
export function inAnyDialect(production: () => Node): Node {
  const start = position;
  let faultAt = -1;
  let fault = '';
  let best = -1;
  let fewest = 0;
  consulted = 0;
  for (let changes = 0; changes <= consulted; changes++) {
    if (changes & ~consulted) continue;
    assumed = preferred ^ changes;
    oddities = 0;
    const root = attempt(production);
    if (root === undefined) {
      if (position > faultAt) [faultAt, fault] = [position, expected];
    } else if (oddities === 0) {
      return root;
    } else if (best < 0 || oddities < fewest) {
      [best, fewest] = [assumed, oddities];
    }
    // Most bytes cost no step, and there can be dozens of readings.
    spend(position - start);
    seek(start);
    resetTree();
  }
  if (best >= 0) {
    assumed = best;
    return production();
  }
  seek(faultAt);
  return fail(fault);
}
