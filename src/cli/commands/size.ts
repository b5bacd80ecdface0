// The answer on one screen: the file by part, the largest components and symbols, and the regions.
import {
  fileByPart,
  isDebugFile,
  isOfMemory,
  largestBy,
  MEASURES,
  PartTable,
  strippable,
  usualMeasure,
  type Leaders,
  type Program,
} from '../../analysis';
import { Grouping, totalsOf, type CellValue, type Sheet, type SheetColumn } from '../../table';
import { guessed, plural, printable } from '../../text';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { openInput, titleOf } from '../input';
import { loadFor, measured, measureOf } from '../query';
import { Report } from '../report';
import { shorten } from '../shorten';

const USUAL_LIMIT = 10;
const NAME_WIDTH = 90;

type Lists = Record<'part' | 'component' | 'symbol', Leaders>;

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
  // Flash and RAM are counted section by section, and data formats count each part's owners.
  program.onlyTotals = !isOfMemory(measure) && report.isDocument;
  await loadFor(program, path, flags, ['footprint', 'component']);
  const table = (await measured(program, path, measure, true)) as PartTable;
  const lists = listsOf(table, flags.limit === undefined ? USUAL_LIMIT : report.limit());
  if (!report.isDocument) {
    await report.sheet(dataSheet(table, lists));
    return Status.Ok;
  }
  const totals = amountFields(table).map((_, i) =>
    lists.part.leaders.reduce((sum, { amounts }) => sum + amounts[i], 0),
  );
  const tables = Object.entries(lists).map(([list, leaders]) =>
    listSheet(table, totals, list, leaders),
  );
  const { isFirmware, regions } = program.found('memory');
  if (isFirmware && regions.length > 0) tables.unshift(regionSheet(program));
  await report.tables(
    { title: titleOf(path, program), notes: notesOn(table, totals[0], lists, report) },
    tables,
  );
  return Status.Ok;
}

function listsOf(table: PartTable, limit: number): Lists {
  const fields = amountFields(table);
  return {
    part: largestBy(table, 'part', fields, Infinity),
    component: largestBy(table, 'component', fields, limit),
    symbol: largestBy(table, 'symbol', fields, limit),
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

function listSheet(
  table: PartTable,
  totals: number[],
  list: string,
  { leaders, count }: Leaders,
): Sheet {
  const line = (amounts: readonly number[], name: CellValue): CellValue[] => [
    ...amounts,
    amounts[0] / totals[0] || 0,
    name,
  ];
  const rest = [...totals];
  const lines = leaders.map(({ name, amounts, isGuess, isNameless }) => {
    amounts.forEach((amount, i) => (rest[i] -= amount));
    const text = shorten(printable(name ?? `no ${list}`), NAME_WIDTH);
    return line(
      amounts,
      name === null || isNameless ? `(${text})` : isGuess ? guessed(text) : text,
    );
  });
  if (count > leaders.length)
    lines.push(line(rest, `(${plural(count - leaders.length, 'other')})`));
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
function dataSheet(table: PartTable, lists: Lists): Sheet {
  const { measure, base } = table;
  const { isFirmware, regions, from } = base.found('memory');
  const all = table.all();
  const total = totalsOf(table, all);
  const lines: CellValue[][] = [['total', measure, total.size, total.count, null, false]];
  for (const { name, used, capacity } of isFirmware ? regions : []) {
    lines.push(['region', name, used, null, capacity, from === 'estimate']);
  }
  for (const [list, { leaders }] of Object.entries(lists)) {
    const groups = list === 'symbol' ? [] : Grouping.of(table, all, [list]).entries();
    const counts = new Map(Array.from(groups, ([, { values, count }]) => [values[0], count]));
    for (const {
      name,
      amounts: [size],
      isGuess = false,
      isNameless,
    } of leaders) {
      const count = counts.get(name) ?? Number(!isNameless);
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
    lists.component.leaders.some(({ isGuess }) => isGuess) &&
      '~ marks a guess. A linker map (--map) gives the facts.',
  ].filter((note) => note !== false);
}
