// The answer on one screen: the file by part, the largest components and symbols, and the regions.
import {
  fileByPart,
  isDebugFile,
  isMostlyGuessed,
  isOfMemory,
  MEASURES,
  PartTable,
  strippable,
  usualMeasure,
  type Program,
} from '../../analysis';
import {
  Grouping,
  groupRows,
  largest,
  sum,
  totalsOf,
  type CellValue,
  type Rows,
  type Sheet,
  type SheetColumn,
} from '../../table';
import { guessed, plural, printable } from '../../text';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { openInput, titleOf } from '../input';
import { loadFor, measured, measureOf } from '../query';
import { Report } from '../report';
import { shorten } from '../shorten';

const USUAL_LIMIT = 10;
const NAME_WIDTH = 90;

/** One line of one of the lists. */
interface Entry {
  readonly name: string | null;
  readonly rows: Rows;
  readonly isGuess?: boolean;
  /** It is no symbol, and its name only says what the bytes are. */
  readonly isNameless?: boolean;
}

type Lists = Record<'part' | 'component' | 'symbol', { entries: Entry[]; count: number }>;

export async function run(args: Arguments): Promise<Status> {
  const { flags } = args;
  const [path] = args.operands;
  const report = new Report(args);
  const chosen = measureOf(flags);
  if (chosen === 'symbols')
    throw new Error('--measure symbols is for table and diff; size counts every byte');
  const program = await openInput(path, flags);
  if (isDebugFile(program) && !chosen) {
    throw new Error(
      `${path}: a debug file has none of the program's bytes; open the program, or use "symscope table"`,
    );
  }
  program.onlyShipped = chosen !== 'file';
  await loadFor(program, path, flags, ['region']);
  const measure = chosen ?? usualMeasure(program);
  // Flash and RAM are counted section by section.
  program.onlyTotals = !isOfMemory(measure);
  await loadFor(program, path, flags, ['footprint', 'component']);
  const table = (await measured(program, path, measure, true)) as PartTable;
  const all = table.all();
  const lists = listsOf(table, all, flags.limit === undefined ? USUAL_LIMIT : report.limit());
  if (!report.isDocument) {
    await report.sheet(dataSheet(table, all, lists));
    return Status.Ok;
  }
  const totals = amountsOf(table, all);
  const tables = Object.entries(lists).map(([list, { entries, count }]) =>
    listSheet(table, totals, list, entries, count),
  );
  const { isFirmware, regions } = program.found('memory');
  if (isFirmware && regions.length > 0) tables.unshift(regionSheet(program));
  await report.tables(
    { title: titleOf(path, program), notes: notesOn(table, totals[0], lists, report) },
    tables,
  );
  return Status.Ok;
}

function listsOf(table: PartTable, all: Rows, limit: number): Lists {
  const byField = (field: 'part' | 'component', most: number): Lists['part'] => {
    const groups = groupRows(table, all, [field]);
    const entries = Array.from(groups.entries(most), ([, { values }], index): Entry => {
      const rows = groups.rowsOf(index);
      return {
        name: values[0] as string | null,
        rows,
        isGuess: field === 'component' && isMostlyGuessed(table, rows),
      };
    });
    return { entries, count: groups.size };
  };
  const owners = Grouping.byOwner(table, all);
  const symbols = Array.from(largest(owners.sums(), limit), (index): Entry => {
    const row = owners.firstRowOf(index);
    const label = table.labelOf(row);
    return {
      name: label ?? table.peek('demangled', row),
      rows: owners.rowsOf(index),
      isNameless: label !== undefined,
    };
  });
  return {
    part: byField('part', Infinity),
    component: byField('component', limit),
    symbol: { entries: symbols, count: owners.size },
  };
}

const column = (name: string, type: SheetColumn['type']): SheetColumn => ({
  name,
  type,
  nullable: true,
});

/** Firmware has flash and RAM side by side, the measure first. */
function amountFields({ measure, base }: PartTable): string[] {
  if (!isOfMemory(measure) || !base.found('memory').isFirmware) return ['counted'];
  return measure === 'flash' ? ['flash', 'ram'] : ['ram', 'flash'];
}

function amountsOf(table: PartTable, rows: Rows): number[] {
  return amountFields(table).map((field) => sum(table.numbers(field), rows, 0, rows.length));
}

function listSheet(
  table: PartTable,
  totals: number[],
  list: string,
  entries: Entry[],
  count: number,
): Sheet {
  const line = (amounts: number[], name: CellValue): CellValue[] => [
    ...amounts,
    amounts[0] / totals[0] || 0,
    name,
  ];
  const rest = [...totals];
  const lines = entries.map(({ name, rows, isGuess, isNameless }) => {
    const amounts = amountsOf(table, rows);
    amounts.forEach((amount, i) => (rest[i] -= amount));
    const text = shorten(printable(name ?? `no ${list}`), NAME_WIDTH);
    return line(
      amounts,
      name === null || isNameless ? `(${text})` : isGuess ? guessed(text) : text,
    );
  });
  if (count > entries.length)
    lines.push(line(rest, `(${plural(count - entries.length, 'other')})`));
  const headings = amountFields(table).map((field) =>
    column(field === 'counted' ? table.measure : field, 'bytes'),
  );
  return {
    name: list,
    columns: [...headings, column('share', 'share'), column(list, 'string')],
    rows: () => lines,
  };
}

function regionSheet(program: Program): Sheet {
  const { regions } = program.found('memory');
  const capacities = regions.some(({ capacity }) => capacity !== null)
    ? [column('of', 'bytes'), column('full', 'share')]
    : [];
  return {
    name: 'regions',
    columns: [column('used', 'bytes'), ...capacities, column('region', 'string')],
    rows: () =>
      regions.map(({ name, used, capacity }) => [
        used,
        ...(capacities.length > 0 ? [capacity, capacity && used / capacity] : []),
        name,
      ]),
  };
}

/** All the lists as one table. */
function dataSheet(table: PartTable, all: Rows, lists: Lists): Sheet {
  const { measure, base } = table;
  const { isFirmware, regions, from } = base.found('memory');
  const total = totalsOf(table, all);
  const lines: CellValue[][] = [['total', measure, total.size, total.count, null, false]];
  for (const { name, used, capacity } of isFirmware ? regions : []) {
    lines.push(['region', name, used, null, capacity, from === 'estimate']);
  }
  for (const [list, { entries }] of Object.entries(lists)) {
    for (const { name, rows, isGuess = false, isNameless } of entries) {
      const { size, count } = totalsOf(table, rows);
      if (size > 0) lines.push([isNameless ? 'nameless' : list, name, size, count, null, isGuess]);
    }
  }
  const texts = [column('list', 'string'), column('name', 'string')];
  const numbers = [
    column('size', 'bytes'),
    column('count', 'integer'),
    column('capacity', 'bytes'),
  ];
  return {
    name: 'size',
    columns: [...texts, ...numbers, column('guess', 'boolean')],
    rows: () => lines,
  };
}

function notesOn(table: PartTable, bytes: number, lists: Lists, report: Report): string[] {
  const { measure, base } = table;
  const { isFirmware, from } = base.found('memory');
  const { total, description } = MEASURES[measure];
  const removed = strippable(fileByPart(base));
  return [
    `Each list adds up to ${report.size(bytes)} ${total}: ${description[0].toLowerCase()}${description.slice(1)}.`,
    !isOfMemory(measure) &&
      removed > 0 &&
      `Stripping would remove about ${report.size(removed)} of names and debug data.`,
    isFirmware &&
      from === 'estimate' &&
      'The regions are an estimate. --map or --linker-script gives their names and capacities.',
    lists.component.entries.some(({ isGuess }) => isGuess) &&
      '~ marks a guess. A linker map (--map) gives the facts.',
  ].filter((note) => note !== false);
}
