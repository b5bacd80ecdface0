// Lines up the parts of two builds.
import { Part, PARTS } from '../../binary';
import { stableSection, type Matching } from '../../symbols';
import { cached, identity, idsOf, runsOf, take, type Value } from '../../table';
import { followMovedLiterals } from './moved-literals';
import type { PartTable } from './part-table';

/** What is compared: one owner's bytes of one part in one section. */
export interface Slots {
  readonly sides: readonly [PartTable, PartTable];
  readonly matching: Matching;
  /** A key of the matching; from `matching.keyCount` on, for parts with no owner. */
  readonly owner: Uint32Array;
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

export function fillSlots(sides: readonly [PartTable, PartTable], matching: Matching): Slots {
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

  // The rows of both sides as one list, the older first.
  const owner = new Uint32Array(sides[0].count + sides[1].count);
  owners.forEach((keys, i) => owner.set(keys, i * sides[0].count));
  const slots = firstAlike(owner, kindsOf(sides), matching.keyCount + labels.length);
  const count = numberSlots(slots, owner);
  const sums = sides.map((side, i) => sumUp(side, slots.subarray(i * sides[0].count), count));
  const [bytes, rows] = [sums.map((it) => it.bytes), sums.map((it) => it.rows)];
  return { sides, matching, owner: owner.subarray(0, count), bytes, rows, labels, samples };
}

/** For the rows of both sides, one number for the part and the section. */
function kindsOf(sides: readonly PartTable[]): Uint32Array {
  const kinds = new Uint32Array(sides[0].count + sides[1].count);
  const places = new Map<string, number>();
  sides.forEach((side, i) => {
    const parts = side.categories('part').ids;
    const { ids, dictionary } = side.categories('section');
    const placeIds = idsOf(dictionary.count, (id) =>
      cached(places, stableSection(String(dictionary.value(id))), () => places.size),
    );
    for (let row = 0, at = i * sides[0].count; row < side.count; row++) {
      kinds[at++] = PARTS.length * placeIds[ids[row]] + parts[row];
    }
  });
  return kinds;
}

/** For each row, the first that has its owner and kind. One kind at a time needs no hash table. */
function firstAlike(owner: Uint32Array, kinds: Uint32Array, ownerCount: number): Uint32Array {
  const { rows } = runsOf(identity(kinds.length), [kinds]);
  const first = new Uint32Array(rows.length);
  const firstOfOwner = new Int32Array(ownerCount).fill(-1);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const known = firstOfOwner[owner[row]];
    if (known < 0 || kinds[known] !== kinds[row]) firstOfOwner[owner[row]] = row;
    first[row] = firstOfOwner[owner[row]];
  }
  return first;
}

/** Replaces each row's first by its slot, and the rows' owners by the slots'. Returns their count. */
function numberSlots(first: Uint32Array, owner: Uint32Array): number {
  let count = 0;
  for (let row = 0; row < first.length; row++) {
    if (first[row] === row) owner[(first[row] = count++)] = owner[row];
    else first[row] = first[first[row]];
  }
  return count;
}

function sumUp(
  { amounts }: PartTable,
  slots: Uint32Array,
  count: number,
): { bytes: Float64Array; rows: Int32Array } {
  const bytes = new Float64Array(count);
  const rows = new Int32Array(count).fill(-1);
  for (let row = 0; row < amounts.length; row++) {
    bytes[slots[row]] += amounts[row];
    rows[slots[row]] = row;
  }
  return { bytes, rows };
}

function ownerKeys(side: PartTable, keys: Uint32Array, keyOfLabel: KeyOfLabel): Uint32Array {
  const { ids } = side.owners;
  const owners = take(keys, ids);
  const known = new Map<number, number>();
  const keyOf = (row: number): number =>
    keyOfLabel(side.labelOf(row) ?? 'bytes under a label', (field) => side.value(field, row));
  for (let row = -1; (row = owners.indexOf(0, row + 1)) >= 0;) {
    if (!known.has(ids[row])) known.set(ids[row], keyOf(row));
    owners[row] = known.get(ids[row])!;
  }
  return owners;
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
  sides.forEach(({ amounts }, i) => {
    const [keys, part, sign] = [owners[i], parts[i], i === 0 ? -1 : 1];
    for (let row = 0; row < keys.length; row++) {
      if (keys[row] >= keyCount) continue;
      if (part[row] === Part.Padding) padding[keys[row]] += sign * amounts[row];
      else if (part[row] <= Part.Literal) growth[keys[row]] += sign * amounts[row];
    }
  });
  owners.forEach((keys, i) => {
    for (let row = -1; (row = parts[i].indexOf(Part.Padding, row + 1)) >= 0;) {
      const key = keys[row];
      if (key < keyCount && growth[key] === 0 && padding[key] !== 0) keys[row] = pool;
    }
  });
}
