// What was found for one name, and the choice of what to show.

import type { ImageRole, Reach } from '../../binary';
import { MAKE_VISIBLE } from './judge';
import type { Definition, Verdict } from './model';
import {
  type Evidence,
  type Referrer,
  type Target,
  fits,
  misfit,
  referrerIs,
  wrongTarget,
} from './targets';

export interface Sighting extends Definition, Verdict {
  readonly target: Target;
  readonly role: ImageRole;
  readonly reach: Reach;
  /** Of the rows in one image that share this, only the best is kept. */
  readonly identity: string;
}

const MOST_NEAR = 20;
/** Near matches are thinned out to this many whenever they come to twice as many. */
const KEPT_NEAR = 200;
/** Added to the distance of a near match that is also for another target. */
const FAR = 100;

const isExact = ({ match }: Verdict): boolean => match === 'exact';
const byDistance = (a: Verdict, b: Verdict): number => a.distance - b.distance;

export class Shortlist {
  private sightings = new Map<string, Sighting>();
  private readonly referrers = new Map<string, Referrer>();
  private near = 0;
  private dropped = 0;

  addReferrer(referrer: Referrer): void {
    const key = `${referrer.format} ${referrer.machine} ${referrer.isMentioned}`;
    if (!this.referrers.has(key)) this.referrers.set(key, referrer);
  }

  add(sighting: Sighting): void {
    const key = [sighting.file, sighting.member, sighting.slice, sighting.identity].join('\0');
    const known = this.sightings.get(key);
    // An import library defines both a name and its slot.
    const isPlainer =
      known && known.distance === sighting.distance && sighting.name.length < known.name.length;
    if (!known || sighting.distance < known.distance || isPlainer)
      this.sightings.set(key, sighting);
    if (known || isExact(sighting) || ++this.near < 2 * KEPT_NEAR) return;
    const entries = [...this.sightings].sort(([, a], [, b]) => byDistance(a, b));
    const kept = entries.filter(([, each]) => isExact(each)).length + KEPT_NEAR;
    this.dropped += Math.max(0, entries.length - kept);
    this.sightings = new Map(entries.slice(0, kept));
    this.near = KEPT_NEAR;
  }

  best(
    given: Omit<Evidence, 'referrers'>,
    passedOver: ReadonlySet<string>,
  ): { definitions: Definition[]; omitted: number } {
    const evidence = { ...given, referrers: [...this.referrers.values()] };
    const all = withHiddenDemoted(
      this.checkTargets(evidence, passedOver),
      given.wanted.stage !== undefined,
    ).sort(byDistance);
    const exact = all.filter(isExact);
    // An object serves, but the link may well name the library that was made from it.
    const isInLibrary = exact.some(({ role }) => role === 'library' || role === 'stub');
    const shown =
      exact.length === 0
        ? all.slice(0, MOST_NEAR)
        : given.wanted.stage && !isInLibrary
          ? [...exact, ...all.filter(isLibrarySecret)]
          : exact;
    const definitions = withoutRepeats(shown).map(
      ({ file, member, slice, version, name, demangled, match, explanation }) => ({
        file,
        member,
        slice,
        version,
        name,
        demangled,
        match,
        explanation,
      }),
    );
    return {
      definitions,
      omitted: exact.length > 0 ? 0 : all.length - shown.length + this.dropped,
    };
  }

  private checkTargets(evidence: Evidence, passedOver: ReadonlySet<string>): Sighting[] {
    const { referrers, wanted, arch } = evidence;
    const all = [...this.sightings.values()];
    // A referrer that no message names may belong to another build, so it decides only if none fits.
    const isUnserved =
      !arch &&
      !wanted.machine &&
      !wanted.isNative &&
      referrers.length > 0 &&
      !all.some(
        (each) => isExact(each) && referrers.some((referrer) => fits(referrer, each.target)),
      );
    return all.map((each) => {
      const reason =
        misfit(each.target, evidence) ??
        (passedOver.has(each.file) ? 'the linker passed it over as incompatible' : undefined) ??
        (isUnserved && isExact(each) ? referrerIs(referrers[0]) : undefined);
      if (!reason) return each;
      if (!isExact(each)) return { ...each, distance: each.distance + FAR };
      return {
        ...each,
        match: 'architecture',
        explanation: wrongTarget(each.target, reason),
        distance: 6,
      };
    });
  }
}

/** The slices of a universal file, for one, often say the same. */
function withoutRepeats(sightings: readonly Sighting[]): Sighting[] {
  const firsts = new Map<string, Sighting>();
  for (const sighting of sightings) {
    const { file, member, name, explanation } = sighting;
    const key = [file, member, name, explanation].join('\0');
    if (!firsts.has(key)) firsts.set(key, sighting);
  }
  return [...firsts.values()];
}

/** A library has it and may be hiding it. From a distance of 3 on, it is known to be static. */
function isLibrarySecret({ match, role, distance }: Sighting): boolean {
  return match === 'not-exported' && (role === 'library' || role === 'debug') && distance < 3;
}

/** A build folder holds a library and its objects. What the library hides, they do not excuse. */
function withHiddenDemoted(all: Sighting[], isFromLog: boolean): Sighting[] {
  if (!isFromLog || !all.some(isLibrarySecret)) return all;
  const explanation = `It is hidden, so the shared library made from this does not export it: ${MAKE_VISIBLE}.`;
  return all.map((each) =>
    isExact(each) && each.reach === 'hidden'
      ? { ...each, match: 'not-exported', explanation, distance: 2.5 }
      : each,
  );
}
