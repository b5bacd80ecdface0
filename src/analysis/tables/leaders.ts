// The largest parts, components and symbols of a table. Adding up is quicker than grouping its rows.
import { PARTS } from '../../binary';
import { largest, radixSortNumbers } from '../../table';
import { isShipped } from './amounts';
import { isOfMemory } from './measures';
import type { PartTable } from './part-table';
import { fileByPart, guessedIds } from './readings';

export interface Leader {
  readonly name: string | null;
  /** The sum of each of the fields that were asked for. */
  readonly amounts: readonly number[];
  readonly isGuess?: boolean;
  /** It is no symbol, and its name only says what the bytes are. */
  readonly isNameless?: boolean;
}

export interface Leaders {
  readonly leaders: readonly Leader[];
  /** With those that are not listed. */
  readonly count: number;
}

/** `amountFields` are to be added up, and the first decides the order. */
export function largestBy(
  table: PartTable,
  list: 'part' | 'component' | 'symbol',
  amountFields: readonly string[],
  most: number,
): Leaders {
  if (list === 'part' && !isOfMemory(table.measure)) return partsOfFile(table);
  const ids = list === 'symbol' ? table.owners.ids : table.categories(list).ids;
  const idCount = list === 'symbol' ? table.lineCount : table.categories(list).dictionary.count;
  const sums = amountFields.map((field) => sumsBy(ids, idCount, table.numbers(field)));
  const describe = list === 'symbol' ? symbolsOf(table) : valuesOf(table, list);
  const inUse = idsInUse(sums[0], sums[sums.length - 1]);
  const leaders = Array.from(leadersAmong(inUse, sums, most), (id) => ({
    ...describe(id),
    amounts: sums.map((ofField) => ofField[id]),
  }));
  return { leaders, count: inUse.length };
}

/** These need no look at the rows, which may have been added up by owner. */
function partsOfFile({ base, measure }: PartTable): Leaders {
  const leaders = fileByPart(base)
    .map((bytes, part) => ({
      name: PARTS[part],
      amounts: [measure === 'file' || isShipped(part) ? bytes : 0],
    }))
    .filter(({ amounts }) => amounts[0] > 0)
    .sort((a, b) => b.amounts[0] - a.amounts[0]);
  return { leaders, count: leaders.length };
}

type Describe = (id: number) => Omit<Leader, 'amounts'>;

function symbolsOf(table: PartTable): Describe {
  return (id) => {
    const label = table.labelOfId(id);
    return { name: label ?? table.base.peek('demangled', id), isNameless: label !== undefined };
  };
}

function valuesOf(table: PartTable, field: 'part' | 'component'): Describe {
  const column = table.categories(field);
  const isGuess = field === 'component' ? guessedIds(table, column) : [];
  return (id) => ({ name: column.dictionary.value(id) as string | null, isGuess: isGuess[id] });
}

function sumsBy(ids: Uint32Array, idCount: number, numbers: Float64Array): Float64Array {
  const sums = new Float64Array(idCount);
  for (let row = 0; row < ids.length; row++) sums[ids[row]] += numbers[row];
  return sums;
}

function idsInUse(first: Float64Array, last: Float64Array): Uint32Array {
  const ids = new Uint32Array(first.length);
  let count = 0;
  for (let id = 0; id < first.length; id++) if (first[id] > 0 || last[id] > 0) ids[count++] = id;
  return ids.subarray(0, count);
}

function leadersAmong(ids: Uint32Array, sums: readonly Float64Array[], most: number): Uint32Array {
  if (sums.length === 1) return largest(sums[0], Math.min(most, ids.length));
  for (const ofField of [...sums].reverse()) radixSortNumbers(ids, ofField, true);
  return ids.subarray(0, Math.min(most, ids.length));
}
