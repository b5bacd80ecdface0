import type { Notice } from '../../binary';

export type RegionKind = 'flash' | 'ram' | 'other';
export const NO_REGION = -1;

export interface Region {
  name: string;
  kind: RegionKind;
  origin: number;
  capacity: number | null;
  /** From its origin to the end of the last thing in it, as the linker counts. */
  used: number;
}

export interface SectionMemory {
  /** Null for a section that has no contents, is not loaded, or is not linked yet. */
  loadAddress: bigint | null;
  /** Where it runs, and where its contents are stored: indexes into `regions`, or -1. */
  region: number;
  loadRegion: number;
  /** Its bytes that count in each measure: none or all, unless sections overlap or are segments. */
  flash: number;
  ram: number;
}

/** Bytes that the linker counts and that lie in no section. */
export interface Gap {
  region: number;
  measure: 'flash' | 'ram';
  size: number;
  label: string;
  isPadding: boolean;
}

export interface Memory {
  /** A program, object or archive for a machine with no operating system to load it. */
  isFirmware: boolean;
  /** Where the regions came from. */
  from: 'map' | 'script' | 'estimate';
  path: string | null;
  regions: Region[];
  /** One for each of `Binary.sections`. */
  sections: SectionMemory[];
  gaps: Gap[];
  /** The sums of sections and gaps. Outside firmware, `flash` is what is loaded from the file. */
  flash: number;
  ram: number;
  notices: Notice[];
}

type Findings = Pick<Memory, 'isFirmware' | 'sections'> & Partial<Omit<Memory, 'flash' | 'ram'>>;

export function memoryOf(findings: Findings): Memory {
  const totals = { flash: 0, ram: 0 };
  for (const { flash, ram } of findings.sections) {
    totals.flash += flash;
    totals.ram += ram;
  }
  for (const { measure, size } of findings.gaps ?? []) totals[measure] += size;
  return {
    from: 'estimate',
    path: null,
    regions: [],
    gaps: [],
    notices: [],
    ...findings,
    ...totals,
  };
}
