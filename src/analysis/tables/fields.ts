// The fields that are worked out on request, and with them all the fields that the product has.
import { Part, PARTS, SymbolType, type readImports } from '../../binary';
import {
  catalogWith,
  FIELDS as STATED_FIELDS,
  namesOf,
  type FieldUse,
  type FieldValues as StatedValues,
  type SymbolFacts,
} from '../../symbols';
import {
  category,
  definer,
  identity,
  idsOf,
  namedColumn,
  numberColumn,
  patched,
  type Column,
  type Schema,
  type ValuesOf,
} from '../../table';
import { COMPONENT_SOURCES, type Components } from '../components';
import type { ReferenceGraph } from '../graph';
import type { Parts } from '../parts';
import type { Memory } from '../regions';
import { shippedBytes } from './amounts';

export interface Findings {
  parts: Parts;
  components: Components;
  imports: Awaited<ReturnType<typeof readImports>>;
  memory: Memory;
  graph: ReferenceGraph;
}

export type Need = keyof Findings;

interface Facts extends SymbolFacts {
  found<N extends Need>(need: N): Findings[N];
}

const field = definer<(t: Facts) => Column, FieldUse & { readonly needs?: readonly Need[] }>();
const whose = { needs: ['components'], inDiff: String } as const;
const placed = { needs: ['memory'] } as const;

function libraries(t: Facts): Column {
  const { libraries, library } = t.found('imports');
  const linked = t.found('components').library;
  const imported = identity(t.count).filter((row) => libraries[library[row]]);
  const copy = { ...linked, ids: linked.ids.slice() };
  return patched(copy, imported, (row) => libraries[library[row]]);
}

function footprints(t: Facts): Column {
  const parts = t.found('parts');
  const bytes = new Float64Array(t.count);
  for (let i = 0; i < parts.count; i++) {
    if (parts.owner[i] >= 0) bytes[parts.owner[i]] += shippedBytes(parts, i);
  }
  return numberColumn(bytes);
}

function ownParts({ count, binary: { symbols } }: Facts): Column {
  const isCode = (row: number): boolean => symbols.type[row] === SymbolType.Function;
  return category(
    idsOf(count, (row) => (isCode(row) ? Part.Code : Part.Data)),
    PARTS,
  );
}

function regions(t: Facts): Column {
  const { regions, sections } = t.found('memory');
  const regionOf = (row: number): number => sections[t.binary.symbols.section[row]]?.region ?? -1;
  return namedColumn(t.count, ['', ...regions.map(({ name }) => name)], (row) => regionOf(row) + 1);
}

function bytesIn(t: Facts, measure: 'flash' | 'ram'): Column {
  const { sections } = t.found('memory');
  const counts = (row: number): boolean => sections[t.binary.symbols.section[row]]?.[measure] > 0;
  return numberColumn(t.sizes.counted.map((bytes, row) => (counts(row) ? bytes : 0)));
}

// prettier-ignore
export const WORKED_OUT = {
  component: field('string?', 'Component', 'Whose it is: its crate, library, object or source folder, or a guess',
    (t) => t.found('components').component, whose),
  componentFrom: field('string?', 'Component from', 'What tells the component: name, link, source or guess',
    (t) => t.found('components').componentFrom, { ...whose, values: COMPONENT_SOURCES }),
  library: field('string?', 'Library', 'The archive that the linker took it from; of an import, the library that should have it',
    libraries, { ...whose, needs: ['components', 'imports'] }),
  object: field('string?', 'Object', 'The object file that the linker took it from',
    (t) => t.found('components').object, whose),
  footprint: field('bytes?', 'Footprint', 'The shipped bytes of all its parts',
    footprints, { needs: ['parts'], isSummed: true }),
  retained: field('bytes?', 'Retained', 'The shipped bytes that would go if nothing referred to it',
    (t) => numberColumn(t.found('graph').retained), { needs: ['graph'] }),
  part: field('string', 'Part', 'What the bytes are: code, data, literal, unwind, linking and so on',
    ownParts, { inDiff: String, values: PARTS }),
  region: field('string?', 'Region', 'The memory region that it lies in',
    regions, { ...placed, inDiff: String }),
  flash: field('bytes', 'Flash', 'Its bytes that are loaded from the image',
    (t) => bytesIn(t, 'flash'), { ...placed, isSummed: true }),
  ram: field('bytes', 'RAM', 'Its bytes that lie in RAM',
    (t) => bytesIn(t, 'ram'), { ...placed, isSummed: true }),
};

export const CATALOG = catalogWith(WORKED_OUT);
export const FIELDS = { ...STATED_FIELDS, ...WORKED_OUT };
export type FieldValues = StatedValues & ValuesOf<typeof WORKED_OUT>;
export type FieldName = keyof FieldValues;

export function isFieldName(name: string): name is FieldName {
  return Object.hasOwn(FIELDS, name);
}

export function fieldsOf({ fields }: Schema): FieldName[] {
  return namesOf(fields) as FieldName[];
}

export function needsOf(field: string): readonly Need[] {
  return Object.hasOwn(WORKED_OUT, field) ? (WORKED_OUT[field as 'part'].needs ?? []) : [];
}
