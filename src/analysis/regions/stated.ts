// Regions that a map or a script states: which sections lie in each, and what kind of memory it is.

import type { ElfMemory, LinkerScript, StatedRegion } from '../../binary';
import {
  AVR_SPACES,
  Chip,
  VARIABLES,
  avrSpaceAt,
  isCortexRam,
  kindOfRegionName,
  kindOfSection,
} from './conventions';
import { NO_REGION, type Region, type RegionKind } from './model';
import { type Span, isEmpty } from './spans';

export type Layout = Pick<LinkerScript, 'regions'> & Partial<Pick<LinkerScript, 'placements'>>;

const USUAL_SECTION = /^\.(?:text|rodata|data|bss)$/;

/** The name of the region in which the script puts the span, if it says. */
function placementOf({ name, runsHere }: Span, { placements }: Layout): string | undefined {
  return placements?.get(name)?.[runsHere ? 'run' : 'load'];
}

/** Where regions overlap, the script's word decides, and then the smaller one. */
function regionOf(span: Span, layout: Layout): number {
  const { regions } = layout;
  const wanted = placementOf(span, layout);
  let best = NO_REGION;
  for (let i = 0; i < regions.length; i++) {
    const { name, origin, length } = regions[i];
    if (span.start < origin || span.start >= origin + length) continue;
    if (name === wanted) return i;
    const holds = (region: StatedRegion): boolean => span.end <= region.origin + region.length;
    const other: StatedRegion | undefined = regions[best];
    const isBetter = !other || (holds(regions[i]) && (!holds(other) || length < other.length));
    if (isBetter) best = i;
  }
  return best;
}

/** Why the sections cannot have been linked with this layout, if they cannot. */
export function misfitOf(spans: readonly Span[], layout: Layout): string | undefined {
  const { regions } = layout;
  let [inside, outside] = [0, 0];
  let stray: string | undefined;
  for (const span of spans) {
    if (isEmpty(span)) continue;
    const region: StatedRegion | undefined = regions[regionOf(span, layout)];
    const where = `${span.name}, ${span.runsHere ? 'at' : 'stored at'} 0x${span.start.toString(16)},`;
    const wanted = placementOf(span, layout);
    if (wanted !== undefined && wanted !== region?.name) return `${where} is not in ${wanted}`;
    if (region) {
      if (span.end > region.origin + region.length) return `${where} overflows ${region.name}`;
      inside += span.end - span.start;
      continue;
    }
    // A section may be given an address of its own, outside every region.
    const fault = `${where} is in none of its regions`;
    if (USUAL_SECTION.test(span.name)) return fault;
    stray ??= fault;
    outside += span.end - span.start;
  }
  return outside > inside ? stray : undefined;
}

/** How far into its region the image starts. A boot loader's script may hold an application's sections too. */
export function slackOf(spans: readonly Span[], layout: Layout): number {
  const first = spans.find((span) => span.stored > 0 && regionOf(span, layout) !== NO_REGION);
  if (!first) return 0;
  const region = regionOf(first, layout);
  const lowest = spans.find((span) => regionOf(span, layout) === region) ?? first;
  return Math.max(0, lowest.start - layout.regions[region].origin - lowest.alignment);
}

/** Sets each span's region. */
export function adoptLayout(spans: readonly Span[], layout: Layout, elf: ElfMemory): Region[] {
  const held = layout.regions.map((): Span[] => []);
  for (const span of spans) {
    span.region = regionOf(span, layout);
    if (span.region !== NO_REGION && !isEmpty(span)) held[span.region].push(span);
  }
  return layout.regions.map((region, i) => {
    const { name, origin, length } = region;
    return { name, kind: kindOf(region, held[i], elf), origin, capacity: length, used: 0 };
  });
}

function kindOf(region: StatedRegion, spans: readonly Span[], elf: ElfMemory): RegionKind {
  if (elf.machine === Chip.Avr) return AVR_SPACES[avrSpaceAt(region.origin)][2];
  // The ESP32's `iram0_2_seg` is flash.
  if (spans.some((span) => span.runsHere && kindOfSection(span.name) === 'flash')) return 'flash';
  const byName = kindOfRegionName(region.name);
  if (byName) return byName;
  const needs = (kind: RegionKind): boolean => spans.some((span) => span.needs === kind);
  if (needs('ram') || spans.some((span) => span.runsHere && VARIABLES.test(span.name)))
    return 'ram';
  if (needs('flash')) return 'flash';
  if (spans.length > 0 && spans.every((span) => span.needs === 'other')) return 'other';
  if (isCortexRam(elf, region.origin)) return 'ram';
  const [allowed] = region.attributes.split('!');
  if (allowed) return allowed.includes('w') ? 'ram' : 'flash';
  if (spans.some((span) => span.stored > 0)) return 'flash';
  return spans.length > 0 ? 'ram' : 'other';
}
