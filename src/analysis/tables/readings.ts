// What the command line and the panel both read off a table.
import { Part, PARTS } from '../../binary';
import type { NamedTable } from '../../symbols';
import { idsOf, type Rows } from '../../table';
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
  const { count, part, fileBytes } = program.found('parts');
  const bytes = new Float64Array(PARTS.length);
  for (let i = 0; i < count; i++) bytes[part[i]] += fileBytes[i];
  return [...bytes];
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
  const { ids, dictionary } = table.categories('componentFrom');
  const { amounts } = table;
  const isGuess = idsOf(dictionary.count, (id) => Number(dictionary.value(id) === 'guess'));
  let lead = 0;
  for (let i = 0; i < rows.length; i++) {
    // A little for each row, so that rows with no bytes have a say too.
    const weight = Math.abs(amounts[rows[i]]) + 2 ** -10;
    lead += isGuess[ids[rows[i]]] ? weight : -weight;
  }
  return lead > 0;
}
