// Where symbols and unwound functions start and end, in places.

import type { Offsets } from '../../lookup/offsets';
import { StartIndex } from '../../lookup/start-index';
import { Binding, SymbolFlag, SymbolType } from '../../model';
import type { Anatomy, Subject } from '../anatomy';
import { placesOfRows, startsAmong } from '../common/starts';
import { NOWHERE } from '../places';
import type { Area } from './memory';

/** What starts at a place. Of two that start together, the later in this list holds. */
export enum Kind {
  /** Bytes that nothing describes. */
  Gap,
  /** Code with no name, whose start a table gives. */
  Unnamed,
  Label,
  Data,
  Function,
}

export class Extents {
  /** Ascending and distinct. */
  readonly starts: Offsets;
  readonly ends: Offsets;
  readonly kinds: Uint8Array;
  /** The outermost extent that holds each one's start, which is mostly that one itself. */
  readonly outer: Int32Array;
  /** Whether local functions have kept their names, so that bytes with none are seldom code. */
  hasLocalFunctions = false;
  readonly index: StartIndex;

  constructor(subject: Subject) {
    const ofRows = placesOfRows(subject);
    this.starts = startsAmong(ofRows, unnamedStarts(subject));
    this.index = new StartIndex(this.starts);
    this.ends = this.starts.slice();
    this.kinds = new Uint8Array(this.starts.length).fill(Kind.Unnamed);
    this.outer = new Int32Array(this.starts.length);
    this.nest(subject.out, this.addRows(subject, ofRows));
  }

  /** Gives a 1 for each extent whose size is to be inferred. */
  private addRows({ image, out }: Subject, ofRows: Offsets): Uint8Array {
    const { type, flags, size, binding } = out.binary.symbols;
    const { kinds, ends } = this;
    const isOpen = new Uint8Array(kinds.length);
    for (let row = image.firstRow; row < image.rowEnd; row++) {
      const place = ofRows[row - image.firstRow];
      if (place === NOWHERE) continue;
      const index = this.index.find(place);
      const kind = kindOf(type[row]);
      const stated = flags[row] & SymbolFlag.Sized ? size[row] : 0;
      kinds[index] = Math.max(kinds[index], kind);
      isOpen[index] |= Number((flags[row] & SymbolFlag.InferSize) !== 0);
      ends[index] = Math.max(ends[index], Math.min(place + stated, out.places.end));
      this.hasLocalFunctions ||= kind === Kind.Function && binding[row] === Binding.Local;
    }
    return isOpen;
  }

  private nest({ places, binary: { sections } }: Anatomy, isOpen: Uint8Array): void {
    const { starts, ends, outer } = this;
    for (let i = 0, section = 0, holder = -1; i < starts.length; i++) {
      while (places.starts[section + 1] <= starts[i]) section++;
      const limit = places.starts[section + 1] - 1;
      const reachesNext = ends[i] === starts[i] && (isOpen[i] || sections[section]?.executable);
      if (reachesNext) ends[i] = i + 1 < starts.length ? starts[i + 1] : limit;
      ends[i] = Math.min(ends[i], limit);
      if (holder < 0 || starts[i] >= ends[holder]) holder = i;
      else if (!reachesNext) ends[holder] = Math.max(ends[holder], ends[i]);
      outer[i] = holder;
    }
  }

  /** Of the outermost extent that holds `place`. */
  kindAt(place: number): Kind {
    const holder = this.holding(place);
    return holder < 0 ? Kind.Gap : this.kinds[holder];
  }

  /** The outermost extent that holds `place`, or -1. */
  holding(place: number): number {
    return this.holderOf(this.index.find(place), place);
  }

  /** Likewise, given the last extent that starts at or before `place`. */
  holderOf(index: number, place: number): number {
    return index >= 0 && place < this.ends[this.outer[index]] ? this.outer[index] : -1;
  }

  /** What starts exactly at `place`. */
  startingAt(place: number): Kind {
    const index = this.index.find(place);
    return index >= 0 && this.starts[index] === place ? this.kinds[index] : Kind.Gap;
  }

  /** Cuts an area's stored bytes into outermost extents and the gaps between, as offsets. */
  forEachSpan(area: Area, visit: (start: number, end: number, kind: Kind) => void): void {
    const { starts, ends, outer } = this;
    const size = Math.min(area.section.size, area.section.fileBytes);
    let done = 0;
    for (let i = this.index.find(area.place - 1) + 1; i < starts.length; i++) {
      const start = starts[i] - area.place;
      if (start >= size) break;
      if (outer[i] !== i) continue;
      if (start > done) visit(done, start, Kind.Gap);
      done = Math.min(size, ends[i] - area.place);
      if (done > start) visit(start, done, this.kinds[i]);
    }
    if (size > done) visit(done, size, Kind.Gap);
  }
}

function kindOf(type: SymbolType): Kind {
  if (type === SymbolType.Function) return Kind.Function;
  return type === SymbolType.Label ? Kind.Label : Kind.Data;
}

/** Where the file's tables say that code starts. */
function unnamedStarts({ out }: Subject): Offsets {
  const { places, binary } = out;
  const all = out.allBoundaries();
  const found = places.list(all.length);
  let count = 0;
  for (let i = 0; i < all.length; i++) {
    const section = places.sectionAt(all[i]);
    if (section >= 0 && binary.sections[section].executable) found[count++] = all[i];
  }
  return found.subarray(0, count);
}
