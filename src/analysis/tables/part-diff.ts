// The parts whose bytes differ between two builds, the largest change first.
import { Part } from '../../binary';
import {
  CHANGE_ENTRIES,
  CHANGES,
  DiffTable,
  matchSymbols,
  stableSection,
  type ChangeColumns,
  type Matching,
} from '../../symbols';
import {
  cached,
  categorize,
  identity,
  idsOf,
  PairInterner,
  radixSortNumbers,
  type Column,
  type Value,
} from '../../table';
import { PartTable } from './part-table';
import { PieceTable } from './pieces';
import type { PartMeasure } from './measures';
import type { Program } from './program';
import { followMovedLiterals } from './moved-literals';

/** What is compared: one owner's bytes of one part in one section. */
interface Slots {
  readonly sides: readonly [PartTable, PartTable];
  readonly matching: Matching;
  /** A key of the matching; from `matching.keyCount` on, for parts with no owner. */
  readonly owner: readonly number[];
  /** For each side, its bytes and one of its rows, or -1. */
  readonly bytes: readonly Float64Array[];
  readonly rows: readonly Int32Array[];
  /** What the slots with no owner are. */
  readonly labels: readonly string[];
  /** For each label, the fields of a part that has it. */
  readonly samples: readonly Sample[];
}

type Sample = (field: string) => Value;
type KeyOfLabel = (label: string, sample: Sample) => number;

export class PartDiff extends PieceTable<DiffTable> {
  private wholeTable: PartDiff | undefined;

  /** Set `willBeCompared`, and load the fields that are wanted, first. */
  static async between(older: Program, newer: Program, measure: PartMeasure): Promise<PartDiff> {
    const sides = [await PartTable.of(older, measure), await PartTable.of(newer, measure)] as const;
    const slots = fillSlots(sides, matchSymbols(older, newer, { withImports: true }));
    const [before, after] = slots.bytes;
    return PartDiff.of(
      slots,
      identity(before.length).filter((slot) => before[slot] !== after[slot]),
    );
  }

  private static of(slots: Slots, chosen: Uint32Array): PartDiff {
    const { sides, matching, owner, bytes, labels } = slots;
    radixSortNumbers(
      chosen,
      bytes[1].map((after, slot) => Math.abs(after - bytes[0][slot])),
      true,
    );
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
      Float64Array.from(this.chosen, (slot) => bytes[slot]),
    );
    const change = idsOf(this.count, (row) => CHANGES.indexOf(changeOf(before[row], after[row])));
    return { before, after, change };
  }
}

export function changeOf(before: number, after: number): (typeof CHANGES)[number] {
  if (before === 0) return 'added';
  return after === 0 ? 'removed' : after > before ? 'grown' : 'shrunk';
}

function fillSlots(sides: readonly [PartTable, PartTable], matching: Matching): Slots {
  const labels: string[] = [];
  const nameless = new Map<string, number>();
  const samples: Sample[] = [];
  const hasComponents = sides.every((side) => side.isLoaded('component'));
  const keyOfLabel: KeyOfLabel = (label, sample) =>
    cached(nameless, `${label}\0${hasComponents && sample('component')}`, () => {
      samples.push(sample);
      return matching.keyCount + labels.push(label) - 1;
    });
  const owners = sides.map((side, i) => ownerKeys(side, matching.keys[i], keyOfLabel));
  followMovedLiterals(sides, owners, matching.keyCount);
  poolIdlePadding(
    sides,
    owners,
    matching.keyCount,
    keyOfLabel('padding after unchanged symbols', () => null),
  );

  const interner = new PairInterner();
  const places = new Map<string, number>();
  const owner = [0];
  const slotsOf = sides.map((side, i) => {
    const [parts, sections] = [side.categories('part').ids, side.categories('section')];
    const placeIds = idsOf(sections.dictionary.count, (id) =>
      cached(places, stableSection(String(sections.dictionary.value(id))), () => places.size + 1),
    );
    return idsOf(side.count, (row) => {
      const slot = interner.intern(owners[i][row], 16 * placeIds[sections.ids[row]] + parts[row]);
      owner[slot] = owners[i][row];
      return slot;
    });
  });
  // The interner has no slot 0.
  const count = owner.length - 1;
  const bytes = sides.map(() => new Float64Array(count));
  const rows = sides.map(() => new Int32Array(count).fill(-1));
  sides.forEach(({ amounts }, i) =>
    slotsOf[i].forEach((slot, row) => {
      bytes[i][slot - 1] += amounts[row];
      rows[i][slot - 1] = row;
    }),
  );
  return { sides, matching, owner: owner.slice(1), bytes, rows, labels, samples };
}

function ownerKeys(side: PartTable, keys: Uint32Array, keyOfLabel: KeyOfLabel): Uint32Array {
  const known = new Map<number, number>();
  return side.owners.ids.map(
    (id, row) =>
      keys[id] ||
      cached(known, id, () =>
        keyOfLabel(side.labelOf(row) ?? 'bytes under a label', (field) => side.value(field, row)),
      ),
  );
}

/** Padding shifts whenever anything before it does. It is news only where its owner changed. */
function poolIdlePadding(
  sides: readonly PartTable[],
  owners: Uint32Array[],
  keyCount: number,
  pool: number,
): void {
  const growth = new Float64Array(keyCount);
  const padding = new Float64Array(keyCount);
  const parts = sides.map((side) => side.categories('part').ids);
  sides.forEach(({ amounts }, i) =>
    owners[i].forEach((key, row) => {
      const sums =
        parts[i][row] === Part.Padding
          ? padding
          : parts[i][row] <= Part.Literal
            ? growth
            : undefined;
      if (sums && key < keyCount) sums[key] += i === 0 ? -amounts[row] : amounts[row];
    }),
  );
  owners.forEach((keys, i) =>
    keys.forEach((key, row) => {
      if (parts[i][row] === Part.Padding && growth[key] === 0 && padding[key] !== 0)
        keys[row] = pool;
    }),
  );
}
