import { describeSections, findMemory, type Memory, type SectionRow } from '../../analysis';
import type { SheetColumn } from '../../table';
import { fileName } from '../../text';
import type { Arguments } from '../arguments';
import { Status, withFileName } from '../errors';
import { note, openInput, titleOf } from '../input';
import { Report } from '../report';

/** Each amount, with its heading in a document. */
const AMOUNTS = [
  ['size', 'size'],
  ['fileBytes', 'in file'],
  ['memoryBytes', 'in memory'],
  ['symbolCount', 'symbols'],
  ['counted', 'in symbols'],
  ['remainder', 'no symbol'],
] as const;

const PLACES = [
  ['address', 'address'],
  ['loadAddress', 'load address'],
  ['region', 'region'],
] as const;

export async function run(args: Arguments): Promise<Status> {
  const [path] = args.operands;
  const report = new Report(args);
  const table = await openInput(path, args.flags);
  const memory = await withFileName(path, () => findMemory(table));
  for (const { message } of memory.notices) note(path, message);
  const sections = describeSections(table, memory).sort((a, b) => b.size - a.size);
  const sum = (amount: (typeof AMOUNTS)[number][0]): number =>
    sections.reduce((total, section) => total + section[amount], 0);

  // In a document, the size would only repeat the file or the memory bytes, and an empty column says nothing.
  const amounts = report.isDocument ? AMOUNTS.slice(1) : AMOUNTS;
  const places = PLACES.filter(
    ([place]) => !report.isDocument || sections.some((section) => section[place] !== null),
  );
  const columns: SheetColumn[] = [
    { name: 'section', type: 'string', nullable: false },
    ...amounts.map(([amount, heading]): SheetColumn => ({
      name: report.isDocument ? heading : amount,
      type: amount === 'symbolCount' ? 'integer' : 'bytes',
      nullable: false,
    })),
    ...places.map(([place, heading]): SheetColumn => ({
      name: report.isDocument ? heading : place,
      type: place === 'region' ? 'string' : 'address',
      nullable: true,
    })),
  ];
  const keys: (keyof SectionRow)[] = ['name', ...[...amounts, ...places].map(([key]) => key)];
  await report.sheet({
    name: 'sections',
    columns,
    rows: () => sections.map((section) => keys.map((key) => section[key])),
    title: titleOf(path, table),
    totals: [null, ...amounts.map(([amount]) => sum(amount)), ...places.map(() => null)],
    notes: notesOf(memory, report),
  });
  return Status.Ok;
}

function notesOf(memory: Memory, report: Report): string[] {
  const [flash, ram] = [report.size(memory.flash), report.size(memory.ram)];
  if (!memory.isFirmware) return [`Writable memory (RAM): ${ram}.`];
  const origin =
    memory.path === null
      ? 'The regions are an estimate, since no map or linker script states them.'
      : `The regions are those of ${fileName(memory.path)}.`;
  return [`Flash: ${flash}. RAM: ${ram}. ${origin}`];
}
