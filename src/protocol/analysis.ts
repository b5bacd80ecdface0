// What the worker tells a panel once it has counted every byte.
import type { FieldName, Measure, Memory, PartName, SectionRow } from '../analysis';
import type { RootKind } from '../binary';

export interface Census {
  /** The file's bytes of each part, in the order of `PARTS`. */
  readonly byPart: readonly number[];
  readonly usualMeasure: Measure;
  /** The component, if any is known, and then what tells most inside one. */
  readonly usualKeys: readonly FieldName[];
  readonly memory: Pick<Memory, 'isFirmware' | 'from' | 'path' | 'regions' | 'flash' | 'ram'>;
  readonly sections: readonly SectionRow[];
  /** The shared libraries that it needs, each with its highest versions. */
  readonly needs: readonly { readonly library: string; readonly versions: readonly string[] }[];
  /** Since the previous build; null without one that was counted. */
  readonly growth: Readonly<Record<Measure, number>> | null;
}

export interface PartLine {
  readonly part: PartName;
  readonly section: string | null;
  readonly size: number;
  /** The start of a literal. */
  readonly text: string | null;
}

/** A symbol of the open file, also when it is named in the details of a change. */
export interface Link {
  readonly row: number;
  readonly name: string;
  /** In a chain: the step to it may be taken, as an indirect call's, and is not stated. */
  readonly isPossible?: boolean;
}

export interface LinkList {
  /** The first few. */
  readonly links: readonly Link[];
  readonly count: number;
}

export interface Links {
  readonly retained: number;
  /** Null when no root reaches it. */
  readonly root: RootKind | null;
  readonly keptBy: LinkList;
  readonly referrers: LinkList;
  readonly referents: LinkList;
  /** Of an added symbol: the chain to it from a symbol that was there before. */
  readonly broughtInBy: LinkList;
  /** Why the references are not known. */
  readonly caution: string | null;
}

export interface SectionChange {
  readonly name: string;
  readonly before: number;
  readonly after: number;
}

export interface DiffInfo {
  /** The totals of the measure; under `symbols`, of all sections. */
  readonly before: number;
  readonly after: number;
  /** What of their difference is in no row. */
  readonly remainderDelta: number;
  readonly changedCount: number;
  /** The growth of firmware. */
  readonly memory: { readonly flash: number; readonly ram: number } | null;
  readonly sections: readonly SectionChange[];
}
