// From what a file states to an owner for each of its bytes. A byte goes to the first of: a claim,
// a symbol, a literal with its referrer, padding, and the rest.
import { NO_SECTION, Part, SymbolType, reopen, type Anatomy } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { fingerprintsOf } from './contents';
import { Entries } from './entries';
import { FileLayout, ImageBytes } from './layout';
import { NO_OWNER, type Parts } from './model';
import { Divider, type Pieces } from './nameless';
import { Claimed } from './overlaps';
import { Owners } from './owners';
import { findRoles } from './roles';
import { isFiller } from './shapes';
import { Holder, Spans } from './spans';
import { Targets } from './targets';

const PHASE = 'Finding the owner of each byte';
const CHUNK = 1 << 20;

/** The entries' `fileBytes` add up to `anatomy.totalBytes`. */
export function findParts(
  table: SymbolTable,
  anatomy: Anatomy,
  options: { fingerprints: boolean },
): Promise<Parts> {
  const { binary, sizes } = table;
  return table.withFiles(async (files) => {
    const layout = new FileLayout(anatomy, new ImageBytes(binary, await reopen(binary, files)));
    const claimed = new Claimed(anatomy.claims, anatomy.totalBytes);
    table.monitor(PHASE, 0.2);
    const roles = findRoles(binary);
    const spans = new Spans(anatomy, layout, claimed, sizes, roles);
    table.monitor(PHASE, 0.3);
    const targets = new Targets(anatomy, spans, roles);
    table.monitor(PHASE, 0.5);
    const divider = new Divider(anatomy, layout, spans, targets, sizes);
    binary.sections.forEach((_, section) => divider.divide(section));
    table.monitor(PHASE, 0.7);
    const owners = new Owners(anatomy, spans, divider.pieces, roles, targets);
    table.monitor(PHASE, 0.8);
    const parts = new Tally(anatomy, layout, claimed, spans, divider.pieces, owners).run();
    return options.fingerprints ? { ...parts, fingerprint: fingerprintsOf(parts, layout) } : parts;
  });
}

class Tally {
  private readonly entries: Entries;
  private piece = 0;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly layout: FileLayout,
    private readonly claimed: Claimed,
    private readonly spans: Spans,
    private readonly pieces: Pieces,
    private readonly owners: Owners,
  ) {
    const room = spans.count + pieces.count + 16;
    this.entries = new Entries(anatomy.binary.symbols.count, anatomy.units.length, room);
  }

  run(): Parts {
    const { outside } = this.layout;
    this.anatomy.binary.sections.forEach((_, section) => this.addSection(section));
    this.entries.inSection = NO_SECTION;
    for (let i = 0; i < outside.length; i += 2) this.addOutside(outside[i], outside[i + 1]);
    return this.entries.finish();
  }

  private addSection(section: number): void {
    const { spans, pieces, entries, owners, layout } = this;
    const { binary, places, claims } = this.anatomy;
    const { executable, member } = binary.sections[section];
    const base = places.starts[section];
    entries.inSection = section;
    entries.inMember = member;
    const add = (part: Part, owner: number, start: number, end: number): void => {
      const stored = layout.stored(section, start - base, end - base);
      entries.add(part, owner, start - base, end - start, stored);
    };
    for (let span = spans.first[section]; span < spans.first[section + 1] - 1; span++) {
      const start = spans.start[span];
      const end = spans.start[span + 1];
      const value = spans.value[span];
      if (spans.holder[span] === Holder.Claim) {
        add(claims.part[value], this.ownerOfClaim(value), start, end);
        continue;
      }
      const ownEnd = this.piece < pieces.count ? Math.min(end, pieces.start[this.piece]) : end;
      if (ownEnd > start) {
        const isCode = executable && binary.symbols.type[value] !== SymbolType.Data;
        add(isCode ? Part.Code : Part.Data, value, start, ownEnd);
      }
      for (; this.piece < pieces.count && pieces.start[this.piece] < end; this.piece++) {
        const { piece } = this;
        const part = pieces.part[piece];
        const from = pieces.start[piece];
        const owner = part === Part.Padding ? owners.at(from - 1) : owners.of(piece);
        add(part, owner, from, pieces.end[piece]);
        if (part === Part.Literal) owners.listSharers(piece, entries.sharers);
      }
    }
  }

  private addOutside(start: number, end: number): void {
    const { claimed, entries, layout } = this;
    const { claims, binary } = this.anatomy;
    for (let next = claimed.firstAfter(start), stop; start < end; start = stop) {
      const image = layout.imageAt(start);
      const claimStart = next < claimed.count ? claimed.start[next] : end;
      entries.inMember = binary.images[image].member;
      if (claimStart <= start) {
        stop = Math.min(claimed.end[next], end);
        const claim = claimed.claim[next++];
        entries.add(claims.part[claim], this.ownerOfClaim(claim), NaN, stop - start, stop - start);
      } else {
        stop = Math.min(claimStart, end, layout.imageEnd(image, start));
        const part = this.isBlank(image, start, stop) ? Part.Padding : Part.Other;
        entries.add(part, NO_OWNER, NaN, stop - start, stop - start);
      }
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
