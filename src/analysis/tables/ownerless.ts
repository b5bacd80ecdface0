// What the parts with no owner are called, and the fields that they have all the same.
import { Part, PARTS } from '../../binary';
import { stableSection } from '../../symbols';
import { cached, take, type Rows, type Value } from '../../table';
import { fileName } from '../../text';
import { componentsOfParts } from '../components';
import type { Parts } from '../parts';
import type { Gap } from './amounts';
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

export class Ownerless {
  /** The entry of each of `rows`, but for the gaps, which come last. */
  private readonly entries: Uint32Array;
  private readonly gaps: readonly Gap[];
  private found: ReturnType<typeof componentsOfParts> | undefined;

  constructor(
    private readonly program: Program,
    private readonly rows: Rows,
    { entries, gaps }: { entries: Uint32Array; gaps: readonly Gap[] },
  ) {
    this.entries = take(entries, rows.subarray(0, rows.length - gaps.length));
    this.gaps = gaps;
  }

  /** Gives their rows ids, and returns the ids' labels. Those of one label and component are alike. */
  identify(ids: Uint32Array): string[] {
    const { program, rows, entries } = this;
    const parts = program.found('parts');
    const components = program.hasFound('components') ? this.components.component : undefined;
    const labels: string[] = [];
    const known = new Map<string, number>();
    const idOf = (label: string, component = 0): number =>
      cached(known, `${component} ${label}`, () => program.count + labels.push(label) - 1);
    // Few labels are made, since neighbours are mostly of a few kinds.
    const recent = new Map<number, number>();
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      if (i > 0 && !isSamePlace(parts, entry, entries[i - 1])) recent.clear();
      const component = components ? components[i] : 0;
      const kind = 2 * (component * PARTS.length + parts.part[entry]) + +isShared(parts, entry);
      if (!recent.has(kind)) recent.set(kind, idOf(describe(program, entry), component));
      ids[rows[i]] = recent.get(kind)!;
    }
    this.gaps.forEach(({ label }, i) => (ids[rows[entries.length + i]] = idOf(label)));
    return labels;
  }

  /** Gives a field's value by the index in `rows`. */
  values(field: string): (row: number, index: number) => Value {
    const { program, entries } = this;
    const { member, unit } = program.found('parts');
    if (field === 'member') return (_, i) => program.binary.members[member[entries[i]]] || null;
    if (field === 'file') return (_, i) => program.anatomy.units[unit[entries[i]]] || null;
    const { dictionary } = program.found('components')[field as 'component'];
    const ids = this.components[field as 'component'];
    return (_, i) => (i < ids.length ? dictionary.value(ids[i]) : null);
  }

  private get components(): ReturnType<typeof componentsOfParts> {
    const { program, entries } = this;
    const [components, parts] = [program.found('components'), program.found('parts')];
    return (this.found ??= componentsOfParts(components, program.anatomy, parts, entries));
  }
}

function isSamePlace({ section, unit }: Parts, a: number, b: number): boolean {
  return section[a] === section[b] && unit[a] === unit[b];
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
