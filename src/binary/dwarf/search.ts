// Looks for the targets in the units of one image. Damage costs only the unit that it is in.

import { BinaryError } from '../io/source';
import type { Dwarf } from './dwarf';
import { DWARF_LIMITS } from './limits';
import { Match, type Target, type Targets } from './targets';
import type { Unit } from './unit';
import { Chance, chanceOf, indexedUnits } from './unit-order';
import { UnitSearch } from './unit-search';

/** What stood in the way of an answer. */
export class Findings {
  /** The first fault, worded to follow a colon. */
  fault: string | null = null;
  /** Whether entries are in .dwo files, or in a supplementary file. Neither is read. */
  isSplit = false;
  hasSupplement = false;
  faults = 0;

  tolerate<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.forgive(error);
      return undefined;
    }
  }

  /** Counts a caught error if it is a fault of the debug data, and else throws it again. */
  forgive(error: unknown): void {
    if (!(error instanceof BinaryError) || error.code === 'changing') throw error;
    this.faults++;
    this.fault ??= error.message.replace(/^damaged: /, '');
  }
}

export class Search {
  private readonly searched = new Set<number>();

  constructor(
    private readonly dwarf: Dwarf,
    private readonly targets: Targets,
    private readonly findings: Findings,
    private readonly report: (fraction: number) => void,
  ) {}

  run(): void {
    const { all } = this.targets;
    if (all.length === 1) this.searchFor(all[0]);
    else this.visit(this.dwarf.unitOffsets(), (unit) => this.search(unit));
  }

  /** Mostly reads just one unit. */
  private searchFor(target: Target): void {
    const { dwarf } = this;
    const isFound = (): boolean => target.match !== Match.None;
    const isSettled = (): boolean => target.match === Match.Name;
    const indexed = this.findings.tolerate(() => indexedUnits(dwarf, target)) ?? [];
    this.visit(indexed, (unit) => this.search(unit), isSettled);
    if (isFound()) return;
    const unknown: number[] = [];
    const searchIfLikely = (unit: Unit): void => {
      const chance = chanceOf(unit, target);
      if (chance === Chance.Likely) this.search(unit);
      else if (chance === Chance.Unknown) unknown.push(unit.offset);
    };
    // Symbols may share an address, so the entry with the right name may be yet to come.
    this.visit(dwarf.unitOffsets(), searchIfLikely, isSettled);
    this.visit(unknown, (unit) => this.search(unit), isFound);
  }

  private visit(
    offsets: Iterable<number>,
    use: (unit: Unit) => void,
    isDone?: () => boolean,
  ): void {
    const { dwarf, findings } = this;
    if (isDone?.()) return;
    findings.tolerate(() => {
      for (const offset of offsets) {
        this.report(Math.min(1, offset / dwarf.info.size));
        findings.tolerate(() => {
          const unit = dwarf.unitAt(offset);
          if (!unit.holdsOnlyTypes && !this.searched.has(offset)) use(unit);
        });
        if (isDone?.() || dwarf.budget.isSpent || findings.faults >= DWARF_LIMITS.faults) return;
      }
    });
  }

  private search(unit: Unit): void {
    this.searched.add(unit.offset);
    this.findings.isSplit ||= unit.isSkeleton;
    new UnitSearch(unit, this.targets).run();
    unit.release();
  }
}
