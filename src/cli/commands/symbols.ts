import { CATALOG, type FieldName } from '../../analysis';
import { RECORD_FIELDS, SOURCE_FIELDS, type SymbolTable } from '../../symbols';
import { sortRows, totalsOf, type Rows } from '../../table';
import { formatCount, plural } from '../../text';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { guessNotes, markedSheet } from '../guesses';
import { openInput, titleOf } from '../input';
import { fieldList, fieldNamed, filterOf, selectRows } from '../query';
import { Report } from '../report';
import { terminalWidth } from '../terminal';

/** The columns before the name, and the terminal width from which there is room for each. */
const DOCUMENT_FIELDS: readonly (readonly [FieldName, number])[] = [
  ['address', 140],
  ['size', 0],
  ['kind', 0],
  ['section', 100],
];

export async function run(args: Arguments): Promise<Status> {
  const { flags } = args;
  const [path] = args.operands;
  const report = new Report(args);
  const filter = filterOf(flags, CATALOG.symbols);
  const chosen = fieldList(flags, 'fields', CATALOG.symbols);
  const order = (flags.sort ?? '-size').split(',').map((key) => ({
    field: fieldNamed('sort', key.replace(/^[-+]/, ''), CATALOG.symbols),
    descending: key.startsWith('-'),
  }));
  const sortFields = order.map(({ field }) => field);

  const table = await openInput(path, flags);
  const used = [...sortFields, ...(chosen ?? [])];
  const rows = order.reduceRight(
    (unsorted, { field, descending }) => sortRows(table, unsorted, field, descending),
    await selectRows(table, path, flags, filter, used),
  );
  const shown = rows.subarray(0, Math.min(report.limit(), rows.length));
  const fields = chosen ?? defaultFields(table, report, sortFields);
  await report.sheet({
    ...markedSheet(table, shown, fields, report),
    title: titleOf(path, table),
    notes: report.isDocument
      ? notesOn(table, rows, shown, report, [...used, ...filter.fields])
      : [],
  });
  return Status.Ok;
}

function defaultFields(table: SymbolTable, report: Report, sortFields: FieldName[]): FieldName[] {
  if (!report.isDocument) return [...RECORD_FIELDS, ...(table.hasSource ? SOURCE_FIELDS : [])];
  const width = report.onTerminal ? terminalWidth() : Infinity;
  const fields = new Set(DOCUMENT_FIELDS.filter(([, from]) => width >= from).map(([name]) => name));
  if (table.binary.members.length > 1) fields.add('member');
  if (table.hasSource) fields.add('file').add('line');
  for (const field of sortFields) if (field !== 'demangled') fields.add(field);
  return [...fields, 'demangled'];
}

function notesOn(
  table: SymbolTable,
  rows: Rows,
  shown: Rows,
  report: Report,
  used: string[],
): string[] {
  const total = report.size(totalsOf(table, rows).size);
  const matching = rows.length < table.count ? `${formatCount(rows.length)} of ` : '';
  const notes = [`Total: ${total} in ${matching}${plural(table.count, 'symbol')}.`];
  if (shown.length < rows.length) {
    const rest = totalsOf(table, rows, shown.length);
    notes.push(report.omitted(plural(rest.count, 'symbol'), report.size(rest.size)));
  }
  const sizes = table.sizes;
  if (shown.some((row) => sizes.counted[row] < sizes.size[row])) {
    notes.push('Some of these symbols share their bytes, which the total counts once.');
  }
  if (shown.some((row) => sizes.inferred[row])) {
    notes.push('Where the file gives no size, it is the distance to what follows.');
  }
  return [...notes, ...guessNotes(table, rows, report, used)];
}
