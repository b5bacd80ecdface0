import { countUpTo } from '../lookup/bisect';
import { offsetsUpTo, type Offsets } from '../lookup/offsets';
import { NO_SECTION, type Binary } from '../model';

/** No place. As an owner: nobody. */
export const NOWHERE = -1;

/**
 * Numbers every byte of every section, so that one number says where something is, whether the file
 * is linked or not and however high its addresses are. After the sections, each row has a place of
 * its own, which stands for that very name: an import, or one alias among several.
 */
export class Places {
  /** Where each section starts, and then where the rows do. A gap keeps a section's end apart. */
  readonly starts: Offsets;
  /** No place is as high as this. */
  readonly end: number;
  private readonly rowsStart: number;
  /** The section that was found last. */
  private last = 0;

  constructor({ sections, symbols }: Binary) {
    this.end = sections.reduce((sum, { size }) => sum + size + 1, symbols.count);
    this.starts = this.list(sections.length + 1);
    sections.forEach(({ size }, index) => (this.starts[index + 1] = this.starts[index] + size + 1));
    this.rowsStart = this.starts[sections.length];
  }

  /** Room for so many places. */
  list(length: number): Offsets {
    return offsetsUpTo(this.end, length);
  }

  has(place: number): boolean {
    return place >= 0 && place < this.end;
  }

  /** `NOWHERE` unless `offset` lies in the section or at its end, as a damaged symbol's may not. */
  of(section: number, offset: number): number {
    const place = this.starts[section] + offset;
    return offset >= 0 && place < this.starts[section + 1] ? place : NOWHERE;
  }

  ofRow(row: number): number {
    return this.rowsStart + row;
  }

  /** The row that a place stands for; negative for a place in a section. */
  rowAt(place: number): number {
    return place - this.rowsStart;
  }

  sectionAt(place: number): number {
    if (place < 0 || place >= this.rowsStart) return NO_SECTION;
    const { starts, last } = this;
    if (place >= starts[last] && place < starts[last + 1]) return last;
    return (this.last = countUpTo(starts, place) - 1);
  }
}
