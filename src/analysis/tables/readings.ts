// What the command line and the panel both read off a table.
import { Part, PARTS } from '../../binary';
import type { NamedTable } from '../../symbols';
import type { CategoryColumn, Rows } from '../../table';
import type { Measure } from './measures';
import type { Program } from './program';

export type PartName = (typeof PARTS)[number];

/** Such a file, like a PDB without its program, has the symbols' sizes and none of their bytes. */
export function isDebugFile({ binary }: Program): boolean {
  const code = binary.sections.filter(({ executable, size }) => executable && size > 0);
  return code.length > 0 && code.every(({ fileBytes }) => fileBytes === 0);
}

export function usualMeasure(program: Program): Measure {
  if (isDebugFile(program)) return 'symbols';
  return program.found('memory').isFirmware ? 'flash' : 'shipped';
}

/** The file's bytes of each part, in the order of `PARTS`. */
export function fileByPart(program: Program): number[] {
  return [...program.found('parts').fileByPart];
}

/** What `strip` would remove. */
export function strippable(byPart: readonly number[]): number {
  return byPart[Part.Names] + byPart[Part.Debug];
}

/** The rows' bytes of each part, in the order of `PARTS`; of changes, what changed either way. */
export function rowsByPart(table: NamedTable, rows: Rows): number[] {
  const { ids, dictionary } = table.categories('part');
  const { amounts } = table;
  const byId = new Float64Array(dictionary.count);
  for (let i = 0; i < rows.length; i++) byId[ids[rows[i]]] += Math.abs(amounts[rows[i]]);
  const bytes = PARTS.map(() => 0);
  byId.forEach((sum, id) => (bytes[PARTS.indexOf(dictionary.value(id) as PartName)] = sum));
  return bytes;
}

/** Whether most of the rows' bytes have their component by a guess. */
export function isMostlyGuessed(table: NamedTable, rows: Rows): boolean {
  const { ids, signs } = guessSigns(table);
  const { amounts } = table;
  let lead = 0;
  for (let i = 0; i < rows.length; i++)
    lead += signs[ids[rows[i]]] * (Math.abs(amounts[rows[i]]) + ROW_WEIGHT);
  return lead > 0;
}

/** For each id of a column, `isMostlyGuessed` of the rows that have it. */
export function guessedIds(table: NamedTable, column: CategoryColumn): boolean[] {
  const { ids, signs } = guessSigns(table);
  const { amounts } = table;
  const leads = new Float64Array(column.dictionary.count);
  for (let row = 0; row < ids.length; row++)
    leads[column.ids[row]] += signs[ids[row]] * (Math.abs(amounts[row]) + ROW_WEIGHT);
  return Array.from(leads, (lead) => lead > 0);
}

/** A little for each row, so that rows with no bytes have a say too. */
const ROW_WEIGHT = 2 ** -10;

/** The ids of `componentFrom`, and for each id 1 if it means a guess, or else -1. */
function guessSigns(table: NamedTable): { ids: Uint32Array; signs: Int8Array } {
  const { ids, dictionary } = table.categories('componentFrom');
  const signOf = (_: number, id: number): number => (dictionary.value(id) === 'guess' ? 1 : -1);
  return { ids, signs: new Int8Array(dictionary.count).map(signOf) };
}
