import { TextList, type LinkInput, type LinkRanges, type Notice } from '../../binary';
import type { CategoryColumn } from '../../table';

export const COMPONENT_SOURCES = [null, 'name', 'link', 'source', 'guess'] as const;

/** Indexes `COMPONENT_SOURCES`. The better evidence comes first. */
export enum From {
  Nowhere,
  Name,
  Link,
  Source,
  Guess,
}

export type ComponentField = 'component' | 'componentFrom' | 'library' | 'object';

/** Ids in the dictionaries of the four columns. */
export type Origin = Readonly<Record<ComponentField, number>>;

/** Whose each row is. In every column, id 0 is null. */
export interface Components extends Readonly<Record<ComponentField, CategoryColumn>> {
  readonly notices: readonly Notice[];
  /** For bytes that have no row: what the linker's record says of a range, and whose a unit is. */
  originAt(section: number, offset: number, size: number): Origin | undefined;
  originOfMember(member: number): Origin | undefined;
  originOfUnit(path: string): Origin | undefined;
}

/** Where the linker took things from, whichever record says so. */
export interface LinkRecord {
  /** Entry 0 means none. */
  readonly inputs: readonly LinkInput[];
  readonly inputOfRow: Uint32Array;
  readonly ranges?: LinkRanges;
  /** The source file of each input, where the record has it. */
  readonly sources?: readonly string[];
}

/** The component of each row, while it is worked out. The first answer for a row stays. */
export class Labels {
  readonly names = new TextList();
  readonly component: Uint32Array;
  readonly from: Uint8Array;

  constructor(count: number) {
    this.component = new Uint32Array(count);
    this.from = new Uint8Array(count);
  }

  give(row: number, component: number, from: From): void {
    if (component === 0 || this.component[row] !== 0) return;
    this.component[row] = component;
    this.from[row] = from;
  }

  /** Gives each row the component of its group, such as its input or its unit. */
  giveEach(groupOfRow: Uint32Array, components: Uint32Array, from: From): void {
    for (let row = 0; row < groupOfRow.length; row++)
      this.give(row, components[groupOfRow[row]], from);
  }
}
