// Counts each byte of each region once, towards flash, RAM, both or neither.

import type { ElfMemory, Notice } from '../../binary';
import { formatBytes } from '../../text';
import { Chip, WORKING_MEMORY, kindOfSection } from './conventions';
import { type Gap, NO_REGION, type Region, type SectionMemory } from './model';
import { type Span, isEmpty } from './spans';

/** Below this, a space between sections is taken for alignment that a script asked for. */
const WIDEST_PADDING = 64;
/** From here on, a space can hide growth that someone would want to know of. */
const NOTABLE_HOLE = 4096;

/** Also sets each region's `used`. */
export function tally(
  spans: readonly Span[],
  regions: readonly Region[],
  elf: ElfMemory,
): { sections: SectionMemory[]; gaps: Gap[]; notices: Notice[] } {
  const sections = elf.sections.map(({ loadAddress }) => {
    return { loadAddress, region: NO_REGION, loadRegion: NO_REGION, flash: 0, ram: 0 };
  });
  const gaps: Gap[] = [];
  /** For each region, whether the last thing in it counted. */
  const wasCounted = regions.map(() => true);
  // Contents with an address in RAM alone are in the image if a boot loader puts them there. A program
  // that copies its own data has no such loader. lld gives contents even to a stack.
  const copiesItself = spans.some(
    (span) => !span.runsHere && span.needs === 'flash' && regions[span.region].kind === 'flash',
  );
  const isBootLoaded = ({ name }: Span): boolean =>
    !WORKING_MEMORY.test(name) && (!copiesItself || kindOfSection(name) === 'ram');
  for (const span of spans) {
    if (span.region === NO_REGION) continue;
    const region = regions[span.region];
    const section = sections[span.section];
    const reached = region.origin + region.used;
    if (span.runsHere) section.region = span.region;
    if (span.stored > 0) section.loadRegion = span.region;
    region.used = Math.max(region.used, span.end - region.origin);
    if (region.kind === 'other') continue;

    const inRam = region.kind === 'ram' && span.runsHere;
    if (!span.isDummy) {
      if (region.kind === 'flash' || isBootLoaded(span)) section.flash += span.stored;
      // Overlays take turns in the same bytes.
      if (inRam) section.ram += Math.max(0, span.end - Math.max(span.start, reached));
    }
    const counts = !span.isDummy && (region.kind === 'ram' || span.stored > 0 || isEmpty(span));
    const size = span.start - reached;
    const isPadding = size < Math.max(span.alignment, WIDEST_PADDING);
    // An AVR's registers come before its RAM, and its boot loader far behind its program.
    if (size > 0 && counts && wasCounted[span.region] && (isPadding || elf.machine !== Chip.Avr)) {
      const label = `${isPadding ? 'alignment' : 'unused space'} before ${span.name}`;
      gaps.push({ region: span.region, measure: region.kind, size, label, isPadding });
    }
    if (region.kind === 'ram' && !span.runsHere && !isEmpty(span)) {
      const label = `the stored copy of ${span.name}`;
      gaps.push({
        region: span.region,
        measure: 'ram',
        size: span.stored,
        label,
        isPadding: false,
      });
    }
    if (!isEmpty(span)) wasCounted[span.region] = counts;
  }
  return { sections, gaps, notices: noticesOfHoles(gaps, regions) };
}

function noticesOfHoles(gaps: readonly Gap[], regions: readonly Region[]): Notice[] {
  const hole = gaps.find(({ size, label }) => size >= NOTABLE_HOLE && label.startsWith('unused'));
  if (!hole) return [];
  const counted = `As the linker does, ${regions[hole.region].name} counts ${formatBytes(hole.size)} of ${hole.label}.`;
  return [{ code: 'map', message: `${counted} Growth into that space leaves the total as it is.` }];
}
