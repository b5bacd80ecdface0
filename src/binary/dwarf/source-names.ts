// Functions' names as the source has them. They hold generic arguments that a symbol may leave out.

import type { FileAccess } from '../io/source';
import type { Binary, DebugImage } from '../model';
import { reopen } from '../reading/reopen';
import { Tag } from './constants';
import { Declaration } from './declaration';
import { Dwarf } from './dwarf';
import { Entry, skipEntry } from './entry';
import { openContainer } from './images';
import { Budget, DWARF_LIMITS } from './limits';
import { visitRanges, visitUnitIndex, visitUnitRanges } from './ranges';
import { Findings } from './search';
import { isDescribable, Targets } from './targets';
import type { Unit } from './unit';

interface Wanted {
  readonly rows: readonly number[];
  /** Folded functions share an address, so the name has to agree too. */
  isNamed(row: number, linkageName: string): boolean;
  /** May throw to cancel the work. */
  pause(): void;
}

/** Reads only the units that hold the rows. Damage costs the names that it hides. */
export async function readSourceNames(
  binary: Binary,
  files: FileAccess,
  wanted: Wanted,
): Promise<Map<number, string>> {
  const names = new Map<number, string>();
  const findings = new Findings();
  const budget = new Budget(wanted.pause);
  const rowsOf = new Map(binary.debugImages.map(({ member }) => [member, [] as number[]]));
  for (const row of wanted.rows) {
    if (isDescribable(binary, row)) rowsOf.get(binary.symbols.member[row])?.push(row);
  }
  const images = binary.debugImages.filter(({ member }) => rowsOf.get(member)!.length > 0);
  if (images.length === 0) return names;
  const open = await reopen(binary, files);

  const searchImage = async (image: DebugImage): Promise<void> => {
    const { member } = image;
    const context = { source: open(image), binary, member, pause: budget.pause };
    const container = await openContainer(context);
    const rows = rowsOf.get(member)!;
    budget.allow(rows.length);
    const targets = new Targets(binary, rows, container, budget);
    const dwarf = new Dwarf(container, budget);
    const isMissing = (start: number, end: number): boolean =>
      targets.code.within(container.codeAddress(start), end).some(({ row }) => !names.has(row));
    const match = (entry: Entry): void => {
      visitRanges(entry, (stated) => {
        const start = container.codeAddress(stated);
        for (const { row } of targets.code.within(start, start + 1)) {
          const { name, sourceName } = new Declaration(entry);
          if (sourceName !== '' && wanted.isNamed(row, name)) names.set(row, sourceName);
        }
      });
    };
    const before = names.size;
    for (const unit of unitsCovering(dwarf, findings, isMissing)) {
      findings.tolerate(() => visitFunctions(unit, match));
      if (names.size - before === rows.length) return;
    }
  };
  for (const image of images) await searchImage(image).catch((error) => findings.forgive(error));
  return names;
}

/** First those that .debug_aranges names, then those that it leaves out. */
function* unitsCovering(
  dwarf: Dwarf,
  findings: Findings,
  isWanted: (start: number, end: number) => boolean,
): Generator<Unit> {
  const indexed = new Set<number>();
  const chosen = new Set<number>();
  findings.tolerate(() => {
    if (!dwarf.has('aranges')) return;
    visitUnitIndex(dwarf, (start, end, offset) => {
      indexed.add(offset);
      if (isWanted(start, end)) chosen.add(offset);
    });
  });
  const mayCover = (unit: Unit): boolean => {
    let covers = false;
    visitUnitRanges(unit, (start, end) => void (covers ||= isWanted(start, end)));
    return covers;
  };
  for (const offsets of [chosen, dwarf.unitOffsets()]) {
    for (const offset of offsets) {
      if (dwarf.budget.isSpent || findings.faults >= DWARF_LIMITS.faults) return;
      if (offsets !== chosen && indexed.has(offset)) continue;
      const unit = findings.tolerate(() => {
        const unit = dwarf.unitAt(offset);
        return offsets === chosen || mayCover(unit) ? unit : undefined;
      });
      if (unit) yield unit;
    }
  }
}

function visitFunctions(unit: Unit, visit: (entry: Entry) => void): void {
  const { abbreviations } = unit;
  for (const reader = unit.entries(); !reader.done;) {
    const code = reader.uleb();
    if (code === 0) continue;
    const layout = abbreviations.get(code);
    unit.dwarf.budget.spend(1 + layout.forms.length);
    if (layout.isPlaced && layout.tag === Tag.Subprogram) visit(new Entry(unit, layout, reader));
    else skipEntry(reader, layout, unit);
  }
}
