// A program's parts under one measure.
import { Part, PARTS } from '../../binary';
import { stableSection } from '../../symbols';
import {
  cached,
  category,
  idsOf,
  namedColumn,
  numberColumn,
  type Column,
  type Value,
} from '../../table';
import { fileName } from '../../text';
import type { Parts } from '../parts';
import { memoryBytes, shippedBytes, type Gap } from './amounts';
import { isOfMemory, type PartMeasure } from './measures';
import { PieceTable } from './pieces';
import type { Program } from './program';

const NAMELESS: Partial<Record<Part, string>> = {
  [Part.Code]: 'code with no symbol',
  [Part.Data]: 'data with no symbol',
  [Part.Literal]: 'literals with no known user',
  [Part.Unwind]: 'unwind data',
  [Part.Linking]: 'linking data',
  [Part.Debug]: 'debug data',
  [Part.Other]: 'other bytes',
};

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
    const { ids, labels } = identify(program, chosen);
    return new PartTable(measure, program, ids, labels, chosen);
  }

  private constructor(
    measure: PartMeasure,
    program: Program,
    ids: Uint32Array,
    labels: readonly string[],
    private readonly chosen: Chosen,
  ) {
    super(measure, program, ids, labels);
  }

  /** Its index in `Parts`; undefined for bytes that lie in no section and not in the file. */
  entryOf(row: number): number | undefined {
    return this.chosen.entries[row];
  }

  protected ownColumn(field: string): Column | undefined {
    const { count, base } = this;
    const { entries, gaps, amounts } = this.chosen;
    const parts = base.found('parts');
    const gapOf = (row: number): Gap => gaps[row - entries.length];
    const sectionOf = (row: number): number => parts.section[entries[row]] ?? -1;
    switch (field) {
      case 'counted':
        return numberColumn(amounts);
      case 'part': {
        const partOf = (row: number): Part =>
          parts.part[entries[row]] ?? (gapOf(row).isPadding ? Part.Padding : Part.Other);
        return category(idsOf(count, partOf), PARTS);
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
          if (row >= entries.length) return gapOf(row).region;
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

  protected ownValue(field: string, row: number): Value {
    const { base } = this;
    const entry = this.entryOf(row);
    if (entry === undefined) return null;
    const { member, unit } = base.found('parts');
    if (field === 'member') return base.binary.members[member[entry]] || null;
    if (field === 'file') return base.anatomy.units[unit[entry]] || null;
    const name = field as 'component';
    return base.found('components')[name].dictionary.value(base.componentsOfParts[name][entry]);
  }
}

function choose(program: Program, measure: PartMeasure, both: boolean): Chosen {
  const parts = program.found('parts');
  let bytes = parts.fileBytes;
  let other: Float64Array | undefined;
  let gaps: Gap[] = [];
  if (measure === 'shipped') bytes = bytes.map((_, i) => shippedBytes(parts, i));
  if (isOfMemory(measure)) {
    const memory = program.found('memory');
    ({ bytes, gaps } = memoryBytes(parts, memory, measure));
    const second =
      both && memory.isFirmware && memoryBytes(parts, memory, measure === 'ram' ? 'flash' : 'ram');
    if (second) [other, gaps] = [second.bytes, [...gaps, ...second.gaps]];
  }
  const entries = new Uint32Array(parts.count);
  const amounts = new Float64Array(parts.count + gaps.length);
  let count = 0;
  for (let i = 0; i < parts.count; i++) {
    if (bytes[i] === 0 && !other?.[i]) continue;
    amounts[count] = bytes[i];
    entries[count++] = i;
  }
  amounts.set(
    gaps.map((gap) => (gap.measure === measure ? gap.size : 0)),
    count,
  );
  return {
    entries: entries.subarray(0, count),
    gaps,
    amounts: amounts.subarray(0, count + gaps.length),
  };
}

/** Parts with no owner are alike if they read the same and have one component. */
function identify(
  program: Program,
  { entries, gaps }: Chosen,
): { ids: Uint32Array; labels: string[] } {
  const parts = program.found('parts');
  const components = program.hasFound('components')
    ? program.componentsOfParts.component
    : undefined;
  const labels: string[] = [];
  const known = new Map<string, number>();
  const idOf = (label: string, component = 0): number =>
    cached(known, `${component} ${label}`, () => program.count + labels.push(label) - 1);
  let last = { key: '', id: 0 };
  const ids = idsOf(entries.length + gaps.length, (row) => {
    if (row >= entries.length) return idOf(gaps[row - entries.length].label);
    const i = entries[row];
    if (parts.owner[i] >= 0) return parts.owner[i];
    const key = `${parts.part[i]} ${parts.section[i]} ${parts.unit[i]} ${isShared(parts, i)} ${components?.[i]}`;
    if (key !== last.key) last = { key, id: idOf(describe(program, i), components?.[i]) };
    return last.id;
  });
  return { ids, labels };
}

function isShared({ sharersStart }: Parts, index: number): boolean {
  return sharersStart[index + 1] > sharersStart[index];
}

function describe(program: Program, index: number): string {
  const parts = program.found('parts');
  const part: Part = parts.part[index];
  const unit = program.anatomy.units[parts.unit[index]];
  if (unit) return `debug data of ${fileName(unit)}`;
  const what =
    isShared(parts, index) && part === Part.Literal
      ? 'shared literals'
      : (NAMELESS[part] ?? PARTS[part]);
  const section = program.binary.sections[parts.section[index]]?.name;
  return section ? `${what} in ${stableSection(section)}` : what;
}
