// Divides the sections among claims and symbols. What is left is nameless.
import { NOWHERE, Part, StartIndex, doubled, type Anatomy, type Offsets } from '../../binary';
import { carriesBefore, type Sizes } from '../../symbols';
import type { FileLayout } from './layout';
import { UNCLAIMED, type Claimed } from './overlaps';
import { Role } from './roles';

/** Long work on spans lets other work in this often. */
export const SPANS_PER_PAUSE = 1 << 14;

export enum Holder {
  /** The place between two sections. */
  Nothing,
  /** A run of claimed ranges. */
  Claims,
  Symbol,
  /** A symbol that states no size, and so may end before its span does. */
  Unsized,
  /** A symbol of `Role.Literal`. */
  Label,
  Nameless,
}

/** Each place of a section lies in one span, which ends where the next starts. */
export class Spans {
  count = 0;
  start: Offsets;
  holder: Uint8Array;
  /** The row, or the first claimed range. */
  value: Int32Array;
  /** For each section, its first span. */
  readonly first: Uint32Array;
  readonly index: StartIndex;

  private section = 0;
  private at = 0;
  /** The next run of claimed ranges in the section in hand: its first, and its offsets. */
  private run = 0;
  private runStart = 0;
  private runEnd = 0;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly layout: FileLayout,
    private readonly claimed: Claimed,
    private readonly sizes: Sizes,
    private readonly roles: Uint8Array,
  ) {
    const { sections, symbols } = anatomy.binary;
    const { order } = sizes;
    const room = 2 * order.length + 4 * sections.length + 16;
    this.start = anatomy.places.list(room);
    this.holder = new Uint8Array(room);
    this.value = new Int32Array(room);
    this.first = new Uint32Array(sections.length + 1);
    for (let section = 0, from = 0; section < sections.length; section++) {
      let to = from;
      while (to < order.length && symbols.section[order[to]] === section) to++;
      this.addSection(section, order.subarray(from, to));
      from = to;
    }
    this.first[sections.length] = this.count;
    this.index = new StartIndex(this.start, this.count);
  }

  /** The owner of a place in a span of `Holder.Claims`; `NOWHERE` if it is not of the wanted part. */
  claimedFor(span: number, place: number, wanted?: Part): number {
    const { claimed } = this;
    const first = this.value[span];
    const { places, claims } = this.anatomy;
    const section = places.sectionAt(place);
    const position = this.layout.position[section] + (place - places.starts[section]);
    // No range is empty, so the distance bounds the search.
    const most = Math.min(claimed.count, first + 1 + (place - this.start[span]));
    const claim = claimed.claim[claimed.find(position, first, most)];
    const part: Part = claims.part[claim];
    if (part === Part.Debug || part !== (wanted ?? part)) return NOWHERE;
    return claims.ownerAt(claim, position);
  }

  /** The place of the symbol that a stub or slot stands for; any other place as it is. */
  behind(place: number): number {
    const { places } = this.anatomy;
    for (let steps = 0; steps < 2 && places.rowAt(place) < 0; steps++) {
      const span = this.index.find(place);
      if (this.holder[span] !== Holder.Claims) break;
      const owner = this.claimedFor(span, place, Part.Linking);
      if (owner === NOWHERE) break;
      place = owner;
    }
    return place;
  }

  private addSection(section: number, rows: Uint32Array): void {
    const { size } = this.anatomy.binary.sections[section];
    this.first[section] = this.count;
    this.section = section;
    this.at = 0;
    this.findRun(this.layout.from[section]);
    for (let i = 0; i < rows.length;) i = this.addSymbol(rows, i, size);
    this.fill(size, Holder.Nameless, 0);
    this.add(size, Holder.Nothing, 0);
  }

  /** Adds the best of the rows that start where row `i` does, and gives the index after them. */
  private addSymbol(rows: Uint32Array, i: number, sectionSize: number): number {
    const { roles, sizes } = this;
    const { offset } = this.anatomy.binary.symbols;
    const start = offset[rows[i]];
    let carrier = -1;
    for (; i < rows.length && offset[rows[i]] === start; i++) {
      if (roles[rows[i]] >= Role.Marker) continue;
      if (carrier < 0 || this.isBetter(rows[i], carrier)) carrier = rows[i];
    }
    if (carrier < 0) return i;
    let end = start + sizes.size[carrier];
    let holder = sizes.inferred[carrier] ? Holder.Unsized : Holder.Symbol;
    if (end === start) {
      if (start < this.at || sizes.inferred[carrier]) return i;
      while (i < rows.length && this.isInnerLabel(rows[i])) i++;
      end = i < rows.length ? offset[rows[i]] : sectionSize;
      holder = Holder.Unsized;
    }
    if (roles[carrier] === Role.Literal) holder = Holder.Label;
    this.fill(start, Holder.Nameless, 0);
    this.fill(Math.min(end, sectionSize), holder, carrier);
    return i;
  }

  /** Finds the first run from an offset on. */
  private findRun(from: number): void {
    const { claimed, layout, section } = this;
    const position = layout.position[section];
    const to = layout.to[section];
    this.runStart = Infinity;
    if (from >= to) return;
    let range = claimed.find(position + from);
    if (claimed.claim[range] === UNCLAIMED) from = claimed.end[range++] - position;
    if (from >= to) return;
    this.run = range;
    this.runStart = from;
    this.runEnd = Math.min(to, claimed.endOfRun(range, position + to) - position);
  }

  private isBetter(row: number, other: number): boolean {
    const { size } = this.sizes;
    const byRole = size[row] === size[other] ? this.roles[row] - this.roles[other] : 0;
    return byRole === 0 ? carriesBefore(this.anatomy.binary.symbols, size, row, other) : byRole < 0;
  }

  /** A `.L` label in code, which some assemblers keep for the linker. */
  private isInnerLabel(row: number): boolean {
    const { symbols, sections } = this.anatomy.binary;
    const startsWithDot = symbols.names[symbols.nameStart[row]] === 0x2e;
    return this.roles[row] === Role.Marker && startsWithDot && sections[this.section].executable;
  }

  /** Gives what is not claimed, up to offset `end`, to a holder. */
  private fill(end: number, holder: Holder, value: number): void {
    while (this.at < end) {
      if (this.runStart > this.at) this.add(Math.min(this.runStart, end), holder, value);
      if (this.runStart >= end) return;
      this.add(this.runEnd, Holder.Claims, this.run);
      this.findRun(this.runEnd);
      if (holder === Holder.Unsized && !this.anatomy.binary.sections[this.section].executable) {
        holder = Holder.Nameless;
      }
    }
  }

  private add(end: number, holder: Holder, value: number): void {
    if (this.count === this.start.length) {
      this.start = doubled(this.start);
      this.holder = doubled(this.holder);
      this.value = doubled(this.value);
    }
    this.start[this.count] = this.anatomy.places.starts[this.section] + this.at;
    this.holder[this.count] = holder;
    this.value[this.count++] = value;
    this.at = end;
  }
}
