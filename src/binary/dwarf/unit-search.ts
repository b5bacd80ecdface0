// Looks for the targets in one unit: first among its entries, then in its line table.

import type { Abbreviation } from './abbreviations';
import { Attribute, Tag } from './constants';
import { Declaration } from './declaration';
import { Entry, skipEntry } from './entry';
import { storageOf } from './location';
import { Prototypes } from './prototypes';
import { isTombstone, visitRanges, visitUnitRanges } from './ranges';
import { Match, type Target, type Targets, offer } from './targets';
import type { Unit } from './unit';

export class UnitSearch {
  /** Whether address 0 is a linker's tombstone here, although the file may have code there too. */
  private hasDiscardedCode = false;
  private needsLines = false;
  private readonly prototypes: Prototypes;

  constructor(
    private readonly unit: Unit,
    private readonly targets: Targets,
  ) {
    this.prototypes = new Prototypes(unit);
  }

  run(): void {
    this.searchEntries();
    this.prototypes.correctFunctions();
    const check = (start: number, end: number): void => {
      this.needsLines ||= this.codeIn(start, end).some(({ match }) => match === Match.None);
    };
    if (!visitUnitRanges(this.unit, check) || this.needsLines) this.searchLines();
  }

  private searchEntries(): void {
    const { unit } = this;
    const { abbreviations } = unit;
    const { budget } = unit.dwarf;
    /** The depth of the function in hand, while it has a target that its declaration left open. */
    let openDepth = Infinity;
    let depth = 0;
    const seeksNames = this.targets.byName.size > 0;
    for (const reader = unit.entries(); !reader.done;) {
      const code = reader.uleb();
      if (code === 0) {
        depth--;
        continue;
      }
      if (depth <= openDepth) openDepth = Infinity;
      const layout = abbreviations.get(code);
      budget.spend(1 + layout.forms.length);
      const tag = layout.isPlaced ? layout.tag : undefined;
      if (tag === Tag.Subprogram) {
        if (this.matchFunction(new Entry(unit, layout, reader)))
          openDepth = Math.min(openDepth, depth);
      } else if (tag === Tag.Variable) {
        this.matchVariable(new Entry(unit, layout, reader));
      } else if (tag === Tag.InlinedSubroutine && depth > openDepth) {
        this.matchCall(new Entry(unit, layout, reader));
      } else if (seeksNames && isUnplacedGlobal(layout, depth)) {
        this.matchByName(new Declaration(new Entry(unit, layout, reader)));
      } else {
        skipEntry(reader, layout, unit);
      }
      if (layout.hasChildren) depth++;
    }
  }

  /** Tells whether a target in the function is still without an answer. */
  private matchFunction(entry: Entry): boolean {
    const { targets } = this;
    const { container } = this.unit.dwarf;
    let declaration: Declaration | undefined;
    let isOpen = false;
    let first: number | undefined;
    visitRanges(entry, (stated, end) => {
      const start = container.codeAddress(stated);
      first ??= start;
      const inside = this.codeIn(start, end);
      const atStart = inside.filter(({ address }) => address === start);
      const mayBeDiscarded = start === 0 && container.isLinked && container.holdsCode(0);
      if (mayBeDiscarded || atStart.some(({ match }) => match < Match.Name)) {
        const { name, file, line } = (declaration ??= new Declaration(entry));
        if (mayBeDiscarded && !targets.isAtZero(name)) {
          this.hasDiscardedCode = true;
          return;
        }
        for (const target of line > 0 ? atStart : []) {
          const match = targets.isNamed(target.row, name) ? Match.Name : Match.Address;
          if (offer(target, match, file, line))
            this.prototypes.noteFunction(target, declaration, first);
        }
      }
      isOpen ||= inside.some(({ match }) => match < Match.Call);
    });
    this.needsLines ||= isOpen;
    return isOpen;
  }

  /** Calls come outermost first, and the outermost one is in the function's own text. */
  private matchCall(entry: Entry): void {
    const file = entry.number(Attribute.CallFile);
    const line = entry.number(Attribute.CallLine) ?? 0;
    if (file === undefined) return;
    visitRanges(entry, (start, end) => {
      for (const target of this.codeIn(start, end)) {
        offer(target, Match.Call, this.unit.lines?.path(file) ?? '', line);
      }
    });
  }

  private matchVariable(entry: Entry): void {
    const { targets } = this;
    const storage = storageOf(entry);
    if (!storage) return;
    const { address, isThreadLocal } = storage;
    const found = (isThreadLocal ? targets.threadLocal : targets.data).within(address, address + 1);
    if (found.length === 0 && targets.byName.size === 0) return;
    const declaration = new Declaration(entry);
    const mayBeDiscarded = address === 0 && !isThreadLocal && this.unit.dwarf.container.isLinked;
    for (const target of found) {
      const isNamed = targets.isNamed(target.row, declaration.name);
      if (!isNamed && (target.isMarker || mayBeDiscarded)) continue;
      this.offerVariable(target, isNamed ? Match.Name : Match.Address, declaration);
    }
    this.matchByName(declaration);
  }

  /** Local symbols of several units may have the name, so the address is the better witness. */
  private matchByName(declaration: Declaration): void {
    const target = this.targets.byName.get(declaration.name);
    if (target) this.offerVariable(target, Match.Address, declaration);
  }

  private offerVariable(target: Target, match: Match, declaration: Declaration): void {
    if (offer(target, match, declaration.file, declaration.line))
      this.prototypes.correctVariable(target, declaration);
  }

  private searchLines(): void {
    const { lines, isSkeleton } = this.unit;
    const { container } = this.unit.dwarf;
    let sequence = NaN;
    let isLive = false;
    lines?.visitRows((row, end) => {
      if (row.sequenceStart !== sequence) {
        sequence = row.sequenceStart;
        isLive = this.isLive(sequence) && !(sequence === 0 && this.hasDiscardedCode);
      }
      // Of several rows at one address the last describes the instruction. But a skeleton does not
      // say what was inlined, and then the first is the one that is sure to be the function's own.
      if (end === row.address && isSkeleton && row.isStatement) end++;
      if (!isLive || end <= row.address) return;
      for (const target of this.targets.code.within(
        container.codeAddress(row.address),
        container.codeAddress(end),
      )) {
        offer(target, Match.Line, lines.path(row.file), row.line);
      }
    });
  }

  private codeIn(start: number, end: number): readonly Target[] {
    const found = this.targets.code.within(start, end);
    return found.length === 0 || this.isLive(start) ? found : [];
  }

  /** A discarded function's range starts at or near 0, and may reach into code that was kept. */
  private isLive(start: number): boolean {
    return !isTombstone(this.unit, start) && this.unit.dwarf.container.holdsCode(start);
  }
}

/** Compilers for AArch64 give a thread-local variable no location. */
function isUnplacedGlobal({ tag, attributes }: Abbreviation, depth: number): boolean {
  if (tag !== Tag.Variable || attributes.includes(Attribute.Declaration)) return false;
  return depth === 1 || attributes.includes(Attribute.LinkageName);
}
