// Divides what no symbol or claim holds into literals, nameless code and padding.
import { Part, SymbolType, doubled, type Anatomy, type Offsets, type Places } from '../../binary';
import type { Sizes } from '../../symbols';
import { Extents } from './extents';
import type { FileLayout } from './layout';
import { NO_OWNER } from './model';
import { hasCountedStrings } from './roles';
import { isCodeFiller, isFiller, skipText, startsString } from './shapes';
import { Holder, SPANS_PER_PAUSE, type Spans } from './spans';
import type { Targets } from './targets';

/** Up to this length, what fills up to an aligned address is taken for padding unseen. */
const SHORT_PADDING = 16;
const LONGEST_READ = 1 << 22;
const LONGEST_TAIL = 512;
const SEARCH_STEP = 1 << 14;
const LONG_LITERAL = 4096;

/** Ascending ranges of places. */
export class Pieces {
  count = 0;
  start: Offsets;
  end: Offsets;
  part: Uint8Array;
  /** The row of the compiler's label for it, or `NO_OWNER`. */
  label: Int32Array;
  /** 1 for the end of the string before it, which a linker has merged with it. */
  isTail: Uint8Array;

  constructor(places: Places, room: number) {
    this.start = places.list(room);
    this.end = places.list(room);
    this.part = new Uint8Array(room);
    this.label = new Int32Array(room);
    this.isTail = new Uint8Array(room);
  }

  add(start: number, end: number, part: Part, label = NO_OWNER, isTail = false): void {
    if (this.count === this.start.length) {
      [this.start, this.end] = [this.start, this.end].map(doubled);
      [this.part, this.isTail] = [this.part, this.isTail].map(doubled);
      this.label = doubled(this.label);
    }
    const index = this.count++;
    this.start[index] = start;
    this.end[index] = end;
    this.part[index] = part;
    this.label[index] = label;
    this.isTail[index] = Number(isTail);
  }
}

export class Divider {
  readonly pieces: Pieces;
  private readonly extents: Extents;
  private readonly mergesTails: boolean;
  /** Of the last long string that was looked at. */
  private textEnd = 0;
  private section = 0;
  /** The section's first place, and the low bits of its address. */
  private base = 0;
  private address = 0;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly layout: FileLayout,
    private readonly spans: Spans,
    private readonly targets: Targets,
    private readonly sizes: Sizes,
  ) {
    this.pieces = new Pieces(anatomy.places, spans.count + 2 * targets.count + 16);
    this.extents = new Extents(anatomy, layout, spans, targets, sizes);
    this.mergesTails = !hasCountedStrings(anatomy.binary, layout, this.extents.isStripped);
  }

  divide(section: number, pause: () => void): void {
    const { first, holder } = this.spans;
    this.section = section;
    this.base = this.anatomy.places.starts[section];
    this.address = Number(this.anatomy.binary.sections[section].address & 0x3fffffffn);
    for (let span = first[section], end = first[section + 1]; span < end; span++) {
      if (holder[span] >= Holder.Unsized) this.divideSpan(span);
      if (span % SPANS_PER_PAUSE === 0) pause();
    }
  }

  private divideSpan(span: number): void {
    const { spans, pieces, section } = this;
    const { executable, memoryBytes } = this.anatomy.binary.sections[section];
    const holder = spans.holder[span];
    const row = spans.value[span];
    const end = spans.start[span + 1];
    let start = spans.start[span];
    if (holder === Holder.Unsized) start = this.extents.ofSymbol(section, row, start, end);
    if (start === end) return;
    if (holder === Holder.Label) {
      if (this.sizes.inferred[row]) this.divideData(start, end, row);
      else pieces.add(start, end, Part.Literal, row);
    } else if (executable && !this.isDataInCode(span, start, end)) this.divideCode(start, end);
    else if (executable || memoryBytes > 0) this.divideData(start, end, NO_OWNER);
    else pieces.add(start, end, Part.Other);
  }

  /** Firmware keeps its constants in the section of its code. */
  private isDataInCode(span: number, start: number, end: number): boolean {
    const { targets, spans } = this;
    if (targets.code.after(start - 1) < end) return false;
    const target = targets.firstFrom(start);
    if (target === targets.count || targets.place[target] >= end) {
      return (
        this.isVariable(span - 1) &&
        (this.isVariable(span + 1) || spans.holder[span + 1] === Holder.Nothing)
      );
    }
    if (targets.width[target] > 0 || this.isVariable(span - 1) || this.isVariable(span + 1))
      return true;
    const place = targets.place[target];
    if (startsString(this.read(place, Math.min(end, place + 256)), 0)) return true;
    return !this.extents.isStripped && spans.holder[span + 1] === Holder.Nothing;
  }

  private isVariable(span: number): boolean {
    const { holder, value } = this.spans;
    return (
      holder[span] === Holder.Symbol &&
      this.anatomy.binary.symbols.type[value[span]] === SymbolType.Data
    );
  }

  private divideCode(start: number, end: number): void {
    const { boundaries, code } = this.targets;
    for (let next; start < end; start = next) {
      next = Math.min(end, boundaries.after(start), code.after(start));
      const isPadding = code.after(start - 1) !== start && this.isPadding(start, next, true);
      this.pieces.add(start, next, isPadding ? Part.Padding : Part.Code);
    }
  }

  private divideData(start: number, end: number, label: number): void {
    const { targets, pieces, extents } = this;
    let isTail = false;
    for (let target = targets.firstFrom(start), next; start < end; start = next, label = NO_OWNER) {
      const isTarget = target < targets.count && targets.place[target] === start;
      const boundary = Math.min(end, targets.boundaries.after(start));
      const following = isTarget ? this.targetAfter(target, boundary) : target;
      next = following < targets.count ? Math.min(boundary, targets.place[following]) : boundary;
      if (isTarget) {
        const length = extents.ofLiteral(this.section, target, next - start);
        pieces.add(start, start + length, Part.Literal, label, isTail);
        start += length;
      } else if (label !== NO_OWNER) {
        pieces.add(start, (start = next), Part.Literal, label);
      }
      isTail = isTarget && extents.runsOn && this.mergesTails && next < boundary;
      if (start < next) pieces.add(start, next, this.partOfUnused(start, next));
      target = following;
    }
  }

  /** Only short strings end alike, so a reference far from a string's end is a misread number. */
  private targetAfter(target: number, limit: number): number {
    const { targets } = this;
    const start = targets.place[target];
    let following = targets.nextPlace(target);
    while (this.isMisread(following, start, limit)) following = targets.nextPlace(following);
    if (!this.mergesTails || start < this.textEnd || limit - start <= LONGEST_TAIL)
      return following;
    if (following === targets.count || targets.place[following] >= limit) return following;
    if (skipText(this.read(start, start + LONGEST_TAIL), 0) < LONGEST_TAIL - 4) return following;
    const last = Math.min(limit, start + LONGEST_READ);
    this.textEnd = this.findZero(start, last);
    if (this.textEnd === last) return following;
    return Math.max(following, targets.firstFrom(this.textEnd - LONGEST_TAIL));
  }

  /** The first place from `start` on that holds a zero, or else `end`. */
  private findZero(start: number, end: number): number {
    for (let at = start; at < end; at += SEARCH_STEP) {
      const index = this.read(at, Math.min(end, at + SEARCH_STEP)).indexOf(0);
      if (index >= 0) return at + index;
    }
    return end;
  }

  /** Far into a long literal, a place that is not aligned and starts no string is a plain number. */
  private isMisread(target: number, start: number, limit: number): boolean {
    const place = this.targets.place[target];
    if (!this.mergesTails || !(place < limit) || place - start < LONG_LITERAL) return false;
    if ((this.address + place - this.base) % 4 === 0) return false;
    const bytes = this.read(place - 1, Math.min(limit, place + LONGEST_TAIL));
    return bytes.length > 1 && !(bytes[0] === 0 && startsString(bytes, 1));
  }

  private partOfUnused(start: number, end: number): Part {
    if (this.isPadding(start, end, false)) return Part.Padding;
    // Room that a linker script reserves, as for a stack, is no literal.
    const stored = this.layout.stored(this.section, start - this.base, end - this.base);
    return stored > 0 ? Part.Literal : Part.Other;
  }

  private isPadding(start: number, end: number, inCode: boolean): boolean {
    const length = end - start;
    const address = (this.address + end - this.base) | (1 << 30);
    const fillsUp = length < (address & -address);
    if (inCode && fillsUp && length < SHORT_PADDING) return true;
    if (length > LONGEST_READ || (!inCode && !fillsUp && length >= SHORT_PADDING)) return false;
    const bytes = this.read(start, end);
    if (bytes.length === 0) return length < 4 * SHORT_PADDING;
    return inCode ? isCodeFiller(bytes) : isFiller(bytes);
  }

  private read(start: number, end: number): Uint8Array {
    return this.layout.read(this.section, start - this.base, end - start);
  }
}
