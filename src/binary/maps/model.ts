/** A file that the linker took bytes from. Paths are as recorded. */
export interface LinkInput {
  /** '' for an object that was not in an archive. */
  readonly library: string;
  readonly object: string;
}

/** Ranges of a binary's sections, by section and then by offset. They do not overlap. */
export interface LinkRanges {
  readonly count: number;
  /** Index into `Binary.sections`. */
  readonly section: Int32Array;
  readonly offset: Float64Array;
  readonly size: Float64Array;
  /** Index into the inputs. */
  readonly input: Uint32Array;
}

export interface MapRegion {
  readonly name: string;
  readonly origin: number;
  readonly length: number;
  /** As GNU ld prints them, such as `xr` or `rw !x`; '' if there are none. */
  readonly attributes: string;
}

export interface MapSection {
  readonly name: string;
  readonly address: number;
  readonly size: number;
  /** Null where the map gives none, or the same as `address`. */
  readonly loadAddress: number | null;
}

export interface LinkerMap {
  readonly path: string;
  /** Whether it lacks its end, as when the disk was full or only a part was pasted. */
  readonly isCutShort: boolean;
  /** Entry 0 means none. */
  readonly inputs: readonly LinkInput[];
  readonly ranges: LinkRanges;
  /** The rows that the linker script defines. They lie at an input's edge, and are not its own. */
  readonly scriptRows: readonly number[];
  /** GNU ld's memory configuration, without `*default*`. */
  readonly regions: readonly MapRegion[];
  readonly outputSections: readonly MapSection[];
}
