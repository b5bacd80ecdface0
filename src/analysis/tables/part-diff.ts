// The parts whose bytes differ between two builds, the largest change first.
import {
  CHANGE_ENTRIES,
  CHANGES,
  DiffTable,
  matchSymbols,
  stableSection,
  type ChangeColumns,
  type Matching,
} from '../../symbols';
import { cached, categorize, identity, idsOf, largest, type Column, type Value } from '../../table';
import { PartTable } from './part-table';
import { PieceTable } from './pieces';
import type { PartMeasure } from './measures';
import type { Program } from './program';
import { fillSlots, type Slots } from './slots';

/** What to narrow a comparison to. */
interface Narrowing {
  /** It must be one with imports. */
  readonly matching?: Matching;
  readonly most?: number;
  /** Makes the test of which slots count. */
  readonly only?: (slots: Slots) => (slot: number) => boolean;
}

export class PartDiff extends PieceTable<DiffTable> {
  private wholeTable: PartDiff | undefined;

  /** Set `willBeCompared`, and load the fields that are wanted, first. */
  static async between(
    older: Program,
    newer: Program,
    measure: PartMeasure,
    { matching, most = Infinity, only }: Narrowing = {},
  ): Promise<PartDiff> {
    const sides = [await PartTable.of(older, measure), await PartTable.of(newer, measure)] as const;
    const slots = fillSlots(sides, matching ?? matchSymbols(older, newer, { withImports: true }));
    const [before, after] = slots.bytes;
    const counts = only?.(slots);
    const changed: number[] = [];
    for (let slot = 0; slot < before.length; slot++) {
      if (before[slot] !== after[slot] && (!counts || counts(slot))) changed.push(slot);
    }
    return PartDiff.of(slots, new Uint32Array(changed), most);
  }

  private static of(slots: Slots, some: Uint32Array, most = Infinity): PartDiff {
    const { sides, matching, owner, bytes, labels } = slots;
    const moved = new Float64Array(some).map((slot) => Math.abs(bytes[1][slot] - bytes[0][slot]));
    const chosen = largest(moved, most).map((index) => some[index]);
    const keys = new Map<number, number>();
    for (const slot of chosen)
      if (owner[slot] < matching.keyCount) cached(keys, owner[slot], () => keys.size);
    const base = DiffTable.of(
      sides[0].base,
      sides[1].base,
      matching,
      matching.of([...keys.keys()]),
    );
    base.monitor = sides[1].monitor;
    const ids = chosen.map(
      (slot) => keys.get(owner[slot]) ?? keys.size + owner[slot] - matching.keyCount,
    );
    return new PartDiff(sides[1].measure, base, ids, labels, slots, chosen);
  }

  private constructor(
    measure: PartMeasure,
    base: DiffTable,
    ids: Uint32Array,
    labels: readonly string[],
    private readonly slots: Slots,
    private readonly chosen: Uint32Array,
  ) {
    super(measure, base, ids, labels);
  }

  get older(): Program {
    return this.slots.sides[0].base;
  }

  get newer(): Program {
    return this.slots.sides[1].base;
  }

  /** Every byte of the measure is in some row, so nothing remains. */
  get summary(): DiffTable['summary'] {
    const [before, after] = this.slots.bytes.map((bytes) => bytes.reduce((a, b) => a + b, 0));
    return { before, after, remainderDelta: 0, changedCount: this.countOf(this.all()) };
  }

  /** With the parts that did not change. */
  override get whole(): PartDiff {
    const whole = (this.wholeTable ??= PartDiff.of(this.slots, identity(this.slots.owner.length)));
    if (whole.style !== this.style) whole.setStyle(this.style);
    return whole;
  }

  protected ownColumn(field: string): Column | undefined {
    if (field in CHANGE_ENTRIES) return CHANGE_ENTRIES[field as 'change'].column(this.changes());
    if (field !== 'part' && field !== 'section' && field !== 'region') return undefined;
    const { sides, rows } = this.slots;
    return categorize(this.count, (row) => {
      const side = rows[1][this.chosen[row]] < 0 ? 0 : 1;
      const value = sides[side].value(field, rows[side][this.chosen[row]]);
      return field === 'section' && value ? stableSection(String(value)) : value;
    });
  }

  protected ownValues(field: string): (row: number) => Value {
    return (row) => this.slots.samples[this.owners.ids[row] - this.base.count](field);
  }

  private changes(): ChangeColumns {
    const [before, after] = this.slots.bytes.map((bytes) =>
      new Float64Array(this.chosen).map((slot) => bytes[slot]),
    );
    const change = idsOf(this.count, (row) => CHANGES.indexOf(changeOf(before[row], after[row])));
    return { before, after, change };
  }
}

export function changeOf(before: number, after: number): (typeof CHANGES)[number] {
  if (before === 0) return 'added';
  return after === 0 ? 'removed' : after > before ? 'grown' : 'shrunk';
}
