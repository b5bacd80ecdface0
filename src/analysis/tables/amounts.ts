// How many of a part's bytes count under each measure.
import { Part } from '../../binary';
import type { Parts } from '../parts';
import type { Memory } from '../regions';

export function isShipped(part: Part): boolean {
  return part !== Part.Names && part !== Part.Debug;
}

export function shippedBytes({ part, fileBytes }: Parts, index: number): number {
  return isShipped(part[index]) ? fileBytes[index] : 0;
}

/** Bytes that the linker counts, and that are in no entry of `Parts`. */
export type Gap = Memory['gaps'][number];

/** Where only some of a section counts, as of wasm's data, its contents go before its framing. */
export function memoryBytes(
  parts: Parts,
  memory: Memory,
  measure: 'flash' | 'ram',
): { bytes: Float64Array; gaps: Gap[] } {
  const left = Float64Array.from(memory.sections, (section) => section[measure]);
  const sizes = measure === 'flash' ? parts.fileBytes : parts.size;
  const bytes = new Float64Array(parts.count);
  for (const isContent of [true, false]) {
    for (let i = 0; i < parts.count; i++) {
      const section = parts.section[i];
      if (section < 0 || parts.part[i] <= Part.Literal !== isContent) continue;
      left[section] -= bytes[i] = Math.min(sizes[i], left[section]);
    }
  }
  const gaps = memory.gaps.filter((gap) => gap.measure === measure);
  memory.sections.forEach(({ region, loadRegion }, index) => {
    if (left[index] === 0) return;
    const home = measure === 'flash' && loadRegion >= 0 ? loadRegion : region;
    gaps.push({ region: home, measure, size: left[index], label: 'reserved', isPadding: false });
  });
  return { bytes, gaps };
}
