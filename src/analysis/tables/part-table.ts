// A program's parts under one measure.
import { Part, PARTS } from '../../binary';
import { category, namedColumn, numberColumn, take, type Column, type Value } from '../../table';
import { NO_OWNER } from '../parts';
import { memoryBytes, shippedBytes, type Gap } from './amounts';
import { isOfMemory, type PartMeasure } from './measures';
import { Ownerless } from './ownerless';
import { PieceTable, rowsFrom } from './pieces';
import type { Program } from './program';

/** What a gap has in place of an entry. It lies past the end of every column. */
const NO_ENTRY = 0xffffffff;

/** The rows to be: the entries of `Parts` that count, and then the gaps. */
interface Chosen {
  readonly entries: Uint32Array;
  readonly gaps: readonly Gap[];
  readonly amounts: Float64Array;
}

export class PartTable extends PieceTable<Program> {
  /**
   * With `both`, a table of flash also has the rows that take only RAM, and the other way round, so
   * that the two can stand side by side. Load the fields that are wanted first.
   */
  static async of(program: Program, measure: PartMeasure, both = false): Promise<PartTable> {
    if (isOfMemory(measure)) {
      const { isFirmware } = await program.find('memory');
      if (measure === 'flash' && !isFirmware) {
        throw new Error(
          'it is not firmware, so it has no flash; its size is under the measure shipped',
        );
      }
    }
    await program.find('parts');
    const chosen = choose(program, measure, both);
    // `NO_OWNER` wraps round to an id above every row's.
    const ids = take(program.found('parts').owner, chosen.entries, NO_OWNER);
    const ownerless = new Ownerless(program, rowsFrom(ids, program.count), chosen);
    return new PartTable(measure, program, ids, ownerless.identify(ids), chosen, ownerless);
  }

  private constructor(
    measure: PartMeasure,
    program: Program,
    ids: Uint32Array,
    labels: readonly string[],
    private readonly chosen: Chosen,
    private readonly nameless: Ownerless,
  ) {
    super(measure, program, ids, labels);
  }

  /** Its index in `Parts`; undefined for bytes that lie in no section and not in the file. */
  entryOf(row: number): number | undefined {
    const entry = this.chosen.entries[row];
    return entry === NO_ENTRY ? undefined : entry;
  }

  protected ownColumn(field: string): Column | undefined {
    const { count, base } = this;
    const { entries, gaps, amounts } = this.chosen;
    const firstGap = count - gaps.length;
    const parts = base.found('parts');
    const gapOf = (row: number): Gap => gaps[row - firstGap];
    const sectionOf = (row: number): number => parts.section[entries[row]] ?? -1;
    switch (field) {
      case 'counted':
        return numberColumn(amounts);
      case 'part': {
        const ids = take(parts.part, entries);
        ids.set(
          gaps.map(({ isPadding }) => (isPadding ? Part.Padding : Part.Other)),
          firstGap,
        );
        return category(ids, PARTS);
      }
      case 'section':
        return namedColumn(
          count,
          ['', ...base.binary.sections.map(({ name }) => name)],
          (row) => sectionOf(row) + 1,
        );
      case 'region': {
        const { regions, sections } = base.found('memory');
        const regionOf = (row: number): number => {
          if (row >= firstGap) return gapOf(row).region;
          const { region = -1, loadRegion = -1 } = sections[sectionOf(row)] ?? {};
          return this.measure === 'flash' && amounts[row] > 0 && loadRegion >= 0
            ? loadRegion
            : region;
        };
        return namedColumn(
          count,
          ['', ...regions.map(({ name }) => name)],
          (row) => regionOf(row) + 1,
        );
      }
      case 'flash':
      case 'ram': {
        const { bytes } = memoryBytes(parts, base.found('memory'), field);
        const ofGap = ({ measure, size }: Gap): number => (measure === field ? size : 0);
        return numberColumn(amounts.map((_, row) => bytes[entries[row]] ?? ofGap(gapOf(row))));
      }
      default:
        return undefined;
    }
  }

  protected ownValues(field: string): (row: number, index: number) => Value {
    return this.nameless.values(field);
  }
}

function choose(program: Program, measure: PartMeasure, both: boolean): Chosen {
  const parts = program.found('parts');
  let bytes = parts.fileBytes;
  let other: Float64Array | undefined;
  let gaps: Gap[] = [];
  if (isOfMemory(measure)) {
    const memory = program.found('memory');
    ({ bytes, gaps } = memoryBytes(parts, memory, measure));
    const second =
      both && memory.isFirmware && memoryBytes(parts, memory, measure === 'ram' ? 'flash' : 'ram');
    if (second) [other, gaps] = [second.bytes, [...gaps, ...second.gaps]];
  }
  const entries = new Uint32Array(parts.count + gaps.length);
  const amounts = new Float64Array(parts.count + gaps.length);
  const isShipped = measure === 'shipped';
  let count = 0;
  for (let i = 0; i < parts.count; i++) {
    const amount = isShipped ? shippedBytes(parts, i) : bytes[i];
    if (amount === 0 && !other?.[i]) continue;
    amounts[count] = amount;
    entries[count++] = i;
  }
  amounts.set(
    gaps.map((gap) => (gap.measure === measure ? gap.size : 0)),
    count,
  );
  return {
    entries: entries.subarray(0, count + gaps.length).fill(NO_ENTRY, count),
    gaps,
    amounts: amounts.subarray(0, count + gaps.length),
  };
}
