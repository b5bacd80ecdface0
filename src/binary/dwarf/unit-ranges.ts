// Which unit each function was compiled in, from the units' first entries alone.

import type { ByteSource } from '../io/source';
import { countUpTo } from '../lookup/bisect';
import { type Binary, SymbolType } from '../model';
import { Attribute } from './constants';
import { Dwarf } from './dwarf';
import { openContainer } from './images';
import { Budget, DWARF_LIMITS } from './limits';
import { joinPath } from './paths';
import { isTombstone, visitUnitRanges } from './ranges';
import { Findings } from './search';

export interface SourceUnit {
  readonly path: string;
  /** The folder in which the compiler ran; '' if it is not recorded. */
  readonly builtIn: string;
}

interface SourceUnits {
  /** Entry 0 means none. */
  readonly units: readonly SourceUnit[];
  readonly unitOfRow: Uint32Array;
  /** The size of `.debug_info`. */
  readonly entryBytes: number;
  /** Why some units could not be read, worded to follow a colon. */
  readonly fault: string | null;
}

interface UnitRange {
  readonly start: number;
  readonly end: number;
  readonly unit: number;
}

/** `source` holds the DWARF of a binary that has no members. `pause` may throw to cancel. */
export async function readSourceUnits(
  binary: Binary,
  source: ByteSource,
  pause: () => void,
): Promise<SourceUnits> {
  const { count, section, type, size } = binary.symbols;
  const units: SourceUnit[] = [{ path: '', builtIn: '' }];
  const unitOfRow = new Uint32Array(count);
  const findings = new Findings();
  let entryBytes = 0;
  try {
    const container = await openContainer({ source, binary, member: 0, pause });
    if (!container.names.has('info')) return { units, unitOfRow, entryBytes, fault: null };
    const dwarf = new Dwarf(container, new Budget(pause));
    entryBytes = dwarf.info.size;
    const ranges = readRanges(dwarf, units, findings).sort((a, b) => a.start - b.start);
    const starts = Float64Array.from(ranges, ({ start }) => start);
    for (let row = 0; row < count && ranges.length > 0; row++) {
      if (section[row] < 0 || !binary.sections[section[row]].executable) continue;
      if (type[row] !== SymbolType.Function && type[row] !== SymbolType.Label) continue;
      // A wasm function's range starts after its size, so its last byte is asked for.
      const address = container.addressOf(row) + (binary.format === 'wasm' ? size[row] - 1 : 0);
      const index = countUpTo(starts, address) - 1;
      if (index >= 0 && address < ranges[index].end) unitOfRow[row] = ranges[index].unit;
    }
  } catch (error) {
    findings.forgive(error);
  }
  return { units, unitOfRow, entryBytes, fault: findings.fault };
}

function readRanges(dwarf: Dwarf, units: SourceUnit[], findings: Findings): UnitRange[] {
  const { container } = dwarf;
  const ranges: UnitRange[] = [];
  const readUnit = (offset: number): void => {
    const unit = dwarf.unitAt(offset);
    if (unit.holdsOnlyTypes) return;
    const builtIn = unit.root.text(Attribute.CompilationDirectory) ?? '';
    const name = unit.root.text(Attribute.Name) ?? '';
    // With gcc's LTO, the code's unit is `<artificial>`.
    if (name === '' || name.startsWith('<')) return;
    const index = units.push({ path: joinPath(builtIn, name), builtIn: joinPath(builtIn) }) - 1;
    visitUnitRanges(unit, (from, end) => {
      const start = container.codeAddress(from);
      // GNU ld moves what it discards to address 0 or 1, where firmware may have real code.
      const isDiscarded = isTombstone(unit, from) || (container.isLinked && from <= 1);
      if (end > start && !isDiscarded && container.holdsCode(start))
        ranges.push({ start, end, unit: index });
    });
  };
  findings.tolerate(() => {
    for (const offset of dwarf.unitOffsets()) {
      findings.tolerate(() => readUnit(offset));
      if (dwarf.budget.isSpent || findings.faults >= DWARF_LIMITS.faults) return;
    }
  });
  return ranges;
}
