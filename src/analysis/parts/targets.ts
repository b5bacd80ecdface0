// The references that can give an owner to something, and the places at which it can be divided.
import {
  LEAST_ROOM,
  NO_SECTION,
  Part,
  PlaceList,
  SymbolFlag,
  SymbolType,
  Use,
  ascending,
  countUpToFrom,
  distinctAscending,
  type Anatomy,
  type Offsets,
} from '../../binary';
import type { FileLayout } from './layout';
import { Role } from './roles';
import { startsString } from './shapes';
import { Holder, type Spans } from './spans';

const LOOKED_AT = 64;

/** Ascending places. */
class Marks {
  readonly places: Offsets;
  /** Questions mostly come in order. */
  private last = 0;

  constructor(places: Offsets) {
    this.places = distinctAscending(places);
  }

  /** The first one after `place`, or infinity. */
  after(place: number): number {
    const { places } = this;
    const index = (this.last = countUpToFrom(places, place, this.last));
    return index < places.length ? places[index] : Infinity;
  }
}

/** The references to bytes that no symbol is sure to hold, in the order of where they lead. */
export class Targets {
  readonly count: number;
  readonly place: Offsets;
  readonly from: Offsets;
  readonly width: Uint8Array;
  readonly use: Uint8Array;
  readonly boundaries: Marks;
  /** Nameless places that are called, or that unwind tables describe. */
  readonly code: Marks;
  private last = 0;

  constructor(anatomy: Anatomy, layout: FileLayout, spans: Spans, roles: Uint8Array) {
    const { references, places } = anatomy;
    const found = new Sieve(anatomy, spans, roles, bordersOf(anatomy, layout, roles));
    this.count = found.count;
    this.place = places.list(found.count);
    this.from = places.list(found.count);
    this.width = new Uint8Array(found.count);
    this.use = new Uint8Array(found.count);
    this.code = new Marks(found.code.all);
    this.boundaries = new Marks(anatomy.allBoundaries());
    const order = ascending(found.leadsTo.subarray(0, found.count));
    for (let i = 0; i < order.length; i++) {
      const reference = found.kept[order[i]];
      const place = (this.place[i] = found.leadsTo[order[i]]);
      this.from[i] = references.from[reference];
      // What is read from a slot says nothing of what the slot points to.
      this.width[i] = place === references.to[reference] ? references.width[reference] : 0;
      this.use[i] = references.use[reference];
    }
  }

  /** The first target at or after `place`. */
  firstFrom(place: number): number {
    return (this.last = countUpToFrom(this.place, place - 1, this.last));
  }

  /** The first target that leads further than `target` does. */
  nextPlace(target: number): number {
    const place = this.place[target];
    while (target < this.count && this.place[target] === place) target++;
    return target;
  }
}

/** Sets aside the references that lead into a symbol, which are most. */
class Sieve {
  count = 0;
  readonly kept: Uint32Array;
  readonly leadsTo: Offsets;
  readonly code: PlaceList;
  private readonly rowsStart: number;
  private span = 0;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly spans: Spans,
    private readonly roles: Uint8Array,
    private readonly borders: ReadonlySet<number>,
  ) {
    this.kept = new Uint32Array(anatomy.references.count);
    this.leadsTo = anatomy.places.list(anatomy.references.count);
    this.code = new PlaceList(LEAST_ROOM, anatomy.places);
    this.rowsStart = anatomy.places.ofRow(0);
    this.siftReferences();
    this.findUnwound();
  }

  private siftReferences(): void {
    const { count, use, to } = this.anatomy.references;
    for (let i = 0; i < count; i++) {
      if (use[i] === Use.Call) this.markCode(to[i]);
      else if (use[i] !== Use.Possible) this.sift(i);
    }
  }

  private findUnwound(): void {
    const { claims } = this.anatomy;
    for (let i = 0; i < claims.count; i++) {
      if (claims.part[i] !== Part.Unwind) continue;
      const table = claims.tableOf(i);
      if (table) table.owners.forEach((owner) => this.markCode(owner));
      else this.markCode(claims.owner[i]);
    }
  }

  private markCode(place: number): void {
    if (this.holderAt(place) === Holder.Nameless) this.code.add(place);
  }

  private sift(reference: number): void {
    const { references, places, binary, missesReferences } = this.anatomy;
    let to = references.to[reference];
    let holder = this.holderAt(to);
    if (holder === Holder.Symbol || (holder === Holder.Unsized && this.startsFunction(to))) return;
    if (holder === Holder.Claims) to = this.spans.behind(to);
    if (to >= this.rowsStart) {
      const row = to - this.rowsStart;
      const { section, offset } = binary.symbols;
      if (!(this.roles[row] > Role.Owner) || section[row] === NO_SECTION) return;
      to = places.of(section[row], offset[row]);
    }
    if (to !== references.to[reference]) holder = this.holderAt(to);
    if (holder < Holder.Unsized || missesReferences || this.borders.has(to)) return;
    this.kept[this.count] = reference;
    this.leadsTo[this.count++] = to;
  }

  /** Of a place in the span that was found last. Such a function's end depends on no reference. */
  private startsFunction(place: number): boolean {
    const { start, value } = this.spans;
    const { type, flags } = this.anatomy.binary.symbols;
    const row = value[this.span];
    return (
      start[this.span] === place &&
      type[row] === SymbolType.Function &&
      (flags[row] & SymbolFlag.InferSize) !== 0
    );
  }

  private holderAt(place: number): Holder {
    const { holder, index } = this.spans;
    if (!(place >= 0 && place < this.rowsStart)) return Holder.Nothing;
    return holder[(this.span = index.find(place))];
  }
}

/** Code that walks a section from its border does not own what comes first, unless that is its string. */
function bordersOf(
  { binary, places }: Anatomy,
  layout: FileLayout,
  roles: Uint8Array,
): Set<number> {
  const { section, offset } = binary.symbols;
  const { sections } = binary;
  const borders = new Set<number>();
  for (let row = -1; (row = roles.indexOf(Role.Border, row + 1)) >= 0;) {
    let [index, at] = [section[row], offset[row]];
    const { address, size } = sections[index];
    if (at === size && sections[index + 1]?.address === address + BigInt(size))
      [index, at] = [index + 1, 0];
    if (!(at >= 0 && at < sections[index].size)) continue;
    if (!startsString(layout.read(index, at, LOOKED_AT, false), 0))
      borders.add(places.of(index, at));
  }
  return borders;
}
