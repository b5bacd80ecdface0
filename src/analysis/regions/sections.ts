import { type SectionSummary, type SymbolTable, summarizeSections } from '../../symbols';
import type { Memory } from './model';
import { hasAddresses } from './unplaced';

export interface SectionRow extends SectionSummary {
  /** As `0x8000000`. Null for a section that is not loaded, and until it is linked. */
  address: string | null;
  /** Where its contents are stored; null too for a section that has none. */
  loadAddress: string | null;
  region: string | null;
  loadRegion: string | null;
  flash: number;
  ram: number;
}

/** In the file's order. Sections of one name are summed, and have the place of the first. */
export function describeSections(table: SymbolTable, memory: Memory): SectionRow[] {
  const isPlaced = hasAddresses(table.binary);
  const nowhere = { address: null, loadAddress: null, region: null, loadRegion: null };
  const rows = new Map<string, SectionRow>(
    summarizeSections(table).map((it) => [it.name, { ...it, ...nowhere, flash: 0, ram: 0 }]),
  );
  const hex = (value: bigint | null): string | null =>
    value === null ? null : `0x${value.toString(16)}`;
  const nameOf = (region: number): string | null => memory.regions[region]?.name ?? null;
  table.binary.sections.forEach(({ name, address, memoryBytes }, i) => {
    const row = rows.get(name);
    if (!row) return;
    const { loadAddress, region, loadRegion, flash, ram } = memory.sections[i];
    if (isPlaced && memoryBytes > 0) {
      row.address ??= hex(address);
      row.loadAddress ??= hex(loadAddress);
    }
    row.region ??= nameOf(region);
    row.loadRegion ??= nameOf(loadRegion);
    row.flash += flash;
    row.ram += ram;
  });
  return [...rows.values()];
}
