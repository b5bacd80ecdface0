import { basename } from 'node:path';
import {
  CHANGE_FIELDS,
  DIFF_FIELDS,
  DIFF_SCHEMA,
  DiffTable,
  isSourceField,
  type FieldName,
} from '../../symbols';
import { groupSheet, groupRows, totalsOf, type Filter, type Rows, type Sheet } from '../../table';
import { plural, printable } from '../../text';
import type { Arguments } from '../arguments';
import { judge, parseBudget } from '../budget';
import { Status, tell } from '../errors';
import { guessNotes, markedSheet } from '../guesses';
import { readTable, tellNotices } from '../input';
import { fieldList, filterOf, readSourceFor, selectRows } from '../query';
import { Report, withKeysNamed } from '../report';
import { shorten } from '../shorten';
import { terminalWidth } from '../terminal';

const EXPORTED = DIFF_FIELDS.filter((field) => field !== 'defined' && field !== 'sizeDoubtful');
const DATA_FIELDS = EXPORTED.filter((field) => !isSourceField(field));
/** Keeps the default Markdown far below the 65,536 characters of a GitHub comment. */
const COMMENT_TEXT_WIDTH = 120;

export async function run(args: Arguments): Promise<Status> {
  const { flags } = args;
  const [oldPath, newPath] = args.operands;
  const report = new Report(args);
  const filter = filterOf(flags, DIFF_SCHEMA);
  const by = fieldList(flags, 'by', DIFF_SCHEMA);
  const { 'max-growth': allowed } = flags;
  const budget = allowed === undefined ? undefined : parseBudget(allowed);
  const ofChange = filter.fields.find((field) => CHANGE_FIELDS.includes(field));
  if (budget?.isRelative && ofChange) {
    throw new Error(`--max-growth needs a size, not a percentage, when --where names ${ofChange}`);
  }

  const older = await readTable(oldPath, { ...flags, 'debug-file': flags['old-debug-file'] });
  const newer = await readTable(newPath, flags);
  for (const [side, table] of [older, newer].entries()) {
    tellNotices(args.operands[side], table, flags);
    // Before matching, which then tells statics apart by their paths.
    await readSourceFor(table, args.operands[side], flags, [...(by ?? []), ...filter.fields]);
  }
  const diff = DiffTable.between(older, newer);
  const rows = await selectRows(diff, newPath, flags, filter, by ?? []);

  const { sheet, omitted } = by ? ofGroups(diff, rows, by, report) : ofSymbols(diff, rows, report);
  const notes = [...omitted, ...summaryNotes(diff, rows, filter, report)];
  if (report.isDocument) notes.push(...guessNotes(diff, rows, report));
  const verdict = budget && judge(budget, diff, filter, rows, args.operands);
  if (verdict) notes.push(`${verdict.text[0].toUpperCase()}${verdict.text.slice(1)}.`);

  const title = titleOf(oldPath, newPath, diff, report);
  const columns = report.isDocument && rows.length === 0 ? [] : sheet.columns;
  const fitted = report.format === 'markdown' ? forComment(sheet) : sheet;
  await report.sheet({ ...fitted, columns, title, notes });
  if (verdict?.status && !report.onTerminal) {
    tell(verdict.status === Status.Finding ? `${newPath}: ${verdict.text}` : verdict.text);
  }
  return verdict?.status ?? Status.Ok;
}

interface Listing {
  readonly sheet: Sheet;
  /** A note on what the limit leaves out, if it does. */
  readonly omitted: string[];
}

function limitOf(report: Report): number {
  return report.limit(report.format === 'ascii' || report.format === 'markdown');
}

function ofSymbols(diff: DiffTable, rows: Rows, report: Report): Listing {
  const shown = rows.subarray(0, Math.min(limitOf(report), rows.length));
  const rest = totalsOf(diff, rows, shown.length);
  const omitted = report.omitted(plural(rest.count, 'smaller change'), report.delta(rest.size));
  return {
    sheet: markedSheet(diff, shown, symbolFields(diff, report), report),
    omitted: rest.count > 0 ? [omitted] : [],
  };
}

function symbolFields(diff: DiffTable, report: Report): readonly FieldName[] {
  if (!report.isDocument) return diff.hasSource ? EXPORTED : DATA_FIELDS;
  const fields: FieldName[] = ['delta', 'change'];
  if (!report.onTerminal || terminalWidth() >= 100) fields.push('before', 'after');
  if (diff.newer.binary.members.length > 1) fields.push('member');
  if (diff.hasSource) fields.push('file');
  return [...fields, 'demangled'];
}

function ofGroups(diff: DiffTable, rows: Rows, by: FieldName[], report: Report): Listing {
  const groups = groupRows(diff, rows, by);
  const rest = groups.sums().subarray(limitOf(report));
  const delta = report.delta(rest.reduce((sum, size) => sum + size, 0));
  const omitted = rest.length > 0 ? [report.omitted(plural(rest.length, 'group'), delta)] : [];
  const sheet = groupSheet(groups, limitOf(report));
  if (!report.isDocument) return { sheet, omitted };
  const scope = 'A group takes in only its symbols that changed.';
  return { sheet: withKeysNamed(sheet), omitted: groups.size > 0 ? [...omitted, scope] : [] };
}

function forComment(sheet: Sheet): Sheet {
  const fit = (text: string): string => shorten(printable(text), COMMENT_TEXT_WIDTH);
  return {
    ...sheet,
    *rows() {
      for (const row of sheet.rows())
        yield row.map((it) => (typeof it === 'string' ? fit(it) : it));
    },
  };
}

function titleOf(oldPath: string, newPath: string, diff: DiffTable, report: Report): string {
  const { before, after } = diff.summary;
  const names = new Set([basename(oldPath), basename(newPath)]);
  const percent = (100 * (after - before)) / before;
  const relative = before > 0 ? ` (${percent > 0 ? '+' : ''}${percent.toFixed(2)}%)` : '';
  const sizes = `from ${report.size(before)} to ${report.size(after)}`;
  return `${[...names].join(' → ')}: ${report.delta(after - before)}${relative}, ${sizes}`;
}

/** Accounts for the title's figure. */
function summaryNotes(diff: DiffTable, rows: Rows, filter: Filter, report: Report): string[] {
  const describe = (of: Rows): string =>
    `${plural(of.length, 'symbol')} changed by ${report.delta(totalsOf(diff, of).size)}`;
  const { remainderDelta } = diff.summary;
  const symbols = diff.count > 0 ? describe(diff.all()) : 'No symbol changed';
  const rest =
    remainderDelta === 0 ? '' : ` Bytes under no symbol: ${report.delta(remainderDelta)}.`;
  const filtered = filter.terms.length > 0 ? [`Within the filter, ${describe(rows)}.`] : [];
  return [...filtered, `${symbols}.${rest}`];
}
