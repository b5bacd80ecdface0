// The references that can give an owner to something, and the places at which it can be divided.
import { NO_SECTION, Part, Use, type Anatomy } from '../../binary';
import { ascending, countUpTo } from './lookup';
import { Role } from './roles';
import { Holder, type Spans } from './spans';

/** Ascending places. */
export class Marks {
  readonly places: Float64Array;

  constructor(places: ArrayLike<number>) {
    this.places = Float64Array.from(places).sort();
  }

  /** The first one after `place`, or infinity. */
  after(place: number): number {
    const { places } = this;
    const index = countUpTo(places, place, 0, places.length);
    return index < places.length ? places[index] : Infinity;
  }
}

/** The references to bytes that no symbol is sure to hold, in the order of where they lead. */
export class Targets {
  readonly count: number;
  readonly place: Float64Array;
  readonly from: Float64Array;
  readonly width: Uint8Array;
  readonly use: Uint8Array;
  readonly boundaries: Marks;
  /** Nameless places that are called, or that unwind tables describe. */
  readonly code: Marks;

  constructor(anatomy: Anatomy, spans: Spans, roles: Uint8Array) {
    const { references, places, claims, binary } = anatomy;
    const { section, offset } = binary.symbols;
    const rowsStart = places.ofRow(0);
    const { holder, index } = spans;
    const [kept, leadsTo] = [new Uint32Array(references.count), new Float64Array(references.count)];
    const code: number[] = [];
    let count = 0;
    for (let i = 0; i < references.count; i++) {
      const use = references.use[i];
      let to = references.to[i];
      if (use === Use.Possible) continue;
      if (to >= rowsStart) {
        const row = to - rowsStart;
        if (!(roles[row] > Role.Owner) || section[row] === NO_SECTION) continue;
        to = places.of(section[row], offset[row]);
      }
      if (!(to >= 0 && to < rowsStart)) continue;
      let held = holder[index.find(to)];
      if (use === Use.Call) {
        if (held === Holder.Nameless) code.push(to);
        continue;
      }
      if (held === Holder.Claim) {
        to = spans.behind(to);
        held = to < rowsStart ? holder[index.find(to)] : Holder.Nothing;
      }
      if (held < Holder.Unsized || anatomy.missesReferences) continue;
      kept[count] = i;
      leadsTo[count++] = to;
    }
    for (let i = 0; i < claims.count; i++) {
      const place = claims.owner[i];
      if (claims.part[i] !== Part.Unwind || !(place >= 0 && place < rowsStart)) continue;
      if (holder[index.find(place)] === Holder.Nameless) code.push(place);
    }
    this.count = count;
    this.place = new Float64Array(count);
    this.from = new Float64Array(count);
    this.width = new Uint8Array(count);
    this.use = new Uint8Array(count);
    const order = ascending(leadsTo.subarray(0, count), rowsStart);
    for (let i = 0; i < count; i++) {
      const reference = kept[order[i]];
      const place = (this.place[i] = leadsTo[order[i]]);
      this.from[i] = references.from[reference];
      // What is read from a slot says nothing of what the slot points to.
      this.width[i] = place === references.to[reference] ? references.width[reference] : 0;
      this.use[i] = references.use[reference];
    }
    this.code = new Marks(code);
    this.boundaries = new Marks(allBoundaries(anatomy));
  }

  /** The first target at or after `place`. */
  firstFrom(place: number): number {
    return countUpTo(this.place, place - 1, 0, this.count);
  }

  /** The first target that leads further than `target` does. */
  nextPlace(target: number): number {
    const place = this.place[target];
    while (target < this.count && this.place[target] === place) target++;
    return target;
  }
}

function allBoundaries({ boundaries, binary, places }: Anatomy): number[] {
  const all = boundaries.slice();
  binary.sections.forEach(({ boundaries: offsets }, section) => {
    for (let i = 0; offsets && i < offsets.length; i++) all.push(places.of(section, offsets[i]));
  });
  return all;
}
