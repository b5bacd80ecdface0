// Goes through the file once more, and writes down each range with its part and its owner.
import { NO_SECTION, Part, SymbolType, type Anatomy } from '../../binary';
import { Entries } from './entries';
import type { FileLayout } from './layout';
import { NO_OFFSET, NO_OWNER, type Parts } from './model';
import type { Pieces } from './nameless';
import { UNCLAIMED, type Claimed } from './overlaps';
import type { Owners } from './owners';
import { isFiller } from './shapes';
import { Holder, type Spans } from './spans';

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
    const room = spans.count + pieces.count + claimed.count + 16;
    this.entries = new Entries(anatomy, room, onlyTotals);
  }

  run(): Parts {
    const { outside } = this.layout;
    this.anatomy.binary.sections.forEach((_, section) => this.addSection(section));
    this.entries.inSection = NO_SECTION;
    for (let i = 0; i < outside.length; i += 2) this.addOutside(outside[i], outside[i + 1]);
    return this.entries.finish();
  }

  private addSection(section: number): void {
    const { spans, entries } = this;
    const { executable, member } = this.anatomy.binary.sections[section];
    entries.inSection = section;
    entries.inMember = member;
    this.base = this.anatomy.places.starts[section];
    this.executable = executable;
    for (let span = spans.first[section], end = spans.first[section + 1] - 1; span < end; span++) {
      this.addSpan(span);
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
    if (part === Part.Literal) owners.listSharers(piece, this.entries.sharers);
  }

  private addClaims(range: number, start: number, end: number): void {
    const { claimed, entries, base } = this;
    const { part } = this.anatomy.claims;
    const position = this.layout.position[entries.inSection];
    for (let at = start - base, last = end - base; at < last; range++) {
      const claim = claimed.claim[range];
      const size = Math.min(claimed.end[range] - position, last) - at;
      entries.add(part[claim], this.ownerOfClaim(claim), at, size, size);
      at += size;
    }
  }

  private add(part: Part, owner: number, start: number, end: number): void {
    const { entries, base } = this;
    const stored = this.layout.stored(entries.inSection, start - base, end - base);
    entries.add(part, owner, start - base, end - start, stored);
  }

  private addOutside(start: number, end: number): void {
    const { claimed, entries, layout } = this;
    const { claims, binary } = this.anatomy;
    for (let range = claimed.find(start), stop; start < end; start = stop) {
      const image = layout.imageAt(start);
      const claim = claimed.claim[range];
      stop = Math.min(claimed.end[range], end, layout.imageEnd(image, start));
      const size = stop - start;
      entries.inMember = binary.images[image].member;
      if (claim !== UNCLAIMED) {
        entries.add(claims.part[claim], this.ownerOfClaim(claim), NO_OFFSET, size, size);
      } else {
        const part = this.isBlank(image, start, stop) ? Part.Padding : Part.Other;
        entries.add(part, NO_OWNER, NO_OFFSET, size, size);
      }
      if (stop === claimed.end[range]) range++;
    }
  }

  private ownerOfClaim(claim: number): number {
    const { claims, units } = this.anatomy;
    const owner = claims.owner[claim];
    if (claims.part[claim] !== Part.Debug) return this.owners.at(owner);
    return owner >= 0 && owner < units.length ? owner : NO_OWNER;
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
