// Goes through the file once more, and writes down each range with its part and its owner.
import { NO_SECTION, Part, SymbolType, type Anatomy, type EntryTable } from '../../binary';
import { Entries } from './entries';
import type { FileLayout } from './layout';
import { NO_OFFSET, NO_OWNER, type Parts } from './model';
import type { Pieces } from './nameless';
import { UNCLAIMED, type Claimed } from './overlaps';
import type { Owners } from './owners';
import { isFiller } from './shapes';
import { Holder, SPANS_PER_PAUSE, type Spans } from './spans';

const CHUNK = 1 << 20;

export class Tally {
  private readonly entries: Entries;
  private piece = 0;
  /** Of the section in hand. */
  private base = 0;
  private executable = false;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly layout: FileLayout,
    private readonly claimed: Claimed,
    private readonly spans: Spans,
    private readonly pieces: Pieces,
    private readonly owners: Owners,
    onlyTotals: boolean,
  ) {
    const { claims, binary } = anatomy;
    const most = spans.count + pieces.count + claimed.count + claims.entryCount;
    const room = 16 + (onlyTotals ? Math.min(most, 2 * binary.symbols.count) : most);
    this.entries = new Entries(anatomy, room, onlyTotals);
  }

  run(pause: () => void): Parts {
    const { outside } = this.layout;
    this.anatomy.binary.sections.forEach((_, section) => this.addSection(section, pause));
    this.entries.inSection = NO_SECTION;
    for (let i = 0; i < outside.length; i += 2) this.addOutside(outside[i], outside[i + 1]);
    return this.entries.finish();
  }

  private addSection(section: number, pause: () => void): void {
    const { spans, entries } = this;
    const { executable, member } = this.anatomy.binary.sections[section];
    entries.inSection = section;
    entries.inMember = member;
    this.base = this.anatomy.places.starts[section];
    this.executable = executable;
    for (let span = spans.first[section], end = spans.first[section + 1] - 1; span < end; span++) {
      this.addSpan(span);
      if (span % SPANS_PER_PAUSE === 0) pause();
    }
  }

  private addSpan(span: number): void {
    const { spans, pieces } = this;
    const start = spans.start[span];
    const end = spans.start[span + 1];
    const value = spans.value[span];
    if (spans.holder[span] === Holder.Claims) return this.addClaims(value, start, end);
    const ownEnd = this.piece < pieces.count ? Math.min(end, pieces.start[this.piece]) : end;
    if (ownEnd > start) {
      const isVariable = this.anatomy.binary.symbols.type[value] === SymbolType.Data;
      this.add(this.executable && !isVariable ? Part.Code : Part.Data, value, start, ownEnd);
    }
    while (this.piece < pieces.count && pieces.start[this.piece] < end) this.addPiece(this.piece++);
  }

  private addPiece(piece: number): void {
    const { pieces, owners } = this;
    const part = pieces.part[piece];
    const start = pieces.start[piece];
    const owner = part === Part.Padding ? owners.at(start - 1) : owners.of(piece);
    this.add(part, owner, start, pieces.end[piece]);
    if (part === Part.Literal && !this.entries.isTotalled(part, owner))
      owners.listSharers(piece, this.entries.sharers);
  }

  private addClaims(range: number, start: number, end: number): void {
    const { claimed } = this;
    const shift = this.layout.position[this.entries.inSection] - this.base;
    for (let at = start + shift, last = end + shift; at < last; range++) {
      const stop = Math.min(claimed.end[range], last);
      this.addClaim(claimed.claim[range], at, stop, at - shift - this.base);
      at = stop;
    }
  }

  /** The claim's bytes between two positions in the file, the first of which is at `offset`. */
  private addClaim(claim: number, start: number, end: number, offset: number): void {
    const { entries, owners } = this;
    const { claims, units } = this.anatomy;
    const part: Part = claims.part[claim];
    const table = claims.tableOf(claim);
    if (table)
      return this.addEntries(table, part, start - claims.start[claim], end - claims.start[claim]);
    const stated = claims.owner[claim];
    const owner =
      part !== Part.Debug ? owners.at(stated) : stated < units.length ? stated : NO_OWNER;
    entries.add(part, owner, offset, end - start, end - start);
  }

  /** The bytes between two offsets of a table. */
  private addEntries(
    { entryBytes, owners }: EntryTable,
    part: Part,
    start: number,
    end: number,
  ): void {
    for (let entry = Math.floor(start / entryBytes); start < end; entry++) {
      const size = Math.min((entry + 1) * entryBytes, end) - start;
      this.entries.add(part, this.owners.at(owners[entry]), NO_OFFSET, size, size);
      start += size;
    }
  }

  private add(part: Part, owner: number, start: number, end: number): void {
    const { entries, base } = this;
    const stored = this.layout.stored(entries.inSection, start - base, end - base);
    entries.add(part, owner, start - base, end - start, stored);
  }

  private addOutside(start: number, end: number): void {
    const { claimed, entries, layout } = this;
    const { binary } = this.anatomy;
    for (let range = claimed.find(start), stop; start < end; start = stop) {
      const image = layout.imageAt(start);
      const claim = claimed.claim[range];
      stop = Math.min(claimed.end[range], end, layout.imageEnd(image, start));
      const size = stop - start;
      entries.inMember = binary.images[image].member;
      if (claim !== UNCLAIMED) {
        this.addClaim(claim, start, stop, NO_OFFSET);
      } else {
        const part = this.isBlank(image, start, stop) ? Part.Padding : Part.Other;
        entries.add(part, NO_OWNER, NO_OFFSET, size, size);
      }
      if (stop === claimed.end[range]) range++;
    }
  }

  private isBlank(image: number, start: number, end: number): boolean {
    const origin = this.anatomy.origins[image];
    for (let at = start; at < end; at += CHUNK) {
      const bytes = this.layout.bytes.read(image, at - origin, Math.min(CHUNK, end - at));
      if (!isFiller(bytes)) return false;
    }
    return true;
  }
}
