// How far something reaches when the file does not say.
import { Binding, SymbolType, Use, type Anatomy } from '../../binary';
import type { Sizes } from '../../symbols';
import type { FileLayout } from './layout';
import { isEnteredInside } from './roles';
import { SURE_TEXT, findNumber, findStrings, skipText, skipZeros, startsString } from './shapes';
import type { Spans } from './spans';
import type { Targets } from './targets';

/** A stretch this long needs more in its favour than that nothing refers into it. */
const LONG = 1024;
/** So much of a stretch is looked at. */
const MOST_READ = 1 << 24;
/** Nameless data this close to a symbol's start, or to more of its kind, is no stray reference. */
const NEAR = 1 << 16;
const MOST_PADDING = 64;
/** How far from a reference the length of its target may be stated, and how many are tried. */
const REACH = 40;
const MOST_TRIED = 4;
const STRINGS_IN_A_RUN = 8;

export class Extents {
  /** Whether the literal that was measured last is text that runs on to its limit, with no NUL. */
  runsOn = false;
  readonly isStripped: boolean;
  /** For each section. */
  private readonly isConstant: readonly boolean[];

  constructor(
    private readonly anatomy: Anatomy,
    private readonly layout: FileLayout,
    private readonly spans: Spans,
    private readonly targets: Targets,
    private readonly sizes: Sizes,
  ) {
    const { notices, symbols, sections, isLinked } = anatomy.binary;
    this.isConstant = sections.map(({ writable, name }) => !writable || /const|\.ro\b/i.test(name));
    this.isStripped =
      notices.some(({ code }) => code === 'stripped') ||
      (isLinked && !symbols.binding.subarray(0, symbols.count).includes(Binding.Local));
  }

  /** The length of the literal that `target` leads to, which is at most `room`. */
  ofLiteral(section: number, target: number, room: number): number {
    const { targets, layout } = this;
    const offset = targets.place[target] - this.anatomy.places.starts[section];
    this.runsOn = false;
    const width = this.widthAt(target);
    if (width > 0) return Math.min(width, room);
    const bytes = layout.read(section, offset, Math.min(room, MOST_READ));
    const text = skipText(bytes, 0);
    if (text === bytes.length) {
      this.runsOn = text === room;
      return room;
    }
    const stated = room - text >= LONG ? this.statedLength(target, room) : 0;
    if (stated > 0) return stated;
    if (bytes[text] === 0 && this.endsString(bytes, text, offset)) return text + 1;
    if (room < LONG) return room;
    const strings = findStrings(bytes, STRINGS_IN_A_RUN);
    return strings > 0 && strings < bytes.length ? strings : room;
  }

  /** Where a symbol with no size ends, if that is before `end`: where other data starts. */
  ofSymbol(section: number, row: number, start: number, end: number): number {
    const { targets } = this;
    const { symbols, sections } = this.anatomy.binary;
    const { executable } = sections[section];
    end = Math.min(end, targets.boundaries.after(start));
    const isCode = executable && symbols.type[row] !== SymbolType.Data;
    if (isCode && this.sizes.inferred[row]) return end;
    const inside = targets.firstFrom(start + 1);
    const beyond = targets.firstFrom(end);
    if (inside === beyond) return end;
    // Compilers name all variables, so only stripping leaves nameless data among them.
    const isConstant = this.isConstant[section];
    if (!isConstant && !this.isStripped) return end;
    const users = new Set([this.spanOf(start)]);
    for (let i = targets.firstFrom(start); i < inside; i++) users.add(this.spanOf(targets.from[i]));
    const least = isEnteredInside(symbols, row) ? this.tableEnd(start, end) : start;
    let [cut, next] = [end, end];
    for (let i = beyond - 1; i >= inside && targets.place[i] >= least; i--) {
      const place = targets.place[i];
      if (users.has(this.spanOf(targets.from[i])) || (targets.width[i] > 0 && !isConstant))
        continue;
      if (isCode && targets.use[i] !== Use.Address) continue;
      const isStray = place - start > NEAR && next - place > NEAR;
      if (isStray && this.statedLength(i, next - place) === 0) continue;
      cut = next = place;
    }
    return cut;
  }

  /** A table of pointers reaches at least past its first entries, and while they go on. */
  private tableEnd(start: number, end: number): number {
    const { targets } = this;
    const word = this.anatomy.binary.wordBytes;
    let at = start + 2 * word + 1;
    // Each further table of a class with several bases is entered from where the first one is.
    for (let i = targets.firstFrom(at); i < targets.count && targets.place[i] < end; i++) {
      if (targets.place[i] - start < NEAR && !this.isStripped) at = targets.place[i] + 1;
    }
    return at;
  }

  private spanOf(place: number): number {
    return this.spans.index.find(place);
  }

  /** The most that is read at a place; 0 if its address is taken, so that more may be. */
  private widthAt(target: number): number {
    const { width } = this.targets;
    let most = 0;
    for (let end = this.targets.nextPlace(target); target < end; target++) {
      if (width[target] === 0) return 0;
      most = Math.max(most, width[target]);
    }
    return most;
  }

  /** Whether the NUL after some text ends a string, and is not part of a table or a file's magic. */
  private endsString(bytes: Uint8Array, text: number, offset: number): boolean {
    if (startsString(bytes, text)) return true;
    const next = skipZeros(bytes, text);
    if (text < SURE_TEXT) return text > 0 && next === bytes.length && next <= 8;
    return bytes.length - text < LONG || next === bytes.length || (offset + next) % 4 === 0;
  }

  /** A slice's length is next to its address, in code as in data. 0 unless it about fills `room`. */
  private statedLength(target: number, room: number): number {
    const { targets, layout } = this;
    const { places } = this.anatomy;
    const end = Math.min(targets.count, target + MOST_TRIED);
    for (let i = target; i < end && targets.place[i] === targets.place[target]; i++) {
      const section = places.sectionAt(targets.from[i]);
      if (section < 0) continue;
      const start = Math.max(0, targets.from[i] - places.starts[section] - REACH);
      const length = findNumber(
        layout.read(section, start, 2 * REACH, false),
        room - MOST_PADDING,
        room,
      );
      if (length > 0) return length;
    }
    return 0;
  }
}
