// Functions' names as the source has them. They hold generic arguments that a symbol may leave out.

import type { FileAccess } from '../io/source';
import { readDebugMap } from '../macho/debug-map';
import type { Binary, DebugImage } from '../model';
import { reopen } from '../reading/reopen';
import { Tag } from './constants';
import { Declaration } from './declaration';
import { Dwarf } from './dwarf';
import { Entry, skipEntry } from './entry';
import { openContainer } from './images';
import type { ImageContext } from './images/container';
import { Budget, DWARF_LIMITS } from './limits';
import { MappedObjects, standsForObjects } from './mapped-objects';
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
  const images = binary.debugImages.filter(
    ({ member, pdb }) => !pdb && rowsOf.get(member)!.length > 0,
  );
  if (images.length === 0) return names;
  const open = await reopen(binary, files);

  /** `linkedRow` leads from a row of an object to the row that it became. */
  const search = async (
    context: Omit<ImageContext, 'pause'>,
    rows: readonly number[],
    linkedRow = (row: number): number => row,
  ): Promise<void> => {
    const container = await openContainer({ ...context, pause: budget.pause });
    budget.allow(rows.length);
    const { code } = new Targets(context.binary, rows, container, budget);
    const missing = new Set(rows);
    const isMissing = (start: number, end: number): boolean =>
      code.within(container.codeAddress(start), end).some(({ row }) => missing.has(row));
    const match = (entry: Entry): void => {
      visitRanges(entry, (stated) => {
        const start = container.codeAddress(stated);
        for (const { row } of code.within(start, start + 1)) {
          const { name, sourceName } = new Declaration(entry);
          if (sourceName === '' || !wanted.isNamed(linkedRow(row), name)) continue;
          names.set(linkedRow(row), sourceName);
          missing.delete(row);
        }
      });
    };
    for (const unit of unitsCovering(new Dwarf(container, budget), findings, isMissing)) {
      findings.tolerate(() => visitFunctions(unit, match));
      if (missing.size === 0) return;
    }
  };
  const forgive = (error: unknown): void => findings.forgive(error);
  const searchImage = async (image: DebugImage): Promise<void> => {
    const { member } = image;
    const [source, rows] = [open(image), rowsOf.get(member)!];
    const map = standsForObjects(binary, source) ? readDebugMap(binary, source) : undefined;
    if (!map) return search({ source, binary, member }, rows);
    for (const [{ linkedRows, ...object }] of new MappedObjects(binary, map, files).open(rows)) {
      const linkedRow = (row: number): number => linkedRows.get(row)!;
      await search({ ...object, member }, [...linkedRows.keys()], linkedRow).catch(forgive);
    }
  };
  for (const image of images) await searchImage(image).catch(forgive);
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
