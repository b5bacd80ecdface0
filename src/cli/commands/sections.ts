import { summarizeSections, type SectionSummary } from '../../symbols';
import type { SheetColumn } from '../../table';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { openInput, titleOf } from '../input';
import { Report } from '../report';

type Amount = Exclude<keyof SectionSummary, 'name' | 'writable' | 'countedInFile'>;

/** Each amount, with its heading in a document. */
const AMOUNTS: readonly (readonly [Amount, string])[] = [
  ['size', 'size'],
  ['fileBytes', 'in file'],
  ['memoryBytes', 'in memory'],
  ['symbolCount', 'symbols'],
  ['counted', 'in symbols'],
  ['remainder', 'no symbol'],
];

export async function run(args: Arguments): Promise<Status> {
  const [path] = args.operands;
  const report = new Report(args);
  const table = await openInput(path, args.flags);
  const sections = summarizeSections(table).sort((a, b) => b.size - a.size);
  const sum = (amount: Amount, of = sections): number =>
    of.reduce((total, section) => total + section[amount], 0);

  // In a document, the size would only repeat the file or the memory bytes.
  const amounts = report.isDocument ? AMOUNTS.slice(1) : AMOUNTS;
  const columns = amounts.map(([amount, heading]): SheetColumn => ({
    name: report.isDocument ? heading : amount,
    type: amount === 'symbolCount' ? 'integer' : 'bytes',
    nullable: false,
  }));
  const loaded = sections.filter((section) => section.memoryBytes > 0);
  const writable = loaded.filter((section) => section.writable);
  const flash = report.size(sum('fileBytes', loaded));
  const ram = report.size(sum('memoryBytes', writable));
  await report.sheet({
    name: 'sections',
    columns: [{ name: 'section', type: 'string', nullable: false }, ...columns],
    rows: () => sections.map((it) => [it.name, ...amounts.map(([amount]) => it[amount])]),
    title: titleOf(path, table),
    totals: [null, ...amounts.map(([amount]) => sum(amount))],
    notes: [`Loaded from the file (flash): ${flash}. Writable memory (RAM): ${ram}.`],
  });
  return Status.Ok;
}
