// Divides the sections among claims and symbols. What is left is nameless.
import { Part, type Anatomy } from '../../binary';
import { carriesBefore, type Sizes } from '../../symbols';
import type { FileLayout } from './layout';
import { StartIndex, doubled } from './lookup';
import type { Claimed } from './overlaps';
import { Role } from './roles';

export enum Holder {
  /** The place between two sections. */
  Nothing,
  Claim,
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
  start: Float64Array;
  holder: Uint8Array;
  /** The claim or the row. */
  value: Int32Array;
  /** For each section, its first span. */
  readonly first: Uint32Array;
  readonly index: StartIndex;

  private section = 0;
  private at = 0;
  /** The next claimed range, and the first that is beyond the section in hand. */
  private next = 0;
  private beyond = 0;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly layout: FileLayout,
    private readonly claimed: Claimed,
    private readonly sizes: Sizes,
    private readonly roles: Uint8Array,
  ) {
    const { sections, symbols } = anatomy.binary;
    const { order } = sizes;
    const room = claimed.count + 2 * order.length + 2 * sections.length + 16;
    this.start = new Float64Array(room);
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

  /** The place of the symbol that a stub or slot stands for; any other place as it is. */
  behind(place: number): number {
    const { claims, places } = this.anatomy;
    for (let steps = 0; steps < 2 && places.rowAt(place) < 0; steps++) {
      const span = this.index.find(place);
      const claim = this.value[span];
      if (this.holder[span] !== Holder.Claim || claims.part[claim] !== Part.Linking) break;
      if (!(claims.owner[claim] >= 0)) break;
      place = claims.owner[claim];
    }
    return place;
  }

  private addSection(section: number, rows: Uint32Array): void {
    const { layout, claimed, roles, sizes } = this;
    const { symbols, sections } = this.anatomy.binary;
    const { offset } = symbols;
    const { size } = sections[section];
    const [position, from, to] = [layout.position, layout.from, layout.to].map((of) => of[section]);
    this.first[section] = this.count;
    this.section = section;
    this.at = 0;
    this.next = this.beyond = claimed.firstAfter(position + from);
    while (to > 0 && this.beyond < claimed.count && claimed.start[this.beyond] < position + to) {
      this.beyond++;
    }
    for (let i = 0; i < rows.length;) {
      const start = offset[rows[i]];
      let carrier = -1;
      for (; i < rows.length && offset[rows[i]] === start; i++) {
        if (roles[rows[i]] === Role.Marker) continue;
        if (carrier < 0 || this.isBetter(rows[i], carrier)) carrier = rows[i];
      }
      if (carrier < 0) continue;
      let end = start + sizes.size[carrier];
      let holder = sizes.inferred[carrier] ? Holder.Unsized : Holder.Symbol;
      if (end === start) {
        if (start < this.at || sizes.inferred[carrier]) continue;
        while (i < rows.length && this.isInnerLabel(rows[i])) i++;
        end = i < rows.length ? offset[rows[i]] : size;
        holder = Holder.Unsized;
      }
      if (roles[carrier] === Role.Literal) holder = Holder.Label;
      this.fill(start, Holder.Nameless, 0);
      this.fill(Math.min(end, size), holder, carrier);
    }
    this.fill(size, Holder.Nameless, 0);
    this.add(size, Holder.Nothing, 0);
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
    const { claimed, layout, section } = this;
    while (this.at < end) {
      if (this.next === this.beyond) return this.add(end, holder, value);
      const position = layout.position[section];
      const start = Math.max(claimed.start[this.next] - position, layout.from[section]);
      if (start > this.at) this.add(Math.min(start, end), holder, value);
      if (start >= end) return;
      const claimEnd = Math.min(claimed.end[this.next] - position, layout.to[section]);
      this.add(claimEnd, Holder.Claim, claimed.claim[this.next++]);
      if (holder === Holder.Unsized && !this.anatomy.binary.sections[section].executable) {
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
