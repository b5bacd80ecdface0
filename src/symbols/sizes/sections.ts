import { NO_SECTION } from '../../binary';
import { cached } from '../../table';
import type { SymbolTable } from '../symbol-table';

export interface SectionSummary {
  name: string;
  size: number;
  fileBytes: number;
  memoryBytes: number;
  writable: boolean;
  symbolCount: number;
  /** `counted` and `remainder`, the bytes under no symbol, add up to `size`. */
  counted: number;
  remainder: number;
  /** Of `counted`, what is not zero-filled as `.bss` is. */
  countedInFile: number;
}

/** In the file's order. Sections of one name, as in an archive's members, are summed. */
export function summarizeSections(table: SymbolTable): SectionSummary[] {
  const { sections, symbols } = table.binary;
  const { counted, remainder } = table.sizes;
  const byName = new Map<string, SectionSummary>();
  const summaries = sections.map(({ name, writable, ...section }, index) => {
    const zeros = {
      size: 0,
      fileBytes: 0,
      memoryBytes: 0,
      symbolCount: 0,
      counted: 0,
      remainder: 0,
      countedInFile: 0,
    };
    const summary = cached(byName, name, () => ({ name, writable, ...zeros }));
    summary.size += section.size;
    summary.fileBytes += section.fileBytes;
    summary.memoryBytes += section.memoryBytes;
    summary.remainder += remainder[index];
    summary.countedInFile += Math.min(section.size - remainder[index], section.fileBytes);
    return summary;
  });
  for (let row = 0; row < table.count; row++) {
    if (symbols.section[row] === NO_SECTION) continue;
    const summary = summaries[symbols.section[row]];
    summary.symbolCount++;
    summary.counted += counted[row];
  }
  return [...byName.values()].filter((summary) => summary.size > 0 || summary.symbolCount > 0);
}

export function sectionBytes(table: SymbolTable): number {
  return table.binary.sections.reduce((sum, section) => sum + section.size, 0);
}
