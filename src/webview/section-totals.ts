import type { SectionSummary } from '../protocol';

export type SectionFigure = Exclude<keyof SectionSummary, 'name' | 'writable'>;

export function sumOf(sections: readonly SectionSummary[], figure: SectionFigure): number {
  return sections.reduce((sum, section) => sum + section[figure], 0);
}

/** Flash holds the contents of all that is loaded, and RAM all that is written; `.data` takes both. */
export function footprint(sections: readonly SectionSummary[]): { flash: number; ram: number } {
  const loaded = sections.filter((section) => section.memoryBytes > 0);
  const written = loaded.filter((section) => section.writable);
  return { flash: sumOf(loaded, 'fileBytes'), ram: sumOf(written, 'memoryBytes') };
}
