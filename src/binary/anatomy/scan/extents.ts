// Where symbols and unwound functions start and end, in places.

import { StartIndex } from '../../lookup/start-index';
import { Binding, SymbolFlag, SymbolType } from '../../model';
import type { Subject } from '../anatomy';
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
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly kinds: Uint8Array;
  /** The outermost extent that holds each one's start, which is mostly that one itself. */
  readonly outer: Int32Array;
  /** Whether local functions have kept their names, so that bytes with none are seldom code. */
  hasLocalFunctions = false;
  readonly index: StartIndex;

  constructor({ image, out }: Subject, areas: readonly Area[]) {
    const { symbols, sections } = out.binary;
    const { places } = out;
    const placeOf = (row: number): number => {
      const section = symbols.section[row];
      const offset = symbols.offset[row];
      const isInside = section >= 0 && offset >= 0 && offset < sections[section].size;
      return isInside ? places.of(section, offset) : -1;
    };
    const found: number[] = [];
    for (let row = image.firstRow; row < image.rowEnd; row++) found.push(placeOf(row));
    for (const { section, place } of areas) {
      const { boundaries = [], executable } = section;
      for (let i = 0; executable && i < boundaries.length; i++) found.push(place + boundaries[i]);
    }
    let [start, end, isCode] = [0, 0, false];
    for (const place of out.boundaries) {
      if (!(place >= start && place < end)) {
        const section = places.sectionAt(place);
        if (section < 0) continue;
        [start, end] = places.starts.subarray(section);
        isCode = sections[section].executable;
      }
      if (isCode) found.push(place);
    }
    const sorted = Float64Array.from(found).sort();
    let count = 0;
    for (let i = 0; i < sorted.length; i++) {
      if (sorted[i] >= 0 && (count === 0 || sorted[i] !== sorted[count - 1]))
        sorted[count++] = sorted[i];
    }
    this.starts = sorted.subarray(0, count);
    this.index = new StartIndex(this.starts);
    this.ends = this.starts.slice();
    this.kinds = new Uint8Array(this.starts.length).fill(Kind.Unnamed);
    this.outer = new Int32Array(this.starts.length);

    const isOpen = new Uint8Array(this.starts.length);
    for (let row = image.firstRow; row < image.rowEnd; row++) {
      const place = found[row - image.firstRow];
      if (place < 0) continue;
      const index = this.index.find(place);
      const type = symbols.type[row] as SymbolType;
      const kind =
        type === SymbolType.Function
          ? Kind.Function
          : type === SymbolType.Label
            ? Kind.Label
            : Kind.Data;
      this.kinds[index] = Math.max(this.kinds[index], kind);
      if (symbols.flags[row] & SymbolFlag.InferSize) isOpen[index] = 1;
      if (symbols.flags[row] & SymbolFlag.Sized) {
        this.ends[index] = Math.max(this.ends[index], place + symbols.size[row]);
      }
      this.hasLocalFunctions ||= kind === Kind.Function && symbols.binding[row] === Binding.Local;
    }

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

  /** The outermost extent that holds `place`, or -1. */
  holding(place: number): number {
    const index = this.index.find(place);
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
