// Works out regions where no map or script states them: sections that lie together share a memory,
// and what happens to them tells which kind it is.

import type { ElfMemory } from '../../binary';
import { AVR_SPACES, Chip, VARIABLES, avrSpaceAt, isCortexRam } from './conventions';
import { NO_REGION, type Region, type RegionKind } from './model';
import { type Span, isEmpty } from './spans';

interface Cluster {
  readonly spans: Span[];
  readonly start: number;
  end: number;
  kind: RegionKind | undefined;
}

/** A wider space between two sections, unless it is alignment, parts two regions. */
const WIDEST_HOLE = 1024;
/** Chips give each kind of memory at least this much address space to itself. */
const BLOCK = 2 ** 24;
const NAMES: Readonly<Record<RegionKind, string>> = { flash: 'FLASH', ram: 'RAM', other: 'OTHER' };

/** Adds regions for the spans that have none, and sets theirs. */
export function estimateRegions(spans: readonly Span[], elf: ElfMemory, regions: Region[]): void {
  const strays = spans.filter(({ region }) => region === NO_REGION);
  if (elf.machine === Chip.Avr) return addAvrRegions(strays, elf, regions);
  const clusters = clustersOf(strays);
  for (const cluster of clusters) cluster.kind ??= kindByContents(cluster, elf);
  const blockOf = (address: number): number => Math.floor(address / BLOCK);
  const blocksOf = (kind: RegionKind): Set<number> =>
    new Set([
      ...regions.filter((it) => it.kind === kind).map(({ origin }) => blockOf(origin)),
      ...clusters.filter((it) => it.kind === kind).map(({ start }) => blockOf(start)),
    ]);
  const [flash, ram] = [blocksOf('flash'), blocksOf('ram')];
  const taken = new Set(regions.map(({ name }) => name));
  const counts = { flash: 0, ram: 0, other: 0 };
  for (const cluster of clusters) {
    const block = blockOf(cluster.start);
    const kind = cluster.kind ?? (flash.has(block) && !ram.has(block) ? 'flash' : 'ram');
    let name;
    do name = NAMES[kind] + (++counts[kind] > 1 ? counts[kind] : '');
    while (taken.has(name));
    for (const span of cluster.spans) span.region = regions.length;
    regions.push({ name, kind, origin: cluster.start, capacity: null, used: 0 });
  }
}

function clustersOf(spans: readonly Span[]): Cluster[] {
  const clusters: Cluster[] = [];
  for (const span of spans) {
    const last = clusters.at(-1);
    const isNear = last && span.start - last.end <= Math.max(WIDEST_HOLE, span.alignment - 1);
    const needs = isEmpty(span) ? undefined : span.needs;
    if (isNear && (!last.kind || !needs || last.kind === needs)) {
      last.spans.push(span);
      last.end = Math.max(last.end, span.end);
      last.kind ??= needs;
    } else if (!isEmpty(span)) {
      clusters.push({ spans: [span], start: span.start, end: span.end, kind: needs });
    }
  }
  return clusters;
}

/** Undefined for writable sections of no known use, which go by their neighbours. */
function kindByContents({ spans, start }: Cluster, elf: ElfMemory): RegionKind | undefined {
  const filled = spans.filter((span) => !isEmpty(span));
  if (isCortexRam(elf, start)) return 'ram';
  if (filled.some((span) => span.runsHere && VARIABLES.test(span.name))) return 'ram';
  return filled.some((span) => !span.isVariable || !span.runsHere) ? 'flash' : undefined;
}

function addAvrRegions(spans: readonly Span[], elf: ElfMemory, regions: Region[]): void {
  const added = new Map<number, number>();
  for (const span of spans) {
    const space = avrSpaceAt(span.start);
    if (!added.has(space) && !isEmpty(span)) {
      const [name, start, kind] = AVR_SPACES[space];
      const bank = elf.avrBanks.at(space);
      const origin = bank ? Math.min(start + bank.start, span.start) : span.start;
      added.set(space, regions.length);
      regions.push({ name, kind, origin, capacity: bank?.size || null, used: 0 });
    }
    span.region = added.get(space) ?? NO_REGION;
  }
}
